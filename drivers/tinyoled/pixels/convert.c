// SPDX-License-Identifier: GPL-2.0-only
/*
 * Converts framebuffer pixels to pages of one bit a pixel.
 *
 * An imported buffer may be uncached, so each row is first copied, whole and in
 * order, into a strip of XRGB8888. Eight pixels of the strip then make a byte of RAM.
 * All arithmetic is in 32 bits, for the Pi Zero.
 */

#include <linux/compiler.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../compat.h"
#include "pixels.h"

/*
 * Luminance takes two multiplications, with BT.601's weights in 128ths:
 *
 *   (pixel & RED_BLUE_MASK) * RED_BLUE + (pixel & 0xff00) * GREEN
 *
 * has the luminance in bits 16 to 30. The unwanted products stay below bit 16,
 * or overflow. To save the mask for green, the code multiplies the whole pixel
 * by GREEN, and red and blue by RED_BLUE - GREEN.
 */
#define RED_BLUE_MASK	0x00ff00ffU
#define RED_BLUE	(15U << 16 | 38U)
#define GREEN		(75U << 8)

/* Added to that sum, this sets bit 31 if the luminance is at least @level / 128. */
#define BIAS(level)	((0x8000U - (level)) << 16)
/* Dither cell n of 64 is lit from (n + 0.5) / 64 of white, so black and white stay exact. */
#define B(n)		BIAS((2 * (n) + 1) * 255)

/* Where a column starts in the strip. Whole pages are read, so it needs room on both sides. */
#define COLUMN_AT	(2 * TINYOLED_PAGE_ROWS)

/* The 8x8 Bayer matrix, by RAM column and row. */
static const u32 dither_bias[8][TINYOLED_PAGE_ROWS] = {
	{ B(0),  B(48), B(12), B(60), B(3),  B(51), B(15), B(63) },
	{ B(32), B(16), B(44), B(28), B(35), B(19), B(47), B(31) },
	{ B(8),  B(56), B(4),  B(52), B(11), B(59), B(7),  B(55) },
	{ B(40), B(24), B(36), B(20), B(43), B(27), B(39), B(23) },
	{ B(2),  B(50), B(14), B(62), B(1),  B(49), B(13), B(61) },
	{ B(34), B(18), B(46), B(30), B(33), B(17), B(45), B(29) },
	{ B(10), B(58), B(6),  B(54), B(9),  B(57), B(5),  B(53) },
	{ B(42), B(26), B(38), B(22), B(41), B(25), B(37), B(21) },
};

/* Repeats the top bits of each channel in its low bits, so that white stays white. */
static u32 expand_rgb565(u32 p)
{
	p = (p & 0xf800) << 8 | (p & 0x07e0) << 5 | (p & 0x001f) << 3;
	return p | (p >> 5 & 0x070007) | (p >> 6 & 0x000300);
}

/* Expand @width pixels from column @x of @row to XRGB8888. They are copied to @raw first. */
static noinline void expand_row(__le32 *to, u8 *raw, enum tinyoled_format format, const u8 *row,
				unsigned int x, unsigned int width)
{
	/* XOR with bit_order turns a pixel's position in its byte into the number of its bit. */
	unsigned int i, bit_order = format == TINYOLED_R1 ? 7 : 0;

	switch (format) {
	case TINYOLED_RGB565:
		memcpy(raw, row + 2 * x, 2 * width);
		for (i = 0; i < width; i++)
			to[i] = cpu_to_le32(expand_rgb565(get_unaligned_le16(raw + 2 * i)));
		break;
	case TINYOLED_R8:
		memcpy(raw, row + x, width);
		for (i = 0; i < width; i++)
			to[i] = cpu_to_le32(raw[i] * 0x010101);
		break;
	default:
		memcpy(raw, row + x / 8, (x % 8 + width + 7) / 8);
		for (i = x % 8; i < x % 8 + width; i++)
			*to++ = cpu_to_le32(-(raw[i / 8] >> ((i % 8) ^ bit_order) & 1));
	}
}

/* Copy row @y of @damage to @to in the strip, as XRGB8888. */
static __always_inline void load_row(struct tinyoled_strip *strip, __le32 *to,
				     const struct tinyoled_source *source,
				     const struct tinyoled_rect *damage, unsigned int y)
{
	const u8 *row = source->pixels + (size_t)(source->y + damage->y + y) * source->pitch;
	unsigned int x = source->x + damage->x;

	if (source->format == TINYOLED_XRGB8888)
		memcpy(to, row + 4 * x, 4 * damage->width);
	else
		expand_row(to, strip->raw, source->format, row, x, damage->width);
}

/* The constants that turn a pixel into a bit, for one column of the dither matrix. */
struct rule {
	const u32 *bias;	/* by row */
	u32 addend, red_blue, green;
};

static __always_inline struct rule rule_for(const struct tinyoled_source *source,
					    const struct tinyoled_strip *strip, unsigned int x)
{
	struct rule rule = {
		source->conversion == TINYOLED_DITHER ? dither_bias[x % 8] : strip->flat_bias,
		(0x100 - source->threshold) * 0x010101, RED_BLUE - GREEN, GREEN,
	};

	/* With visible constants the compiler would turn each multiplication into many shifts. */
	OPTIMIZER_HIDE_VAR(rule.red_blue);
	OPTIMIZER_HIDE_VAR(rule.green);
	return rule;
}

/*
 * @addend has 256 - threshold in each channel. Adding it makes a channel carry out
 * of its byte if the channel reaches the threshold, and the XOR reveals the carries.
 * A carry from a lower channel can cause a false one, but the pixel is then lit anyway.
 */
static __always_inline bool reaches_threshold(u32 p, u32 addend)
{
	return ((p + addend) ^ p ^ addend) & 0x01010100;
}

/*
 * Make @count bytes of RAM, at most four, and return them in one word. Their columns
 * lie 8 apart, and so share the dither's bias. Inlining makes the shifts constants.
 */
static __always_inline u32 make_bytes(const __le32 *pixels, long row_step, unsigned int count,
				      bool threshold, struct rule rule)
{
	unsigned int i, y;
	u32 bytes = 0;

#pragma GCC unroll 8
	for (y = 0; y < TINYOLED_PAGE_ROWS; y++, pixels += row_step) {
#pragma GCC unroll 4
		for (i = 0; i < count; i++) {
			u32 p = le32_to_cpu(pixels[8 * i]);
			u32 sum = rule.bias[y] + p * rule.green +
				  (p & RED_BLUE_MASK) * rule.red_blue;

			if (!threshold)
				bytes |= sum >> 31 << (8 * i + y);
			else if (reaches_threshold(p, rule.addend))
				bytes |= 1U << (8 * i + y);
			/* Keeps the compiler from starting on more pixels than it has registers. */
			OPTIMIZER_HIDE_VAR(bytes);
		}
	}
	return bytes;
}

/* Set the bits @rows of @byte from @value. Returns the bits that changed. */
static __always_inline u32 replace(u8 *byte, u32 value, u32 rows)
{
	u32 changes = (*byte ^ value) & rows;

	*byte ^= changes;
	return changes;
}

/* Convert every eighth column of a page: @count bytes from @byte on, @step bytes apart. */
static __always_inline u32 convert_run(u8 *byte, long step, unsigned int count, u32 rows,
				       const __le32 *pixels, bool threshold, struct rule rule)
{
	u32 bytes, changes = 0;
	unsigned int i;

	for (; count >= 4; count -= 4, pixels += 4 * 8) {
		bytes = make_bytes(pixels, TINYOLED_MAX_COLUMNS, 4, threshold, rule);
#pragma GCC unroll 4
		for (i = 0; i < 4; i++, byte += step)
			changes |= replace(byte, bytes >> 8 * i, rows);
	}
	for (; count; count--, pixels += 8, byte += step) {
		bytes = make_bytes(pixels, TINYOLED_MAX_COLUMNS, 1, threshold, rule);
		changes |= replace(byte, bytes, rows);
	}
	return changes;
}

/* The rows of @rect that lie in @page, as a mask. At least one row must lie there. */
static u32 page_rows(const struct tinyoled_rect *rect, unsigned int page)
{
	int top = rect->y - page * TINYOLED_PAGE_ROWS, bottom = top + rect->height;

	return (top > 0 ? 0xff << top : 0xff) & (bottom < 8 ? (1 << bottom) - 1 : 0xff);
}

/* Convert the strip, which holds the rows of @page. Returns nonzero if the image changed. */
static noinline u32 convert_page(struct tinyoled_bitmap *image, const struct tinyoled_strip *strip,
				 const struct tinyoled_source *source,
				 const struct tinyoled_rect *to, unsigned int page, bool mirror_x)
{
	long step = (mirror_x ? -8 : 8) * (long)sizeof(image->band[0][0]);
	u32 rows = page_rows(to, page), changes = 0;
	unsigned int i;

	for (i = 0; i < 8 && i < to->width; i++) {
		unsigned int x = to->x + (mirror_x ? to->width - 1 - i : i);
		unsigned int count = (to->width - i + 7) / 8;
		struct rule rule = rule_for(source, strip, x);
		u8 *byte = tinyoled_bitmap_at(image, page, x);
		const __le32 *pixels = strip->pixels + i;

		if (source->conversion == TINYOLED_THRESHOLD)
			changes |= convert_run(byte, step, count, rows, pixels, true, rule);
		else
			changes |= convert_run(byte, step, count, rows, pixels, false, rule);
	}
	return changes;
}

/* For a quarter turn: convert the strip, which holds RAM column @x from COLUMN_AT on. */
static noinline u32 convert_column(struct tinyoled_bitmap *image,
				   const struct tinyoled_strip *strip,
				   const struct tinyoled_source *source,
				   const struct tinyoled_rect *to, unsigned int x, bool mirror_y)
{
	const __le32 *pixels = strip->pixels + COLUMN_AT + (mirror_y ? to->height - 1 : 0);
	unsigned int page = to->y / TINYOLED_PAGE_ROWS;
	struct rule rule = rule_for(source, strip, x);
	long step = mirror_y ? -1 : 1;
	u32 changes = 0;

	pixels -= (long)(to->y % TINYOLED_PAGE_ROWS) * step;
	for (; page * TINYOLED_PAGE_ROWS < to->y + to->height; page++, pixels += 8 * step) {
		u32 byte = source->conversion == TINYOLED_THRESHOLD ?
			   make_bytes(pixels, step, 1, true, rule) :
			   make_bytes(pixels, step, 1, false, rule);

		changes |= replace(tinyoled_bitmap_at(image, page, x), byte, page_rows(to, page));
	}
	return changes;
}

/* Where @rect of the client's picture lies in RAM. */
static struct tinyoled_rect place(const struct tinyoled_view *view, struct tinyoled_rect rect)
{
	if (view->transpose) {
		swap(rect.x, rect.y);
		swap(rect.width, rect.height);
	}
	rect.x = view->glass.x +
		 (view->mirror_x ? view->glass.width - rect.x - rect.width : rect.x);
	rect.y = view->glass.y +
		 (view->mirror_y ? view->glass.height - rect.y - rect.height : rect.y);
	return rect;
}

bool tinyoled_convert(struct tinyoled_bitmap *image, const struct tinyoled_view *view,
		      const struct tinyoled_source *source, const struct tinyoled_rect *damage,
		      struct tinyoled_strip *strip)
{
	const struct tinyoled_rect to = place(view, *damage);
	unsigned int i, last = damage->height - 1;
	u32 changes = 0;

	for (i = 0; i < TINYOLED_PAGE_ROWS; i++)
		strip->flat_bias[i] = BIAS(128 * source->threshold);

	for (i = 0; i <= last && view->transpose; i++) {
		load_row(strip, strip->pixels + COLUMN_AT, source, damage, i);
		changes |= convert_column(image, strip, source, &to,
					  to.x + (view->mirror_x ? last - i : i), view->mirror_y);
	}

	for (i = 0; i <= last && !view->transpose; i++) {
		unsigned int y = to.y + (view->mirror_y ? last - i : i);
		unsigned int row = y % TINYOLED_PAGE_ROWS;

		load_row(strip, strip->pixels + row * TINYOLED_MAX_COLUMNS, source, damage, i);
		if (i == last || row == (view->mirror_y ? 0 : TINYOLED_PAGE_ROWS - 1))
			changes |= convert_page(image, strip, source, &to, y / TINYOLED_PAGE_ROWS,
						view->mirror_x);
	}
	return changes;
}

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

void tinyoled_invert(struct tinyoled_bitmap *bitmap, const struct tinyoled_rect *glass)
{
	unsigned int band, x;

	for (band = 0; band < TINYOLED_BANDS; band++) {
		u64 rows = tinyoled_band_rows(glass, band);

		for (x = glass->x; x < glass->x + glass->width; x++)
			bitmap->band[band][x] ^= rows;
	}
}
