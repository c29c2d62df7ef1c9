/* SPDX-License-Identifier: GPL-2.0-only */
/* The virtual panel: takes I2C messages, tells which chip they are for, and finds the frames. */
#ifndef EMULATOR_H
#define EMULATOR_H

#include <stddef.h>

#include "model.h"

#define SECOND	1000000000LL	/* all times are in nanoseconds */

/* Both models get every byte, so that the right one is up to date once the chip is known. */
struct chips {
	struct model models[CHIPS];
	enum chip shown;
	bool known;		/* the bytes since the last init have told the chip */
	bool used;		/* a program has sent a byte */
};

struct emulator {
	void (*show)(const struct model *frame);
	struct chips chips;
	bool chip_is_given;
	bool named[256];	/* the opcodes that the user has been told of */
	size_t run;		/* data bytes since the last command byte */

	/* Since the last frame was shown: */
	bool written[PAGES][256];
	bool changed, drawing, began_at_first;
	bool got_data;		/* in the current request */
	long long deadline;	/* when to show it though it has not ended; 0 if nothing waits */

	/* Since emulator_pace() last held the program: */
	bool frame_ended;
	long long bus_time, release_time;
};

void emulator_init(struct emulator *emulator, void (*show)(const struct model *frame));
void emulator_write(struct emulator *emulator, const __u8 *bytes, size_t count);
void emulator_read(struct emulator *emulator, __u8 *bytes, size_t count);
long long emulator_pace(struct emulator *emulator, long long now);
void emulator_flush(struct emulator *emulator);

static inline struct model *shown_model(struct chips *chips)
{
	return &chips->models[chips->shown];
}

#endif
