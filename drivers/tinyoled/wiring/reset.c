// SPDX-License-Identifier: GPL-2.0-only
/* The reset line. A line that panels share is asserted only while none of them is running. */

#include <linux/gpio/consumer.h>

#include "internal.h"

/* The chips ask for 10 us at most, but cheap modules have a slow RC circuit on the line. */
#define RESET_US	10000

int tinyoled_reset_init(struct tinyoled_wiring *wiring, bool keep_logo)
{
	struct device *dev = wiring->dev;
	struct tinyoled_pin *pin;

	/*
	 * Start asserted, which is low: no signal may be high while VDD is off
	 * (ZJY049 and CG-2832TSWFG22 datasheets, section 8.1, item 9).
	 */
	pin = tinyoled_pin_get(dev, "reset", keep_logo ? GPIOD_ASIS : GPIOD_OUT_HIGH);
	if (IS_ERR(pin))
		return PTR_ERR(pin);
	wiring->reset = pin;

	/* Not an error: a board may have an inverter in the line. */
	if (pin && !gpiod_is_active_low(pin->gpio))
		dev_warn(dev, "reset-gpios is active high, which holds the panel in reset unless the board inverts it; mark it GPIO_ACTIVE_LOW\n");
	return 0;
}

static int set_reset(struct tinyoled_wiring *wiring, bool asserted)
{
	int ret, tries = asserted ? TINYOLED_OFF_TRIES : 1;

	tinyoled_dbg(wiring->dev, "reset %s\n", asserted ? "asserted" : "released");
	do {
		ret = tinyoled_pin_set(wiring->reset, asserted, false);
		if (ret)
			tinyoled_count_error(wiring, "reset-gpios");
	} while (ret && --tries);
	return ret;
}

/* VDD comes on while reset is asserted. */
static int pulse_reset(struct tinyoled_wiring *wiring, bool *was_reset)
{
	int ret;

	ret = set_reset(wiring, true);
	if (ret)
		return ret;
	*was_reset = true;

	ret = tinyoled_rail_vdd_on(wiring);
	if (ret)
		return ret;
	tinyoled_wait_us(RESET_US);

	ret = set_reset(wiring, false);
	if (ret)
		return ret;
	wiring->reset->pulse_time = ktime_get();
	tinyoled_wait_us(RESET_US);
	return 0;
}

/* A pulse at every retry would never let a slow module finish starting. */
static bool may_be_starting(struct tinyoled_wiring *wiring)
{
	struct tinyoled_pin *pin = wiring->reset;

	return wiring->status.vdd_on && pin->level == 0 &&
	       ktime_ms_delta(ktime_get(), pin->pulse_time) < TINYOLED_START_MS;
}

bool tinyoled_wiring_needs_power_cycle(struct tinyoled_wiring *wiring)
{
	return !wiring->reset && wiring->status.has_switched_supply &&
	       ktime_ms_delta(ktime_get(), wiring->vdd_time) >= TINYOLED_START_MS;
}

int tinyoled_wiring_vdd_and_reset(struct tinyoled_wiring *wiring, bool *was_reset)
{
	struct tinyoled_pin *pin = wiring->reset;
	int ret;

	if (wiring->bus->start)
		wiring->bus->start(wiring->bus);

	*was_reset = false;
	if (!pin)
		return tinyoled_rail_vdd_on(wiring);

	guard(tinyoled_pin)(pin);
	if (pin->running_panels || may_be_starting(wiring))
		ret = tinyoled_rail_vdd_on(wiring);
	else
		ret = pulse_reset(wiring, was_reset);
	if (ret)
		return ret;

	pin->running_panels++;
	wiring->blocks_reset = true;
	return 0;
}

bool tinyoled_wiring_take_over(struct tinyoled_wiring *wiring)
{
	struct tinyoled_pin *pin = wiring->reset;

	if (wiring->bus->start)
		wiring->bus->start(wiring->bus);
	if (!tinyoled_rail_take_over(wiring))
		return false;
	if (!pin)
		return true;

	/* Another panel on the line may have pulsed it by now. */
	guard(tinyoled_pin)(pin);
	wiring->blocks_reset = !pin->level && !pin->pulse_time;
	pin->running_panels += wiring->blocks_reset;
	return wiring->blocks_reset;
}

void tinyoled_wiring_unblock_reset(struct tinyoled_wiring *wiring)
{
	if (!wiring->blocks_reset)
		return;

	guard(tinyoled_pin)(wiring->reset);
	wiring->reset->running_panels--;
	wiring->blocks_reset = false;
}

bool tinyoled_wiring_assert_reset(struct tinyoled_wiring *wiring)
{
	if (!wiring->reset)
		return false;

	tinyoled_wiring_unblock_reset(wiring);
	guard(tinyoled_pin)(wiring->reset);
	return !wiring->reset->running_panels && !set_reset(wiring, true);
}
