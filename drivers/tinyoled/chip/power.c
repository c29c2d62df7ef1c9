// SPDX-License-Identifier: GPL-2.0-only
/*
 * The power sequence of the ZJY049 and CG-2832TSWFG22 datasheets, section 4.2:
 *
 *   up:    VDD, reset pulse, display off, init table, clear RAM
 *   light: VCC, 100 ms, display on
 *   sleep: display off, VCC off
 *   cut:   100 ms after VCC, VDD off
 *
 * Each step records how far it came, so after a failure sleep and cut undo
 * just what was done.
 */

#include <linux/property.h>
#include <linux/pwm.h>

#include "../panels/commands.h"
#include "../compat.h"
#include "../wiring/internal.h"
#include "../device.h"

/* Before the reset pulse. The SSD1315 needs it, and is often sold as an SSD1306. */
#define VDD_SETTLE_US	20000
/* The chips ask for 10 us at most; cheap modules have a slow RC on the line. */
#define RESET_US	10000

int tinyoled_power_init(struct tinyoled *oled)
{
	struct tinyoled_power *power = &oled->power;
	struct device *dev = oled->drm.dev;
	int ret;

	ret = tinyoled_supply_init(oled);
	if (ret)
		return ret;

	if (oled->config.controller->needs_pwm) {
		if (!device_property_present(dev, "pwms"))
			return dev_err_probe(dev, -EINVAL, "pwms is missing, allowed: one PWM\n");
		power->pwm = devm_pwm_get(dev, NULL);
		if (IS_ERR(power->pwm))
			return dev_err_probe(dev, PTR_ERR(power->pwm), "cannot get pwms\n");
	}

	/* Asserted is low, and no signal may be high while VDD is off (8.1, item 9). */
	power->reset = tinyoled_line_get(dev, "reset", true);
	if (IS_ERR(power->reset))
		return PTR_ERR(power->reset);

	/* Not an error: a board may have an inverter in the line. */
	if (power->reset && !gpiod_is_active_low(power->reset->gpio))
		dev_warn(dev, "reset-gpios is active high, which holds the panel in reset unless the board inverts it; mark it GPIO_ACTIVE_LOW\n");
	return 0;
}

/* The SSD1307's square wave runs from before the init table until the display is off. */
static int set_pwm(struct tinyoled *oled, bool on)
{
	struct pwm_state state = { };
	int ret;

	if (!oled->power.pwm)
		return 0;

	pwm_init_state(oled->power.pwm, &state);
	pwm_set_relative_duty_cycle(&state, 1, 2);
	state.enabled = on;
	ret = pwm_apply_might_sleep(oled->power.pwm, &state);
	if (ret) {
		oled->fault = "pwms";
		oled->stats.errors++;
	}
	return ret;
}

static int set_reset(struct tinyoled *oled, bool asserted)
{
	int ret, tries = asserted ? TINYOLED_OFF_TRIES : 1;

	while ((ret = tinyoled_line_set(oled->power.reset, asserted, false))) {
		oled->fault = "reset-gpios";
		oled->stats.errors++;
		if (!--tries)
			return ret;
	}
	if (asserted) {
		oled->power.lit = false;
		oled->needs_filler = false;
	}
	return 0;
}

/* Let others use the reset line. If there are none who need it released, @assert it. */
static void let_go_of_reset(struct tinyoled *oled, bool assert)
{
	struct tinyoled_power *power = &oled->power;

	if (!power->reset)
		return;

	guard(mutex)(&power->reset->share.lock);
	power->reset->holders -= power->holds_reset;
	power->holds_reset = false;
	power->ready = false;
	if (assert && !power->reset->holders)
		set_reset(oled, true);
}

static int raise_vdd(struct tinyoled *oled)
{
	int ret;

	if (oled->power.vdd_on)
		return 0;

	ret = tinyoled_vdd_on(oled);
	if (ret)
		return ret;
	oled->power.vdd_on = true;
	tinyoled_wait_us(VDD_SETTLE_US);
	return 0;
}

static int pulse_reset(struct tinyoled *oled)
{
	int ret;

	ret = set_reset(oled, true) ?: raise_vdd(oled);
	if (ret)
		return ret;
	tinyoled_wait_us(RESET_US);

	ret = set_reset(oled, false);
	if (ret)
		return ret;
	oled->power.reset->release_time = ktime_get();
	tinyoled_wait_us(RESET_US);
	return 0;
}

/*
 * VDD, and a reset pulse. That is left out if it would hit another panel, or
 * one that may still be starting from the last pulse.
 */
static int start_logic(struct tinyoled *oled, bool *was_reset)
{
	struct tinyoled_power *power = &oled->power;
	struct tinyoled_line *line = power->reset;
	bool starting;
	int ret;

	if (!line)
		return raise_vdd(oled);

	guard(mutex)(&line->share.lock);
	starting = power->vdd_on && line->level == 0 &&
		   ktime_ms_delta(ktime_get(), line->release_time) < TINYOLED_START_MS;
	*was_reset = !line->holders && !starting;
	ret = *was_reset ? pulse_reset(oled) : raise_vdd(oled);
	if (ret)
		return ret;

	line->holders++;
	power->holds_reset = true;
	return 0;
}

static int initialise(struct tinyoled *oled, u8 contrast, bool was_reset)
{
	int ret;

	ret = set_pwm(oled, true) ?: tinyoled_send_command(oled, OLED_DISPLAY_OFF);
	if (ret)
		return ret;
	oled->power.lit = false;

	oled->ram.start_line = 0;
	return tinyoled_send_setup(oled, contrast, was_reset) ?: tinyoled_flush_clear(oled);
}

/* From off to asleep, with RAM cleared. */
int tinyoled_power_up(struct tinyoled *oled, u8 contrast)
{
	struct tinyoled_power *power = &oled->power;
	bool was_reset = false;
	int ret;

	power->unanswered = false;
	ret = start_logic(oled, &was_reset);
	if (ret)
		return ret;

	ret = initialise(oled, contrast, was_reset);
	if (ret)
		let_go_of_reset(oled, false);
	power->ready = !ret;
	power->unanswered = ret;
	return ret;
}

/* From asleep to on. On a lit panel it repeats the command. */
int tinyoled_power_light(struct tinyoled *oled)
{
	int ret;

	ret = set_pwm(oled, true) ?: tinyoled_vcc_on(oled);
	if (ret)
		return ret;

	oled->power.lit = true;
	return tinyoled_send_command(oled, OLED_DISPLAY_ON);
}

static int display_off(struct tinyoled *oled)
{
	static const u8 off[] = { OLED_DISPLAY_OFF, SSD_PUMP, SSD_PUMP_OFF };
	int ret, tries = oled->power.vcc_on ? TINYOLED_OFF_TRIES : 1;

	do {
		ret = tinyoled_send(oled, TINYOLED_REG_COMMAND, off,
				    oled->config.uses_pump ? sizeof(off) : 1);
	} while (ret && --tries);

	/* With the bus dead, a reset is the other way to turn the display off. */
	if (ret)
		let_go_of_reset(oled, true);
	else
		oled->power.lit = false;
	return ret;
}

/* From on to asleep. VCC goes off even if the controller cannot be reached. */
int tinyoled_power_sleep(struct tinyoled *oled)
{
	int ret = oled->power.lit ? display_off(oled) : 0;

	ret = set_pwm(oled, false) ?: ret;
	return tinyoled_vcc_off(oled) ?: ret;
}

/* From asleep to off, without using the bus. */
int tinyoled_power_cut(struct tinyoled *oled)
{
	struct tinyoled_power *power = &oled->power;
	int ret;

	power->ready = false;
	power->unanswered = false;
	set_pwm(oled, false);
	/* VDD never goes before VCC (4.2, note 13). */
	ret = tinyoled_vcc_off(oled);
	if (ret) {
		let_go_of_reset(oled, false);
		return ret;
	}

	if (power->vdd_on) {
		tinyoled_vcc_drain(oled);
		/* A line that is stuck high is no reason to keep the panel powered. */
		let_go_of_reset(oled, true);
		if (oled->bus->park)
			oled->bus->park(oled->bus);
	}
	power->vdd_on = false;
	return tinyoled_vdd_off(oled);
}
