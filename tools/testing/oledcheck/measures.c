// SPDX-License-Identifier: GPL-2.0-only
/* How well the glass shows text and shades. Documentation/contributing/testing.md has the terms. */

#include <math.h>

#include "oledcheck.h"

static bool near_coverage(const struct image *mask, int x, int y)
{
	for (int v = y ? y - 1 : 0; v <= y + 1 && v < mask->height; v++)
		for (int u = x ? x - 1 : 0; u <= x + 1 && u < mask->width; u++)
			if (mask->rgb[v][u])
				return true;
	return false;
}

/* @mask has the text's coverage, as white on black. */
double text_error(const struct picture *glass, const struct image *mask)
{
	int ink = 0, near = 0, wrong = 0;

	FOR_EACH_PIXEL(mask, x, y) {
		bool wanted = mask->rgb[y][x] & 0x80;

		if (near_coverage(mask, x, y)) {
			near++;
			ink += wanted;
			wrong += glass->lit[y][x] != wanted;
		}
	}
	CHECK(ink >= 20, "there is no text");
	return fmin(wrong, near - wrong) / ink;
}

/* Mirrored at both ends. */
static int within(int at, int size)
{
	return at < 0 ? -1 - at : at >= size ? 2 * size - 1 - at : at;
}

double shade_error(const struct picture *glass, const struct image *image)
{
	static double difference[MAX_SIDE][MAX_SIDE], across[MAX_SIDE][MAX_SIDE];
	double gauss[13], total = 0, squares = 0;

	for (int i = -6; i <= 6; i++) {
		gauss[6 + i] = exp(-i * i / (2 * 1.5 * 1.5));
		total += gauss[6 + i];
	}
	FOR_EACH_PIXEL(image, x, y)
		difference[y][x] = 255 * glass->lit[y][x] - luminance_of(image->rgb[y][x]);
	FOR_EACH_PIXEL(image, x, y) {
		across[y][x] = 0;
		for (int i = -6; i <= 6; i++)
			across[y][x] += gauss[6 + i] * difference[y][within(x + i, image->width)];
	}
	FOR_EACH_PIXEL(image, x, y) {
		double blurred = 0;

		for (int i = -6; i <= 6; i++)
			blurred += gauss[6 + i] * across[within(y + i, image->height)][x];
		squares += blurred * blurred;
	}
	return sqrt(squares / (image->width * image->height)) / (total * total);
}
