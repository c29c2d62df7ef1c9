// SPDX-License-Identifier: GPL-2.0-only
/*
 * Brings the panel to what is asked of it. Everyone else changes what is asked
 * and calls tinyoled_sync(); a work item does the same when something falls
 * due: a retry, a refresh, the check for presence, or a step of panel care.
 */

#include <linux/jiffies.h>
#include <linux/minmax.h>

#include "../panels/commands.h"
#include "../device.h"

/* The last pause and a power-up on a slow bus must fit into a second. */
#define RETRY_MIN_MS		10U
#define RETRY_MAX_MS		400U
/* A lit panel stays powered through this many failures, about 0.3 s. */
#define RETRIES_WHILE_LIT	5
/* A still picture causes no traffic, so only asking shows that a panel was unplugged. */
#define PRESENCE_MS		500

/* The slow shift: a walk around the picture's own place, one pixel a step. */
static const struct {
	s8 x, y;
} tinyoled_orbit[] = {
	{ 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 }, { -1, 1 },
	{ -1, 0 }, { -1, -1 }, { 0, -1 }, { 1, -1 },
};

/* When an interval ends. One of 0 is switched off, and never does. */
static ktime_t deadline(ktime_t since, unsigned int ms)
{
	return ms ? ktime_add_ms(since, ms) : KTIME_MAX;
}

static ktime_t dim_deadline(struct tinyoled *oled)
{
	return deadline(oled->active_time, oled->settings.idle_dim_ms);
}

static ktime_t sleep_deadline(struct tinyoled *oled)
{
	return deadline(oled->active_time, oled->settings.idle_sleep_ms);
}

static ktime_t shift_deadline(struct tinyoled *oled)
{
	return deadline(oled->shift_time, oled->settings.shift_interval_ms);
}

static ktime_t presence_deadline(struct tinyoled *oled)
{
	bool check = oled->bus->acknowledges && oled->settings.refresh_interval_ms;

	return deadline(oled->contact_time, check ? PRESENCE_MS : 0);
}

static bool should_be_lit(struct tinyoled *oled, ktime_t now)
{
	return now < oled->enabled_until && !oled->suspended && !oled->halted &&
	       !oled->settings.backlight_off && now < sleep_deadline(oled);
}

static u8 wanted_contrast(struct tinyoled *oled, ktime_t now)
{
	unsigned int contrast = oled->settings.brightness;

	if (now >= dim_deadline(oled))
		contrast = min(contrast, oled->settings.idle_brightness);
	return max_t(unsigned int, contrast, oled->config.controller->min_contrast);
}

static const struct tinyoled_bitmap *wanted_picture(struct tinyoled *oled, ktime_t now)
{
	if (!oled->settings.shift_interval_ms) {
		oled->shift_step = 0;
		oled->shift_time = now;
	} else if (now >= shift_deadline(oled)) {
		oled->shift_step = (oled->shift_step + 1) % ARRAY_SIZE(tinyoled_orbit);
		oled->shift_time = now;
	}
	if (!oled->shift_step && !oled->settings.invert)
		return &oled->image;

	tinyoled_shift(&oled->altered, &oled->image, &oled->ram.glass,
		       tinyoled_orbit[oled->shift_step].x, tinyoled_orbit[oled->shift_step].y);
	if (oled->settings.invert)
		tinyoled_invert(&oled->altered, &oled->ram.glass);
	return &oled->altered;
}

/* An address command: all chips get those while lit. */
static int check_presence(struct tinyoled *oled)
{
	tinyoled_forget_pointer(oled);
	return tinyoled_send_command(oled, OLED_COLUMN_LOW);
}

/* From any state to lit, assuming nothing of the controller. */
static int show_anew(struct tinyoled *oled, const struct tinyoled_bitmap *picture, u8 contrast)
{
	int ret;

	tinyoled_refresh_restart(oled, ktime_get());
	if (oled->power.ready) {
		ret = tinyoled_send_setup(oled, contrast, false) ?:
		      tinyoled_flush_all(oled, picture);
		oled->stats.refreshes += !ret;
	} else {
		ret = tinyoled_power_up(oled, contrast) ?: tinyoled_flush_changes(oled, picture);
		/* Nothing tells that a module which is slow to start has missed all this. */
		if (!oled->bus->acknowledges)
			oled->refresh.early_time = ktime_add_ms(ktime_get(), TINYOLED_START_MS);
	}
	return ret ?: tinyoled_power_light(oled);
}

/* Only the work item does the @chores, so that no client's frame waits behind its own. */
static int show(struct tinyoled *oled, ktime_t now, bool chores)
{
	const struct tinyoled_bitmap *picture = wanted_picture(oled, now);
	u8 contrast = wanted_contrast(oled, now);
	int ret;

	/* Also on waking: nothing watched over the registers and RAM in sleep. */
	if (!oled->power.ready || !oled->power.lit || !oled->in_sync)
		return show_anew(oled, picture, contrast);

	ret = tinyoled_flush_changes(oled, picture);
	if (!ret && contrast != oled->contrast)
		ret = tinyoled_send_contrast(oled, contrast);
	if (ret || !chores)
		return ret;

	if (now >= tinyoled_refresh_deadline(oled))
		return tinyoled_refresh_some(oled);
	return now >= presence_deadline(oled) ? check_presence(oled) : 0;
}

static int darken(struct tinyoled *oled)
{
	int ret = tinyoled_power_sleep(oled);

	if (ret || !oled->power.ready || oled->suspended || oled->halted)
		ret = tinyoled_power_cut(oled) ?: ret;
	return ret;
}

/* After a failure. Cutting VDD at each retry would never let a slow module start. */
static bool keeps_power(struct tinyoled *oled)
{
	const struct tinyoled_power *power = &oled->power;

	if (power->unanswered)
		return !power->vcc_on;
	return power->ready && power->lit && oled->failures < RETRIES_WHILE_LIT;
}

/* One glitch is only counted. A second failure in a row is a loss, and logged. */
static void note_failure(struct tinyoled *oled, int error)
{
	unsigned int doublings = min(oled->failures, 8U);

	oled->failures = min(oled->failures + 1, 100U);
	oled->retry_time = ktime_add_ms(ktime_get(), min(RETRY_MIN_MS << doublings, RETRY_MAX_MS));

	if (!oled->lost && (oled->failures > 1 || oled->halted)) {
		oled->lost = true;
		dev_warn(oled->drm.dev, "lost the panel on %s: %s failed (%pe)\n",
			 oled->bus->location, oled->fault, ERR_PTR(error));
	}
}

static void note_success(struct tinyoled *oled, bool lit)
{
	/* Going dark may have needed no contact, so it does not show that the panel is back. */
	if (lit && (oled->failures || oled->lost))
		oled->stats.recoveries++;
	if (lit && oled->lost) {
		oled->lost = false;
		dev_info(oled->drm.dev, "the panel on %s is back\n", oled->bus->location);
	}
	oled->failures = 0;
}

static void schedule_next(struct tinyoled *oled, ktime_t now, bool lit, bool chores)
{
	ktime_t next = KTIME_MAX;
	s64 us;

	if (oled->failures) {
		next = oled->retry_time;
	} else if (lit) {
		next = min(tinyoled_refresh_deadline(oled), presence_deadline(oled));
		next = min(next, shift_deadline(oled));
		next = min3(next, sleep_deadline(oled), oled->enabled_until);
		if (now < dim_deadline(oled))
			next = min(next, dim_deadline(oled));
	}
	if (next == KTIME_MAX || oled->suspended || oled->halted) {
		cancel_delayed_work(&oled->work);
		return;
	}

	/*
	 * Long timers fire up to an eighth late. So aim short, and cover the
	 * rest with a finer one.
	 */
	us = clamp_t(s64, ktime_us_delta(next, ktime_get()), 0, INT_MAX);
	if (us > PRESENCE_MS * USEC_PER_MSEC)
		us -= us >> 2;

	/* Chores follow a frame at once, but each other only after a pause that lets one in. */
	mod_delayed_work(system_freezable_wq, &oled->work,
			 us || chores ? usecs_to_jiffies(us) + 1 : 0);
}

static void bring_there(struct tinyoled *oled, bool chores)
{
	ktime_t now = ktime_get();
	bool lit = should_be_lit(oled, now);
	int ret;

	lockdep_assert_held(&oled->lock);

	if (oled->left_as_is)
		return;
	if (lit && oled->failures && now < oled->retry_time) {
		schedule_next(oled, now, lit, chores);
		return;
	}

	ret = lit ? show(oled, now, chores) : darken(oled);
	if (!ret) {
		note_success(oled, lit);
	} else {
		bool keep = keeps_power(oled);

		note_failure(oled, ret);
		if (lit && !keep) {
			if (oled->power.vcc_on)
				tinyoled_power_sleep(oled);
			tinyoled_power_cut(oled);
		}
	}
	schedule_next(oled, now, lit, chores);
}

/* Never fails: what cannot be done now is retried, and clients carry on meanwhile. */
void tinyoled_sync(struct tinyoled *oled)
{
	bring_there(oled, false);
}

/* As tinyoled_sync(), after something that ends idleness. */
void tinyoled_wake(struct tinyoled *oled)
{
	oled->active_time = ktime_get();
	tinyoled_sync(oled);
}

void tinyoled_image_changed(struct tinyoled *oled)
{
	if (oled->settings.wake_on_change)
		tinyoled_wake(oled);
	else
		tinyoled_sync(oled);
}

const char *tinyoled_state_name(struct tinyoled *oled)
{
	lockdep_assert_held(&oled->lock);

	if (oled->lost)
		return "lost";
	if (oled->power.lit)
		return "on";
	return oled->power.ready ? "asleep" : "off";
}

static void tinyoled_work(struct work_struct *work)
{
	struct tinyoled *oled = container_of(to_delayed_work(work), struct tinyoled, work);

	guard(mutex)(&oled->lock);
	bring_there(oled, true);
}

void tinyoled_state_init(struct tinyoled *oled)
{
	INIT_DELAYED_WORK(&oled->work, tinyoled_work);
}
