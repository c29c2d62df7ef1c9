/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to the chip layer. */
#ifndef TINYOLED_CHIP_INTERNAL_H
#define TINYOLED_CHIP_INTERNAL_H

#include "chip.h"

/**
 * struct tinyoled_chip - one controller
 * @dev: the panel's device, for messages
 * @status: readable by other layers
 * @description: of the panel
 * @wiring: the way to the controller
 * @costs: of the bus
 * @needs_filler: the controller may be waiting for the arguments of a command
 * @said_off: the status byte said "off", and must say "on" after the next display-on
 * @proof_unread: a read has failed in the proof of the status byte
 * @off_in_a_row: checks that have found the display off
 * @plan: scratch, so that a frame allocates nothing
 */
struct tinyoled_chip {
	struct device *dev;
	struct tinyoled_chip_status status;
	const struct tinyoled_description *description;
	struct tinyoled_wiring *wiring;
	const struct tinyoled_costs *costs;
	bool needs_filler;
	bool said_off;
	bool proof_unread;
	unsigned int off_in_a_row;
	struct tinyoled_plan plan;
};

/* send.c */
int tinyoled_send(struct tinyoled_chip *chip, unsigned int reg, const u8 *bytes, size_t count);
int tinyoled_send_command(struct tinyoled_chip *chip, u8 opcode);
void tinyoled_forget_pointer(struct tinyoled_chip *chip);

/* registers.c */
bool tinyoled_has_dark_only_commands(struct tinyoled_chip *chip);
int tinyoled_send_init_table(struct tinyoled_chip *chip, u8 contrast, bool after_reset);

/* ram.c */
int tinyoled_clear_ram(struct tinyoled_chip *chip);

/* status-byte.c */
bool tinyoled_status_begin_proof(struct tinyoled_chip *chip);
bool tinyoled_status_may_be_lit(struct tinyoled_chip *chip);
void tinyoled_status_end_proof(struct tinyoled_chip *chip);
int tinyoled_status_ask(struct tinyoled_chip *chip, bool *off);

/* lookalike.c */
int tinyoled_detect_lookalike(struct tinyoled_chip *chip);

#endif
