// SPDX-License-Identifier: GPL-2.0-only
/* Framebuffer pixels to 1bpp pages. Pure: also built on the host. */

#include <linux/bits.h>
#include <linux/compiler.h>
#include <linux/minmax.h>

#include "compat.h"
#include "convert.h"

/* Where spread() puts the channels, with room between them for carries and products. */
#define AT_B		0
#define AT_R		16
#define AT_G		40
#define CHANNELS	(BIT_ULL(AT_B) | BIT_ULL(AT_R) | BIT_ULL(AT_G))

/*
 * One multiplication by these BT.601 weights, in 128ths, leaves the luminance
 * in bits 48 to 62; the stray products fall below or overflow. Adding a dither
 * bias then carries into bit 63 exactly when the pixel is lit.
 */
#define AT_SUM		48
#define WEIGHTS		(38ULL << (AT_SUM - AT_R) | 75ULL << (AT_SUM - AT_G) | \
			 15ULL << (AT_SUM - AT_B))

/* Cell n of 64 lights from (n + 0.5) / 64 of white: black never, white always. */
#define B(n)		((0x8000ULL - (2 * (n) + 1) * 255) << AT_SUM)

/* The 8x8 Bayer matrix, by RAM column and row. */
static const u64 dither_bias[8][TINYOLED_PAGE_ROWS] = {
	{ B(0),  B(48), B(12), B(60), B(3),  B(51), B(15), B(63) },
	{ B(32), B(16), B(44), B(28), B(35), B(19), B(47), B(31) },
	{ B(8),  B(56), B(4),  B(52), B(11), B(59), B(7),  B(55) },
	{ B(40), B(24), B(36), B(20), B(43), B(27), B(39), B(23) },
	{ B(2),  B(50), B(14), B(62), B(1),  B(49), B(13), B(61) },
	{ B(34), B(18), B(46), B(30), B(33), B(17), B(45), B(29) },
	{ B(10), B(58), B(6),  B(54), B(9),  B(57), B(5),  B(53) },
	{ B(42), B(26), B(38), B(22), B(41), B(25), B(37), B(21) },
};

/*
 * The damaged part of one page. Positions in the source count bytes, or bits
 * for R1, and the steps are signed, which covers every rotation and flip.
 */
struct strip {
	const u8 *pixels;
	long row[TINYOLED_PAGE_ROWS];	/* position of each row's first pixel */
	long step;			/* from one RAM column to the next */
	u64 *band;
	u64 rows;			/* the bits of @band to replace */
	unsigned int shift;		/* of the page within @band */
	unsigned int x, end;
	enum tinyoled_conversion conversion;
	u32 threshold;
};

/* One pixel as XRGB8888. Black and white stay exact. */
static __always_inline u32 fetch(const u8 *pixels, long at, enum tinyoled_format format)
{
	u32 p;

	switch (format) {
	case TINYOLED_XRGB8888:
		return get_unaligned_le32(pixels + at);
	case TINYOLED_RGB565:
		p = get_unaligned_le16(pixels + at);
		p = (p & 0xf800) << 8 | (p & 0x07e0) << 5 | (p & 0x001f) << 3;
		return p | (p >> 5 & 0x070007) | (p >> 6 & 0x000300);
	case TINYOLED_R8:
		return pixels[at] * 0x010101;
	case TINYOLED_R1:
		return pixels[at >> 3] & (0x80 >> (at & 7)) ? 0xffffff : 0;
	default:
		return pixels[at >> 3] & (1 << (at & 7)) ? 0xffffff : 0;
	}
}

static __always_inline u64 spread(u32 p)
{
	return ((u64)p << 32 | p) & 0xff * CHANNELS;
}

/* Inlined once for each format and method, so that the loop has no branches. */
static __always_inline u64 convert_as(const struct strip *strip, enum tinyoled_format format,
				      bool dither)
{
	const struct strip s = *strip;
	/* Makes each channel carry out of its byte if it reaches the threshold. */
	u64 threshold_bias = (0x100 - s.threshold) * CHANNELS;
	u64 flat[TINYOLED_PAGE_ROWS], changed = 0;
	unsigned int x;
	long at = 0;

	for (x = 0; x < TINYOLED_PAGE_ROWS; x++)
		flat[x] = (0x8000ULL - 128 * s.threshold) << AT_SUM;

	for (x = s.x; x < s.end; x++, at += s.step) {
		const u8 *pixels = format >= TINYOLED_R1 ? s.pixels : s.pixels + at;
		long bit = format >= TINYOLED_R1 ? at : 0;
		const u64 *bias = s.conversion == TINYOLED_DITHER ? dither_bias[x % 8] : flat;
		u64 diff, byte = 0;
		int y;

#pragma GCC unroll 8
		for (y = TINYOLED_PAGE_ROWS - 1; y >= 0; y--) {
			u64 p = spread(fetch(pixels, bit + s.row[y], format));

			if (dither)
				byte = byte << 1 | (p * WEIGHTS + bias[y]) >> 63;
			else
				byte = byte * 2 + !!((p + threshold_bias) & CHANNELS << 8);
		}
		diff = (s.band[x] ^ byte << s.shift) & s.rows;
		s.band[x] ^= diff;
		changed |= diff;
	}
	return changed;
}

static u64 convert_strip(const struct strip *strip, enum tinyoled_format format)
{
	bool dither = strip->conversion != TINYOLED_THRESHOLD;

	switch (format) {
	case TINYOLED_XRGB8888:
		return dither ? convert_as(strip, TINYOLED_XRGB8888, true) :
				convert_as(strip, TINYOLED_XRGB8888, false);
	case TINYOLED_RGB565:
		return dither ? convert_as(strip, TINYOLED_RGB565, true) :
				convert_as(strip, TINYOLED_RGB565, false);
	case TINYOLED_R8:
		return dither ? convert_as(strip, TINYOLED_R8, true) :
				convert_as(strip, TINYOLED_R8, false);
	case TINYOLED_R1:
		return convert_as(strip, TINYOLED_R1, true);
	default:
		return convert_as(strip, TINYOLED_MONO10, true);
	}
}

/**
 * tinyoled_convert - bring a part of the image up to date
 * @image: the picture in RAM coordinates
 * @view: how the client's picture lies in RAM
 * @source: the client's pixels; none outside @damage is read
 * @damage: a part of the client's picture, not empty
 *
 * Return: whether @image changed.
 */
bool tinyoled_convert(struct tinyoled_bitmap *image, const struct tinyoled_view *view,
		      const struct tinyoled_source *source, const struct tinyoled_rect *damage)
{
	static const u8 pixel_size[] = {
		[TINYOLED_XRGB8888] = 4, [TINYOLED_RGB565] = 2,
		[TINYOLED_R8] = 1, [TINYOLED_R1] = 1, [TINYOLED_MONO10] = 1,
	};
	struct strip strip = {
		.pixels = source->pixels + (size_t)(source->y + damage->y) * source->pitch,
		.conversion = source->conversion,
		.threshold = source->threshold,
	};
	long step_x = pixel_size[source->format];
	long step_y = (long)source->pitch * (source->format >= TINYOLED_R1 ? 8 : 1);
	long origin = (source->x + damage->x) * step_x;
	struct tinyoled_rect to = *damage;
	unsigned int page, y;
	u64 changed = 0;

	if (view->transpose) {
		swap(to.x, to.y);
		swap(to.width, to.height);
		swap(step_x, step_y);
	}
	if (view->mirror_x) {
		to.x = view->glass.width - to.x - to.width;
		origin += (long)(to.width - 1) * step_x;
		step_x = -step_x;
	}
	if (view->mirror_y) {
		to.y = view->glass.height - to.y - to.height;
		origin += (long)(to.height - 1) * step_y;
		step_y = -step_y;
	}
	to.x += view->glass.x;
	to.y += view->glass.y;

	strip.x = to.x;
	strip.end = to.x + to.width;
	strip.step = step_x;
	for (page = to.y / TINYOLED_PAGE_ROWS; page * TINYOLED_PAGE_ROWS < to.y + to.height;
	     page++) {
		unsigned int band = page / TINYOLED_BAND_PAGES;

		/* Rows outside the damage read its nearest row, and are masked off. */
		for (y = 0; y < TINYOLED_PAGE_ROWS; y++) {
			unsigned int row = clamp(page * TINYOLED_PAGE_ROWS + y,
						 to.y, to.y + to.height - 1);

			strip.row[y] = origin + (long)(row - to.y) * step_y;
		}
		strip.band = image->band[band];
		strip.shift = page % TINYOLED_BAND_PAGES * TINYOLED_PAGE_ROWS;
		strip.rows = tinyoled_band_rows(&to, band) & 0xffULL << strip.shift;
		changed |= convert_strip(&strip, source->format);
	}
	return changed;
}

/**
 * tinyoled_shift - move a picture on its glass, with black moving in
 * @to: result; only the columns of @glass are written
 * @from: the picture, black outside @glass
 * @glass: the part of RAM that is seen
 * @dx: columns to the right
 * @dy: rows down, less than a band either way
 */
void tinyoled_shift(struct tinyoled_bitmap *to, const struct tinyoled_bitmap *from,
		    const struct tinyoled_rect *glass, int dx, int dy)
{
	u64 upper_rows = tinyoled_band_rows(glass, 0);
	u64 lower_rows = tinyoled_band_rows(glass, 1);
	unsigned int x;

	for (x = glass->x; x < glass->x + glass->width; x++) {
		bool inside = x - dx < TINYOLED_MAX_COLUMNS;
		u64 upper = inside ? from->band[0][x - dx] : 0;
		u64 lower = inside ? from->band[1][x - dx] : 0;

		if (dy > 0) {
			lower = lower << dy | upper >> (TINYOLED_BAND_ROWS - dy);
			upper <<= dy;
		} else if (dy < 0) {
			upper = upper >> -dy | lower << (TINYOLED_BAND_ROWS + dy);
			lower >>= -dy;
		}
		to->band[0][x] = upper & upper_rows;
		to->band[1][x] = lower & lower_rows;
	}
}
