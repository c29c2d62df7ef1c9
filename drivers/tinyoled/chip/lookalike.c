// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds an SH1106 that was sold as an SSD1306. Over I2C the SH1106 gives its RAM
 * back, and no Solomon chip does. The low bits of the status byte would not do:
 * modules of both kinds are seen to give the same values.
 */

#include "internal.h"

/* Two values, so that a constant answer cannot pass. */
static const u8 tinyoled_test_bytes[] = { 0x5a, 0xc3 };

/* Write @value to the first byte of RAM, and read it. Only a failed write is an error. */
static int gives_back(struct tinyoled_chip *chip, u8 value, bool *same)
{
	const u8 bytes[] = { OLED_PAGE, OLED_COLUMN_LOW, OLED_COLUMN_HIGH, value };
	const size_t address_length = sizeof(bytes) - 1;
	u8 answer[2];
	int ret;

	tinyoled_forget_pointer(chip);
	ret = tinyoled_send(chip, TINYOLED_REG_DATA + address_length, bytes, sizeof(bytes));
	if (ret)
		return ret;

	ret = tinyoled_send(chip, TINYOLED_REG_COMMAND, bytes, address_length);
	if (ret)
		return ret;

	/* The first byte after an address is a dummy. */
	*same = !tinyoled_wiring_read(chip->wiring, TINYOLED_REG_DATA, answer, sizeof(answer)) &&
		answer[1] == value;
	return 0;
}

static void warn_of_lookalike(struct tinyoled_chip *chip)
{
	const struct tinyoled_description *description = chip->description;
	const struct tinyoled_panel *lookalike = description->lookalike;
	const struct tinyoled_rect *glass = &description->view.glass;
	bool same_size = glass->width == lookalike->width && glass->height == lookalike->height;

	dev_warn(chip->dev, "the chip is an %s or its like, not an %s: use the panel %s%s\n",
		 lookalike->controller->name, description->controller->name, lookalike->name,
		 same_size ? "" : ", with the size and offsets of this glass");
}

/* The display must be off and in page mode. This spoils the RAM. */
int tinyoled_detect_lookalike(struct tinyoled_chip *chip)
{
	bool found = true;
	unsigned int i;
	int ret;

	for (i = 0; found && i < ARRAY_SIZE(tinyoled_test_bytes); i++) {
		ret = gives_back(chip, tinyoled_test_bytes[i], &found);
		if (ret)
			return ret;
	}

	if (found && !chip->status.is_lookalike)
		warn_of_lookalike(chip);
	chip->status.is_lookalike = found;
	return 0;
}
