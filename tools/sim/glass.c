// SPDX-License-Identifier: GPL-2.0-only
/* The glass: which bit of RAM each pixel shows, through the registers and the bonding. */

#include <linux/jhash.h>
#include <linux/string.h>

#include "sim.h"

bool sim_is_lit(const struct sim_panel *p)
{
	return sim_listens(p) && p->reg.on && sim_has_vcc(p) &&
	       (p->pwm == NOT_WIRED || sim_line(p->pwm)) &&
	       ((p->reg.pump && p->reg.pumping) || !p->glass->needs_pump) &&
	       (p->reg.contrast || !p->glass->needs_contrast) &&
	       (p->reg.iref || !p->glass->needs_iref) && !p->reg.fading;
}

/*
 * Frames a second, or 0 if the datasheet does not tell. Sino Wealth's oscillator
 * moves by 5% a step. Solomon's only "increases", so there this is a lower bound.
 */
int sim_scan_hz(const struct sim_panel *p)
{
	const struct sim_chip *chip = p->glass->chip;
	const struct sim_registers *reg = &p->reg;
	int steps = (reg->clock >> 4) - chip->osc_setting, divider = (reg->clock & 0x0f) + 1;
	int phases = ((reg->precharge >> 4) + (reg->precharge & 0x0f)) << chip->double_phases;
	int percent = chip->solomon ? 100 : 100 + 5 * steps;

	if (!chip->osc_khz || (chip->solomon && steps < 0))
		return 0;
	return chip->osc_khz * 10 * percent / (divider * (phases + reg->drive_clocks) * reg->lines);
}

/* SSD1306 datasheet, table 10-3. */
static int pad_of_line(int line, int com_pins, int lines)
{
	int pad = com_pins & 0x10 ? line / 2 + line % 2 * lines / 2 : line;

	return com_pins & 0x20 ? (pad + lines / 2) % lines : pad;
}

static int line_of_pad(int pad, int com_pins, int lines)
{
	if (com_pins & 0x20)
		pad = (pad + lines / 2) % lines;
	return com_pins & 0x10 ? pad % (lines / 2) * 2 + pad / (lines / 2) : pad;
}

/*
 * The position in RAM, along the COM lines, that drives the glass's @n'th of
 * @count. Negative if it is not driven. SSD1306 datasheet, tables 10-1 and 10-2.
 */
static int com_source(const struct sim_panel *p, int n, int count, int lines)
{
	const struct sim_registers *reg = &p->reg;
	const struct sim_glass *glass = p->glass;
	int line = glass->reverse ? count - 1 - n + glass->com_offset : n - glass->com_offset;
	int scan;

	line = (line + lines) % lines;
	if (!glass->chip->turned && !glass->chip->rows && !glass->chip->orders_segs)
		line = line_of_pad(pad_of_line(line, glass->com_pins, lines), reg->com_pins, lines);

	scan = ((reg->reverse ? reg->lines - 1 - line : line) + reg->offset + lines) % lines;
	if (scan >= reg->lines)
		return -1;

	/* The start line turns only the scroll area. */
	scan >>= reg->zoomed;
	if (scan < reg->fixed_rows || scan >= reg->fixed_rows + reg->scroll_rows)
		return scan;
	return (reg->fixed_rows + (scan - reg->fixed_rows + reg->start) % reg->scroll_rows) % lines;
}

static int ram_row(const struct sim_panel *p, int y)
{
	const struct sim_glass *glass = p->glass;
	int rows = glass->chip->pages * 8;

	if (!glass->chip->turned)
		return com_source(p, y, glass->height, sim_com_lines(glass->chip));
	return p->reg.remap ? rows - 1 - glass->row - y : glass->row + y;
}

static int ram_seg(const struct sim_panel *p, int x)
{
	const struct sim_glass *glass = p->glass;
	int columns = glass->chip->columns;

	if (glass->chip->turned)
		return com_source(p, x, glass->width, columns);
	/* A running scroll is modelled only as a picture out of place. */
	x = (glass->column + x + (p->reg.scrolling ? 7 : 0)) % columns;
	if (glass->remap)
		x = columns - 1 - x;
	if (!glass->chip->orders_segs)
		return x;
	/* SSD1316 datasheet, table 8-2. */
	return line_of_pad(pad_of_line(x, glass->com_pins, columns), p->reg.com_pins, columns);
}

static void find_segs(const struct sim_panel *p, s16 *segs)
{
	int x;

	for (x = 0; x < p->glass->width; x++)
		segs[x] = ram_seg(p, x);
}

bool sim_garbage_in_view(const struct sim_panel *p)
{
	s16 segs[SIM_COLUMNS];
	int x, y;

	if (!memchr_inv(p->garbage, 0, sizeof(p->garbage)))
		return false;

	find_segs(p, segs);
	for (y = 0; y < p->glass->height; y++) {
		int row = ram_row(p, y);

		for (x = 0; row >= 0 && x < p->glass->width; x++)
			if (segs[x] >= 0 && p->garbage[row / 8][segs[x]])
				return true;
	}
	return false;
}

/* A byte a pixel, row by row: 255 if lit. */
void sim_render(const struct sim_panel *p, u8 *pixels)
{
	int x, y, width = p->glass->width;
	s16 segs[SIM_COLUMNS];

	memset(pixels, 0, width * p->glass->height);
	if (!sim_is_lit(p))
		return;

	find_segs(p, segs);
	for (y = 0; y < p->glass->height; y++) {
		int row = ram_row(p, y);

		for (x = 0; row >= 0 && x < width; x++) {
			bool bit = segs[x] >= 0 && p->ram[row / 8][segs[x]] >> row % 8 & 1;

			if (segs[x] >= 0 && (p->reg.all_on || bit != p->reg.inverse))
				pixels[y * width + x] = 255;
		}
	}
}

/* Of the picture and its contrast. */
u32 sim_glass_hash(const struct sim_panel *p)
{
	static u8 pixels[SIM_PIXELS];

	sim_render(p, pixels);
	return jhash(pixels, p->glass->width * p->glass->height, p->reg.contrast);
}
