// SPDX-License-Identifier: GPL-2.0-only
/*
 * The timed refresh of a lit panel: the commands, each page, then display on.
 * On a slow bus it goes in slices between frames, so that animations do not stall.
 */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "../device.h"

/* A slice goes on until it has taken this long. */
#define SLICE_NS	(3 * NSEC_PER_MSEC)
/* What is left after this share of the interval is sent in one piece. */
#define SPREAD_DIVISOR	20

static ktime_t interval(struct tinyoled *oled)
{
	return ms_to_ktime(oled->settings.refresh_interval_ms);
}

static ktime_t spread(struct tinyoled *oled)
{
	return div_u64(interval(oled), SPREAD_DIVISOR);
}

/* When the next slice is due. */
ktime_t tinyoled_refresh_deadline(struct tinyoled *oled)
{
	const struct tinyoled_refresh *refresh = &oled->refresh;
	ktime_t longest, due;

	if (!oled->settings.refresh_interval_ms)
		return KTIME_MAX;
	if (refresh->step)
		return refresh->start_time;

	/*
	 * A fault just after one refresh began must be mended within the interval.
	 * So the next starts early by the longest that it can take: the spread,
	 * then a whole frame to wait for, and all its pages.
	 */
	longest = spread(oled) + 2 * oled->ram.pages * refresh->page_time;
	due = refresh->start_time + interval(oled) - min(longest, interval(oled) >> 1);
	return refresh->early_time ? min(due, refresh->early_time) : due;
}

/* All that a refresh sends was sent from @start on. */
void tinyoled_refresh_restart(struct tinyoled *oled, ktime_t start)
{
	oled->refresh.start_time = start;
	oled->refresh.step = 0;
	if (start >= oled->refresh.early_time)
		oled->refresh.early_time = 0;
}

static int take_step(struct tinyoled *oled)
{
	struct tinyoled_refresh *refresh = &oled->refresh;
	int ret;

	if (!refresh->step) {
		tinyoled_refresh_restart(oled, ktime_get());
		refresh->step = 1;
		return tinyoled_send_setup(oled, oled->contrast, false);
	}

	ret = tinyoled_flush_page(oled, refresh->step - 1);
	if (ret || refresh->step++ < oled->ram.pages)
		return ret;

	/* Last, so that a panel that had a brown-out lights nothing but the picture. */
	refresh->step = 0;
	oled->stats.refreshes++;
	return tinyoled_power_light(oled);
}

/* Send a slice. Only while the panel is lit, and the copy of its RAM in sync. */
int tinyoled_refresh_some(struct tinyoled *oled)
{
	ktime_t start = ktime_get();
	bool hurry = oled->refresh.step && start >= oled->refresh.start_time + spread(oled);
	int ret;

	do {
		ret = take_step(oled);
	} while (!ret && oled->refresh.step && (hurry || ktime_get() - start < SLICE_NS));
	return ret;
}
