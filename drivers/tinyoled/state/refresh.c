// SPDX-License-Identifier: GPL-2.0-only
/*
 * The periodic traffic to a lit panel, which finds and mends faults that no write reports.
 *
 * The refresh sends the commands, each page, and then display-on. On a slow bus
 * it goes in slices between frames, so that animations do not stall.
 *
 * The check sends one command when the bus has been quiet. A still picture causes
 * no traffic, and would otherwise hide an unplugged panel. If the chip reports
 * resets, the check also reads its status byte, and comes whatever the traffic.
 */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "internal.h"

/* A slice goes on until it has taken this long. */
#define SLICE_NS	(3 * NSEC_PER_MSEC)
/* Slices are spread over this fraction of the interval. What is left then is sent in one piece. */
#define SPREAD_DIVISOR	20
/* The quiet time before a check. */
#define QUIET_MS	500
/*
 * The time between checks that read the status byte, and so cost more. With a frame
 * that a check waits for, and a recovery, it is under 1 s for 128x64 at 100 kHz.
 */
#define STATUS_MS	600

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

	if (refresh->running)
		return refresh->start_time;
	if (!interval(state))
		return refresh->extra_time ?: KTIME_MAX;

	/*
	 * A fault just after one refresh began must be mended within the interval.
	 * So the next refresh starts early, by the longest time that it can take:
	 * the spread, a whole frame that it may wait for, and all its own pages.
	 */
	longest = spread(state) + 2 * chip->ram.pages * chip->page_time;
	due = refresh->start_time + interval(state) - min(longest, interval(state) >> 1);
	return refresh->extra_time ? min(due, refresh->extra_time) : due;
}

static ktime_t check_deadline(struct tinyoled_state *state)
{
	struct tinyoled *oled = state->oled;

	if (!oled->bus->acknowledges || !interval(state))
		return KTIME_MAX;
	if (tinyoled_chip_status(oled->chip)->reports_resets)
		return ktime_add_ms(state->refresh.check_time, STATUS_MS);
	return ktime_add_ms(tinyoled_wiring_status(oled->wiring)->contact_time, QUIET_MS);
}

/* When the next slice or check is due. */
ktime_t tinyoled_refresh_deadline(struct tinyoled_state *state)
{
	return min(slice_deadline(state), check_deadline(state));
}

static void restart_interval(struct tinyoled_refresh *refresh)
{
	refresh->start_time = ktime_get();
	refresh->running = false;
	if (refresh->start_time >= refresh->extra_time)
		refresh->extra_time = 0;
}

/* Everything is about to be sent again, so the waits for a refresh and for a check start anew. */
void tinyoled_refresh_restart(struct tinyoled_state *state)
{
	restart_interval(&state->refresh);
	state->refresh.check_time = ktime_get();
}

/* Without acknowledges, nothing tells that a slow module has missed its power-up commands. */
void tinyoled_refresh_after_power_up(struct tinyoled_state *state)
{
	if (!state->oled->bus->acknowledges)
		state->refresh.extra_time = ktime_add_ms(ktime_get(), TINYOLED_START_MS);
}

/* A supply often dips twice, and display-on has hidden any reset during the recovery. */
void tinyoled_refresh_after_reset(struct tinyoled_state *state)
{
	state->refresh.extra_time = ktime_get();
}

static int check(struct tinyoled_state *state)
{
	state->refresh.check_time = ktime_get();
	return tinyoled_chip_check(state->oled->chip);
}

/* Display-on comes last, so that after a brown-out nothing but the picture lights up. */
static int finish(struct tinyoled_state *state)
{
	struct tinyoled_chip *chip = state->oled->chip;
	const struct tinyoled_chip_status *status = tinyoled_chip_status(chip);
	int ret;

	state->refresh.running = false;

	/* Display-on would hide a reset that came after the refresh had sent the commands. */
	if (status->reports_resets) {
		ret = check(state);
		if (ret || !status->in_sync)
			return ret;
	}

	state->status.refreshes++;
	return tinyoled_chip_light(chip);
}

/* Send the commands, or one page. */
static int take_step(struct tinyoled_state *state)
{
	struct tinyoled_refresh *refresh = &state->refresh;
	struct tinyoled_chip *chip = state->oled->chip;
	const struct tinyoled_chip_status *status = tinyoled_chip_status(chip);
	int ret;

	if (!refresh->running) {
		restart_interval(refresh);
		refresh->running = true;
		refresh->next_page = 0;
		return tinyoled_chip_send_registers(chip, status->contrast);
	}

	ret = tinyoled_chip_send_page(chip, refresh->next_page);
	if (ret)
		return ret;
	if (++refresh->next_page < status->ram.pages)
		return 0;
	return finish(state);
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

/* The chip must be lit and in sync. If it has reported a reset, it is out of sync afterwards. */
int tinyoled_refresh_if_due(struct tinyoled_state *state, ktime_t now)
{
	bool reports_resets = tinyoled_chip_status(state->oled->chip)->reports_resets;
	bool slice_due = now >= slice_deadline(state);

	/* A slice shows that the panel is there, but it does not read the status byte. */
	if (now >= check_deadline(state) && (reports_resets || !slice_due))
		return check(state);
	return slice_due ? send_slice(state) : 0;
}
