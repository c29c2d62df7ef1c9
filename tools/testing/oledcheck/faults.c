// SPDX-License-Identifier: GPL-2.0-only
/* A transfer that fails at each byte in turn. */

#include "oledcheck.h"

static struct picture picture;
static int brightness;

static void change_picture(struct panel *panel)
{
	struct picture before = picture;

	/* A scroll and two patches: addresses, data and the start line all get sent. */
	for (int y = 0; y < picture.height; y++)
		memcpy(picture.lit[y], before.lit[(y + 1) % picture.height], picture.width);
	for (int i = 0; i < 2; i++)
		picture_fill(&picture, random_below(picture.width), random_below(picture.height),
			     4, 9, i);
	panel_flip(panel, &picture);
}

static void change_brightness(struct panel *panel)
{
	brightness = brightness % 200 + 7;
	panel_put(panel, "brightness", brightness);
}

static void sleep_and_wake(struct panel *panel)
{
	MUST(display_dpms(&panel->display, false));
	CHECK(!seen(panel, "lit"), "still lit after DPMS off");
	MUST(display_dpms(&panel->display, true));
}

static void refresh(struct panel *panel)
{
	panel_put(panel, "refresh_interval_ms", 100);
	usleep(150000);
	panel_put(panel, "refresh_interval_ms", 0);
}

/*
 * every-byte: for each kind of traffic, fail at byte 0, 1, 2 and on until it
 * passes untouched. Deep in a long run of data, only every 37th byte.
 */
void cmd_every_byte(struct panel *panel, char **args)
{
	static void (*const actions[])(struct panel *) = {
		change_brightness, change_picture, sleep_and_wake, refresh,
	};
	int faults = 0;

	panel_put(panel, "refresh_interval_ms", 0);
	panel_open(panel);
	random_picture(&picture, panel->width, panel->height);
	panel_flip(panel, &picture);

	for (size_t i = 0; i < ARRAY_SIZE(actions); i++) {
		for (int byte = 0; byte < 2500; byte += byte < 80 ? 1 : 37, faults++) {
			sim("clear %1$s; fail %1$s %2$d 1", panel->name, byte);
			actions[i](panel);
			sim("fail %s 0 0", panel->name);

			sleep(1);
			glass_expect(panel, &picture, 0, "a second after the fault");
			CHECK(seen(panel, "contrast") == brightness,
			      "brightness lost at byte %d", byte);
			glass_obeyed(panel);
			if (!seen(panel, "refused"))
				break;
		}
	}
	CHECK(faults > 160, "only %d faults struck", faults);
	printf("%d faults\n", faults);
}
