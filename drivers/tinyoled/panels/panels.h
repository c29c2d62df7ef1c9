/* SPDX-License-Identifier: GPL-2.0-only */
/* The constant tables: controllers, and the panels that are built on them. */
#ifndef TINYOLED_PANELS_H
#define TINYOLED_PANELS_H

#include <linux/types.h>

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
 * @columns: size of RAM
 * @rows: size of RAM
 * @max_spi_hz: fastest SPI clock
 * @min_contrast: lowest valid argument of the contrast command
 * @can_scroll: the start line is documented to wrap around all 64 rows
 * @com_on_columns: COM lines, and so the multiplex ratio, run along RAM columns
 * @dims_drive: precharge and VCOMH are known to be safe to lower while lit
 * @needs_pwm: it takes a square wave from the board
 * @dark_only: opcodes of init tables that are not known to be harmless while lit
 * @defaults: reset values that init tables rely on, for when there was no reset
 * @dark_defaults: more of them, which may only be sent to a dark panel
 */
struct tinyoled_controller {
	const char *name;
	unsigned int columns;
	unsigned int rows;
	u32 max_spi_hz;
	u8 min_contrast;
	bool can_scroll;
	bool com_on_columns;
	bool dims_drive;
	bool needs_pwm;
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
 * @generic: no glass, but the defaults of mainline's binding for the chip
 * @init: what follows display off at power-up; never display on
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
	struct tinyoled_command init[TINYOLED_MAX_INIT];
};

extern const struct tinyoled_controller tinyoled_ssd1305, tinyoled_ssd1306, tinyoled_ssd1307,
	tinyoled_ssd1309, tinyoled_ssd1312, tinyoled_ssd1315, tinyoled_ssd1316, tinyoled_ssd1317,
	tinyoled_sh1106, tinyoled_sh1107, tinyoled_ch1115, tinyoled_ch1116;

const struct tinyoled_panel *tinyoled_find_panel(const char *name);

#endif
