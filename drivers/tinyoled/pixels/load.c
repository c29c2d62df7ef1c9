// SPDX-License-Identifier: GPL-2.0-only
/* The first stage of a conversion: loads a row of any format as XRGB8888. */

#include "internal.h"

/* The top bits of each channel repeat in its low bits, so that white stays white. */
#define FROM_565(p) \
	(((p) >> 11) * 33 / 4 << 16 | ((p) >> 5 & 63) * 65 / 16 << 8 | ((p) & 31) * 33 / 4)
/* The entries from byte @n on, for a byte that starts at bit @at of a pixel. */
#define ENTRIES_4(n, at) { FROM_565((n) << (at)), FROM_565(((n) + 1) << (at)), \
			   FROM_565(((n) + 2) << (at)), FROM_565(((n) + 3) << (at)) }
#define ENTRIES_16(n, at) { ENTRIES_4(n, at), ENTRIES_4((n) + 4, at), \
			    ENTRIES_4((n) + 8, at), ENTRIES_4((n) + 12, at) }
#define ENTRIES_64(n, at) { ENTRIES_16(n, at), ENTRIES_16((n) + 16, at), \
			    ENTRIES_16((n) + 32, at), ENTRIES_16((n) + 48, at) }

/* What the low and the high byte of an RGB565 pixel give to its XRGB8888 value. */
static const union {
	u32 in_fours[4][4][4][4];
	u32 of[256];
} from_565[2] = {
	{ { ENTRIES_64(0, 0), ENTRIES_64(64, 0), ENTRIES_64(128, 0), ENTRIES_64(192, 0) } },
	{ { ENTRIES_64(0, 8), ENTRIES_64(64, 8), ENTRIES_64(128, 8), ENTRIES_64(192, 8) } },
};

/* Load @width pixels from column @x of @row, which has a constant number of @bits each. */
static __always_inline void expand(__le32 *to, u8 *raw, const u8 *row, unsigned int x,
				   unsigned int width, unsigned int bits, bool top_bit_first)
{
	unsigned int i, skip = x * bits % 8;
	const __le32 *end = to + width;
	const u32 *high_byte = from_565[1].of;
	u32 grey = 0x010101;

	/* Each of these then takes one instruction for a pixel, and not two. */
	OPTIMIZER_HIDE_VAR(high_byte);
	OPTIMIZER_HIDE_VAR(grey);
	memcpy(raw, row + x * bits / 8, DIV_ROUND_UP(skip + width * bits, 8));
	for (; to < end; to += 8, raw += bits) {
		u32 eight = top_bit_first ? get_unaligned_be16(raw) << skip :
					    get_unaligned_le16(raw) >> skip;

#pragma GCC unroll 8
		for (i = 0; i < 8; i++) {
			u32 pixel;

			if (bits == 16)
				pixel = from_565[0].of[raw[2 * i]] | high_byte[raw[2 * i + 1]];
			else if (bits == 8)
				pixel = raw[i] * grey;
			else
				pixel = -(eight >> (top_bit_first ? 15 - i : i) & 1);
			to[i] = cpu_to_le32(pixel);
		}
	}
}

/*
 * Load row @y of the pass. An imported buffer may be uncached, so the row is copied
 * as a whole before any pixel is looked at.
 */
void tinyoled_load_row(const struct tinyoled_pass *pass, __le32 *to, unsigned int y)
{
	const struct tinyoled_source *source = pass->source;
	const u8 *row = source->pixels + (size_t)(source->y + y) * source->pitch;
	unsigned int i, x = source->x + pass->in.x, width = pass->in.width;
	u8 *raw = pass->strip->raw;

	if (source->format == TINYOLED_XRGB8888)
		memcpy(to, row + 4 * x, 4 * width);
	else if (source->format == TINYOLED_RGB565)
		expand(to, raw, row, x, width, 16, false);
	else if (source->format == TINYOLED_R8)
		expand(to, raw, row, x, width, 8, false);
	else if (source->format == TINYOLED_R1)
		expand(to, raw, row, x, width, 1, true);
	else
		expand(to, raw, row, x, width, 1, false);

	/* The later stages take up to eight pixels at a time. */
	for (i = width; i % 8; i++)
		to[i] = to[width - 1];
}
