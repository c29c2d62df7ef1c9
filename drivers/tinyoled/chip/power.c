// SPDX-License-Identifier: GPL-2.0-only
/*
 * The power sequence of the ZJY049 and CG-2832TSWFG22 datasheets, section 4.2:
 *
 *   power up:  VDD, reset pulse, display off, init table, clear RAM
 *   light:     VCC, 100 ms, display on
 *   sleep:     display off, VCC off
 *   power off: 100 ms after VCC, reset low, VDD off
 *
 * An SSD1307's PWM runs from before the init table until the display is off.
 * Each step is recorded, so after a failure the last two undo just what was done.
 */

#include "internal.h"

/* A reset turns the display off, and ends any wait for an argument. */
static void note_reset(struct tinyoled_chip *chip)
{
	chip->status.lit = false;
	chip->needs_filler = false;
}

static void try_reset(struct tinyoled_chip *chip)
{
	if (tinyoled_wiring_assert_reset(chip->wiring))
		note_reset(chip);
}

/* Learn what the module can tell. Follows the init table, and spoils the RAM. */
static int probe_module(struct tinyoled_chip *chip, u8 contrast)
{
	bool was_lookalike = chip->status.is_lookalike;
	bool can_read = tinyoled_status_begin_proof(chip);
	int ret;

	if (!can_read || !chip->description->lookalike) {
		chip->status.is_lookalike = false;
		return 0;
	}

	ret = tinyoled_detect_lookalike(chip);
	if (ret || chip->status.is_lookalike == was_lookalike)
		return ret;

	/* The precharge and VCOMH of the init table depend on which chip it is. */
	return tinyoled_send_init_table(chip, contrast, true);
}

static int initialise(struct tinyoled_chip *chip, u8 contrast, bool was_reset)
{
	int ret;

	ret = tinyoled_wiring_set_pwm(chip->wiring, true);
	if (ret)
		return ret;

	tinyoled_dbg(chip->dev, "display off and init table, %s a reset pulse\n",
		     was_reset ? "after" : "without");
	ret = tinyoled_send_command(chip, OLED_DISPLAY_OFF);
	if (ret)
		return ret;
	chip->status.lit = false;

	chip->status.ram.start_line = 0;
	ret = tinyoled_send_init_table(chip, contrast, was_reset);
	if (ret)
		return ret;

	ret = probe_module(chip, contrast);
	if (ret)
		return ret;

	return tinyoled_clear_ram(chip);
}

int tinyoled_chip_power_up(struct tinyoled_chip *chip, u8 contrast)
{
	bool was_reset;
	int ret;

	chip->status.init_failed = false;
	ret = tinyoled_wiring_vdd_and_reset(chip->wiring, &was_reset);
	if (was_reset)
		note_reset(chip);
	if (ret)
		return ret;

	ret = initialise(chip, contrast, was_reset);
	if (ret) {
		tinyoled_wiring_unblock_reset(chip->wiring);
		chip->status.init_failed = true;
		return ret;
	}

	chip->status.initialised = true;
	return 0;
}

bool tinyoled_chip_take_over(struct tinyoled_chip *chip, u8 contrast)
{
	chip->status.contrast = contrast;
	chip->status.lit = tinyoled_wiring_take_over(chip->wiring);
	chip->status.initialised = chip->status.lit && tinyoled_status_may_be_lit(chip);
	if (chip->status.initialised)
		return true;

	tinyoled_chip_sleep(chip);
	tinyoled_chip_power_off(chip);
	try_reset(chip);
	return false;
}

/*
 * A reset loses registers that some chips take only while dark. Display-off comes first,
 * in case the status byte lies. It is read again, so that one bad read causes no blink.
 */
static int darken_if_reset(struct tinyoled_chip *chip)
{
	bool off;
	int ret;

	if (!chip->status.reports_resets || !tinyoled_has_dark_only_commands(chip))
		return 0;

	ret = tinyoled_status_ask(chip, &off);
	if (!off)
		return ret;

	tinyoled_dbg(chip->dev, "display off, to restore all registers\n");
	ret = tinyoled_send_command(chip, OLED_DISPLAY_OFF);
	if (!ret)
		chip->status.lit = false;
	return ret;
}

int tinyoled_chip_send_registers(struct tinyoled_chip *chip, u8 contrast)
{
	int ret;

	if (chip->status.lit && !chip->status.in_sync) {
		ret = darken_if_reset(chip);
		if (ret)
			return ret;
	}

	ret = tinyoled_send_init_table(chip, contrast, false);
	if (ret || chip->status.lit || !chip->proof_unread)
		return ret;
	return probe_module(chip, contrast);
}

int tinyoled_chip_light(struct tinyoled_chip *chip)
{
	int ret;

	ret = tinyoled_wiring_set_pwm(chip->wiring, true);
	if (ret)
		return ret;

	ret = tinyoled_wiring_vcc_on(chip->wiring);
	if (ret)
		return ret;

	if (!chip->status.lit)
		tinyoled_dbg(chip->dev, "display on\n");
	/* Set first: the command may arrive even if the write fails. */
	chip->status.lit = true;
	ret = tinyoled_send_command(chip, OLED_DISPLAY_ON);
	if (ret)
		return ret;

	tinyoled_status_end_proof(chip);
	return 0;
}

static int display_off(struct tinyoled_chip *chip)
{
	static const u8 commands[] = { OLED_DISPLAY_OFF, SSD_PUMP, SSD_PUMP_OFF };
	size_t count = chip->description->uses_pump ? sizeof(commands) : 1;
	int tries = tinyoled_wiring_status(chip->wiring)->vcc.enabled ? TINYOLED_OFF_TRIES : 1;
	int ret;

	tinyoled_dbg(chip->dev, "display off\n");
	do {
		ret = tinyoled_send(chip, TINYOLED_REG_COMMAND, commands, count);
	} while (ret && --tries);

	/* With the bus dead, a reset is the only other way to turn the display off. */
	if (ret)
		try_reset(chip);
	else
		chip->status.lit = false;
	return ret;
}

/* Every step is taken, and the last error is returned. */
int tinyoled_chip_sleep(struct tinyoled_chip *chip)
{
	int ret = 0;

	if (chip->status.lit)
		ret = display_off(chip);
	ret = tinyoled_wiring_set_pwm(chip->wiring, false) ?: ret;
	return tinyoled_wiring_vcc_off(chip->wiring) ?: ret;
}

int tinyoled_chip_power_off(struct tinyoled_chip *chip)
{
	struct tinyoled_wiring *wiring = chip->wiring;
	int ret;

	chip->status.initialised = false;
	chip->status.init_failed = false;
	tinyoled_wiring_set_pwm(wiring, false);

	/* VDD must never go off before VCC (section 4.2, note 13). */
	ret = tinyoled_wiring_vcc_off(wiring);
	if (ret) {
		tinyoled_wiring_unblock_reset(wiring);
		return ret;
	}

	/* If the reset line is stuck high, VDD goes off all the same. */
	if (tinyoled_wiring_status(wiring)->vdd_on) {
		tinyoled_wiring_vcc_drain(wiring);
		try_reset(chip);
	}

	ret = tinyoled_wiring_vdd_off(wiring);
	if (tinyoled_wiring_vdd_is_cut(wiring))
		chip->status.lit = false;
	return ret;
}
