/* SPDX-License-Identifier: GPL-2.0-only */
/* The virtual panel: takes I2C messages, and finds the frames in them. */
#ifndef EMULATOR_H
#define EMULATOR_H

#include "guess.h"

struct emulator {
	void (*show)(const struct model *frame);
	struct chips chips;
	bool named[256];	/* the opcodes that the user has been told of */
	bool reached, has_drawn;	/* by any message, and by data */
	size_t run;		/* data bytes since the last command byte */
	long long next_step;	/* of a scroll; 0 if none runs */

	/* The order in which the program draws: */
	struct area visible;
	int page, climbed;	/* of the last byte, and the pages gone up in a row to get there */
	int wrap;		/* the column at which its rows begin, if they wrap around */
	bool bottom_up;

	/* Since the last frame was shown: */
	bool written[MAX_ROWS / 8][256];
	bool changed, drawing, began_at_first;
	bool got_data;		/* in the current request */
	long long deadline;	/* when to show it though it has not ended; 0 if nothing waits */

	/* Since emulator_pace() last held the program: */
	bool frame_ended;
	long long bus_time, release_time;
};

void emulator_write(struct emulator *emulator, const __u8 *bytes, size_t count);
void emulator_read(struct emulator *emulator, __u8 *bytes, size_t count);
long long emulator_pace(struct emulator *emulator, long long now);
long long emulator_tick(struct emulator *emulator, long long now);
void emulator_flush(struct emulator *emulator);

/* Of two times, where 0 is never. */
static inline long long earlier(long long one, long long other)
{
	return one && other ? MIN(one, other) : one | other;
}

#endif
