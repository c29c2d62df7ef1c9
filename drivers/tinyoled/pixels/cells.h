/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The "auto" conversion cuts a picture into cells of 2x2 pixels. Each pixel gets a level,
 * its brightness from 0 to 127, and each cell gets marks. edges.c explains their use.
 */
#ifndef TINYOLED_CELLS_H
#define TINYOLED_CELLS_H

#include "pixels.h"

/* For how many rows of cells below it a flat cell counts as near: the height of small text. */
#define FLAT_REACH	4

/* Marks are remembered for some rows: in the strip's old_marks they move up a bit with each. */
#define MARK_COLOUR	0x01	/* a channel of some pixel is 64 or more */
#define ANY_COLOUR	0x03
#define MARK_FLAT	0x04	/* the four pixels are equal */
#define ANY_FLAT	((MARK_FLAT << (FLAT_REACH + 1)) - MARK_FLAT)
#define MARK_OUTLINE	0x80	/* flat cells of different colours meet here */

void tinyoled_make_cells(struct tinyoled_strip *strip, struct tinyoled_cells *cells, size_t count);

#endif
