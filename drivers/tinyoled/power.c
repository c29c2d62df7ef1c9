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

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "commands.h"
#include "tinyoled.h"

#define VCC_SETTLE_US	100000
/* The chips ask for 10 us at most; cheap modules have a slow RC on the line. */
#define RESET_US	10000
/* A step towards darkness is tried this often before the next is taken anyway. */
#define OFF_TRIES	3

static int get_supply(struct device *dev, const char *name, struct regulator **supply)
{
	*supply = devm_regulator_get_optional(dev, name);
	if (PTR_ERR(*supply) == -ENODEV)
		*supply = NULL;
	if (IS_ERR(*supply))
		return dev_err_probe(dev, PTR_ERR(*supply), "cannot get %s-supply\n", name);
	return 0;
}

int tinyoled_power_init(struct tinyoled *oled)
{
	struct tinyoled_power *power = &oled->power;
	struct device *dev = oled->drm.dev;
	int ret;

	ret = get_supply(dev, "vdd", &power->vdd) ?: get_supply(dev, "vcc", &power->vcc);
	if (ret)
		return ret;

	/* Asserted is low, and no signal may be high while VDD is off (8.1, item 9). */
	power->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(power->reset))
		return dev_err_probe(dev, PTR_ERR(power->reset), "cannot get reset-gpios\n");
	return 0;
}

/* On a high-resolution timer: msleep() can be a tick short of its time. */
static void wait_us(s64 us)
{
	if (us > 0)
		usleep_range(us, us + USEC_PER_MSEC);
}

static int set_supply(struct tinyoled *oled, struct regulator *supply, bool *is_on, bool on)
{
	int ret, tries = on ? 1 : OFF_TRIES;

	while (supply && *is_on != on) {
		ret = on ? regulator_enable(supply) : regulator_disable(supply);
		if (!ret)
			break;
		oled->fault = supply == oled->power.vdd ? "vdd-supply" : "vcc-supply";
		oled->stats.errors++;
		if (!--tries)
			return ret;
	}
	*is_on = on;
	return 0;
}

static int set_reset(struct tinyoled *oled, bool asserted)
{
	int ret, tries = asserted ? OFF_TRIES : 1;

	if (!oled->power.reset)
		return 0;

	/* Unlike gpiod_set_value_cansleep(), this reports errors in every kernel. */
	while ((ret = gpiod_direction_output(oled->power.reset, asserted))) {
		oled->fault = "reset-gpios";
		oled->stats.errors++;
		if (!--tries)
			return ret;
	}
	if (asserted) {
		oled->power.ready = false;
		oled->power.lit = false;
		oled->needs_filler = false;
	}
	return 0;
}

/* From off to asleep, with RAM cleared. */
int tinyoled_power_up(struct tinyoled *oled, u8 contrast)
{
	struct tinyoled_power *power = &oled->power;
	int ret;

	ret = set_reset(oled, true) ?: set_supply(oled, power->vdd, &power->vdd_on, true);
	if (ret)
		return ret;
	wait_us(RESET_US);

	ret = set_reset(oled, false);
	if (ret)
		return ret;
	wait_us(RESET_US);

	ret = tinyoled_send_command(oled, OLED_DISPLAY_OFF);
	if (ret)
		return ret;
	power->lit = false;

	oled->ram.start_line = 0;
	ret = tinyoled_send_setup(oled, contrast, power->reset) ?: tinyoled_flush_clear(oled);
	power->ready = !ret;
	return ret;
}

/* From asleep to on. On a lit panel it repeats the command. */
int tinyoled_power_light(struct tinyoled *oled)
{
	struct tinyoled_power *power = &oled->power;
	int ret;

	if (!power->vcc_on) {
		ret = set_supply(oled, power->vcc, &power->vcc_on, true);
		if (ret)
			return ret;
		wait_us(VCC_SETTLE_US);
	}
	power->lit = true;
	return tinyoled_send_command(oled, OLED_DISPLAY_ON);
}

static int display_off(struct tinyoled *oled)
{
	static const u8 off[] = { OLED_DISPLAY_OFF, SSD_PUMP, SSD_PUMP_OFF };
	int ret, tries = oled->power.vcc_on ? OFF_TRIES : 1;

	do {
		ret = tinyoled_send(oled, TINYOLED_REG_COMMAND, off,
				    oled->config.uses_pump ? sizeof(off) : 1);
	} while (ret && --tries);

	/* With the bus dead, a reset is the other way to turn the display off. */
	if (ret)
		set_reset(oled, true);
	else
		oled->power.lit = false;
	return ret;
}

static int vcc_off(struct tinyoled *oled)
{
	struct tinyoled_power *power = &oled->power;
	int ret;

	if (!power->vcc_on)
		return 0;

	ret = set_supply(oled, power->vcc, &power->vcc_on, false);
	power->vcc_off_time = ktime_get();
	return ret;
}

/* From on to asleep. VCC goes off even if the controller cannot be reached. */
int tinyoled_power_sleep(struct tinyoled *oled)
{
	int ret = oled->power.lit ? display_off(oled) : 0;

	return vcc_off(oled) ?: ret;
}

/* From asleep to off, without using the bus. */
int tinyoled_power_cut(struct tinyoled *oled)
{
	struct tinyoled_power *power = &oled->power;
	int ret;

	power->ready = false;
	/* VDD never goes before VCC (4.2, note 13). */
	ret = vcc_off(oled);
	if (ret)
		return ret;

	if (power->vdd_on) {
		wait_us(VCC_SETTLE_US - ktime_us_delta(ktime_get(), power->vcc_off_time));
		/* A reset line that is stuck high is no reason to keep the panel powered. */
		set_reset(oled, true);
	}

	ret = set_supply(oled, power->vdd, &power->vdd_on, false);
	/* The rail may be shared, or always on. */
	if (power->vdd && !regulator_is_enabled(power->vdd))
		power->lit = false;
	return ret;
}
