/* SPDX-License-Identifier: GPL-2.0-only */
/* A model of one chip with one glass: its registers, its RAM, and the picture that they make. */
#ifndef MODEL_H
#define MODEL_H

#include <sys/param.h>

#include "chips.h"

#define SECOND	1000000000LL	/* all times are in nanoseconds */

/* What became of a command byte. Unless it is INCOMPLETE, command[0] is the opcode. */
enum outcome { INCOMPLETE, DONE, NOT_MODELLED };

struct range {
	int first, last;
};

/* A part of RAM. */
struct area {
	struct range columns, pages;
};

struct scroll {
	struct area area;
	int right, up;			/* pixels a step */
	int frames;			/* between two steps */
};

struct model {
	const struct chip *chip;
	struct glass glass;
	__u8 ram[MAX_ROWS / 8][MAX_COLUMNS];	/* by the columns of the glass's remap */
	__u8 command[8];
	int received;			/* bytes of an incomplete command */
	int addressing, column, page;
	struct area window;
	int multiplex;			/* 0 until the program sets it */
	int start_line, offset, clock, precharge;
	int contrast;			/* negative until the program sets it */
	bool oriented;			/* the program has set remap or reverse_scan */
	bool remap, reverse_scan, all_on, inverse, on;

	struct scroll scroll;
	int fixed_rows, moving_rows;	/* the vertical scroll area */
	int scrolled_rows;
	bool scrolling;
};

/* model.c: what bytes and time do to the chip */
void model_reset(struct model *model, const struct chip *chip, const struct glass *glass);
enum outcome model_command(struct model *model, __u8 byte);
void model_data(struct model *model, __u8 byte);
__u8 model_status(const struct model *model);
long long model_scroll_period(const struct model *model);
void model_scroll(struct model *model, const struct scroll *scroll);

/* glass.c: what its glass then shows */
struct area model_visible_area(const struct model *model);
void model_render(const struct model *model, bool lit[MAX_ROWS][MAX_COLUMNS]);

/* How many COM lines the chip scans. */
static inline int model_lines(const struct model *model)
{
	return model->multiplex ?: model->chip->rows;
}

#endif
