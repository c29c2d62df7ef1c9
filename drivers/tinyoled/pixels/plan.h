/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TINYOLED_PLAN_H
#define TINYOLED_PLAN_H

#include "bitmap.h"

/* Page, low column nibble, high column nibble. */
#define TINYOLED_MAX_ADDRESS 3

/**
 * struct tinyoled_costs - what a bus charges, in clocks
 * @byte: for each byte of data
 * @run: for a write apart from its data, by the number of address commands
 * @command: for a one-byte command sent alone
 */
struct tinyoled_costs {
	unsigned int byte;
	unsigned int run[TINYOLED_MAX_ADDRESS + 1];
	unsigned int command;
};

#define TINYOLED_UNKNOWN (-1)

/**
 * struct tinyoled_pointer - what is safely known of the controller's RAM pointer
 * @page: its page
 * @column: its column; unknown past the last one, where controllers differ
 * @block: the high nibble of the column, if it need not be sent again
 *
 * The datasheets leave open whether setting one nibble takes the other from the
 * pointer or from the last address given. @block is known while both agree.
 */
struct tinyoled_pointer {
	int page;
	int column;
	int block;
};

/**
 * struct tinyoled_ram - a copy of a controller's memory
 * @bits: contents
 * @pointer: where the next data byte would go
 * @start_line: the row at the top of the glass
 * @columns: size
 * @pages: size
 * @glass: the part that is seen with start line 0
 * @can_scroll: the start line may be moved; needs 64 rows and @glass at row 0
 */
struct tinyoled_ram {
	struct tinyoled_bitmap bits;
	struct tinyoled_pointer pointer;
	unsigned int start_line;
	unsigned int columns;
	unsigned int pages;
	struct tinyoled_rect glass;
	bool can_scroll;
};

/* A write to columns [start, end) of a page. The rest is the planner's scratch. */
struct tinyoled_run {
	u8 page, start, end;
	u8 best_start[2];
	u8 best_before[2];
};

/**
 * struct tinyoled_plan - how to get a picture into RAM
 * @runs: the writes, in order; the caller provides tinyoled_max_runs() of them
 * @count: number of @runs
 * @start_line: to be set after the writes
 * @cost: in bus clocks
 */
struct tinyoled_plan {
	struct tinyoled_run *runs;
	unsigned int count;
	unsigned int start_line;
	unsigned int cost;
};

static inline unsigned int tinyoled_max_runs(const struct tinyoled_ram *ram)
{
	return ram->pages * ((ram->glass.width + 1) / 2);
}

void tinyoled_plan(struct tinyoled_plan *plan, const struct tinyoled_ram *ram,
		   const struct tinyoled_bitmap *picture, const struct tinyoled_costs *costs);
void tinyoled_ram_store(struct tinyoled_ram *ram, const struct tinyoled_bitmap *picture,
			unsigned int start_line);
unsigned int tinyoled_ram_seek(struct tinyoled_ram *ram, const struct tinyoled_run *run,
			       u8 *commands);

#endif
