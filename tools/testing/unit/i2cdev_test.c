// SPDX-License-Identifier: GPL-2.0-only
/*
 * A fuzzer for tinyoled-run's ioctls. It plays the kernel's part in CUSE's retries, with buffers
 * of the exact size, for a program that may change its memory between two rounds.
 */

#include <errno.h>

#include <linux/i2c.h>

#include "../../tinyoled-run/i2cdev.h"
#include "unit.h"

#define ARGUMENT	16	/* addresses in the program's memory */
#define MESSAGES	64

static __u8 memory[1 << 15];
static int passed_on;

/* The real bus touches all that i2c-dev would. */
int __wrap_ioctl(int fd, unsigned long command, void *argument)
{
	struct i2c_smbus_ioctl_data *smbus = argument;
	struct i2c_rdwr_ioctl_data *rdwr = argument;

	passed_on++;
	if (command == I2C_SMBUS)
		memset(smbus->data, 0x5a, sizeof(*smbus->data));
	if (command != I2C_RDWR)
		return 0;
	for (__u32 i = 0; i < rdwr->nmsgs; i++) {
		CHECK(rdwr->msgs[i].addr != 0x3c || rdwr->msgs[i].flags & I2C_M_TEN,
		      "a message for the panel reached the bus");
		memset(rdwr->msgs[i].buf, 0x5a, rdwr->msgs[i].len);
	}
	return rdwr->nmsgs;
}

static void put(size_t address, __u64 value, size_t size)
{
	value = htole64(value);
	memcpy(memory + address, &value, size);
}

/* Mostly a value below @usual, and sometimes any. */
static __u64 mostly(unsigned int usual)
{
	return below(40) ? below(usual) : (__u64)mrand48() >> below(64);
}

static void make_up_call(unsigned int command, size_t pointer)
{
	if (command == I2C_SMBUS) {
		size_t data = 1000 + below(100);

		put(ARGUMENT, mostly(2), 1);
		put(ARGUMENT + 1, below(256), 1);
		put(ARGUMENT + 4, mostly(10), 4);
		put(ARGUMENT + 8, below(20) ? data : mostly(2), pointer);
		put(data, mostly(35), 1);
		return;
	}
	put(ARGUMENT, below(20) ? MESSAGES : mostly(sizeof(memory)), pointer);
	put(ARGUMENT + pointer, mostly(below(8) ? 4 : 44), 4);
	for (size_t at = MESSAGES; at < MESSAGES + 43 * (8 + pointer); at += 8 + pointer) {
		put(at, 0x3c + mostly(2), 2);
		put(at + 2, mostly(2), 2);
		put(at + 4, below(100) ? mostly(40) : MAX_MESSAGE - 1 + below(3), 2);
		put(at + 8, mostly(sizeof(memory) / 2), pointer);
	}
}

/* Copy the areas to @joined. Return false if one is outside the program's memory. */
static bool join(const struct areas *areas, __u8 *joined)
{
	size_t total = 0;

	for (size_t i = 0; i < areas->count; i++) {
		size_t address = (size_t)areas->area[i].iov_base, size = areas->area[i].iov_len;

		if (address > sizeof(memory) || size > sizeof(memory) - address)
			return false;
		memcpy(joined + total, memory + address, size);
		total += size;
	}
	CHECK(total == areas->size, "the areas do not add up");
	return true;
}

static int call(struct client *client, unsigned int command, size_t pointer, bool races)
{
	struct request last = { };
	int ret = NEEDS_RETRY;

	for (int round = 0; ret == NEEDS_RETRY; round++) {
		__u8 *in = malloc(last.to_read.size), *out = malloc(last.to_write.size);
		struct request request = {
			.command = command, .pointer_size = pointer,
			.argument = command == I2C_SMBUS || command == I2C_RDWR ? ARGUMENT :
				    0x3c * below(2) + mostly(2),
			.in = in, .in_size = last.to_read.size,
			.out = out, .out_size = last.to_write.size,
		};

		CHECK(round < (races ? 8 : 4), "ioctl %#x takes too many rounds", command);
		if (races && round < 4)
			make_up_call(command, pointer);
		if (join(&last.to_read, in) && join(&last.to_write, out))
			ret = i2cdev_ioctl(client, &request);
		else
			ret = -EFAULT;
		CHECK(ret < 0 || request.to_write.size == request.out_size, "a wrong reply size");
		last = request;
		free(in);
		free(out);
	}
	return ret;
}

static void ignore(const struct model *frame)
{
}

static void test_fuzz(void)
{
	static struct emulator emulator;
	unsigned int other_address = 0;
	struct client client = {
		.emulator = &emulator, .panel_address = 0x3c, .other_address = &other_address,
	};
	int succeeded = 0, refused = 0;

	emulator.show = ignore;
	guess_init(&emulator.chips, NULL, NULL);
	for (size_t i = 0; i < sizeof(memory); i++)
		memory[i] = below(256);
	for (int i = 0; i < 30000; i++) {
		unsigned int command = below(2) ? I2C_RDWR : I2C_SMBUS;
		size_t pointer = below(2) ? 4 : sizeof(void *);
		int ret;

		if (!below(5))
			command = I2C_RETRIES + below(9);
		client.ten_bit &= !below(2);
		client.real_bus = below(4) ? 3 : -ENXIO;
		make_up_call(command, pointer);
		ret = call(&client, command, pointer, !below(5));
		succeeded += ret >= 0;
		refused += ret == -EINVAL;
	}
	CHECK(succeeded > 5000 && refused > 1000 && passed_on > 1000 && emulator.chips.used,
	      "the fuzzer reached too little: %d, %d, %d", succeeded, refused, passed_on);
}

const struct unit_test i2cdev_tests[] = {
	{ "run: the ioctls take random arguments, of 32 and 64 bits", test_fuzz },
	{ }
};
