// SPDX-License-Identifier: GPL-2.0-only
/* Sends the init table and the contrast, with the values that are in use filled in. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "internal.h"

/*
 * Contrast sets only the current of the drive phase. A long precharge and a high
 * VCOMH keep pixels bright by themselves. So up to each of these contrasts they
 * are capped, at values that the SSD1306 and SSD1315 datasheets list.
 */
static const struct tinyoled_drive_cap {
	u8 contrast, precharge, vcomh;
} tinyoled_drive_caps[] = {
	{ 11, 0x1, 0x20 },
	{ 23, 0x2, 0x20 },
	{ 47, 0xf, 0x20 },
	{ U8_MAX, 0xf, U8_MAX },
};

/* The controller whose limits on a lit panel apply. The commands are still those configured. */
static const struct tinyoled_controller *real_controller(struct tinyoled_chip *chip)
{
	if (chip->status.is_lookalike)
		return chip->description->lookalike->controller;
	return chip->description->controller;
}

/* Nothing is capped from the panel's own contrast up. */
static const struct tinyoled_drive_cap *drive_cap_at(struct tinyoled_chip *chip, u8 contrast)
{
	const struct tinyoled_drive_cap *cap = tinyoled_drive_caps;

	if (!real_controller(chip)->can_cap_drive || contrast >= chip->description->contrast)
		contrast = U8_MAX;
	while (contrast > cap->contrast)
		cap++;
	return cap;
}

/* Append @command at @to with the values now in use, so that a lit panel shows no change. */
static u8 *append(struct tinyoled_chip *chip, u8 *to, const struct tinyoled_command *command)
{
	const struct tinyoled_drive_cap *cap = drive_cap_at(chip, chip->status.contrast);

	memcpy(to, command->bytes, command->length);
	if (to[0] == OLED_CONTRAST)
		to[1] = chip->status.contrast;
	else if (to[0] == OLED_START_LINE)
		to[0] |= chip->status.ram.start_line;
	else if (to[0] == OLED_PRECHARGE)
		to[1] = min_t(u8, to[1] >> 4, cap->precharge) << 4 | (to[1] & 0x0f);
	else if (to[0] == OLED_VCOMH)
		to[1] = min(to[1], cap->vcomh);
	return to + command->length;
}

static bool is_dark_only(const struct tinyoled_controller *controller, u8 opcode)
{
	/* Unused entries of the list are 0, which is also an address command. */
	return opcode && memchr(controller->dark_only, opcode, TINYOLED_MAX_DARK_ONLY);
}

bool tinyoled_has_dark_only_commands(struct tinyoled_chip *chip)
{
	return real_controller(chip)->dark_only[0];
}

static u8 *append_list(struct tinyoled_chip *chip, u8 *to, const struct tinyoled_command *list)
{
	const struct tinyoled_controller *controller = real_controller(chip);

	for (; list->length; list++)
		if (!chip->status.lit || !is_dark_only(controller, list->bytes[0]))
			to = append(chip, to, list);
	return to;
}

int tinyoled_chip_send_contrast(struct tinyoled_chip *chip, u8 contrast)
{
	bool new_cap = drive_cap_at(chip, contrast) != drive_cap_at(chip, chip->status.contrast);
	u8 bytes[sizeof(chip->description->init)], *end = bytes;
	const struct tinyoled_command *command;

	chip->status.contrast = contrast;
	for (command = chip->description->init; command->length; command++) {
		u8 opcode = command->bytes[0];

		if (opcode == OLED_CONTRAST ||
		    (new_cap && (opcode == OLED_PRECHARGE || opcode == OLED_VCOMH)))
			end = append(chip, end, command);
	}
	return tinyoled_send(chip, TINYOLED_REG_COMMAND, bytes, end - bytes);
}

/*
 * Straight after a reset, the init table alone is enough. At any other time the
 * controller may be waiting for an argument, and its registers may hold anything.
 * So filler bytes and the reset values that the table relies on come first.
 */
int tinyoled_send_init_table(struct tinyoled_chip *chip, u8 contrast, bool after_reset)
{
	const struct tinyoled_controller *controller = chip->description->controller;
	u8 bytes[sizeof(controller->defaults) + sizeof(controller->dark_defaults) +
		 sizeof(chip->description->init)];
	u8 *end = bytes;

	chip->status.contrast = contrast;
	if (!after_reset) {
		chip->needs_filler = true;
		end = append_list(chip, end, controller->defaults);
	}
	if (!after_reset && !chip->status.lit) {
		/* A controller that was locked, or waiting, has missed the first display-off. */
		*end++ = OLED_DISPLAY_OFF;
		end = append_list(chip, end, controller->dark_defaults);
	}
	end = append_list(chip, end, chip->description->init);

	tinyoled_forget_pointer(chip);
	return tinyoled_send(chip, TINYOLED_REG_COMMAND, bytes, end - bytes);
}
