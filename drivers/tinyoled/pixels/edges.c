// SPDX-License-Identifier: GPL-2.0-only
/*
 * The "auto" conversion: crisp at edges, and shaded where the picture is smooth.
 *
 * A cell's window is the 3x3 cells around it. A pixel is lit if its level reaches
 * the threshold that the first of these rules gives:
 *
 * 1. Edge. The levels in the window differ by EDGE. Near a flat cell DRAWN_EDGE is
 *    enough: text and shapes have flat cells around them, and photographs have few.
 *    Red and blue have low levels, so COLOUR_EDGE is enough for a colour on black.
 *    The threshold is halfway between the highest level and the lowest.
 * 2. Outline. Two flat colours meet with no edge, such as yellow and white. The
 *    threshold is at one end of the window's levels, which draws a line between them.
 * 3. Shade. The threshold is that of a 4x4 dither. Nearly black and nearly white are
 *    solid. The shades between are not stretched, since a video would then need more traffic.
 *
 * Every rule leaves black dark and white lit.
 *
 * For speed, a word holds a byte for each of several cells, and they are computed at once.
 * Levels have seven bits, which leaves bit 7 for the result of a comparison.
 */

#include "cells.h"
#include "internal.h"

/* In levels. */
#define EDGE		56
#define DRAWN_EDGE	24
#define COLOUR_EDGE	4
#define ABOVE_BLACK	4
#define FIRST_SHADE	25
#define SOLID_WHITE	104
#define WHITE_LEVEL	127

/* @rect in whole cells, with those that its pixels depend on and those that depend on them. */
struct tinyoled_rect tinyoled_with_neighbours(const struct tinyoled_view *view,
					      struct tinyoled_rect rect)
{
	unsigned int width = view->glass.width, height = view->glass.height, rows = 2 * FLAT_REACH;
	unsigned int left = rect.x > 2 ? round_down(rect.x - 2, 2) : 0;
	unsigned int top = rect.y > rows ? round_down(rect.y - rows, 2) : 0;

	if (view->transpose)
		swap(width, height);
	width = min_t(unsigned int, width, round_up(rect.x + rect.width + 2, 2));
	height = min_t(unsigned int, height, round_up(rect.y + rect.height + rows, 2));
	return (struct tinyoled_rect){ left, top, width - left, height - top };
}

/* For each byte: set bit 7 if it is @least or more. The other bits mean nothing. */
static __always_inline unsigned long reaches(unsigned long levels, unsigned int least)
{
	return levels + IN_EACH(0x80 - least);
}

/* For each byte: 0x7f if it has bit 7 set, and else 0. */
static __always_inline unsigned long mask_of(unsigned long tests)
{
	tests &= TINYOLED_TOP_BITS;
	return tests - (tests >> 7);
}

/* For each byte: @a if @test has bit 7 set, and else @b. */
static __always_inline unsigned long choose(unsigned long test, unsigned long a, unsigned long b)
{
	return b ^ ((a ^ b) & mask_of(test));
}

/* For each byte: the higher of two, or with !@high the lower. */
static __always_inline unsigned long extreme(bool high, unsigned long a, unsigned long b)
{
	unsigned long difference = (a | TINYOLED_TOP_BITS) - b;
	unsigned long excess = difference & mask_of(difference);

	return high ? b + excess : a - excess;
}

/* The word that starts @offset cells to the right of word @i. */
static __always_inline unsigned long beside(const struct tinyoled_columns *columns, size_t i,
					    int offset)
{
	const u8 *at = (const u8 *)columns + sizeof(columns->margin) + i * sizeof(long) + offset;

	return get_unaligned((const unsigned long *)at);
}

static __always_inline void add_extreme(bool high, struct tinyoled_extreme *rows, size_t i,
					unsigned long new)
{
	rows->three.cells.words[i] = extreme(high, rows->two.words[i], new);
	rows->two.words[i] = extreme(high, rows->one.words[i], new);
	rows->one.words[i] = new;
}

/* Move the windows down by a row, so that they end with these @count @cells. */
static noinline void move_windows(struct tinyoled_strip *strip, const struct tinyoled_cells *cells,
				  size_t count)
{
	const unsigned long remembered = IN_EACH(ANY_COLOUR - MARK_COLOUR + ANY_FLAT - MARK_FLAT);
	size_t i;

	for (i = 0; i < DIV_ROUND_UP(count, sizeof(long)); i++) {
		unsigned long new = cells->marks.words[i], old = strip->old_marks.words[i];
		unsigned long a = cells->levels[0].words[i], b = cells->levels[1].words[i];
		unsigned long c = cells->levels[2].words[i], d = cells->levels[3].words[i];
		unsigned long high = extreme(true, extreme(true, a, b), extreme(true, c, d));
		unsigned long low = extreme(false, extreme(false, a, b), extreme(false, c, d));

		add_extreme(true, &strip->highest, i, high);
		add_extreme(false, &strip->lowest, i, low);
		strip->marks.cells.words[i] = old | (new & ~IN_EACH(MARK_OUTLINE));
		strip->old_marks.words[i] = (old << 1 & remembered) | new;
	}
	/* The last window reaches past the row. */
	strip->highest.three.cells.bytes[count] = 0;
	strip->lowest.three.cells.bytes[count] = WHITE_LEVEL;
	strip->marks.cells.bytes[count] = 0;
}

static __always_inline unsigned long window_extreme(bool high, const struct tinyoled_columns *three,
						    size_t i)
{
	return extreme(high, extreme(high, beside(three, i, -1), three->cells.words[i]),
		       beside(three, i, 1));
}

/* For each byte: set bit 7 if the cell is on an edge. */
static __always_inline unsigned long find_edges(const struct tinyoled_columns *marks, size_t i,
						unsigned long high, unsigned long low)
{
	unsigned long near = beside(marks, i, -1) | marks->cells.words[i] | beside(marks, i, 1);
	unsigned long range = high - low, black = ~reaches(low, ABOVE_BLACK) & TINYOLED_TOP_BITS;
	unsigned long edges = reaches(range, EDGE);

	edges |= reaches(range, DRAWN_EDGE) & reaches(near & IN_EACH(ANY_FLAT), 1);
	if (unlikely(black))
		edges |= reaches(range, COLOUR_EDGE) & black &
			 reaches(near & IN_EACH(ANY_COLOUR), 1);
	return edges;
}

/* Compare word @i of the levels with the @threshold where @crisp says so, or with the @dither. */
static __always_inline void compare(struct tinyoled_line *upper, struct tinyoled_line *lower,
				    const struct tinyoled_cells *cells, size_t i,
				    unsigned long crisp, unsigned long threshold,
				    const unsigned long *dither)
{
	size_t corner;

#pragma GCC unroll 4
	for (corner = 0; corner < 4; corner++)
		(corner < 2 ? upper : lower)->half[corner % 2].words[i] =
			(cells->levels[corner].words[i] | TINYOLED_TOP_BITS) -
			choose(crisp, threshold, dither[corner]);
}

/* Make two lines of the @cells in the middle of the windows. @dither has a word for each corner. */
static noinline void apply_rules(const struct tinyoled_strip *strip,
				 const struct tinyoled_cells *cells, size_t count,
				 const unsigned long *dither, struct tinyoled_line *upper,
				 struct tinyoled_line *lower)
{
	size_t i;

	for (i = 0; i < DIV_ROUND_UP(count, sizeof(long)); i++) {
		unsigned long high = window_extreme(true, &strip->highest.three, i);
		unsigned long low = window_extreme(false, &strip->lowest.three, i);
		unsigned long edges = find_edges(&strip->marks, i, high, low), threshold;
		/* MARK_OUTLINE is bit 7. */
		unsigned long crisp = (edges | strip->marks.cells.words[i]) & TINYOLED_TOP_BITS;

		if (!crisp) {
			compare(upper, lower, cells, i, 0, 0, dither);
			continue;
		}

		threshold = (high + low + IN_EACH(1)) >> 1 & ~TINYOLED_TOP_BITS;
		if (unlikely(crisp & ~edges)) {
			/* A dark line among light colours, and a lit one among dark colours. */
			unsigned long line = choose(reaches(threshold, 64), high,
						    (low + IN_EACH(1)) & ~TINYOLED_TOP_BITS);

			threshold = choose(edges, threshold, line);
		}
		compare(upper, lower, cells, i, crisp, threshold, dither);
	}
}

/* The dither's thresholds for every second pixel from @x, @y on. */
static unsigned long dither_word(unsigned int x, unsigned int y)
{
	unsigned long word;
	unsigned int i;

	/* A corner of the 8x8 matrix is the 4x4 one, in steps of four. */
	for (i = 0; i < sizeof(word); i++)
		((u8 *)&word)[i] = clamp(2 * tinyoled_dither_rank((x + 2 * i) % 4, y) + 4,
					 FIRST_SHADE, SOLID_WHITE);
	return word;
}

static void start_windows(struct tinyoled_strip *strip)
{
	memset(strip->cells, 0, sizeof(strip->cells));
	memset(&strip->highest, 0, sizeof(strip->highest));
	memset(&strip->lowest, WHITE_LEVEL, sizeof(strip->lowest));
	memset(&strip->marks, 0, sizeof(strip->marks));
	/* Text may start at the top of the picture, so what lies above counts as flat. */
	memset(&strip->old_marks, MARK_FLAT << 1, sizeof(strip->old_marks));
}

void tinyoled_convert_by_edges(struct tinyoled_pass *pass)
{
	struct tinyoled_strip *strip = pass->strip;
	struct tinyoled_cells *middle = &strip->cells[0], *below = &strip->cells[1];
	unsigned int i, y, end, count;
	unsigned long dither[4 * 2];

	pass->in = tinyoled_with_neighbours(pass->view, pass->out);
	end = pass->in.y + pass->in.height;
	count = DIV_ROUND_UP(pass->in.width, 2);
	for (i = 0; i < ARRAY_SIZE(dither); i++)
		dither[i] = dither_word(pass->in.x + i % 2, i / 2);
	start_windows(strip);

	/* The rules are a row of cells behind the loading, so the last row is added twice. */
	for (y = pass->in.y; y < end + 2; y += 2) {
		if (y < end) {
			tinyoled_load_row(pass, strip->rows[0].pixels, y);
			tinyoled_load_row(pass, strip->rows[1].pixels, y + 1 < end ? y + 1 : y);
			tinyoled_make_cells(strip, below, count);
		}
		move_windows(strip, y < end ? below : middle, count);
		if (y > pass->out.y) {
			apply_rules(strip, middle, count, &dither[(y - 2) % 4 * 2],
				    tinyoled_line(pass, y - 2), tinyoled_line(pass, y - 1));
			tinyoled_store_line(pass, y - 2);
			tinyoled_store_line(pass, y - 1);
		}
		swap(middle, below);
	}
}
