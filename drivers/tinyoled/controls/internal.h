/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to the controls layer. */
#ifndef TINYOLED_CONTROLS_INTERNAL_H
#define TINYOLED_CONTROLS_INTERNAL_H

#include "controls.h"

/* properties.c: the words for &tinyoled_settings.conversion */
extern const char *const tinyoled_conversions[TINYOLED_DITHER + 1];

/* The field at @offset, which is one of the numbers. */
static inline unsigned int *tinyoled_setting_at(struct tinyoled_settings *settings, size_t offset)
{
	return (void *)settings + offset;
}

#endif
