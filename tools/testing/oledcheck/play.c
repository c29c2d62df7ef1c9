// SPDX-License-Identifier: GPL-2.0-only
/* Scenes by the clock, for the benchmark. Works with any driver. */

#include "oledcheck.h"

#define BUFFERS 3

static void draw(struct panel *panel, struct buffer *buffer, struct picture *picture, int frame)
{
	scene_draw(panel, picture, frame);
	buffer_draw(buffer, picture, 0, 0);
}

/*
 * play NAME SEED SECONDS HZ: flip as fast as the driver lets, up to HZ, and draw
 * each frame while the one before is sent. Print the frames, the microseconds
 * that they took, the longest time between two, and their bus clocks and messages.
 */
void cmd_play(struct panel *panel, char **args)
{
	long long start, last, longest = 0, period = 1000000 / atoi(args[3]);
	struct display *display = &panel->display;
	struct buffer buffers[BUFFERS];
	struct picture pictures[2];
	int frame;

	scene_choose(args[0], atoi(args[1]));
	panel_open(panel);
	for (int i = 0; i < BUFFERS; i++)
		MUST(buffer_create(display, &buffers[i], DRM_FORMAT_XRGB8888));
	draw(panel, &buffers[0], &pictures[0], 0);
	draw(panel, &buffers[1], &pictures[1], 1);
	MUST(display_flip(display, &buffers[0], NULL));

	sim("clear %s", panel->name);
	start = now_us();
	last = start;
	for (frame = 1; last - start < 1000000LL * atoi(args[2]); frame++) {
		MUST(drmModePageFlip(display->fd, display->crtc, buffers[frame % BUFFERS].fb,
				     DRM_MODE_PAGE_FLIP_EVENT, NULL));
		/* Let the driver start, as a second CPU would. */
		usleep(500);
		draw(panel, &buffers[(frame + 1) % BUFFERS], &pictures[(frame + 1) % 2], frame + 1);
		MUST(display_wait_flip(display, NULL));
		sleep_until((start + frame * period) / 1000);

		if (now_us() - last > longest)
			longest = now_us() - last;
		last = now_us();
	}
	printf("%d %lld %lld %ld %ld\n", frame - 1, last - start, longest, seen(panel, "clocks"),
	       seen(panel, "messages"));
	glass_expect(panel, &pictures[(frame - 1) % 2], 0, "the last frame");
}

static int by_value(const void *a, const void *b)
{
	return *(const int *)a - *(const int *)b;
}

/* latency NAME SEED: print the median microseconds from a write() until its last byte arrived. */
void cmd_latency(struct panel *panel, char **args)
{
	static uint8_t bytes[FB_MAX_BYTES];
	struct picture picture;
	int times[21];
	struct fb fb;

	scene_choose(args[0], atoi(args[1]));
	fb_open(&fb, panel);
	for (size_t frame = 0; frame < ARRAY_SIZE(times); frame++) {
		long long start;
		ssize_t size;
		long age;

		scene_draw(panel, &picture, frame);
		size = fb_encode(&fb, &picture, bytes);
		start = now_us();
		CHECK(pwrite(fb.fd, bytes, size, 0) == size, "write: %m");
		usleep(400000);
		age = seen(panel, "data_age_us");
		times[frame] = now_us() - age - start;
		glass_expect(panel, &picture, 0, "after the write");
	}
	qsort(times, ARRAY_SIZE(times), sizeof(*times), by_value);
	printf("%d\n", times[ARRAY_SIZE(times) / 2]);
}
