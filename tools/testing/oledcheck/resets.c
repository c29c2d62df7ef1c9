// SPDX-License-Identifier: GPL-2.0-only
/* The time from a silent reset to the right picture. Works with any driver. */

#include "oledcheck.h"

#define POLL_US		5000
/* Each reset comes this long after the last recovery, and a random time more. */
#define MIN_GAP_MS	1200
#define RANDOM_GAP_MS	1500

static struct picture picture;
static bool animated;

/* Show the next frame, or wait a little. With @reset, the reset comes while the frame is sent. */
static void step(struct panel *panel, bool reset)
{
	struct display *display = &panel->display;

	if (animated) {
		random_picture(&picture, panel->width, panel->height);
		panel->shown ^= 1;
		buffer_draw(&panel->buffers[panel->shown], &picture, 0, 0);
		MUST(drmModePageFlip(display->fd, display->crtc, panel->buffers[panel->shown].fb,
				     DRM_MODE_PAGE_FLIP_EVENT, NULL));
	}
	usleep(POLL_US);
	if (reset)
		sim("brownout %s", panel->name);
	if (animated)
		MUST(display_wait_flip(display, NULL));
}

static bool is_right(struct panel *panel)
{
	struct picture glass;

	if (!seen(panel, "lit"))
		return false;
	glass_read(panel, &glass);
	return !picture_differences(&glass, &picture);
}

/* Returns the milliseconds until the picture is right, or -1 if it is not within @limit_ms. */
static long long reset_once(struct panel *panel, int limit_ms)
{
	long long start = now_ms() + MIN_GAP_MS + random_below(RANDOM_GAP_MS);

	while (now_ms() < start)
		step(panel, false);
	CHECK(is_right(panel), "the picture is wrong before the reset");

	start = now_ms();
	step(panel, true);
	while (!is_right(panel)) {
		if (now_ms() - start > limit_ms)
			return -1;
		step(panel, false);
	}
	return now_ms() - start;
}

/*
 * resets still|animated COUNT LIMIT_MS: print the mean and the longest milliseconds
 * until the picture was back. Both are -1 if that once took longer than the limit.
 */
void cmd_resets(struct panel *panel, char **args)
{
	long long sum = 0, longest = 0;
	int count = atoi(args[1]);

	animated = !strcmp(args[0], "animated");
	panel_open(panel);
	random_picture(&picture, panel->width, panel->height);
	panel_flip(panel, &picture);

	for (int i = 0; i < count; i++) {
		long long ms = reset_once(panel, atoi(args[2]));

		if (ms < 0) {
			puts("-1 -1");
			return;
		}
		sum += ms;
		if (ms > longest)
			longest = ms;
	}
	printf("%lld %lld\n", sum / count, longest);
}
