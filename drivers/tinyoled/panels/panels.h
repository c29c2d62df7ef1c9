/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The panels layer: the constant tables of controllers (controllers.c) and panels
 * (panels.def), and the description that a table entry and the device tree's
 * properties make of one panel. It sends nothing, and needs no lock.
 */
#ifndef TINYOLED_PANELS_H
#define TINYOLED_PANELS_H

#include <linux/types.h>

#include "../commands.h"
#include "../debug.h"
#include "../pixels/pixels.h"

struct device;

/* An opcode and its arguments. A list of commands ends with one of length 0. */
struct tinyoled_command {
	u8 length;
	u8 bytes[5];
};

#define CMD(...)	{ sizeof((u8[]){ __VA_ARGS__ }), { __VA_ARGS__ } }

/* The longest lists in the tables, with room for the empty command at the end. */
#define TINYOLED_MAX_INIT	20
#define TINYOLED_MAX_DEFAULTS	10
#define TINYOLED_MAX_DARK_ONLY	7

/**
 * struct tinyoled_controller - what differs between the chips
 * @name: for messages
 * @columns: width of RAM
 * @rows: height of RAM
 * @max_spi_hz: fastest SPI clock
 * @can_scroll: the start line is documented to wrap around all 64 rows
 * @com_on_columns: COM lines, and so the multiplex ratio, run along RAM columns
 * @can_cap_drive: precharge and VCOMH are known to be safe to lower while lit
 * @needs_pwm: the chip takes a square wave from the board
 * @may_lack_com_pins: the chip is not known to have that command, so its init tables omit it
 * @dark_only: opcodes of init tables that are not known to be harmless while lit
 * @defaults: reset values that init tables rely on, for when there was no reset
 * @dark_defaults: more reset values, which may be sent only to a dark panel
 */
struct tinyoled_controller {
	const char *name;
	unsigned int columns;
	unsigned int rows;
	u32 max_spi_hz;
	bool can_scroll;
	bool com_on_columns;
	bool can_cap_drive;
	bool needs_pwm;
	bool may_lack_com_pins;
	u8 dark_only[TINYOLED_MAX_DARK_ONLY];
	struct tinyoled_command defaults[TINYOLED_MAX_DEFAULTS];
	struct tinyoled_command dark_defaults[TINYOLED_MAX_DEFAULTS];
};

/**
 * struct tinyoled_panel - a glass on a controller
 * @name: its compatible without the vendor
 * @controller: the chip
 * @width: in pixels
 * @height: in pixels
 * @width_mm: of the active area
 * @height_mm: of the active area
 * @column: the first RAM column that is seen
 * @mirrored: with @init the glass shows RAM columns from right to left
 * @generic: the entry is no particular glass, but has the defaults of mainline's binding
 * @lookalike: optional; the entry for modules that are sold as this one, but give their RAM back
 * @init: the commands that follow display-off at power-up; display-on is not among them
 */
struct tinyoled_panel {
	const char *name;
	const struct tinyoled_controller *controller;
	unsigned int width;
	unsigned int height;
	unsigned int width_mm;
	unsigned int height_mm;
	unsigned int column;
	bool mirrored;
	bool generic;
	const char *lookalike;
	struct tinyoled_command init[TINYOLED_MAX_INIT];
};

/**
 * struct tinyoled_description - a table entry with one device's properties applied
 * @panel: the entry
 * @controller: the entry's chip
 * @lookalike: the entry that &tinyoled_panel.lookalike names, or NULL
 * @init: the entry's init table, with the overrides
 * @view: where a client's picture lies in RAM, with rotation and flips
 * @width: as clients see the panel, that is, after rotation
 * @height: likewise
 * @width_mm: likewise
 * @height_mm: likewise
 * @contrast: the init table's own
 * @uses_pump: the charge pump is on, and must be turned off for sleep
 *
 * It is constant after the probe.
 */
struct tinyoled_description {
	const struct tinyoled_panel *panel;
	const struct tinyoled_controller *controller;
	const struct tinyoled_panel *lookalike;
	struct tinyoled_command init[TINYOLED_MAX_INIT];
	struct tinyoled_view view;
	unsigned int width;
	unsigned int height;
	unsigned int width_mm;
	unsigned int height_mm;
	u8 contrast;
	bool uses_pump;
};

/**
 * tinyoled_find_panel() - look a panel up in the table
 * @name: its compatible without the vendor; may be NULL
 *
 * Return: the entry, or NULL.
 */
const struct tinyoled_panel *tinyoled_find_panel(const char *name);

/**
 * tinyoled_describe() - apply a device's geometry, overrides and orientation to an entry
 * @description: the result; zeroed by the caller
 * @dev: has the properties; those of other drivers get a warning
 * @panel: the entry
 *
 * Return: 0, or -EINVAL after a message that names the property and what is allowed.
 */
int tinyoled_describe(struct tinyoled_description *description, struct device *dev,
		      const struct tinyoled_panel *panel);

/* Whether @dev has the property @name. If it has it only without the vendor prefix, this warns. */
bool tinyoled_has_property(struct device *dev, const char *name);

/**
 * tinyoled_read_range() - read an optional numeric property, and check its range
 * @dev: has the property
 * @name: of the property
 * @value: holds the default, and gets the result
 * @min: the lowest value allowed
 * @max: the highest value allowed
 *
 * The default is checked too, since another property may have narrowed the range.
 *
 * Return: 0, or -EINVAL after a message that names the property and the range.
 */
int tinyoled_read_range(struct device *dev, const char *name, u32 *value, u32 min, u32 max);

#endif
