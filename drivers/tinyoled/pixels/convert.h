/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TINYOLED_CONVERT_H
#define TINYOLED_CONVERT_H

#include "bitmap.h"

/* So that no position in a picture, counted in bits, overflows 32 bits. */
#define TINYOLED_MAX_PITCH	0x100000
#define TINYOLED_MAX_OFFSET	0x4000000

enum tinyoled_format {
	TINYOLED_XRGB8888,
	TINYOLED_RGB565,
	TINYOLED_R8,
	TINYOLED_R1,		/* leftmost pixel in the top bit */
	TINYOLED_MONO10,	/* in the lowest bit */
};

/**
 * struct tinyoled_view - where a client's picture lands in RAM
 * @glass: the part of RAM that the glass shows
 * @transpose: the client's rows become columns; applied first
 * @mirror_x: then the columns of @glass are reversed
 * @mirror_y: and its rows
 */
struct tinyoled_view {
	struct tinyoled_rect glass;
	bool transpose;
	bool mirror_x;
	bool mirror_y;
};

/* When a pixel is lit. */
enum tinyoled_conversion {
	TINYOLED_THRESHOLD = 1,	/* its brightest channel reaches the threshold */
	TINYOLED_LUMINANCE,	/* its luminance does */
	TINYOLED_DITHER,	/* by an ordered dither of its luminance */
};

/**
 * struct tinyoled_source - a client's pixels
 * @pixels: the start of the buffer
 * @pitch: bytes from one row to the next, at most %TINYOLED_MAX_PITCH
 * @x: the buffer's column at the picture's left edge
 * @y: the buffer's row at the picture's top edge
 * @format: layout of a pixel
 * @conversion: from colour to one bit
 * @threshold: from 1 up, for the conversions that have one
 */
struct tinyoled_source {
	const u8 *pixels;
	unsigned int pitch;
	unsigned int x;
	unsigned int y;
	enum tinyoled_format format;
	enum tinyoled_conversion conversion;
	u8 threshold;
};

/* Scratch for a conversion. */
struct tinyoled_strip {
	__le32 pixels[TINYOLED_PAGE_ROWS * TINYOLED_MAX_COLUMNS];
	u8 raw[2 * TINYOLED_MAX_COLUMNS];	/* a row in another format */
	u32 flat_bias[TINYOLED_PAGE_ROWS];
};

bool tinyoled_convert(struct tinyoled_bitmap *image, const struct tinyoled_view *view,
		      const struct tinyoled_source *source, const struct tinyoled_rect *damage,
		      struct tinyoled_strip *strip);
void tinyoled_shift(struct tinyoled_bitmap *to, const struct tinyoled_bitmap *from,
		    const struct tinyoled_rect *glass, int dx, int dy);
void tinyoled_invert(struct tinyoled_bitmap *bitmap, const struct tinyoled_rect *glass);

#endif
