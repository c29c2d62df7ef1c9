// SPDX-License-Identifier: GPL-2.0-only
/* A seeded stream of commands and data for one module, cut into messages and calls at random. */

#include "busclient.h"

#define DATA		0x40
#define ONE_BYTE	0x80
#define COMMANDS(...)	add_commands((const int[]){ __VA_ARGS__, -1 })

/* With the names of the simulator's glasses. */
static const struct module {
	const char *name;
	int rows, com_pins, ram_columns, ram_rows, pump, column, offset;
	bool sh1106, sh1107, scans_forward;
} modules[] = {
	{ "ssd1306-128x64", 64, 0x12, 128, 64, .pump = 0x14 },
	{ "ssd1306-128x32", 32, 0x02, 128, 64, .pump = 0x14 },
	{ "ssd1306-96x16", 16, 0x02, 128, 64, .pump = 0x14 },
	{ "ssd1306-64x48", 48, 0x12, 128, 64, .pump = 0x14 },
	{ "ssd1306-64x32", 32, 0x12, 128, 64, .pump = 0x14 },
	{ "ssd1306-72x40", 40, 0x12, 128, 64, .pump = 0x14 },
	{ "sh1106-128x64", 64, 0x12, 132, 64, .column = 2, .sh1106 = true },
	{ "ssd1305-128x32", 32, 0x12, 132, 64, .column = 4 },
	{ "ssd1305-128x64", 64, 0x12, 132, 64, .column = 4 },
	{ "other-ssd1305", 32, 0x12, 132, 64, .column = 0 },
	{ "ssd1312-128x64", 64, 0x12, 128, 64, .pump = 0x72, .scans_forward = true },
	{ "ssd1316-128x32", 32, 0x12, 128, 39, .pump = 0x15, .scans_forward = true },
	{ "sh1107-128x128", 128, 0, 128, 128, .sh1107 = true },
	{ "sh1107-64x128", 64, 0, 128, 128, .offset = 0x60, .sh1107 = true },
	{ "sh1107-80x128", 80, 0, 128, 128, .offset = 0x68, .sh1107 = true },
	{ }
};

/* Each byte, and its control byte. */
static __u8 stream[30000], kinds[sizeof(stream)];
static int length;

static int below(int limit)
{
	return drand48() * limit;
}

static void add_commands(const int *bytes)
{
	while (*bytes >= 0)
		stream[length++] = *bytes++;
}

static void add_data(int count)
{
	while (count--) {
		kinds[length] = DATA;
		stream[length++] = below(256);
	}
}

static int pages_of(const struct module *module)
{
	return (module->ram_rows + 7) / 8;
}

static void add_rows(const struct module *module, int column, int width)
{
	for (int page = 0; page < pages_of(module); page++) {
		COMMANDS(0xb0 + page, column, 0x10);
		add_data(width);
	}
}

static void add_init(const struct module *module)
{
	bool only_the_glass = module->column && below(2);

	COMMANDS(0xae, 0xd5, 0x80, 0xa8, module->rows - 1, 0xd3, module->offset);
	if (module->sh1107)
		COMMANDS(0xdc, 0, 0xa0, 0xc0, 0x20);
	else
		COMMANDS(0x40, 0xa1, module->scans_forward ? 0xc0 : 0xc8, 0xda, module->com_pins);
	COMMANDS(0x81, 0x7f, 0xd9, 0x22, 0xdb, 0x20, 0xa4, 0xa6);
	if (module->pump)
		COMMANDS(0x8d, module->pump);
	if (!module->sh1106 && !module->sh1107)
		COMMANDS(0x20, 2, 0x21, 0, module->ram_columns - 1, 0x22, 0, pages_of(module) - 1);
	if (module->sh1106)
		COMMANDS(0xad, 0x8b);
	if (module->rows == 40)
		COMMANDS(0xad, 0x30);
	if (only_the_glass)
		add_rows(module, module->column, 128);
	/* The remap brings the SSD1305's other columns into view, so they must not stay random. */
	if (!only_the_glass || !module->sh1106)
		add_rows(module, 0, module->ram_columns);
	COMMANDS(0xaf);
}

static void add_step(const struct module *module)
{
	int column = below(module->ram_columns), page = below(pages_of(module));
	int offsets = module->rows >= 64 || module->column == 4 ? module->ram_rows : 8;

	switch (below(module->sh1106 ? 10 : module->sh1107 ? 12 : 14)) {
	case 0:
		if (module->sh1107)
			COMMANDS(0xdc, below(128));
		else
			COMMANDS(0x40 + below(module->ram_rows));
		break;
	case 1:
		COMMANDS(0xd3, below(2) ? module->offset : below(offsets));
		break;
	case 2:
		COMMANDS(0xa0 + below(2), 0xc0 + 8 * below(2));
		break;
	case 3:
		COMMANDS(0xa6 + below(2), 0x81, 1 + below(255));
		break;
	case 4:
		COMMANDS(0xa4 + !below(12), 0xaf - !below(12), 0xe3);
		break;
	case 5 ... 6:
		COMMANDS(0xb0 + page, column & 0x0f, 0x10 + (column >> 4));
		break;
	case 7 ... 9:
		add_data(1 + below(300));
		break;
	case 10 ... 11:
		if (module->sh1107)
			COMMANDS(0x20 + below(2));
		else
			COMMANDS(0x20, below(3));
		break;
	default:
		COMMANDS(0x21, column, column + below(module->ram_columns - column));
		COMMANDS(0x22, page, page + below(pages_of(module) - page));
		add_data(1 + below(300));
	}
}

/* Pack the stream from @*next on into one message, and return its length. */
static int pack(__u8 *message, int *next, int most)
{
	int count = 0, kind;

	while (*next < length - 1 && count + 4 <= most && !below(3)) {
		message[count++] = ONE_BYTE | kinds[*next];
		message[count++] = stream[(*next)++];
	}
	kind = kinds[*next];
	message[count++] = kind;
	while (*next < length && kinds[*next] == kind && count < most)
		message[count++] = stream[(*next)++];
	return count;
}

/* Send one message, or a few, by one of the calls that programs use. */
static int send_some(int bus, int *next)
{
	static __u8 buffers[4][400];
	union i2c_smbus_data data;
	struct i2c_msg messages[4];
	__u8 *message = buffers[0];
	int count = 0;

	switch (below(3)) {
	case 0:
		return write(bus, message, pack(message, next, 2 + below(398)));
	case 1:
		do {
			messages[count] = (struct i2c_msg){ .addr = PANEL, .buf = buffers[count] };
			messages[count].len = pack(buffers[count], next, 2 + below(100));
		} while (++count < 4 && *next < length && below(2));
		return transfer(bus, messages, count);
	}

	count = pack(message, next, 2 + below(below(2) ? 2 : 32)) - 1;
	if (count <= 2) {
		memcpy(&data, message + 1, count);
		return smbus(bus, I2C_SMBUS_WRITE, message[0],
			     count == 1 ? I2C_SMBUS_BYTE_DATA : I2C_SMBUS_WORD_DATA, &data);
	}
	data.block[0] = count;
	memcpy(data.block + 1, message + 1, count);
	return smbus(bus, I2C_SMBUS_WRITE, message[0],
		     below(2) ? I2C_SMBUS_I2C_BLOCK_DATA : I2C_SMBUS_I2C_BLOCK_BROKEN, &data);
}

/* The seed 0 sends only an init and a random picture. */
void send_stream(int bus, const char *name, int seed)
{
	const struct module *module = modules;

	while (module->name && strcmp(module->name, name))
		module++;
	if (!module->name)
		errx(2, "unknown module '%s'", name);

	srand48(seed);
	add_init(module);
	for (int steps = seed ? 40 : 0; steps; steps--)
		add_step(module);
	for (int next = 0; next < length;)
		if (send_some(bus, &next) < 0)
			err(1, "cannot send");
}
