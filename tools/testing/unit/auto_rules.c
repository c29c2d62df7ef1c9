// SPDX-License-Identifier: GPL-2.0-only
/* The rules of the "auto" conversion for one pixel, with no regard for speed. */

#include "unit.h"

#define NOT_FLAT (-1)

/* An odd width or height is filled up with the last pixels. */
static int colour(const struct colours *colours, int x, int y)
{
	return colours->rgb[unit_min(y, colours->height - 1)][unit_min(x, colours->width - 1)];
}

static int level(int rgb)
{
	return (36 * (rgb >> 16) + 69 * (rgb >> 8 & 0xff) + 23 * (rgb & 0xff)) / 256;
}

static bool inside(const struct colours *colours, int x, int y)
{
	return x >= 0 && y >= 0 && x < colours->width && y < colours->height;
}

/* The colour of the cell that starts at @x, @y. */
static int flat(const struct colours *colours, int x, int y)
{
	if (!inside(colours, x, y))
		return NOT_FLAT;
	for (int i = 1; i < 4; i++)
		if (colour(colours, x + i % 2, y + i / 2) != colour(colours, x, y))
			return NOT_FLAT;
	return colour(colours, x, y);
}

static bool differ(int a, int b)
{
	for (int at = 0; at < 24 && a != NOT_FLAT && b != NOT_FLAT; at += 8)
		if (abs((a >> at & 0xff) - (b >> at & 0xff)) >= 20)
			return true;
	return false;
}

static bool has_outline(const struct colours *colours, int x, int y)
{
	int left = flat(colours, x - 2, y), own = flat(colours, x, y);
	int right = flat(colours, x + 2, y);

	return differ(flat(colours, x, y - 2), flat(colours, x, y + 2)) ||
	       (own == NOT_FLAT ? differ(left, right) : differ(left, own) || differ(own, right));
}

bool auto_lights(const struct colours *colours, int x, int y)
{
	static const int rank[4][4] = {
		{ 0, 8, 2, 10 }, { 12, 4, 14, 6 }, { 3, 11, 1, 9 }, { 15, 7, 13, 5 },
	};
	int left = x & ~1, top = y & ~1, own = level(colour(colours, x, y));
	int high = 0, low = 127, any = 0, middle;
	bool drawn = top < 6;

	for (int u = left - 2; u < left + 4; u++) {
		for (int v = top - 2; v < top + 4; v++) {
			if (inside(colours, u, v)) {
				high = unit_max(high, level(colour(colours, u, v)));
				low = unit_min(low, level(colour(colours, u, v)));
				any |= colour(colours, u, v);
			}
		}
		for (int v = top - 8; v < top + 4 && u % 2 == 0 && !drawn; v += 2)
			drawn = flat(colours, u, v) != NOT_FLAT;
	}
	middle = (high + low + 1) / 2;
	if (high - low >= (low < 4 && any & 0xc0c0c0 ? 4 : drawn ? 24 : 56))
		return own >= middle;
	if (has_outline(colours, left, top))
		return middle >= 64 ? own == high : own > low;
	return own >= clamp(8 * rank[y % 4][x % 4] + 4, 25, 104);
}
