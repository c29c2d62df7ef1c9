/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The stages of a conversion. It goes down the client's picture, and turns each row
 * into a line, which has a byte for each pixel. Bit 7 of that byte says that it is lit.
 */
#ifndef TINYOLED_PIXELS_INTERNAL_H
#define TINYOLED_PIXELS_INTERNAL_H

#include <linux/compiler.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../compat.h"
#include "pixels.h"

/* A word that has @byte in each of its bytes. */
#define IN_EACH(byte)		(~0UL / 0xff * (byte))
#define TINYOLED_TOP_BITS	IN_EACH(0x80)

/**
 * struct tinyoled_pass - a pass over a part of the client's picture
 * @image: as for tinyoled_convert()
 * @view: likewise
 * @source: likewise
 * @strip: likewise
 * @in: the pixels that are read; a line starts at its left edge
 * @out: the part of @in that goes into @image
 * @to: where @out lies in RAM
 * @origin: the row of RAM, or after a quarter turn the column, of the client's first row
 * @step: 1 or -1, to that of the next row
 * @changed: whether @image has changed
 */
struct tinyoled_pass {
	struct tinyoled_bitmap *image;
	const struct tinyoled_view *view;
	const struct tinyoled_source *source;
	struct tinyoled_strip *strip;
	struct tinyoled_rect in, out, to;
	int origin, step;
	bool changed;
};

/*
 * A weighted sum of a pixel's channels takes two multiplications. With weights in 128ths,
 *
 *   (pixel & 0xff00ff) * (blue << 16 | red) + (pixel & 0xff00) * (green << 8)
 *
 * has the sum in bits 16 to 30. The unwanted products stay below bit 16, or overflow. To save
 * the mask for green, the whole pixel is multiplied by @green, and @red_blue makes up for that.
 */
struct tinyoled_weights {
	u32 red_blue, green;
};

static inline struct tinyoled_weights tinyoled_weights(u32 red, u32 green, u32 blue)
{
	struct tinyoled_weights weights = { (blue << 16 | red) - (green << 8), green << 8 };

	/* With visible constants the compiler would turn each multiplication into many shifts. */
	OPTIMIZER_HIDE_VAR(weights.red_blue);
	OPTIMIZER_HIDE_VAR(weights.green);
	return weights;
}

/* A 64-bit word can hold two pixels. What overflows from the first stays below the second sum. */
static inline unsigned long tinyoled_weigh(unsigned long pixels, struct tinyoled_weights weights)
{
	return pixels * weights.green + (pixels & ~0UL / 0xffff * 0xff) * weights.red_blue;
}

/* The order in which a dither lights the pixels of an 8x8 tile, from 0 to 63. */
static inline unsigned int tinyoled_dither_rank(unsigned int x, unsigned int y)
{
	static const u8 bayer[8][8] = {
		{  0, 32,  8, 40,  2, 34, 10, 42 },
		{ 48, 16, 56, 24, 50, 18, 58, 26 },
		{ 12, 44,  4, 36, 14, 46,  6, 38 },
		{ 60, 28, 52, 20, 62, 30, 54, 22 },
		{  3, 35, 11, 43,  1, 33,  9, 41 },
		{ 51, 19, 59, 27, 49, 17, 57, 25 },
		{ 15, 47,  7, 39, 13, 45,  5, 37 },
		{ 63, 31, 55, 23, 61, 29, 53, 21 },
	};

	return bayer[y % 8][x % 8];
}

/* The memory for the line of row @y. The lines of a page lie together, in RAM's order. */
static inline struct tinyoled_line *tinyoled_line(const struct tinyoled_pass *pass, unsigned int y)
{
	return &pass->strip->lines[(pass->origin + pass->step * y) % TINYOLED_LINES];
}

/* load.c */
void tinyoled_load_row(const struct tinyoled_pass *pass, __le32 *to, unsigned int y);

/* store.c */
void tinyoled_set_output(struct tinyoled_pass *pass, struct tinyoled_rect out);
void tinyoled_store_line(struct tinyoled_pass *pass, unsigned int y);

/* edges.c */
struct tinyoled_rect tinyoled_with_neighbours(const struct tinyoled_view *view,
					      struct tinyoled_rect rect);
void tinyoled_convert_by_edges(struct tinyoled_pass *pass);

#endif
