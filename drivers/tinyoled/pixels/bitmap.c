// SPDX-License-Identifier: GPL-2.0-only
/* Effects on a whole picture of one bit a pixel. */

#include "pixels.h"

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
