/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to the controls layer. */
#ifndef TINYOLED_CONTROLS_INTERNAL_H
#define TINYOLED_CONTROLS_INTERNAL_H

#include "controls.h"

/* A setting that is a number. @offset is its TINYOLED_SETTING(). */
struct tinyoled_number {
	const char *name;
	size_t offset;
	unsigned int min, max, initial;
};

/* properties.c: the entries of settings.def and an empty one; the words for the conversions */
extern const struct tinyoled_number tinyoled_numbers[];
extern const char *const tinyoled_conversions[TINYOLED_DITHER + 1];

/* change.c */
unsigned int tinyoled_load_setting(struct tinyoled *oled, size_t offset);
void tinyoled_wake(struct tinyoled *oled);
void tinyoled_change_setting(struct tinyoled *oled, struct tinyoled_temporary *temporary,
			     size_t offset, unsigned int value);
void tinyoled_end_temporary(struct tinyoled *oled, struct tinyoled_temporary *temporary,
			    enum tinyoled_keep keep);

#endif
