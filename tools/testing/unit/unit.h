/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef UNIT_H
#define UNIT_H

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "pixels.h"

#define CHECK(condition, ...) do { if (!(condition)) errx(1, __VA_ARGS__); } while (0)

struct unit_test {
	const char *title;
	void (*run)(void);
};

extern const struct unit_test convert_tests[], plan_tests[], emulator_tests[], i2cdev_tests[];

static inline unsigned int below(unsigned int limit)
{
	return drand48() * limit;
}

static inline bool get_pixel(const struct tinyoled_bitmap *bitmap, int x, int y)
{
	return bitmap->band[y / 64][x] >> y % 64 & 1;
}

static inline void set_pixel(struct tinyoled_bitmap *bitmap, int x, int y, bool lit)
{
	bitmap->band[y / 64][x] ^= (u64)(get_pixel(bitmap, x, y) != lit) << y % 64;
}

struct colours {
	int width, height;
	u32 rgb[132][132];
};

bool auto_lights(const struct colours *colours, int x, int y);
void random_bitmap(struct tinyoled_bitmap *bitmap, const struct tinyoled_rect *rect);
struct tinyoled_rect random_rect(unsigned int width, unsigned int height);

#endif
