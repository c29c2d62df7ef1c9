/* SPDX-License-Identifier: GPL-2.0-only */
/* Black-and-white pictures, and drawing on them. Whatever falls outside is clipped. */
#ifndef PICTURE_H
#define PICTURE_H

#include <stdbool.h>

#define MAX_SIDE	132
#define CELL_WIDTH	6
#define CELL_HEIGHT	8

struct picture {
	int width, height;
	bool lit[MAX_SIDE][MAX_SIDE];	/* by row, then column */
};

void picture_clear(struct picture *picture, int width, int height);
void picture_fill(struct picture *picture, int x, int y, int width, int height, bool lit);
void picture_text(struct picture *picture, int x, int y, const char *text);

#endif
