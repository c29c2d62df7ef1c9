// SPDX-License-Identifier: GPL-2.0-only
/* The controller's settings: its tables on the wire, with the values that are in use. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "../panels/commands.h"
#include "../device.h"

/*
 * Contrast sets only the current of the drive phase. A long precharge and a
 * high VCOMH keep pixels bright by themselves, so up to these contrasts they are
 * capped, at values that the SSD1306 and SSD1315 datasheets list.
 */
static const struct tinyoled_dimming {
	u8 contrast, precharge, vcomh;
} tinyoled_dimmings[] = {
	{ 11, 0x1, 0x20 },
	{ 23, 0x2, 0x20 },
	{ 47, 0xf, 0x20 },
	{ U8_MAX, 0xf, U8_MAX },
};

static const struct tinyoled_dimming *dimming_at(struct tinyoled *oled, u8 contrast)
{
	const struct tinyoled_dimming *dimming = tinyoled_dimmings;

	if (!oled->config.controller->dims_drive || contrast >= oled->config.contrast)
		contrast = U8_MAX;
	while (contrast > dimming->contrast)
		dimming++;
	return dimming;
}

/* Append @command to @to, with the values now in use, so that a lit panel shows no change. */
static u8 *append(struct tinyoled *oled, u8 *to, const struct tinyoled_command *command)
{
	const struct tinyoled_dimming *dimming = dimming_at(oled, oled->contrast);

	memcpy(to, command->bytes, command->length);
	if (to[0] == OLED_CONTRAST)
		to[1] = oled->contrast;
	else if (to[0] == OLED_START_LINE)
		to[0] |= oled->ram.start_line;
	else if (to[0] == OLED_PRECHARGE)
		to[1] = min_t(u8, to[1] >> 4, dimming->precharge) << 4 | (to[1] & 0x0f);
	else if (to[0] == OLED_VCOMH)
		to[1] = min(to[1], dimming->vcomh);
	return to + command->length;
}

static u8 *append_list(struct tinyoled *oled, u8 *to, const struct tinyoled_command *list)
{
	const u8 *dark_only = oled->config.controller->dark_only;

	for (; list->length; list++)
		if (!oled->power.lit || !list->bytes[0] ||
		    !memchr(dark_only, list->bytes[0], TINYOLED_MAX_DARK_ONLY))
			to = append(oled, to, list);
	return to;
}

int tinyoled_send_contrast(struct tinyoled *oled, u8 contrast)
{
	bool new_drive = dimming_at(oled, contrast) != dimming_at(oled, oled->contrast);
	u8 bytes[sizeof(oled->config.init)], *end = bytes;
	const struct tinyoled_command *command;

	oled->contrast = contrast;
	for (command = oled->config.init; command->length; command++) {
		u8 opcode = command->bytes[0];

		if (opcode == OLED_CONTRAST ||
		    (new_drive && (opcode == OLED_PRECHARGE || opcode == OLED_VCOMH)))
			end = append(oled, end, command);
	}
	return tinyoled_send(oled, TINYOLED_REG_COMMAND, bytes, end - bytes);
}

/*
 * Send the init table. Straight after a reset that is all it takes. At any
 * other time nothing is assumed of the controller's registers or its parser,
 * but a lit panel gets only what is known to do it no harm.
 */
int tinyoled_send_setup(struct tinyoled *oled, u8 contrast, bool after_reset)
{
	const struct tinyoled_controller *chip = oled->config.controller;
	u8 bytes[sizeof(chip->defaults) + sizeof(chip->dark_defaults) + sizeof(oled->config.init)];
	u8 *end = bytes;

	oled->contrast = contrast;
	if (!after_reset) {
		oled->needs_filler = true;
		end = append_list(oled, end, chip->defaults);
	}
	if (!after_reset && !oled->power.lit) {
		/* The first may have been lost on a controller that was locked or waiting. */
		*end++ = OLED_DISPLAY_OFF;
		end = append_list(oled, end, chip->dark_defaults);
	}
	end = append_list(oled, end, oled->config.init);

	tinyoled_forget_pointer(oled);
	return tinyoled_send(oled, TINYOLED_REG_COMMAND, bytes, end - bytes);
}
