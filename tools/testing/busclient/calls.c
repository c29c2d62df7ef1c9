// SPDX-License-Identifier: GPL-2.0-only
/* Makes good and bad calls, and prints each result. It needs an SH1106 at 0x3d too. */

#include "busclient.h"

#define NEIGHBOUR	0x3d
#define NOBODY		0x50
#define BAD_POINTER	((void *)8)

#define TRY(call)	report(#call, call)

static __u8 bytes[10000];

static void report(const char *call, long result)
{
	printf("%s: %ld %s\n", call, result, result < 0 ? strerrorname_np(errno) : "");
}

/* Which bytes a read has changed. The values differ from one SSD1306 to the next. */
static void print_changed(const __u8 *buffer, size_t size)
{
	for (size_t i = 0; i < size; i++)
		putchar(buffer[i] == 0xe3 ? '.' : '#');
	putchar('\n');
}

/* All bytes are the command that does nothing. The simulated bus cannot read a block's length. */
static void try_smbus(int bus)
{
	static const __u8 lengths[] = { 1, 32, 33 };
	union i2c_smbus_data data;

	for (int size = 0; size <= I2C_SMBUS_I2C_BLOCK_DATA + 1; size++) {
		for (int way = 0; way <= 2; way++) {
			if (size == I2C_SMBUS_BLOCK_PROC_CALL ||
			    (size == I2C_SMBUS_BLOCK_DATA && way == I2C_SMBUS_READ))
				continue;
			printf("size %d, way %d\n", size, way);
			TRY(smbus(bus, way, 0, size, NULL));
			TRY(smbus(bus, way, 0, size, BAD_POINTER));
			for (size_t i = 0; i < sizeof(lengths); i++) {
				memset(&data, 0xe3, sizeof(data));
				if (size >= I2C_SMBUS_BLOCK_DATA)
					data.block[0] = lengths[i];
				TRY(smbus(bus, way, 0, size, &data));
				print_changed(data.block, sizeof(data.block));
			}
		}
	}
}

static void try_transfers(int bus, int address)
{
	struct i2c_msg messages[I2C_RDWR_IOCTL_MAX_MSGS + 1];
	__u8 answer[4] = { 0xe3, 0xe3, 0xe3, 0xe3 };

	for (int i = 0; i <= I2C_RDWR_IOCTL_MAX_MSGS; i++)
		messages[i] = (struct i2c_msg){ i % 3 ? address : PANEL, 0, i % 5, bytes };
	TRY(transfer(bus, messages, 0));
	TRY(transfer(bus, NULL, 1));
	TRY(transfer(bus, BAD_POINTER, 1));
	TRY(transfer(bus, messages, I2C_RDWR_IOCTL_MAX_MSGS));
	TRY(transfer(bus, messages, I2C_RDWR_IOCTL_MAX_MSGS + 1));
	messages[2] = (struct i2c_msg){ address, I2C_M_RD, 2, answer + 1 };
	TRY(transfer(bus, messages, 4));
	print_changed(answer, sizeof(answer));
	if (address != PANEL)
		printf("status %02x\n", answer[1]);
	messages[1].len = 8192;
	TRY(transfer(bus, messages, 2));
	messages[1].len = 8193;
	TRY(transfer(bus, messages, 2));
	messages[1] = (struct i2c_msg){ address, 0, 1, BAD_POINTER };
	TRY(transfer(bus, messages, 2));
}

void print_calls(int bus)
{
	static const int addresses[] = { PANEL, NEIGHBOUR, NOBODY };
	unsigned long functions[2] = { 0, 0xe3 };
	static __u8 answer[sizeof(bytes)];

	memset(bytes + 1, 0xe3, sizeof(bytes) - 1);
	TRY(ioctl(bus, I2C_FUNCS, functions));
	printf("%lx %lx\n", functions[0], functions[1]);
	TRY(ioctl(bus, I2C_FUNCS, BAD_POINTER));
	TRY(ioctl(bus, I2C_SMBUS, BAD_POINTER));
	TRY(ioctl(bus, I2C_RDWR, BAD_POINTER));
	TRY(ioctl(bus, I2C_SLAVE, 0x80));
	TRY(ioctl(bus, I2C_SLAVE, 0x70));
	TRY(ioctl(bus, I2C_TENBIT, 1));
	TRY(ioctl(bus, I2C_SLAVE, 0x3ff));
	TRY(ioctl(bus, I2C_SLAVE_FORCE, 0x400));
	TRY(ioctl(bus, I2C_TENBIT, 0));
	TRY(ioctl(bus, I2C_PEC, 0));
	TRY(ioctl(bus, I2C_RETRIES, 0));
	TRY(ioctl(bus, I2C_TIMEOUT, 100));
	TRY(ioctl(bus, 0x0709, 0));
	TRY(isatty(bus));

	for (int i = 0; i < 3; i++) {
		printf("address %#x\n", addresses[i]);
		TRY(ioctl(bus, i ? I2C_SLAVE : I2C_SLAVE_FORCE, addresses[i]));
		TRY(write(bus, bytes, 2));
		TRY(write(bus, bytes, sizeof(bytes)));
		TRY(read(bus, answer, 1));
		TRY(read(bus, answer, sizeof(answer)));
		try_smbus(bus);
		try_transfers(bus, addresses[i]);
	}
}
