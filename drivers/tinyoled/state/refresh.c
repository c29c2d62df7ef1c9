// SPDX-License-Identifier: GPL-2.0-only
/*
 * The periodic traffic to a lit panel, which finds and mends faults that no write reports.
 *
 * The refresh sends the commands, each page, and then display-on. On a slow bus
 * it goes in slices between frames, so that animations do not stall.
 *
 * The presence check sends one command when the bus has been quiet. A still
 * picture causes no traffic, and would otherwise hide an unplugged panel.
 */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "internal.h"

/* A slice goes on until it has taken this long. */
#define SLICE_NS	(3 * NSEC_PER_MSEC)
/* Slices are spread over this fraction of the interval. What is left then is sent in one piece. */
#define SPREAD_DIVISOR	20
/* The quiet time before a presence check. */
#define PRESENCE_MS	500

static ktime_t interval(struct tinyoled_state *state)
{
	return ms_to_ktime(state->status.settings.refresh_interval_ms);
}

static ktime_t spread(struct tinyoled_state *state)
{
	return div_u64(interval(state), SPREAD_DIVISOR);
}

static ktime_t slice_deadline(struct tinyoled_state *state)
{
	const struct tinyoled_chip_status *chip = tinyoled_chip_status(state->oled->chip);
	const struct tinyoled_refresh *refresh = &state->refresh;
	ktime_t longest, due;

	if (!interval(state))
		return KTIME_MAX;
	if (refresh->running)
		return refresh->start_time;

	/*
	 * A fault just after one refresh began must be mended within the interval.
	 * So the next refresh starts early, by the longest time that it can take:
	 * the spread, a whole frame that it may wait for, and all its own pages.
	 */
	longest = spread(state) + 2 * chip->ram.pages * chip->page_time;
	due = refresh->start_time + interval(state) - min(longest, interval(state) >> 1);
	return refresh->extra_time ? min(due, refresh->extra_time) : due;
}

static ktime_t presence_deadline(struct tinyoled_state *state)
{
	struct tinyoled *oled = state->oled;

	if (!oled->bus->acknowledges || !interval(state))
		return KTIME_MAX;
	return ktime_add_ms(tinyoled_wiring_status(oled->wiring)->contact_time, PRESENCE_MS);
}

/* When the next slice or presence check is due. */
ktime_t tinyoled_refresh_deadline(struct tinyoled_state *state)
{
	return min(slice_deadline(state), presence_deadline(state));
}

/* Everything is about to be sent again, so the next refresh is one interval from now. */
void tinyoled_refresh_restart(struct tinyoled_state *state)
{
	struct tinyoled_refresh *refresh = &state->refresh;

	refresh->start_time = ktime_get();
	refresh->running = false;
	if (refresh->start_time >= refresh->extra_time)
		refresh->extra_time = 0;
}

/* Without acknowledges, nothing tells that a slow module has missed its power-up commands. */
void tinyoled_refresh_after_power_up(struct tinyoled_state *state)
{
	if (!state->oled->bus->acknowledges)
		state->refresh.extra_time = ktime_add_ms(ktime_get(), TINYOLED_START_MS);
}

/* Send the commands, or one page. */
static int take_step(struct tinyoled_state *state)
{
	struct tinyoled_refresh *refresh = &state->refresh;
	struct tinyoled_chip *chip = state->oled->chip;
	const struct tinyoled_chip_status *status = tinyoled_chip_status(chip);
	int ret;

	if (!refresh->running) {
		tinyoled_refresh_restart(state);
		refresh->running = true;
		refresh->next_page = 0;
		return tinyoled_chip_send_registers(chip, status->contrast);
	}

	ret = tinyoled_chip_send_page(chip, refresh->next_page);
	if (ret)
		return ret;
	if (++refresh->next_page < status->ram.pages)
		return 0;

	/* Display-on comes last, so that after a brown-out nothing but the picture lights up. */
	refresh->running = false;
	state->status.refreshes++;
	return tinyoled_chip_light(chip);
}

static int send_slice(struct tinyoled_state *state)
{
	struct tinyoled_refresh *refresh = &state->refresh;
	ktime_t start = ktime_get();
	bool overdue = refresh->running && start >= refresh->start_time + spread(state);
	int ret;

	do {
		ret = take_step(state);
	} while (!ret && refresh->running && (overdue || ktime_get() - start < SLICE_NS));
	return ret;
}

/* The chip must be lit and in sync. */
int tinyoled_refresh_if_due(struct tinyoled_state *state, ktime_t now)
{
	if (now >= slice_deadline(state))
		return send_slice(state);
	if (now >= presence_deadline(state))
		return tinyoled_chip_ping(state->oled->chip);
	return 0;
}
