// SPDX-License-Identifier: GPL-2.0-only
/* The controllers. Documentation/using/panels.md says what each entry rests on. */

#include "internal.h"

#define SSD_DEFAULTS { \
	CMD(SSD_SCROLL_STOP), CMD(SSD_ADDRESSING, SSD_ADDRESSING_PAGE), \
	CMD(OLED_SHOW_RAM), CMD(OLED_NOT_INVERSE) }

/*
 * Makes the scroll area and the column window cover the whole RAM.
 *
 * The start line rotates only the scroll area, and the scroll area must fit the
 * multiplex ratio when it is set. Page mode may wrap at the column window, which
 * can be set only in another addressing mode. An SH1106 sold as an SSD1306 takes
 * some of these arguments for a start line or a column. The init table and the
 * next address set both again.
 */
#define SSD_WHOLE_RAM(columns, rows, ...) { \
	CMD(OLED_MULTIPLEX, (rows) - 1), CMD(SSD_SCROLL_AREA, 0x00, rows), \
	CMD(SSD_ADDRESSING, SSD_ADDRESSING_ROWS), CMD(SSD_COLUMN_WINDOW, 0x00, (columns) - 1), \
	CMD(SSD_ADDRESSING, SSD_ADDRESSING_PAGE), __VA_ARGS__ }

const struct tinyoled_controller tinyoled_ssd1305 = {
	.name = "SSD1305",
	.columns = 132,
	.rows = 64,
	.max_spi_hz = 4000000,
	.can_scroll = true,
	.defaults = SSD_DEFAULTS,
	.dark_defaults = SSD_WHOLE_RAM(132, 64),
};

const struct tinyoled_controller tinyoled_ssd1306 = {
	.name = "SSD1306",
	.columns = 128,
	.rows = 64,
	.max_spi_hz = 10000000,
	.can_scroll = true,
	.defaults = SSD_DEFAULTS,
	.dark_defaults = SSD_WHOLE_RAM(128, 64, CMD(SSD_FADE, 0x00), CMD(SSD_ZOOM, 0x00)),
	.can_cap_drive = true,
};

/* No datasheet was found. These are mainline's commands, with page addressing. */
const struct tinyoled_controller tinyoled_ssd1307 = {
	.name = "SSD1307",
	.columns = 128,
	.rows = 39,
	.max_spi_hz = 4000000,
	.needs_pwm = true,
	.defaults = { CMD(SSD_ADDRESSING, SSD_ADDRESSING_PAGE) },
	.dark_defaults = {
		CMD(SSD_ADDRESSING, SSD_ADDRESSING_ROWS), CMD(SSD_COLUMN_WINDOW, 0x00, 0x7f),
		CMD(SSD_ADDRESSING, SSD_ADDRESSING_PAGE),
	},
};

const struct tinyoled_controller tinyoled_ssd1309 = {
	.name = "SSD1309",
	.columns = 128,
	.rows = 64,
	.max_spi_hz = 10000000,
	.can_scroll = true,
	.defaults = {
		CMD(SSD_LOCK, SSD_UNLOCKED),
		CMD(SSD_SCROLL_STOP), CMD(SSD_ADDRESSING, SSD_ADDRESSING_PAGE),
		CMD(OLED_SHOW_RAM), CMD(OLED_NOT_INVERSE),
	},
	.dark_defaults = SSD_WHOLE_RAM(128, 64),
};

/* No datasheet was found. This chip's other addressing modes have codes of their own. */
const struct tinyoled_controller tinyoled_ssd1312 = {
	.name = "SSD1312",
	.columns = 128,
	.rows = 64,
	.max_spi_hz = 4000000,
	.defaults = {
		CMD(SSD_ADDRESSING, SSD_ADDRESSING_PAGE), CMD(OLED_SHOW_RAM), CMD(OLED_NOT_INVERSE),
	},
};

const struct tinyoled_controller tinyoled_ssd1315 = {
	.name = "SSD1315",
	.columns = 128,
	.rows = 64,
	.max_spi_hz = 10000000,
	.can_scroll = true,
	.defaults = SSD_DEFAULTS,
	.dark_defaults = SSD_WHOLE_RAM(128, 64, CMD(SSD_FADE, 0x00), CMD(SSD_ZOOM, 0x00)),
	.can_cap_drive = true,
};

const struct tinyoled_controller tinyoled_ssd1316 = {
	.name = "SSD1316",
	.columns = 128,
	.rows = 39,
	.max_spi_hz = 10000000,
	.defaults = SSD_DEFAULTS,
	.dark_defaults = SSD_WHOLE_RAM(128, 39, CMD(SSD_FADE, 0x00), CMD(SSD_ZOOM, 0x00)),
};

/* The start line is not known to reach all 96 rows, so the driver never moves it. */
const struct tinyoled_controller tinyoled_ssd1317 = {
	.name = "SSD1317",
	.columns = 128,
	.rows = 96,
	.max_spi_hz = 10000000,
	.defaults = {
		CMD(SSD_LOCK, SSD_UNLOCKED),
		CMD(SSD_SCROLL_STOP), CMD(SSD_ADDRESSING, SSD_ADDRESSING_PAGE),
		CMD(SSD1317_START_LINE, 0x00),
	},
	/* Other drivers set the column window only in this addressing mode. */
	.dark_defaults = {
		CMD(SSD_ADDRESSING, SSD_ADDRESSING_COLUMNS), CMD(SSD_COLUMN_WINDOW, 0x00, 0x7f),
		CMD(SSD_ADDRESSING, SSD_ADDRESSING_PAGE),
	},
};

/* The datasheet forbids DC-DC commands while lit. Users report blinks on precharge and VCOMH. */
const struct tinyoled_controller tinyoled_sh1106 = {
	.name = "SH1106",
	.columns = 132,
	.rows = 64,
	.max_spi_hz = 4000000,
	.can_scroll = true,
	.dark_only = { SH_DC_DC, OLED_PRECHARGE, OLED_VCOMH, OLED_CLOCK,
		       SH1106_PUMP_8V, SH1106_PUMP_9V },
	.defaults = { CMD(OLED_SHOW_RAM), CMD(OLED_NOT_INVERSE) },
};

/* The start line moves the picture along the columns, so it is of no use for scrolling. */
const struct tinyoled_controller tinyoled_sh1107 = {
	.name = "SH1107",
	.columns = 128,
	.rows = 128,
	.max_spi_hz = 4000000,
	.com_on_columns = true,
	.dark_only = { SH_DC_DC, OLED_PRECHARGE, OLED_VCOMH, OLED_CLOCK },
	.defaults = {
		CMD(SH1107_PAGE_MODE), CMD(SH1107_START_LINE, 0x00),
		CMD(OLED_SHOW_RAM), CMD(OLED_NOT_INVERSE),
	},
};

/* No datasheet was found for these two. They get the same restrictions as an SH1106. */
const struct tinyoled_controller tinyoled_ch1115 = {
	.name = "CH1115",
	.columns = 128,
	.rows = 64,
	.max_spi_hz = 4000000,
	.may_lack_com_pins = true,
	.dark_only = { SH_DC_DC, OLED_PRECHARGE, OLED_VCOMH, OLED_CLOCK,
		       CH1115_PUMP_LEVEL_1, CH1115_IREF, CH1115_SEG_PADS },
	.defaults = { CMD(OLED_SHOW_RAM), CMD(OLED_NOT_INVERSE) },
};

const struct tinyoled_controller tinyoled_ch1116 = {
	.name = "CH1116",
	.columns = 132,
	.rows = 64,
	.max_spi_hz = 4000000,
	.dark_only = { SH_DC_DC, OLED_PRECHARGE, OLED_VCOMH, OLED_CLOCK, SH1106_PUMP_9V },
	.defaults = { CMD(OLED_SHOW_RAM), CMD(OLED_NOT_INVERSE) },
};
