// SPDX-License-Identifier: GPL-2.0-only
/* The command sets of the controllers, and the glasses that are bonded to them. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "sim.h"

static const struct sim_opcodes every_chip[] = {
	{ 0x00, 0x17, 0 }, { 0x81, 0x81, 1 }, { 0xa0, 0xa1, 0 }, { 0xa4, 0xa7, 0 },
	{ 0xa8, 0xa8, 1 }, { 0xae, 0xaf, 0 }, { 0xb0, 0xb7, 0 }, { 0xc0, 0xc0, 0 },
	{ 0xc8, 0xc8, 0 }, { 0xd3, 0xd3, 1 }, { 0xd5, 0xd5, 1 }, { 0xd9, 0xd9, 1 },
	{ 0xdb, 0xdb, 1 }, { }
};

static const struct sim_opcodes every_solomon[] = {
	{ 0x20, 0x20, 1 }, { 0x21, 0x22, 2 }, { 0x2e, 0x2e, 0 }, { 0x40, 0x7f, 0 },
	{ 0xda, 0xda, 1 }, { }
};

#define OSCILLATOR(khz, setting, drive) \
	.osc_khz = (khz), .osc_setting = (setting), .drive_clocks = (drive),

static const struct sim_chip ssd1305 = {
	132, 8, 4000000, 3, 0x80, .solomon = true, OSCILLATOR(360, 7, 50)
	.opcodes = (const struct sim_opcodes[]){
		{ 0x18, 0x1f, 0 }, { 0x26, 0x27, 4 }, { 0x29, 0x2a, 5 }, { 0x2f, 0x2f, 0 },
		{ 0x82, 0x82, 1 }, { 0x91, 0x93, 4 }, { 0xa3, 0xa3, 2 }, { 0xab, 0xab, 3 },
		{ 0xac, 0xac, 0 }, { 0xad, 0xad, 1 }, { 0xd8, 0xd8, 1 }, { 0xe3, 0xe3, 0 }, { }
	},
};

static const struct sim_opcodes ssd1306_family[] = {
	{ 0x18, 0x1f, 0 }, { 0x23, 0x23, 1 }, { 0x26, 0x27, 6 }, { 0x2f, 0x2f, 0 },
	{ 0x8d, 0x8d, 1 }, { 0xa3, 0xa3, 2 }, { 0xd6, 0xd6, 1 }, { 0xe3, 0xe3, 0 }, { }
};

/* Its status is undefined. Some modules are seen to give the SH1107's number. */
static const struct sim_chip ssd1306 = {
	128, 8, 10000000, 3, 0x7f, .id = 0x07, .solomon = true, OSCILLATOR(370, 8, 50)
	.family = ssd1306_family,
	.opcodes = (const struct sim_opcodes[]){ { 0x29, 0x2a, 5 }, { } },
};

static const struct sim_chip ssd1306b = {
	128, 8, 10000000, 3, 0x7f, .solomon = true, OSCILLATOR(370, 8, 50)
	.family = ssd1306_family,
	.opcodes = (const struct sim_opcodes[]){
		{ 0x29, 0x2a, 5 }, { 0x2c, 0x2d, 6 }, { 0xad, 0xad, 1 }, { }
	},
};

/* Only what mainline sends. */
static const struct sim_chip ssd1307 = { 128, 5, 4000000, 4, 0x7f, .rows = 39, .solomon = true };

/* Only what drivers are seen to send. The pump and DA are as in the vendor's sample. */
static const struct sim_chip ssd1312 = {
	128, 8, 4000000, 4, 0x7f, .lowest_contrast = 1, .solomon = true,
	.orders_segs = true, .plain_pins = true,
	.pump_levels = (const u8[]){ 0x12, 0x52, 0x72, 0x92, 0 },
	.opcodes = (const struct sim_opcodes[]){
		{ 0x18, 0x1f, 0 }, { 0x8d, 0x8d, 1 }, { 0xad, 0xad, 1 }, { 0xe3, 0xe3, 0 }, { }
	},
};

static const struct sim_chip ssd1316 = {
	128, 5, 10000000, 3, 0x7f, .rows = 39, .lowest_contrast = 1, .solomon = true,
	.orders_segs = true, OSCILLATOR(425, 12, 50)
	.opcodes = (const struct sim_opcodes[]){
		{ 0x18, 0x1f, 0 }, { 0x23, 0x23, 1 }, { 0x26, 0x27, 7 }, { 0x29, 0x2a, 7 },
		{ 0x2c, 0x2d, 7 }, { 0x2f, 0x2f, 0 }, { 0x8d, 0x8d, 1 }, { 0xa3, 0xa3, 2 },
		{ 0xad, 0xad, 1 }, { 0xd6, 0xd6, 1 }, { 0xe3, 0xe3, 0 }, { }
	},
};

static const struct sim_chip ssd1309 = {
	128, 8, 10000000, 3, 0x7f, .solomon = true, OSCILLATOR(450, 7, 65)
	.opcodes = (const struct sim_opcodes[]){
		{ 0x18, 0x1f, 0 }, { 0x26, 0x27, 7 }, { 0x29, 0x2a, 7 }, { 0x2c, 0x2d, 7 },
		{ 0x2f, 0x2f, 0 }, { 0xa3, 0xa3, 2 }, { 0xdc, 0xdc, 1 }, { 0xe3, 0xe3, 0 },
		{ 0xfd, 0xfd, 1 }, { }
	},
};

static const struct sim_chip ssd1315 = {
	128, 8, 10000000, 3, 0x7f, .lowest_contrast = 1, .solomon = true, .vdd_ms = 20,
	OSCILLATOR(688, 8, 99) .double_phases = true,
	.family = ssd1306_family,
	.opcodes = (const struct sim_opcodes[]){
		{ 0x29, 0x2a, 7 }, { 0x2c, 0x2d, 6 }, { 0xad, 0xad, 1 }, { }
	},
};

/* Only what drivers are seen to send: there is no public command table. */
static const struct sim_chip ssd1317 = {
	128, 12, 10000000, 4, 0x49, .solomon = true,
	.opcodes = (const struct sim_opcodes[]){
		{ 0xa2, 0xa2, 1 }, { 0xad, 0xad, 1 }, { 0xb8, 0xbb, 0 }, { 0xfd, 0xfd, 1 }, { }
	},
};

static const struct sim_chip sh1106 = {
	132, 8, 4000000, 10, 0x80, .id = 0x08, OSCILLATOR(360, 5, 50)
	.opcodes = (const struct sim_opcodes[]){
		{ 0x18, 0x1f, 0 }, { 0x30, 0x33, 0 }, { 0x40, 0x7f, 0 }, { 0xad, 0xad, 1 },
		{ 0xda, 0xda, 1 }, { 0xe3, 0xe3, 0 }, { }
	},
};

static const struct sim_chip sh1107 = {
	128, 16, 4000000, 10, 0x80, .id = 0x07, .turned = true, OSCILLATOR(720, 5, 50)
	.opcodes = (const struct sim_opcodes[]){
		{ 0x20, 0x21, 0 }, { 0xad, 0xad, 1 }, { 0xb8, 0xbf, 0 }, { 0xdc, 0xdc, 1 },
		{ 0xe3, 0xe3, 0 }, { }
	},
};

/* Only what drivers are seen to send. Most send no DA to the CH1115, so it has none here. */
static const struct sim_opcodes ch111x_family[] = {
	{ 0x18, 0x1f, 0 }, { 0x30, 0x33, 0 }, { 0x40, 0x7f, 0 }, { 0xad, 0xad, 1 }, { }
};

static const struct sim_chip ch1115 = {
	128, 8, 4000000, 10, 0x80, .family = ch111x_family,
	.opcodes = (const struct sim_opcodes[]){ { 0x82, 0x82, 1 }, { 0xa2, 0xa2, 0 }, { } },
};

static const struct sim_chip ch1116 = {
	132, 8, 4000000, 10, 0x80, .family = ch111x_family,
	.opcodes = (const struct sim_opcodes[]){ { 0xda, 0xda, 1 }, { } },
};

#define A1_C8 .remap = true, .reverse = true,
#define ALTERNATING .com_pins = 0x12,
#define SEQUENTIAL .com_pins = 0x02,

static const struct sim_glass glasses[] = {
	{ "zjy049", &ssd1317, 96, 96, 16, .reverse = true, ALTERNATING },
	{ "cg-2832tswfg22", &ssd1306, 128, 32, A1_C8 SEQUENTIAL },
	{ "ssd1306-128x64", &ssd1306, 128, 64, A1_C8 ALTERNATING .needs_pump = true },
	{ "ssd1306-128x32", &ssd1306, 128, 32, A1_C8 SEQUENTIAL .needs_pump = true },
	{ "ssd1306-96x16", &ssd1306, 96, 16, A1_C8 SEQUENTIAL .needs_pump = true },
	{ "ssd1306-64x48", &ssd1306, 64, 48, 32, A1_C8 ALTERNATING .needs_pump = true },
	{ "ssd1306-64x32", &ssd1306, 64, 32, 32, A1_C8 ALTERNATING .needs_pump = true },
	{ "ssd1306-72x40", &ssd1306b, 72, 40, 28, A1_C8 ALTERNATING .needs_pump = true,
	  .needs_iref = true },
	{ "ssd1315-128x64", &ssd1315, 128, 64, A1_C8 ALTERNATING .needs_pump = true },
	{ "ssd1309-128x64", &ssd1309, 128, 64, A1_C8 ALTERNATING },
	{ "ssd1305-128x32", &ssd1305, 128, 32, 4, A1_C8 ALTERNATING },
	{ "sh1106-128x64", &sh1106, 128, 64, 2, A1_C8 ALTERNATING .needs_pump = true },
	{ "sh1107-128x128", &sh1107, 128, 128 },
	{ "sh1107-64x128", &sh1107, 64, 128, .com_offset = 0x60 },
	{ "ssd1305-128x64", &ssd1305, 128, 64, 4, A1_C8 ALTERNATING },
	{ "ssd1312-128x64", &ssd1312, 128, 64, .remap = true, ALTERNATING .needs_pump = true },
	{ "ssd1316-128x32", &ssd1316, 128, 32, .remap = true, ALTERNATING .needs_pump = true },
	{ "sh1106-128x32", &sh1106, 128, 32, 2, A1_C8 ALTERNATING .com_offset = 0x10,
	  .needs_pump = true },
	{ "sh1107-80x128", &sh1107, 80, 128, .com_offset = 0x68 },
	{ "ch1115-128x64", &ch1115, 128, 64, ALTERNATING .needs_pump = true },
	{ "ch1116-128x64", &ch1116, 128, 64, 2, A1_C8 ALTERNATING .needs_pump = true },
	{ "sh1106-128x32-091", &sh1106, 128, 32, 0, A1_C8 SEQUENTIAL .needs_pump = true },
	{ "sh1106-128x64-154", &sh1106, 128, 64, 0, A1_C8 ALTERNATING .needs_pump = true },

	/* A pixel on every pad, so that whatever a driver sets up can be seen. */
	{ "ssd1305-generic", &ssd1305, 132, 64, A1_C8 ALTERNATING },
	{ "ssd1306-generic", &ssd1306, 128, 64, A1_C8 ALTERNATING .needs_pump = true },
	{ "ssd1307-generic", &ssd1307, 128, 39, A1_C8 },
	{ "ssd1309-generic", &ssd1309, 128, 64, A1_C8 ALTERNATING },
	{ "sh1106-generic", &sh1106, 132, 64, A1_C8 ALTERNATING .needs_pump = true },

	/* Glasses that the driver does not list, to be reached through properties. */
	{ "other-zjy049", &ssd1317, 96, 96, 0, A1_C8 ALTERNATING },
	{ "other-sh1106-72x40", &sh1106, 72, 40, 30, A1_C8 ALTERNATING .com_offset = 0x0c,
	  .needs_pump = true },
	{ "other-sh1106-external", &sh1106, 128, 64, 2, A1_C8 ALTERNATING },
	{ "other-ssd1305", &ssd1305, 128, 32, 0, A1_C8 ALTERNATING },
	{ "other-ssd1306-100x39", &ssd1306, 100, 39, 5, .com_pins = 0x22, .needs_pump = true },
	{ "other-ssd1306-clone", &ssd1306, 128, 64, A1_C8 ALTERNATING .needs_pump = true,
	  .needs_contrast = true },
	{ "other-ssd1306-sequential", &ssd1306, 128, 64, A1_C8 SEQUENTIAL .needs_pump = true },
	{ "other-ssd1316", &ssd1316, 128, 32, A1_C8 SEQUENTIAL .needs_pump = true },
	{ "other-sh1107-80x100", &sh1107, 80, 100, .row = 24 },
};

int sim_com_lines(const struct sim_chip *chip)
{
	return chip->turned ? chip->columns : chip->rows ?: chip->pages * 8;
}

const struct sim_glass *sim_find_glass(const char *name)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(glasses); i++)
		if (!strcmp(glasses[i].name, name))
			return &glasses[i];
	return NULL;
}

static int args_in(const struct sim_opcodes *list, u8 opcode)
{
	for (; list && list->last; list++)
		if (opcode >= list->first && opcode <= list->last)
			return list->args;
	return -1;
}

/* Negative if the chip lacks the opcode. */
int sim_opcode_args(const struct sim_chip *chip, u8 opcode)
{
	int args = max3(args_in(every_chip, opcode), args_in(chip->family, opcode),
			args_in(chip->opcodes, opcode));

	return chip->solomon ? max(args, args_in(every_solomon, opcode)) : args;
}
