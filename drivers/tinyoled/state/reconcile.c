// SPDX-License-Identifier: GPL-2.0-only
/*
 * Brings the chip to what is wanted, from whatever state it is in. Every request
 * ends in reconcile(), and so does the work item when a deadline comes. Recovery
 * from a failure is just another call, after a pause.
 */

#include <linux/jiffies.h>
#include <linux/minmax.h>

#include "internal.h"

/* The pause doubles with each failure. The longest, plus a power-up at 100 kHz, is under 1 s. */
#define RETRY_MIN_MS		10U
#define RETRY_MAX_MS		400U
/* Many adapters log each fault of their own. After a minute of those, retries are slower. */
#define FAST_RETRIES		150U
#define RETRY_SLOW_MS		2000
/* A lit panel stays powered through this many failures, about 0.3 s. */
#define RETRIES_WHILE_LIT	5
/* Timers up to this length are accurate enough. */
#define ACCURATE_TIMER_US	(500 * USEC_PER_MSEC)

static int power_up(struct tinyoled_state *state, const struct tinyoled_bitmap *picture,
		    u8 contrast)
{
	struct tinyoled_chip *chip = state->oled->chip;
	int ret;

	ret = tinyoled_chip_power_up(chip, contrast);
	if (ret)
		return ret;

	ret = tinyoled_chip_send_changes(chip, picture);
	tinyoled_refresh_after_power_up(state);
	return ret;
}

static int send_everything(struct tinyoled_state *state, const struct tinyoled_bitmap *picture,
			   u8 contrast)
{
	struct tinyoled_chip *chip = state->oled->chip;
	int ret;

	ret = tinyoled_chip_send_registers(chip, contrast);
	if (ret)
		return ret;

	ret = tinyoled_chip_send_picture(chip, picture);
	if (ret)
		return ret;

	state->status.refreshes++;
	return 0;
}

/* From any state to lit, assuming nothing of the registers or the RAM. */
static int light_up(struct tinyoled_state *state, const struct tinyoled_bitmap *picture,
		    u8 contrast)
{
	struct tinyoled_chip *chip = state->oled->chip;
	int ret;

	tinyoled_refresh_restart(state);
	if (tinyoled_chip_status(chip)->initialised)
		ret = send_everything(state, picture, contrast);
	else
		ret = power_up(state, picture, contrast);
	if (ret)
		return ret;

	return tinyoled_chip_light(chip);
}

/* The status byte has said that the display is off. */
static int mend_reset(struct tinyoled_state *state, const struct tinyoled_bitmap *picture,
		      u8 contrast)
{
	int ret;

	ret = light_up(state, picture, contrast);
	if (ret)
		return ret;

	/* If the byte is no longer believed, there may have been nothing to mend. */
	if (tinyoled_chip_status(state->oled->chip)->reports_resets) {
		state->status.recoveries++;
		tinyoled_refresh_after_reset(state);
	}
	return 0;
}

static int update_contrast(struct tinyoled_chip *chip, u8 contrast)
{
	if (contrast == tinyoled_chip_status(chip)->contrast)
		return 0;
	return tinyoled_chip_send_contrast(chip, contrast);
}

static int show(struct tinyoled_state *state, ktime_t now, bool from_work)
{
	u8 contrast = tinyoled_wanted_contrast(state, now);
	struct tinyoled_chip *chip = state->oled->chip;
	const struct tinyoled_chip_status *status = tinyoled_chip_status(chip);
	const struct tinyoled_bitmap *picture;
	int ret;

	tinyoled_advance_shift(state, now);
	picture = tinyoled_wanted_picture(state);

	if (state->shows_logo)
		return update_contrast(chip, contrast);

	/* Waking sends everything too, since no refresh runs during sleep. */
	if (!status->initialised || !status->lit || !status->in_sync)
		return light_up(state, picture, contrast);

	ret = tinyoled_chip_send_changes(chip, picture);
	if (ret)
		return ret;

	ret = update_contrast(chip, contrast);
	if (ret)
		return ret;

	/* Only the work item refreshes, so that a client's flip does not wait for a slice. */
	if (!from_work)
		return 0;

	ret = tinyoled_refresh_if_due(state, now);
	if (ret || status->in_sync)
		return ret;
	return mend_reset(state, picture, contrast);
}

/* Sleep keeps VDD on. A failure, a system suspend or a halt turns everything off. */
static int darken(struct tinyoled_state *state)
{
	struct tinyoled_chip *chip = state->oled->chip;
	bool is_last_try = state->suspended || state->halted;
	int ret;

	if (is_last_try && tinyoled_chip_status(chip)->lit)
		tinyoled_wiring_end_pause(state->oled->wiring);

	ret = tinyoled_chip_sleep(chip);
	if (ret || !tinyoled_chip_status(chip)->initialised || is_last_try)
		ret = tinyoled_chip_power_off(chip) ?: ret;
	return ret;
}

/* Whether the next retry comes without a power cycle. */
static bool retries_powered(struct tinyoled_state *state)
{
	const struct tinyoled_chip_status *chip = tinyoled_chip_status(state->oled->chip);

	/* Cutting VDD at each retry would never let a slow module start. */
	if (chip->init_failed)
		return !tinyoled_wiring_status(state->oled->wiring)->vcc.enabled &&
		       !tinyoled_wiring_needs_power_cycle(state->oled->wiring);
	return chip->initialised && chip->lit && state->failures < RETRIES_WHILE_LIT;
}

/* One failure is only counted. After a second in a row the panel is lost, which is logged. */
static void handle_failure(struct tinyoled_state *state, int error, bool wants_light)
{
	struct tinyoled *oled = state->oled;
	const struct tinyoled_wiring_status *wiring = tinyoled_wiring_status(oled->wiring);
	unsigned int pause_ms = min(RETRY_MIN_MS << min(state->failures, 8U), RETRY_MAX_MS);
	bool power_cycle = wants_light && !retries_powered(state);

	if (wiring->adapter_fault && state->failures == FAST_RETRIES)
		pause_ms = RETRY_SLOW_MS;
	tinyoled_dbg(oled->drm.dev, "%s failed (%pe): %sretry in %u ms\n", wiring->fault,
		     ERR_PTR(error), power_cycle ? "power down, " : "", pause_ms);

	state->failures = min(state->failures + 1, FAST_RETRIES);
	state->retry_time = ktime_add_ms(ktime_get(), pause_ms);

	if (!state->status.lost && (state->failures > 1 || state->halted)) {
		state->status.lost = true;
		dev_warn(oled->drm.dev, "lost the panel on %s: %s failed (%pe)\n",
			 oled->bus->location, wiring->fault, ERR_PTR(error));
	}

	if (power_cycle) {
		if (wiring->vcc.enabled)
			tinyoled_chip_sleep(oled->chip);
		tinyoled_chip_power_off(oled->chip);
	}
}

static void handle_success(struct tinyoled_state *state, bool wants_light)
{
	struct tinyoled *oled = state->oled;

	/* Going dark may need no bus traffic, so only lighting shows that the panel is back. */
	if (wants_light && (state->failures || state->status.lost))
		state->status.recoveries++;
	if (wants_light && state->status.lost) {
		state->status.lost = false;
		dev_info(oled->drm.dev, "the panel on %s is back\n", oled->bus->location);
	}
	state->failures = 0;
}

static ktime_t next_deadline(struct tinyoled_state *state, ktime_t now, bool wants_light)
{
	if (state->suspended || state->halted)
		return KTIME_MAX;
	if (state->failures)
		return state->retry_time;
	if (!wants_light)
		return KTIME_MAX;
	/* The driver has no copy of the logo to refresh it from. */
	if (state->shows_logo)
		return tinyoled_wanted_deadline(state, now);
	return min(tinyoled_refresh_deadline(state), tinyoled_wanted_deadline(state, now));
}

static void schedule_work_at(struct tinyoled_state *state, ktime_t deadline, bool from_work)
{
	unsigned long delay = 0;
	s64 us;

	if (deadline == KTIME_MAX) {
		cancel_delayed_work(&state->work);
		return;
	}

	/* The timer wheel fires long timers up to an eighth late. So aim short, and then again. */
	us = clamp_t(s64, ktime_us_delta(deadline, ktime_get()), 0, INT_MAX);
	if (us > ACCURATE_TIMER_US)
		us -= us >> 2;

	/*
	 * A refresh slice that is due follows a frame at once. Leave a tick between
	 * two slices, so that a frame can take the lock.
	 */
	if (us || from_work)
		delay = usecs_to_jiffies(us) + 1;
	mod_delayed_work(system_freezable_wq, &state->work, delay);
}

static void reconcile(struct tinyoled_state *state, bool from_work)
{
	ktime_t now = ktime_get();
	bool wants_light = tinyoled_wants_light(state, now);
	bool must_wait = wants_light && state->failures && now < state->retry_time;
	int ret;

	lockdep_assert_held(&state->oled->lock);

	if (!must_wait) {
		ret = wants_light ? show(state, now, from_work) : darken(state);
		if (ret || !wants_light)
			state->shows_logo = false;
		if (ret)
			handle_failure(state, ret, wants_light);
		else
			handle_success(state, wants_light);
	}
	schedule_work_at(state, next_deadline(state, now, wants_light), from_work);
}

void tinyoled_reconcile(struct tinyoled_state *state)
{
	reconcile(state, false);
}

void tinyoled_reconcile_work(struct work_struct *work)
{
	struct tinyoled_state *state = container_of(work, struct tinyoled_state, work.work);

	guard(mutex)(&state->oled->lock);
	if (!state->halted)
		reconcile(state, true);
}
