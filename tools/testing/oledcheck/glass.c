// SPDX-License-Identifier: GPL-2.0-only
/* A panel from the viewer's side: the simulator's glass and counters. */

#include <stdarg.h>

#include "oledcheck.h"

void sim(const char *format, ...)
{
	char command[TEXT_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(command, sizeof(command), format, args);
	va_end(args);
	must(sysfs_write("/sys/kernel/debug/oledsim", "control", command), command);
}

static FILE *open_in(const char *dir, const char *name)
{
	char path[2 * TEXT_SIZE];
	FILE *file;

	snprintf(path, sizeof(path), "%s/%s", dir, name);
	file = fopen(path, "r");
	CHECK(file, "%s: %m", path);
	return file;
}

/* From a file of "key value" lines. */
long value_in(const char *dir, const char *name, const char *key)
{
	FILE *file = open_in(dir, name);
	char word[32];
	long value;

	do {
		CHECK(fscanf(file, "%31s %ld", word, &value) == 2, "%s has no %s", name, key);
	} while (strcmp(word, key));
	fclose(file);
	return value;
}

long seen(struct panel *panel, const char *key)
{
	return value_in(panel->sim, "state", key);
}

static void turn_counter_clockwise(struct picture *picture)
{
	struct picture old = *picture;

	picture_clear(picture, old.height, old.width);
	for (int y = 0; y < old.height; y++)
		for (int x = 0; x < old.width; x++)
			picture->lit[old.width - 1 - x][y] = old.lit[y][x];
}

/* As seen once the panel is mounted the way its node says, through any mirrors it names. */
void glass_read(struct panel *panel, struct picture *picture)
{
	FILE *file = open_in(panel->sim, "glass");
	struct picture glass;
	int width, height;

	CHECK(fscanf(file, "P5 %d %d 255%*c", &width, &height) == 2, "the glass is no PGM");
	picture_clear(&glass, width, height);
	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			glass.lit[y][x] = getc_unlocked(file);
	fclose(file);

	for (int degrees = 0; degrees < panel->rotation; degrees += 90)
		turn_counter_clockwise(&glass);
	*picture = glass;
	for (int y = 0; (panel->flip_x || panel->flip_y) && y < glass.height; y++)
		for (int x = 0; x < glass.width; x++)
			picture->lit[y][x] = glass.lit[panel->flip_y ? glass.height - 1 - y : y]
						      [panel->flip_x ? glass.width - 1 - x : x];
}

int picture_differences(const struct picture *a, const struct picture *b)
{
	int count = 0;

	for (int y = 0; y < a->height; y++)
		if (memcmp(a->lit[y], b->lit[y], a->width))
			for (int x = 0; x < a->width; x++)
				count += a->lit[y][x] != b->lit[y][x];
	return count;
}

/* The glass is lit and shows @wanted now, or does within @ms. */
void glass_expect(struct panel *panel, const struct picture *wanted, int ms, const char *what)
{
	long long deadline = now_ms() + ms;
	struct picture glass;

	for (;; usleep(20000)) {
		bool last = now_ms() >= deadline;

		glass_read(panel, &glass);
		if (!picture_differences(&glass, wanted) && seen(panel, "lit"))
			return;
		if (last)
			break;
	}

	/* Right pixels as '#' and '.', missing ones as '-', surplus ones as '+'. */
	for (int y = 0; y < glass.height && y < 32; y++, putchar('\n'))
		for (int x = 0; x < glass.width; x++)
			putchar(".+-#"[wanted->lit[y][x] * 2 + glass.lit[y][x]]);
	fflush(stdout);
	errx(1, "%s: %s: %d wrong pixels, lit %ld", panel->name, what,
	     picture_differences(&glass, wanted), seen(panel, "lit"));
}

void glass_obeyed(struct panel *panel)
{
	char rule[TEXT_SIZE];

	CHECK(!sysfs_read(panel->sim, "broken", rule), "%s: rule broken: %s", panel->name, rule);
}
