// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decides what the panel should do at a given time: sleep or light, which
 * contrast, and which picture. Idle dimming, idle sleep and the slow shift
 * against burn-in are all here. Nothing is sent from this file.
 */

#include <linux/minmax.h>

#include "internal.h"

/* Some chips have no contrast 0, and some modules sold as an SSD1306 are black at 0. */
#define MIN_CONTRAST	1U

/* The slow shift circles the picture's own position, one pixel a step. */
static const struct {
	s8 x, y;
} tinyoled_shifts[] = {
	{ 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 }, { -1, 1 },
	{ -1, 0 }, { -1, -1 }, { 0, -1 }, { 1, -1 },
};

/* An interval of 0 is switched off, and never ends. */
static ktime_t end_of(ktime_t start, unsigned int interval_ms)
{
	return interval_ms ? ktime_add_ms(start, interval_ms) : KTIME_MAX;
}

static ktime_t dim_deadline(struct tinyoled_state *state)
{
	return end_of(state->active_time, state->status.settings.idle_dim_ms);
}

static ktime_t sleep_deadline(struct tinyoled_state *state)
{
	return end_of(state->active_time, state->status.settings.idle_sleep_ms);
}

static ktime_t shift_deadline(struct tinyoled_state *state)
{
	return end_of(state->shift_time, state->status.settings.shift_interval_ms);
}

/* The logo needs no CRTC. */
static ktime_t enabled_deadline(struct tinyoled_state *state)
{
	return state->shows_logo ? KTIME_MAX : state->enabled_until;
}

/* False means sleep: the CRTC or the backlight is off, a program asks for it, or idleness does. */
bool tinyoled_wants_light(struct tinyoled_state *state, ktime_t now)
{
	const struct tinyoled_settings *settings = &state->status.settings;

	if (state->suspended || state->halted || settings->backlight_off || settings->sleep)
		return false;
	return now < enabled_deadline(state) && now < sleep_deadline(state);
}

u8 tinyoled_wanted_contrast(struct tinyoled_state *state, ktime_t now)
{
	const struct tinyoled_settings *settings = &state->status.settings;
	unsigned int contrast = settings->brightness;

	if (now >= dim_deadline(state))
		contrast = min(contrast, settings->idle_brightness);
	return max(contrast, MIN_CONTRAST);
}

/* Take the next step of the slow shift, if it is due. */
void tinyoled_advance_shift(struct tinyoled_state *state, ktime_t now)
{
	if (!state->status.settings.shift_interval_ms) {
		state->shift_step = 0;
		state->shift_time = now;
	} else if (now >= shift_deadline(state)) {
		state->shift_step = (state->shift_step + 1) % ARRAY_SIZE(tinyoled_shifts);
		state->shift_time = now;
	}
}

/* The image, shifted and inverted as the settings ask. */
const struct tinyoled_bitmap *tinyoled_wanted_picture(struct tinyoled_state *state)
{
	const struct tinyoled_rect *glass = &state->oled->description.view.glass;
	bool invert = state->status.settings.invert;

	if (!state->shift_step && !invert)
		return &state->image;

	tinyoled_shift(&state->altered, &state->image, glass,
		       tinyoled_shifts[state->shift_step].x, tinyoled_shifts[state->shift_step].y);
	if (invert)
		tinyoled_invert(&state->altered, glass);
	return &state->altered;
}

/* When one of the answers above next changes by itself, for a panel that is lit. */
ktime_t tinyoled_wanted_deadline(struct tinyoled_state *state, ktime_t now)
{
	ktime_t next = min3(shift_deadline(state), sleep_deadline(state), enabled_deadline(state));

	if (now < dim_deadline(state))
		next = min(next, dim_deadline(state));
	return next;
}
