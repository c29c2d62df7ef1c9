/* SPDX-License-Identifier: GPL-2.0-only */
/* One bit a pixel, in the coordinates of controller RAM. */
#ifndef TINYOLED_BITMAP_H
#define TINYOLED_BITMAP_H

#include <linux/types.h>

#define TINYOLED_MAX_COLUMNS	132
#define TINYOLED_PAGE_ROWS	8
#define TINYOLED_BAND_ROWS	64
#define TINYOLED_BAND_PAGES	(TINYOLED_BAND_ROWS / TINYOLED_PAGE_ROWS)
#define TINYOLED_BANDS		2

/*
 * Pixel (x, y) is bit y % 64 of band[y / 64][x]. So each byte of a word is a
 * byte of one RAM page, eight pages compare at once, and moving the start line
 * of a 64-row RAM is a rotation.
 */
struct tinyoled_bitmap {
	u64 band[TINYOLED_BANDS][TINYOLED_MAX_COLUMNS];
};

struct tinyoled_rect {
	unsigned int x, y, width, height;
};

/* Bits 8 * @n to 8 * @n + 7 of @word. */
static inline u8 *tinyoled_byte_of(u64 *word, unsigned int n)
{
	return (u8 *)word + (IS_ENABLED(CONFIG_CPU_BIG_ENDIAN) ? 7 - n : n);
}

static inline u8 *tinyoled_bitmap_at(struct tinyoled_bitmap *bitmap, unsigned int page,
				     unsigned int x)
{
	return tinyoled_byte_of(&bitmap->band[page / TINYOLED_BAND_PAGES][x],
				page % TINYOLED_BAND_PAGES);
}

/* The rows of @rect that lie in @band, as a mask. */
static inline u64 tinyoled_band_rows(const struct tinyoled_rect *rect, unsigned int band)
{
	int top = (int)rect->y - (int)band * TINYOLED_BAND_ROWS;
	int bottom = top + (int)rect->height;
	u64 rows = ~0ULL;

	if (bottom <= 0 || top >= TINYOLED_BAND_ROWS)
		return 0;
	if (top > 0)
		rows <<= top;
	if (bottom < TINYOLED_BAND_ROWS)
		rows &= (1ULL << bottom) - 1;
	return rows;
}

#endif
