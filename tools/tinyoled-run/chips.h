/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between the chips that are modelled, and between the glasses on them. */
#ifndef CHIPS_H
#define CHIPS_H

#include <stdbool.h>

#include <linux/types.h>

#include "../../drivers/tinyoled/commands.h"

/* The RAM of the usual module, and the largest of any chip. */
#define COLUMNS		128
#define ROWS		64
#define MAX_COLUMNS	132
#define MAX_ROWS	128

struct command {
	__u8 first, last, arguments;
	bool is_skipped;
};

struct chip {
	const char *name;
	const struct command *commands[5];	/* lists, up to a NULL; the first match counts */
	int columns, rows;
	__u8 id;		/* in the status byte */
	bool needs_own_model;	/* its programs would be wrong on an SSD1306 and an SH1106 */
	bool com_on_columns;	/* multiplex ratio, offset and scan direction act on the columns */
	bool offset_is_wiring;	/* a glass of under 64 rows starts where the offset points */
	int oscillator_khz;
	int scroll_frames[8];	/* between two steps of a scroll, for each code */
	__u8 first_with_step;	/* from this scroll command on, the first argument is the step */
};

/* The part of RAM that is seen, upright, under these directions and this offset. */
struct glass {
	int width, height, column, row, offset;
	bool remap, reverse_scan;
	bool is_mirrored;	/* the device tree has one flip, so it is not upright after all */
	bool is_assumed;	/* no real glass: it is as high as the program scans */
};

const struct chip *chip_of_panel(const char *model, struct glass *glass);
const struct command *chip_command(const struct chip *chip, __u8 opcode);

#endif
