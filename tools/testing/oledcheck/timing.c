// SPDX-License-Identifier: GPL-2.0-only
/* When things happen: the pace of flips, modesets that must not blink, the slow shift. */

#include "oledcheck.h"

/*
 * pace HZ same|noise: each flip ends with its frame shown, at a vblank of its own.
 * On a bus of HZ, they take no longer than their clocks, or else one vblank each.
 */
void cmd_pace(struct panel *panel, char **args)
{
	int frames = 30, vblanks;
	struct display *display = &panel->display;
	struct picture pictures[2];
	struct flip first, before, last;

	panel_open(panel);
	for (int i = 0; i < 2; i++) {
		random_seed(strcmp(args[1], "same") ? i : 0);
		random_picture(&pictures[i], panel->width, panel->height);
		buffer_draw(&panel->buffers[i], &pictures[i], 0, 0);
	}

	MUST(display_flip(display, &panel->buffers[1], &first));
	sim("clear %s", panel->name);
	before = first;
	for (int i = 0; i < frames; i++, before = last) {
		MUST(drmModePageFlip(display->fd, display->crtc, panel->buffers[i % 2].fb,
				     DRM_MODE_PAGE_FLIP_EVENT, NULL));
		CHECK(drmModePageFlip(display->fd, display->crtc, panel->buffers[i % 2].fb,
				      DRM_MODE_PAGE_FLIP_EVENT, NULL) == -EBUSY,
		      "a second flip was queued behind the first");
		MUST(display_wait_flip(display, &last));
		CHECK(!seen(panel, "refused"), "a transfer failed");
		CHECK(last.sequence > before.sequence, "two flips had one vblank");
		if (strcmp(args[1], "same"))
			glass_expect(panel, &pictures[i % 2], 0, "at the flip's event");
	}

	/* With 2 ms a frame for converting it, and for judging the glass. */
	vblanks = (seen(panel, "clocks") * 1000 / atoi(args[0]) + 2 * frames) * 60 / 1000 + 1;
	if (vblanks < frames)
		vblanks = frames;
	CHECK((int)(last.sequence - first.sequence) <= vblanks, "%d flips took %u vblanks, not %d",
	      frames, last.sequence - first.sequence, vblanks);
	CHECK(llabs(last.time_us - first.time_us -
		    (last.sequence - first.sequence) * 1000000LL / 60) < 10,
	      "%d flips took %lld us", frames, (long long)(last.time_us - first.time_us));
}

static unsigned int vblank_count(struct panel *panel)
{
	drmVBlank now = { .request.type = DRM_VBLANK_RELATIVE };

	MUST(drmWaitVBlank(panel->display.fd, &now));
	return now.reply.sequence;
}

/* same-mode: a modeset changes nothing; then, left alone, the count runs but the timer rests. */
void cmd_same_mode(struct panel *panel, char **args)
{
	struct picture picture;
	unsigned int count;
	long ticks;

	panel_put(panel, "refresh_interval_ms", 0);
	panel_open(panel);
	random_picture(&picture, panel->width, panel->height);
	panel_flip(panel, &picture);

	sim("clear %s", panel->name);
	MUST(display_show(&panel->display, &panel->buffers[panel->shown], 0, 0));
	panel->display.mode.clock *= 2;
	panel->display.mode.htotal *= 2;
	MUST(display_show(&panel->display, &panel->buffers[panel->shown], 0, 0));
	CHECK(!seen(panel, "clocks") && !seen(panel, "resets") && !seen(panel, "blinks"),
	      "setting the mode again disturbed the panel");
	glass_expect(panel, &picture, 0, "after setting the mode again");

	count = vblank_count(panel);
	ticks = panel_counter(panel, "vblank_ticks");
	sleep(2);
	ticks = panel_counter(panel, "vblank_ticks") - ticks;
	count = vblank_count(panel) - count;
	CHECK(ticks <= 2, "the timer ticked %ld times with nobody waiting", ticks);
	CHECK(count >= 120 && count <= 125, "%u vblanks in two seconds", count);
}

/* mode-off: a client finds the CRTC in use. If it turns that off and stays, the panel sleeps. */
void cmd_mode_off(struct panel *panel, char **args)
{
	struct display *display = &panel->display;

	panel_open(panel);
	CHECK(display->saved->mode_valid && display->saved->buffer_id &&
	      display->connector->encoder_id, "the CRTC was not in use");
	MUST(drmModeSetCrtc(display->fd, display->crtc, 0, 0, 0, NULL, 0, NULL));
	usleep(600000);
	CHECK(!seen(panel, "lit") && !seen(panel, "vcc"), "still lit");
}

/* Which of the nine shifts within a pixel of its own the picture is in. */
static int find_shift(struct panel *panel, const struct picture *picture)
{
	struct picture glass, moved;

	glass_read(panel, &glass);
	for (int shift = 0; shift < 9; shift++) {
		picture_clear(&moved, panel->width, panel->height);
		for (int y = 0; y < panel->height; y++)
			for (int x = 0; x < panel->width; x++)
				picture_fill(&moved, x + shift % 3 - 1, y + shift / 3 - 1, 1, 1,
					     picture->lit[y][x]);
		if (!picture_differences(&glass, &moved))
			return shift;
	}
	errx(1, "the picture is in none of its shifts");
}

/* shift: the picture visits each shift, a pixel a step, and goes home when that is ended. */
void cmd_shift(struct panel *panel, char **args)
{
	int visited = 0, shift = 4;
	struct picture picture;
	long long start;

	panel_open(panel);
	random_picture(&picture, panel->width, panel->height);
	panel_flip(panel, &picture);
	panel_put(panel, "shift_interval_ms", 4000);
	start = now_ms();
	for (int step = 0; step <= 10; step++) {
		int before = shift;

		sleep_until(start + 2000 + 4000 * step);
		shift = find_shift(panel, &picture);
		CHECK(abs(shift % 3 - before % 3) <= 1 && abs(shift / 3 - before / 3) <= 1,
		      "the picture jumped");
		visited |= 1 << shift;
	}
	CHECK(visited == 0x1ff, "it visited only the shifts %#x", visited);
	panel_put(panel, "shift_interval_ms", 0);
	glass_expect(panel, &picture, 0, "with the shift off again");
}
