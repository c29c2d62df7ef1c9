// SPDX-License-Identifier: GPL-2.0-only
/* A transfer that fails at each byte in turn, and a bus where all time out. */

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

static void turn_off(struct panel *panel)
{
	MUST(display_dpms(&panel->display, false));
}

static void turn_on(struct panel *panel)
{
	MUST(display_dpms(&panel->display, true));
}

static void sleep_and_wake(struct panel *panel)
{
	turn_off(panel);
	CHECK(!seen(panel, "lit"), "still lit after DPMS off");
	turn_on(panel);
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

static void change_threshold(struct panel *panel)
{
	panel_put(panel, "threshold", 1 + random_below(255));
}

/*
 * wedged SECONDS: on a bus that is wedged from now on, with a time-out of 1 s,
 * nothing waits for more than that and the delays of the power sequence.
 */
void cmd_wedged(struct panel *panel, char **args)
{
	static void (*const actions[])(struct panel *) = {
		change_picture, change_brightness, change_picture, turn_off, turn_on,
		change_threshold,
	};
	long long end = now_ms() + 1000 * atoi(args[0]);

	panel_open(panel);
	random_picture(&picture, panel->width, panel->height);
	sim("bus i2c%d wedge 1000", atoi(panel->name));
	for (size_t i = 0; now_ms() < end; i++) {
		long long start = now_ms();

		actions[i % ARRAY_SIZE(actions)](panel);
		CHECK(now_ms() - start < 1200, "action %zu waited %lld ms", i % ARRAY_SIZE(actions),
		      now_ms() - start);
		usleep(random_below(400000));
	}
}
