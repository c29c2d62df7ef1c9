// SPDX-License-Identifier: GPL-2.0-only
/* Errors, seeded random values, and the clock. */

#include <time.h>

#include "oledcheck.h"

void must(int ret, const char *what)
{
	CHECK(!ret, "%s: %s", what, strerror(abs(ret)));
}

void random_seed(unsigned int seed)
{
	srand48(seed);
}

unsigned int random_below(unsigned int limit)
{
	return drand48() * limit;
}

void random_picture(struct picture *picture, int width, int height)
{
	long bits = 0;

	picture_clear(picture, width, height);
	for (int i = 0; i < width * height; i++, bits >>= 1) {
		if (i % 16 == 0)
			bits = lrand48() >> 8;
		picture->lit[i / width][i % width] = bits & 1;
	}
}

long long now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

long long now_ms(void)
{
	return now_us() / 1000;
}

void sleep_until(long long ms)
{
	struct timespec end = { ms / 1000, ms % 1000 * 1000000 };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &end, NULL);
}
