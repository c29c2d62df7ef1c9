// SPDX-License-Identifier: GPL-2.0-only
/* Finds the levels and the marks of a row of cells: see cells.h. */

#include "cells.h"
#include "internal.h"

/* Flat colours get an outline if a channel differs by this much, of 255. */
#define OUTLINE_STEP	20

static noinline bool needs_outline(u32 a, u32 b)
{
	unsigned int shift;

	for (shift = 0; shift < 24; shift += 8)
		if (abs((int)(a >> shift & 0xff) - (int)(b >> shift & 0xff)) >= OUTLINE_STEP)
			return true;
	return false;
}

static u8 colour_mark(u64 pair)
{
	return (pair | pair >> 32) & 0xc0c0c0 ? MARK_COLOUR : 0;
}

static __always_inline void set_levels(union tinyoled_half *levels, size_t i, u64 pair,
				       struct tinyoled_weights weights)
{
	u64 sums = tinyoled_weigh(pair, weights);

	if (sizeof(long) < sizeof(pair))
		sums |= (u64)tinyoled_weigh(pair >> 32, weights) << 32;
	levels[0].bytes[i] = sums >> 24;
	levels[1].bytes[i] = sums >> 56;
}

/* Fill in the cells from @i up to the next flat one, and return its number. */
static __always_inline size_t add_mixed_cells(const struct tinyoled_strip *strip,
					      struct tinyoled_cells *cells, size_t i, size_t count,
					      struct tinyoled_weights weights)
{
	for (; i < count; i++) {
		u64 upper = le64_to_cpu(strip->rows[0].pairs[i]);
		u64 lower = le64_to_cpu(strip->rows[1].pairs[i]);

		if (unlikely(!((u32)(upper ^ upper >> 32) << 8)) &&
		    !((upper ^ lower) & 0xffffff00ffffffULL))
			break;
		cells->marks.bytes[i] = colour_mark(upper | lower);
		set_levels(&cells->levels[0], i, upper, weights);
		set_levels(&cells->levels[2], i, lower, weights);
	}
	return i;
}

/* Fill in the flat cell @i and those that repeat it, and return the number of the next. */
static __always_inline size_t add_flat_cells(struct tinyoled_strip *strip,
					     struct tinyoled_cells *cells, size_t i, size_t count,
					     struct tinyoled_weights weights)
{
	const __le64 *upper = strip->rows[0].pairs, *lower = strip->rows[1].pairs, pair = upper[i];
	u32 colour = le64_to_cpu(pair);
	unsigned long level = IN_EACH((u8)(tinyoled_weigh(colour, weights) >> 24));
	unsigned long marks = IN_EACH(MARK_FLAT | colour_mark(colour));
	size_t at = i, corner;

	do {
		/* This is still the colour of the cell two rows up, if that one was flat. */
		if (unlikely(cells->colours[i] != colour)) {
			if (strip->old_marks.bytes[i] & MARK_FLAT << 1 &&
			    needs_outline(colour, cells->colours[i]))
				strip->old_marks.bytes[i] |= MARK_OUTLINE;
			cells->colours[i] = colour;
		}
	} while (++i < count && upper[i] == pair && lower[i] == pair);

	/* The last word may reach into cells that are yet to be made. */
	for (; at < i; at += sizeof(long)) {
		put_unaligned(marks, (unsigned long *)&cells->marks.bytes[at]);
#pragma GCC unroll 4
		for (corner = 0; corner < 4; corner++)
			put_unaligned(level, (unsigned long *)&cells->levels[corner].bytes[at]);
	}
	return i;
}

/* Make @count cells of the two loaded rows. @cells holds the cells two rows up until then. */
void tinyoled_make_cells(struct tinyoled_strip *strip, struct tinyoled_cells *cells, size_t count)
{
	/* Blue has more weight than in luminance, so that blue text has enough levels. */
	const struct tinyoled_weights weights = tinyoled_weights(36, 69, 23);
	size_t start, last_end = 0;

	while ((start = add_mixed_cells(strip, cells, last_end, count, weights)) < count) {
		size_t end = add_flat_cells(strip, cells, start, count, weights);

		/* Two flat runs meet if they touch, or have one cell between them. */
		if (last_end && start <= last_end + 1 &&
		    cells->colours[last_end - 1] != cells->colours[start] &&
		    needs_outline(cells->colours[last_end - 1], cells->colours[start])) {
			cells->marks.bytes[last_end] |= MARK_OUTLINE;
			cells->marks.bytes[start - 1] |= MARK_OUTLINE;
		}
		last_end = end;
	}
}
