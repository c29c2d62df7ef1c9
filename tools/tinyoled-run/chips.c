// SPDX-License-Identifier: GPL-2.0-only
/* The chips follow their datasheets. The glasses come from the driver's table of panels. */

#include <string.h>

#include "chips.h"

#define RANGE(from, to, count)	{ .first = (from), .last = (to), .arguments = (count) }
#define ONE(opcode, count)	RANGE(opcode, opcode, count)
#define SKIPPED(from, to, count) { from, to, count, true }

/* Those that only tune the chip to its glass have no effect: that is the driver's job. */
static const struct command every_chip[] = {
	RANGE(OLED_COLUMN_LOW, OLED_COLUMN_HIGH + 15, 0), ONE(OLED_CONTRAST, 1),
	RANGE(OLED_SEG_NORMAL, OLED_SEG_REMAP, 0), RANGE(OLED_SHOW_RAM, OLED_INVERSE, 0),
	ONE(OLED_MULTIPLEX, 1), ONE(SH_DC_DC, 1), RANGE(OLED_DISPLAY_OFF, OLED_PAGE + 7, 0),
	RANGE(OLED_COM_FORWARD, OLED_COM_REVERSE + 7, 0), ONE(OLED_COM_OFFSET, 1),
	ONE(OLED_CLOCK, 1), ONE(OLED_PRECHARGE, 1), ONE(OLED_VCOMH, 1), ONE(OLED_NO_OP, 0), { }
};

static const struct command all_but_sh1107[] = {
	RANGE(SH1106_PUMP_6V4, SH1106_PUMP_9V, 0), ONE(OLED_COM_PINS, 1),
	RANGE(OLED_START_LINE, OLED_START_LINE + ROWS - 1, 0), { }
};

/* Programs for an SSD1305 or SSD1309 may run on the SSD1306's model, so it skips their commands. */
static const struct command solomon[] = {
	ONE(SSD_ADDRESSING, 1), RANGE(SSD_COLUMN_WINDOW, SSD_PAGE_WINDOW, 2),
	ONE(SSD_PUMP, 1), RANGE(SSD_SCROLL_RIGHT, SSD_SCROLL_LEFT, 6),
	RANGE(SSD_SCROLL_UP_RIGHT, SSD_SCROLL_UP_LEFT, 5), RANGE(SSD_STEP_RIGHT, SSD_STEP_LEFT, 6),
	RANGE(SSD_SCROLL_STOP, SSD_SCROLL_START, 0), ONE(SSD_SCROLL_AREA, 2),
	SKIPPED(SSD_FADE, SSD_FADE, 1), SKIPPED(SSD_ZOOM, SSD_ZOOM, 1),
	SKIPPED(SSD1305_BRIGHTNESS, SSD1305_BRIGHTNESS, 1),
	SKIPPED(SSD1305_PULSE_WIDTHS, SSD1305_LAST_BANKS, 4),
	SKIPPED(SSD1305_COLOR_MODE, SSD1305_COLOR_MODE, 1),
	SKIPPED(SSD1309_GPIO, SSD1309_GPIO, 1), SKIPPED(SSD_LOCK, SSD_LOCK, 1), { }
};

static const struct command sh1107[] = {
	RANGE(SH1107_PAGE_MODE, SH1107_VERTICAL_MODE, 0), RANGE(OLED_PAGE, OLED_PAGE + 15, 0),
	ONE(SH1107_START_LINE, 1), { }
};

static const struct command ssd1305[] = {
	RANGE(SSD_SCROLL_RIGHT, SSD_SCROLL_LEFT, 4), ONE(SSD1305_BRIGHTNESS, 1),
	RANGE(SSD1305_PULSE_WIDTHS, SSD1305_LAST_BANKS, 4), ONE(SSD1305_COLOR_MODE, 1),
	SKIPPED(SSD1305_DIM_SETTING, SSD1305_DIM_SETTING, 3), { }
};

static const struct command ssd1316[] = {
	RANGE(SSD_SCROLL_RIGHT, SSD_SCROLL_LEFT, 7), RANGE(SSD_STEP_RIGHT, SSD_STEP_LEFT, 7),
	RANGE(SSD_SCROLL_UP_RIGHT, SSD_SCROLL_UP_LEFT, 7), { }
};

#define LIKE_SSD1306 \
	.commands = { solomon, all_but_sh1107, every_chip }, .columns = 128, .rows = 64, \
	.id = 0x03, .oscillator_khz = 370, .scroll_frames = { 5, 64, 128, 256, 3, 4, 25, 2 }

/* These have the names that panels.def uses. The SSD1312 has no public datasheet. */
static const struct chip tinyoled_ssd1306 = { .name = "ssd1306", LIKE_SSD1306 };
static const struct chip tinyoled_ssd1312 = {
	.name = "ssd1312", LIKE_SSD1306, .needs_own_model = true,
};

static const struct chip tinyoled_ssd1305 = {
	.name = "ssd1305", .commands = { ssd1305, solomon, all_but_sh1107, every_chip },
	.columns = 132, .rows = 64, .id = 0x03, .needs_own_model = true, .oscillator_khz = 360,
	.scroll_frames = { 6, 32, 64, 128, 3, 4, 2 }, .first_with_step = SSD_SCROLL_RIGHT,
};

static const struct chip tinyoled_ssd1316 = {
	.name = "ssd1316", .commands = { ssd1316, solomon, all_but_sh1107, every_chip },
	.columns = 128, .rows = 39, .id = 0x03, .needs_own_model = true, .oscillator_khz = 425,
	.scroll_frames = { 6, 32, 64, 128, 3, 4, 5, 2 }, .first_with_step = SSD_SCROLL_UP_RIGHT,
};

static const struct chip tinyoled_sh1106 = {
	.name = "sh1106", .commands = { all_but_sh1107, every_chip },
	.columns = 132, .rows = 64, .id = 0x08, .offset_is_wiring = true,
};

static const struct chip tinyoled_sh1107 = {
	.name = "sh1107", .commands = { sh1107, every_chip },
	.columns = 128, .rows = 128, .id = 0x07, .needs_own_model = true, .com_on_columns = true,
};

/* These have no model. */
static const struct chip tinyoled_ssd1307, tinyoled_ssd1309, tinyoled_ssd1315, tinyoled_ssd1317,
			 tinyoled_ch1115, tinyoled_ch1116;

static const struct panel_entry {
	const char *name, *lookalike;
	const struct chip *controller;
	int width, height, width_mm, height_mm, column;
	bool mirrored, generic;
	__u8 init[20][5];
} panels[] = {
#define CMD(...) { __VA_ARGS__ }
#define PANEL(vendor, model, ...) { .name = model, __VA_ARGS__ },
#include "../../drivers/tinyoled/panels/panels.def"
	{ }
};

/* Fill @glass for the panel with this name, and return its chip, or NULL for an unknown name. */
const struct chip *chip_of_panel(const char *model, struct glass *glass)
{
	const struct panel_entry *panel = panels;

	while (panel->name && strcmp(panel->name, model))
		panel++;
	*glass = (struct glass){
		.width = panel->width, .height = panel->height, .column = panel->column,
	};
	for (size_t i = 0; i < sizeof(panel->init) / sizeof(*panel->init); i++) {
		glass->remap |= panel->init[i][0] == OLED_SEG_REMAP;
		glass->reverse_scan |= panel->init[i][0] == OLED_COM_REVERSE;
		if (panel->init[i][0] == OLED_COM_OFFSET)
			glass->offset = panel->init[i][1];
	}
	return panel->controller;
}

/* Return NULL if the chip lacks the command. */
const struct command *chip_command(const struct chip *chip, __u8 opcode)
{
	for (int i = 0; chip->commands[i]; i++)
		for (const struct command *command = chip->commands[i]; command->last; command++)
			if (opcode >= command->first && opcode <= command->last)
				return command;
	return NULL;
}
