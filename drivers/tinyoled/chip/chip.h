/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The chip layer: what the controller has, and the command sequences that change
 * it. It has the power sequence (power.c), the registers and contrast
 * (registers.c), the copy of RAM (ram.c), and what reading the controller tells
 * (status-byte.c, lookalike.c). It is handed a picture and a contrast, and knows
 * nothing of DRM, settings or timers. The state layer decides when to call it,
 * and retries what fails.
 *
 * All functions may sleep, and the caller serialises the calls for one panel.
 * Those that return an int return 0 or a negative error.
 */
#ifndef TINYOLED_CHIP_H
#define TINYOLED_CHIP_H

#include "../panels/panels.h"
#include "../pixels/pixels.h"
#include "../wiring/wiring.h"

/**
 * struct tinyoled_chip_status - what other layers may read of the controller
 * @initialised: it has had its init table since VDD came on
 * @init_failed: it has VDD, but did not take the init table
 * @lit: a display-on command may be in force
 * @in_sync: its registers and RAM are as recorded; a failed write or a reset ends that
 * @reports_resets: its status byte has proved right since the last power-up
 * @is_lookalike: it is the chip of &tinyoled_description.lookalike, and not the one configured
 * @contrast: the last value that was sent or attempted; valid while @in_sync
 * @ram: the copy of its RAM
 * @page_time: how long the bus took for the last whole page
 * @size: of this layer's memory for the panel
 */
struct tinyoled_chip_status {
	bool initialised;
	bool init_failed;
	bool lit;
	bool in_sync;
	bool reports_resets;
	bool is_lookalike;
	u8 contrast;
	struct tinyoled_ram ram;
	ktime_t page_time;
	size_t size;
};

struct tinyoled_chip;

/**
 * tinyoled_chip_create() - set up the layer for a controller that is taken to be off
 * @dev: the panel's device; the memory is freed when it is unbound
 * @description: stays valid until then
 * @wiring: the way to the controller
 * @costs: of the bus, which may change them between writes
 *
 * Return: the chip, or an error pointer. Nothing is sent.
 */
struct tinyoled_chip *tinyoled_chip_create(struct device *dev,
					   const struct tinyoled_description *description,
					   struct tinyoled_wiring *wiring,
					   const struct tinyoled_costs *costs);

/**
 * tinyoled_chip_status() - read access to the controller's state
 * @chip: the controller
 *
 * Return: a pointer that stays valid until the unbind.
 */
const struct tinyoled_chip_status *tinyoled_chip_status(const struct tinyoled_chip *chip);

/**
 * tinyoled_chip_borrow_scratch() - the planner's working memory, for a conversion
 * @chip: the controller
 *
 * Converting and planning never overlap, and sharing saves 4 KiB a panel.
 *
 * Return: memory that the caller may use until its next call into this layer.
 */
struct tinyoled_strip *tinyoled_chip_borrow_scratch(struct tinyoled_chip *chip);

/**
 * tinyoled_chip_power_up() - from off to asleep: VDD, reset, init table, and RAM cleared
 * @chip: not initialised
 * @contrast: goes into the init table
 *
 * Return: 0 or an error. VDD may stay on after an error, so that a slow module can start.
 */
int tinyoled_chip_power_up(struct tinyoled_chip *chip, u8 contrast);

/**
 * tinyoled_chip_take_over() - adopt a controller that the boot loader has lit
 * @chip: as it was created
 * @contrast: stands for the unknown one, until another is sent
 *
 * Return: true if it is lit, initialised and out of sync. Otherwise it has been
 * powered down in order, from whichever supplies were on.
 */
bool tinyoled_chip_take_over(struct tinyoled_chip *chip, u8 contrast);

/**
 * tinyoled_chip_light() - from asleep to lit: VCC, then display on
 * @chip: initialised; if it is lit already, the display-on command is repeated
 *
 * Return: 0 or an error.
 */
int tinyoled_chip_light(struct tinyoled_chip *chip);

/**
 * tinyoled_chip_sleep() - from lit to asleep: display off, then VCC off
 * @chip: in any state
 *
 * VCC goes off even if the controller cannot be reached.
 *
 * Return: 0, or an error after which the caller must call tinyoled_chip_power_off().
 */
int tinyoled_chip_sleep(struct tinyoled_chip *chip);

/**
 * tinyoled_chip_power_off() - from asleep to off, without using the bus
 * @chip: in any state; only the steps that were taken are undone
 *
 * Return: 0 or an error. VDD stays on if VCC would not go off.
 */
int tinyoled_chip_power_off(struct tinyoled_chip *chip);

/**
 * tinyoled_chip_send_registers() - send the init table again, assuming nothing of the registers
 * @chip: initialised; if it is lit, commands that could make it blink are left out
 * @contrast: goes into the init table
 *
 * A chip that is out of sync and reports a reset may be turned off first. A dark
 * chip repeats a proof of the status byte in which a read failed, and its RAM is spoilt.
 *
 * Return: 0 or an error.
 */
int tinyoled_chip_send_registers(struct tinyoled_chip *chip, u8 contrast);

/**
 * tinyoled_chip_send_contrast() - send a new contrast, with the precharge and VCOMH that suit it
 * @chip: initialised
 * @contrast: the new value
 *
 * Return: 0 or an error.
 */
int tinyoled_chip_send_contrast(struct tinyoled_chip *chip, u8 contrast);

/**
 * tinyoled_chip_send_changes() - send the cheapest writes that make the glass show a picture
 * @chip: in sync
 * @picture: in RAM coordinates, with start line 0
 *
 * Return: 0 or an error.
 */
int tinyoled_chip_send_changes(struct tinyoled_chip *chip, const struct tinyoled_bitmap *picture);

/**
 * tinyoled_chip_send_picture() - send the whole RAM with a picture in it
 * @chip: straight after tinyoled_chip_send_registers()
 * @picture: in RAM coordinates, with start line 0
 *
 * Return: 0 if the chip is now in sync, or an error.
 */
int tinyoled_chip_send_picture(struct tinyoled_chip *chip, const struct tinyoled_bitmap *picture);

/**
 * tinyoled_chip_send_page() - send one whole page again, from the copy of RAM
 * @chip: initialised
 * @page: less than &tinyoled_ram.pages
 *
 * Return: 0 or an error.
 */
int tinyoled_chip_send_page(struct tinyoled_chip *chip, unsigned int page);

/**
 * tinyoled_chip_check() - see whether the controller is still there, and still lit
 * @chip: lit
 *
 * One harmless command must be acknowledged. If the chip reports resets, its
 * status byte is read too, and after a reset the chip is no longer in sync.
 *
 * Return: 0, or an error if the command failed.
 */
int tinyoled_chip_check(struct tinyoled_chip *chip);

#endif
