// SPDX-License-Identifier: GPL-2.0-only
/*
 * The status byte, whose bit 6 says that the display is off. On a panel that
 * should be lit, that means a reset.
 *
 * No datasheet promises the byte on every serial bus, and some modules refuse
 * reads or give a constant. So the bit is believed only while each "off" has
 * turned to "on" after the next display-on command: first at power-up, and
 * then at every recovery.
 */

#include "internal.h"

/* A bit that is set again at this many checks in a row is broken, even if it clears in between. */
#define MAX_OFF_IN_A_ROW	10

/* The last write must have been a command. After data, an SH1106 would give its RAM. */
static int read_display_off(struct tinyoled_chip *chip, bool *off)
{
	u8 byte;
	int ret;

	ret = tinyoled_wiring_read(chip->wiring, TINYOLED_REG_COMMAND, &byte, 1);
	if (ret)
		return ret;

	*off = byte & OLED_STATUS_OFF;
	return 0;
}

/* Follows the init table, with the display off. Returns whether the module can be read. */
bool tinyoled_status_begin_proof(struct tinyoled_chip *chip)
{
	bool off = false;
	int ret = read_display_off(chip, &off);

	chip->status.reports_resets = false;
	chip->said_off = off;
	chip->proof_unread = ret;
	chip->off_in_a_row = 0;
	tinyoled_dbg(chip->dev, "status byte while dark: error %d, off %d\n", ret, off);
	return !ret;
}

/*
 * For a chip that the boot loader has set up: false if it is absent, or says that it is dark.
 * An "on" is believed for now. The proof needs a dark chip, and so waits for the next wake.
 */
bool tinyoled_status_may_be_lit(struct tinyoled_chip *chip)
{
	bool off = false;

	if (tinyoled_send_command(chip, OLED_FILLER))
		return false;
	chip->status.reports_resets = !read_display_off(chip, &off) && !off;
	chip->proof_unread = true;
	return !off;
}

/* Follows every display-on command. */
void tinyoled_status_end_proof(struct tinyoled_chip *chip)
{
	bool off = true;
	int ret;

	if (!chip->said_off)
		return;

	ret = read_display_off(chip, &off);
	chip->said_off = false;
	chip->proof_unread = ret;
	chip->status.reports_resets = !off && chip->off_in_a_row < MAX_OFF_IN_A_ROW;
	tinyoled_dbg(chip->dev, "status byte while lit: error %d, off %d, so it is %s\n",
		     ret, off, chip->status.reports_resets ? "believed" : "ignored");
}

/* Send a command, and set @off if the byte is believed and says so. */
int tinyoled_status_ask(struct tinyoled_chip *chip, bool *off)
{
	int ret;

	/* An address command is safe on every controller while it is lit. */
	tinyoled_forget_pointer(chip);
	ret = tinyoled_send_command(chip, OLED_COLUMN_LOW);

	/* A failed read says nothing: the panel has just acknowledged a write. */
	if (ret || !chip->status.reports_resets || read_display_off(chip, off))
		*off = false;
	chip->said_off |= *off;
	return ret;
}

int tinyoled_chip_check(struct tinyoled_chip *chip)
{
	bool off;
	int ret = tinyoled_status_ask(chip, &off);

	if (!off) {
		chip->off_in_a_row = 0;
		return ret;
	}

	tinyoled_dbg(chip->dev, "the status byte reports a reset\n");
	chip->off_in_a_row++;
	chip->status.in_sync = false;
	return 0;
}
