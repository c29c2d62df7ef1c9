// SPDX-License-Identifier: GPL-2.0-only
/* The controller: what command and data bytes do to its registers and RAM. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "sim.h"

void sim_reset_registers(struct sim_panel *p)
{
	const struct sim_chip *chip = p->glass->chip;

	p->hung = false;
	p->reg = (struct sim_registers){
		.mode = MODE_PAGE,
		.lines = sim_com_lines(chip),
		.com_pins = 0x12,
		.contrast = chip->contrast,
		.pump = !chip->solomon,
		.clock = chip->osc_setting << 4,
		.precharge = 0x22,
		.vcomh = chip->solomon ? 0x20 : 0x35,
		.drive_clocks = chip->drive_clocks,
		.pulse_widths = 0x313f3f3f,
		.scroll_rows = sim_com_lines(chip),
		.window = { 0, chip->columns - 1, 0, chip->pages - 1 },
	};
}

static void require(struct sim_panel *p, bool holds, enum sim_rule rule)
{
	if (!holds && !p->upset)
		sim_break_rule(p, rule);
}

static void set_nibble(struct sim_registers *reg, int mask, int value)
{
	reg->column = (reg->column & ~mask) | value;
	reg->last_address = (reg->last_address & ~mask) | value;
	reg->other_column = reg->last_address;
	reg->fetched = false;
}

/* Returns whether the opcode was one that moves the RAM pointer. */
static bool run_addressing(struct sim_panel *p, const u8 *c)
{
	const struct sim_chip *chip = p->glass->chip;
	struct sim_registers *reg = &p->reg;
	bool windowed = chip->solomon && (c[0] == 0x21 || c[0] == 0x22);

	if (c[0] <= 0x0f) {
		set_nibble(reg, 0x0f, c[0]);
	} else if (c[0] <= 0x1f) {
		set_nibble(reg, 0xf0, (c[0] & 0x0f) << 4);
	} else if ((c[0] & 0xf0) == 0xb0) {
		reg->page = c[0] & 0x0f;
		reg->other_column = reg->last_address;
	} else if (windowed && c[0] == 0x21) {
		reg->window[0] = c[1] % chip->columns;
		reg->window[1] = c[2] % chip->columns;
		reg->column = reg->window[0];
	} else if (windowed) {
		reg->window[2] = c[1] % chip->pages;
		reg->window[3] = c[2] % chip->pages;
		reg->page = reg->window[2];
	} else {
		return false;
	}
	/* The datasheets give each family of commands to its own modes. */
	require(p, windowed != (reg->mode == MODE_PAGE) || p->mode_unknown, RULE_DISPUTED);
	return true;
}

static void display_on(struct sim_panel *p)
{
	/* No driver can know of a reset since its read. So the RAM that lights up is just noise. */
	if (p->was_on_at_read && !p->reg.on && p->upset) {
		p->count.hidden_resets++;
		memset(p->garbage, 0, sizeof(p->garbage));
	}
	if (p->vcc != NOT_WIRED && !p->reg.on)
		require(p, sim_has_vcc(p) && ktime_ms_delta(sim_now, p->vcc_time) >= 100,
			RULE_ON_TOO_EARLY);
	p->reg.on = true;
	p->reg.pumping = p->reg.pump;
	p->upset &= p->awaits_setup;
}

/* Clock, precharge, VCOMH and pump voltage. Users see a lit SH1106 blink on such commands. */
static bool run_analog(struct sim_panel *p, const u8 *c)
{
	struct sim_registers *reg = &p->reg;

	switch (c[0]) {
	case 0x30 ... 0x33:
		break;
	case 0xd5:
		reg->clock = c[1];
		break;
	case 0xd9:
		reg->precharge = c[1];
		require(p, (c[1] & 0x0f) && (c[1] & 0xf0), RULE_BAD_ARGUMENT);
		break;
	case 0xdb:
		reg->vcomh = c[1];
		break;
	default:
		return false;
	}
	if (!p->glass->chip->solomon && reg->on) {
		require(p, false, RULE_ANALOG_WHILE_ON);
		p->count.blinks++;
	}
	return true;
}

static void set_pump(struct sim_panel *p, u8 value)
{
	const char *levels = (const char *)p->glass->chip->pump_levels;

	p->reg.pump = value & 0x04;
	if (levels) {
		/* The SSD1306's value lights such a chip too, but at an unknown voltage. */
		require(p, !p->reg.pump, RULE_DISPUTED);
		p->reg.pump |= value && strchr(levels, value);
	}
	require(p, !p->reg.pump || p->glass->needs_pump, RULE_PUMP_AGAINST_VCC);
}

static void run_setting(struct sim_panel *p, const u8 *c)
{
	const struct sim_chip *chip = p->glass->chip;
	struct sim_registers *reg = &p->reg;

	switch (c[0]) {
	case 0x20:
		reg->mode = chip->solomon ? c[1] & 3 : MODE_PAGE;
		require(p, reg->mode <= MODE_PAGE, RULE_BAD_ARGUMENT);
		p->mode_unknown = false;
		break;
	case 0x21:
		reg->mode = MODE_VERTICAL;
		break;
	case 0x23:
		reg->fading = c[1] & 0x20;
		break;
	case 0x2e ... 0x2f:
		reg->scrolling = c[0] & 1;
		break;
	case 0x40 ... 0x7f:
		reg->start = c[0] & 0x3f;
		/* Over more than 64 rows, nobody is seen to use anything but 0. */
		require(p, !reg->start || chip->pages == 8, RULE_DISPUTED);
		break;
	case 0x81:
		reg->contrast = c[1];
		require(p, c[1] >= chip->lowest_contrast, RULE_BAD_ARGUMENT);
		break;
	case 0x8d:
		set_pump(p, c[1]);
		break;
	case 0x91:
		reg->drive_clocks = (c[1] & 0x3f) + 1;
		reg->pulse_widths = c[1] << 24 | c[2] << 16 | c[3] << 8 | c[4];
		break;
	case 0xa0 ... 0xa1:
		reg->remap = c[0] & 1;
		break;
	case 0xa2:
	case 0xdc:
		if (c[0] == 0xa2 ? chip->solomon : chip->turned)
			reg->start = c[1] % sim_com_lines(chip);
		break;
	case 0xa3:
		reg->fixed_rows = c[1] & 0x3f;
		reg->scroll_rows = c[2] & 0x7f;
		require(p, reg->fixed_rows + reg->scroll_rows <= reg->lines, RULE_BAD_ARGUMENT);
		break;
	case 0xa4 ... 0xa5:
		reg->all_on = c[0] & 1;
		break;
	case 0xa6 ... 0xa7:
		reg->inverse = c[0] & 1;
		break;
	case 0xa8:
		/* Every driver's setup has the multiplex ratio. */
		p->awaits_setup = false;
		reg->lines = c[1] % sim_com_lines(chip) + 1;
		require(p, c[1] < sim_com_lines(chip) && (c[1] >= 15 || !chip->solomon),
			RULE_BAD_ARGUMENT);
		break;
	case 0xad:
		if (chip->solomon)
			reg->iref = c[1] & 0x10;
		else
			reg->pump = c[1] & 1;
		require(p, chip->solomon || !reg->on, RULE_DC_DC_WHILE_ON);
		break;
	case 0xae:
		reg->on = false;
		break;
	case 0xaf:
		display_on(p);
		break;
	case 0xc0:
	case 0xc8:
		reg->reverse = c[0] & 8;
		break;
	case 0xd3:
		reg->offset = c[1] % sim_com_lines(chip);
		require(p, c[1] < sim_com_lines(chip), RULE_BAD_ARGUMENT);
		break;
	case 0xd6:
		reg->zoomed = c[1] & 1;
		break;
	case 0xd8:
		reg->color_mode = c[1];
		break;
	case 0xda:
		reg->com_pins = (c[1] & (chip->solomon ? 0x30 : 0x10)) | 0x02;
		require(p, c[1] == reg->com_pins ||
			(chip->plain_pins && c[1] == (reg->com_pins & 0x30)), RULE_BAD_ARGUMENT);
		break;
	case 0xfd:
		reg->locked = c[1] & 0x04;
		break;
	}
	p->view_moved = true;
}

void sim_command_byte(struct sim_panel *p, u8 byte)
{
	struct sim_registers *reg = &p->reg;

	if (!reg->need) {
		int args = sim_opcode_args(p->glass->chip, byte);

		if (args < 0) {
			sim_log(p, "unknown %02x", byte);
			require(p, false, RULE_UNKNOWN_OPCODE);
			return;
		}
		reg->have = 0;
		reg->need = 1 + args;
	}
	reg->command[reg->have++] = byte;
	if (reg->have < reg->need)
		return;

	reg->need = 0;
	sim_log(p, "cmd %*phN", reg->have, reg->command);
	if (reg->locked && reg->command[0] != 0xfd)
		return;
	if (!run_addressing(p, reg->command) && !run_analog(p, reg->command))
		run_setting(p, reg->command);
}

/* Returns whether it wrapped. */
static bool step_in(int *value, const int *range)
{
	bool wraps = *value >= range[1];

	*value = wraps ? range[0] : *value + 1;
	return wraps;
}

static int pointed_seg(const struct sim_panel *p)
{
	const struct sim_chip *chip = p->glass->chip;

	return p->reg.remap && !chip->turned ? chip->columns - 1 - p->reg.column : p->reg.column;
}

/* Over I2C. Solomon's chips give no RAM there, and Sino Wealth's a dummy byte first. */
u8 sim_read_byte(struct sim_panel *p)
{
	const struct sim_chip *chip = p->glass->chip;
	struct sim_registers *reg = &p->reg;
	u8 byte = 0;

	if (p->constant >= 0)
		return p->constant;
	if (!reg->reads_ram || chip->solomon)
		return (reg->on ? 0 : 0x40) | chip->id;
	if (reg->fetched && reg->column < chip->columns) {
		byte = p->ram[reg->page][pointed_seg(p)];
		reg->column++;
		reg->other_column++;
	}
	reg->fetched = true;
	return byte;
}

void sim_data_byte(struct sim_panel *p, u8 byte)
{
	const struct sim_chip *chip = p->glass->chip;
	struct sim_registers *reg = &p->reg;
	int seg = pointed_seg(p);
	bool in_ram = reg->column < chip->columns;

	p->count.data_bytes++;
	require(p, !reg->need, RULE_DATA_IN_COMMAND);
	if (reg->locked)
		return;

	require(p, !reg->scrolling, RULE_DATA_IN_SCROLL);
	require(p, in_ram && (reg->mode != MODE_PAGE || reg->column == reg->other_column),
		RULE_UNSURE_ADDRESS);
	if (in_ram) {
		p->ram[reg->page][seg] = byte;
		p->garbage[reg->page][seg] = false;
	}

	if (reg->mode == MODE_HORIZONTAL) {
		if (step_in(&reg->column, reg->window))
			step_in(&reg->page, reg->window + 2);
	} else if (reg->mode == MODE_VERTICAL) {
		/* The SH1107 stays in its column. */
		if (step_in(&reg->page, reg->window + 2) && chip->solomon)
			step_in(&reg->column, reg->window);
	} else if (step_in(&reg->column, reg->window)) {
		/*
		 * Three datasheets have page mode wrap at the window of the other
		 * modes. To its start, or to the last address? They do not say.
		 */
		reg->other_column = 0xff;
	} else {
		reg->other_column++;
	}
}
