// SPDX-License-Identifier: GPL-2.0-only
/* Every write to the controller goes through here, so that a failed write is never forgotten. */

#include "internal.h"

/* The next write of data will then send its whole address. */
void tinyoled_forget_pointer(struct tinyoled_chip *chip)
{
	chip->status.ram.pointer = (struct tinyoled_pointer){
		TINYOLED_UNKNOWN, TINYOLED_UNKNOWN, TINYOLED_UNKNOWN
	};
}

static int write_bytes(struct tinyoled_chip *chip, unsigned int reg, const u8 *bytes, size_t count)
{
	int ret = tinyoled_wiring_write(chip->wiring, reg, bytes, count);

	/* A failed write may have stopped at any byte, even between a command and its argument. */
	chip->needs_filler = ret != 0;
	if (ret)
		chip->status.in_sync = false;
	return ret;
}

int tinyoled_send(struct tinyoled_chip *chip, unsigned int reg, const u8 *bytes, size_t count)
{
	static const u8 filler[OLED_MAX_ARGS] = { [0 ... OLED_MAX_ARGS - 1] = OLED_FILLER };
	int ret;

	if (chip->needs_filler) {
		ret = write_bytes(chip, TINYOLED_REG_COMMAND, filler, sizeof(filler));
		if (ret)
			return ret;
	}
	return write_bytes(chip, reg, bytes, count);
}

int tinyoled_send_command(struct tinyoled_chip *chip, u8 opcode)
{
	return tinyoled_send(chip, TINYOLED_REG_COMMAND, &opcode, 1);
}
