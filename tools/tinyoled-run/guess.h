/* SPDX-License-Identifier: GPL-2.0-only */
/* Tells from a program's bytes which chip it is for. */
#ifndef GUESS_H
#define GUESS_H

#include <stddef.h>

#include "model.h"

/* The two usual modules, and the panel that is set up if its chip needs a model of its own. */
enum candidate { SSD1306, SH1106, OWN, CANDIDATES };

/* Every model gets every byte, so that the right one is up to date once the chip is known. */
struct chips {
	struct model models[CANDIDATES];
	int count;
	enum candidate shown;
	bool is_given;		/* by --chip */
	bool used;		/* a program has sent a byte */
	bool wants_pump;	/* this program has a command for one, which an SSD1305 lacks */

	/* Since the last init: */
	bool has_data;
	bool known;		/* the bytes have told the chip */
	bool both_fit;		/* the own chip was chosen by a row that suits an SH1106 too */
};

void guess_init(struct chips *chips, const struct chip *own, const struct glass *glass);
bool guess_give(struct chips *chips, const char *name);
void guess_resume(struct chips *chips, const struct chips *saved);
void guess_by_command(struct chips *chips, const __u8 *command);
void guess_by_address(struct chips *chips);
void guess_by_run(struct chips *chips, size_t run);

static inline struct model *shown_model(struct chips *chips)
{
	return &chips->models[chips->shown];
}

#endif
