// SPDX-License-Identifier: GPL-2.0-only
/* Patterns for visual inspection, after section 6.3.3 of the modules' datasheets. */

#include <poll.h>
#include <stdio.h>
#include <string.h>

#include "tool.h"

volatile sig_atomic_t stopping;

static void centred_text(struct picture *picture, int y, const char *text)
{
	picture_text(picture, (picture->width - (int)strlen(text) * CELL_WIDTH + 1) / 2, y, text);
}

/* Draw a border, text, and clockwise from the top left a block, a ring, a cross and two bars. */
void draw_card(struct picture *picture)
{
	int width = picture->width, height = picture->height, right = width - 7, low = height - 7;
	int room = (width - 16) / CELL_WIDTH, count = 0;
	const char *lines[3];
	char size[24];

	picture_fill(picture, 0, 0, width, height, true);
	picture_fill(picture, 1, 1, width - 2, height - 2, false);

	picture_fill(picture, 2, 2, 5, 5, true);
	picture_fill(picture, right, 2, 5, 5, true);
	picture_fill(picture, right + 1, 3, 3, 3, false);
	picture_fill(picture, right, low + 2, 5, 1, true);
	picture_fill(picture, right + 2, low, 1, 5, true);
	picture_fill(picture, 2, low + 1, 5, 1, true);
	picture_fill(picture, 2, low + 4, 5, 1, true);

	snprintf(size, sizeof(size), "%dx%d", width, height);
	if (room < 6) {
		lines[count++] = "^";
		lines[count++] = width < 20 ? "F" : "TOP";
	} else {
		lines[count++] = room < 7 ? "^TOP^" : "^ TOP ^";
		if (height >= 30 && room >= 8)
			lines[count++] = "TINYOLED";
		if (height >= 22)
			lines[count++] = size;
	}
	for (int i = 0; i < count; i++)
		centred_text(picture, (height - count * 9 + 2) / 2 + i * 9, lines[i]);
}

static void draw_diagonals(struct picture *picture)
{
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			picture->lit[y][x] = (x + y) % 13 == 0;
}

static const struct pattern {
	const char *name, *look_for;
	void (*draw)(struct picture *picture);
	/* Without @draw: a 2x2 tile, bit 0 top left, bit 1 top right. */
	int tile;
	bool dim;
} patterns[] = {
	{ "card", "orientation: an unbroken border, the solid block top left, readable text",
	  .draw = draw_card },
	{ "white", "no display, missing line, darker pixel: every pixel equally lit", .tile = 0xf },
	{ "dim", "un-uniform: white at low brightness, without patches or bands",
	  .tile = 0xf, .dim = true },
	{ "black", "pixel short: nothing lit", .tile = 0 },
	{ "even-rows", "missing line, short between rows: even stripes", .tile = 0x3 },
	{ "odd-rows", "the same for the other rows", .tile = 0xc },
	{ "even-columns", "missing line, short between columns: even stripes", .tile = 0x5 },
	{ "odd-columns", "the same for the other columns", .tile = 0xa },
	{ "checker", "pixel short: no two lit pixels side by side", .tile = 0x9 },
	{ "checker-inverse", "the same for the other pixels", .tile = 0x6 },
	{ "diagonals", "wrong display: straight lines, without steps or gaps",
	  .draw = draw_diagonals },
};

static bool is_chosen(const struct pattern *pattern, const char *name)
{
	return !strcmp(name, "all") || !strcmp(name, pattern->name);
}

bool pattern_exists(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++)
		if (is_chosen(&patterns[i], name))
			return true;
	return false;
}

void print_patterns(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++)
		printf("  %-16s %s\n", patterns[i].name, patterns[i].look_for);
}

static void draw(const struct pattern *pattern, struct picture *picture)
{
	if (pattern->draw) {
		pattern->draw(picture);
		return;
	}
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			picture->lit[y][x] = pattern->tile >> (y % 2 * 2 + x % 2) & 1;
}

/* DRM completes a frame even if the panel did not get it, so only sysfs can tell. */
static bool panel_took_it(struct display *display, long errors_before, bool lit)
{
	char state[TEXT_SIZE];

	sysfs_read(display->device, "state", state);
	if (sysfs_number(display->device, "errors") != errors_before || !strcmp(state, "lost"))
		fprintf(stderr, "The panel did not answer. Check its wiring, and see --list.\n");
	else if (!lit)
		fprintf(stderr, "The panel is asleep, and did not show the pattern.\n");
	else
		return true;
	return false;
}

/* Wait for @seconds, or for ever if that is 0. Poll, so that no signal is missed. */
static void linger(double seconds)
{
	for (long ms = 0; !stopping && (!seconds || ms < seconds * 1000); ms += 50)
		poll(NULL, 0, 50);
}

int show_patterns(struct display *display, const char *name, double seconds)
{
	char backlight[TEXT_SIZE], state[TEXT_SIZE];
	struct picture picture;
	struct buffer buffer;
	long brightness, errors = sysfs_number(display->device, "errors");
	bool lit, shown = true;
	int ret;

	sysfs_find(display->device, "backlight/*", backlight);
	brightness = sysfs_number(backlight, "brightness");

	ret = buffer_create(display, &buffer, DRM_FORMAT_XRGB8888);
	for (size_t i = 0; !ret && shown && !stopping && i < ARRAY_SIZE(patterns); i++) {
		const struct pattern *pattern = &patterns[i];

		if (!is_chosen(pattern, name))
			continue;
		picture_clear(&picture, display->width, display->height);
		draw(pattern, &picture);
		buffer_draw(&buffer, &picture, 0, 0);
		ret = display_show(display, &buffer, 0, 0);
		if (ret)
			break;

		if (pattern->dim && sysfs_write_number(backlight, "brightness", 8))
			fprintf(stderr, "Cannot dim the panel; run with sudo for that.\n");
		printf("%s: %s\n", pattern->name, pattern->look_for);
		/* Idle sleep may come later, and is no fault. */
		lit = sysfs_read(display->device, "state", state) && !strcmp(state, "on");
		linger(seconds);
		shown = panel_took_it(display, errors, lit);
		if (pattern->dim)
			sysfs_write_number(backlight, "brightness", brightness);
	}

	display_restore(display);
	buffer_destroy(display, &buffer);
	if (ret)
		fprintf(stderr, "Cannot show the pattern: %s\n", strerror(-ret));
	return ret || !shown ? KSFT_FAIL : KSFT_PASS;
}
