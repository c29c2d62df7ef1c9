// SPDX-License-Identifier: GPL-2.0-only
/* The frame clock, which paces both KMS flips and the framebuffer device. */

#include <linux/delay.h>
#include <linux/math64.h>

#include "state.h"

#define PERIOD_NS (NSEC_PER_SEC / TINYOLED_HZ)

ktime_t tinyoled_vblank_before(ktime_t time)
{
	return div_u64(time, PERIOD_NS) * PERIOD_NS;
}

ktime_t tinyoled_vblank_after(ktime_t time)
{
	return ktime_add_ns(tinyoled_vblank_before(time), PERIOD_NS);
}

void tinyoled_vblank_sleep(ktime_t since)
{
	s64 us = ktime_us_delta(tinyoled_vblank_after(since), ktime_get());

	if (us >= 0)
		usleep_range(us + 1, us + 100);
}
