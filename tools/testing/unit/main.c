// SPDX-License-Identifier: GPL-2.0-only
/* Seeded property tests of pure parts, each in a process of its own. */

#include <sys/wait.h>
#include <unistd.h>

#include "unit.h"

/* Black outside @rect. */
void random_bitmap(struct tinyoled_bitmap *bitmap, const struct tinyoled_rect *rect)
{
	memset(bitmap, 0, sizeof(*bitmap));
	for (unsigned int y = rect->y; y < rect->y + rect->height; y++)
		for (unsigned int x = rect->x; x < rect->x + rect->width; x++)
			set_pixel(bitmap, x, y, below(2));
}

struct tinyoled_rect random_rect(unsigned int width, unsigned int height)
{
	struct tinyoled_rect rect = { 0, 0, width, height };

	if (below(4)) {
		rect.width = 1 + below(width);
		rect.height = 1 + below(height);
		rect.x = below(width - rect.width + 1);
		rect.y = below(height - rect.height + 1);
	}
	return rect;
}

static int run_all(const struct unit_test *test, long seed)
{
	int status, failed = 0;

	for (; test->title; test++) {
		fflush(stdout);
		if (!fork()) {
			srand48(seed);
			test->run();
			exit(0);
		}
		wait(&status);
		printf("%s unit: %s\n", status ? "not ok" : "ok", test->title);
		failed |= status;
	}
	return failed;
}

int main(int argc, char **argv)
{
	long seed = argc > 1 ? atol(argv[1]) : 1;

	return !!(run_all(convert_tests, seed) | run_all(plan_tests, seed) |
		  run_all(emulator_tests, seed) | run_all(i2cdev_tests, seed));
}
