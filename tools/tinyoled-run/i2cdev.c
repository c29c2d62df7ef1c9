// SPDX-License-Identifier: GPL-2.0-only
/* The limits and errors are those of i2cdev_ioctl() and i2c_smbus_xfer_emulated() in Linux. */

#include <endian.h>
#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/i2c.h>

#include "i2cdev.h"

/* Where the pointer is in struct i2c_msg and struct i2c_smbus_ioctl_data, for 32 and 64 bits. */
#define POINTER_OFFSET	8

static bool is_panel(const struct client *client)
{
	return client->address == client->panel_address && !client->ten_bit;
}

/* Of the addresses that a program tries, those that a panel can have say most. */
static void note_address(const struct client *client, unsigned int address)
{
	if (address != client->panel_address && (*client->other_address & ~1) != USUAL_ADDRESS)
		*client->other_address = address;
}

static int or_errno(int result)
{
	return result < 0 ? -errno : result;
}

static int real_ioctl(const struct client *client, unsigned int command, void *argument)
{
	return client->real_bus < 0 ? client->real_bus :
				      or_errno(ioctl(client->real_bus, command, argument));
}

int i2cdev_read(struct client *client, __u8 *bytes, size_t count)
{
	count = MIN(count, MAX_MESSAGE);
	if (!is_panel(client))
		return client->real_bus < 0 ? client->real_bus :
					      or_errno(read(client->real_bus, bytes, count));
	emulator_read(client->emulator, bytes, count);
	return count;
}

int i2cdev_write(struct client *client, const __u8 *bytes, size_t count)
{
	count = MIN(count, MAX_MESSAGE);
	if (!is_panel(client))
		return client->real_bus < 0 ? client->real_bus :
					      or_errno(write(client->real_bus, bytes, count));
	emulator_write(client->emulator, bytes, count);
	return count;
}

/* Return the offset of the new area among the joined bytes. */
static size_t add_area(struct areas *areas, unsigned long address, size_t size)
{
	areas->area[areas->count++] = (struct iovec){ (void *)address, size };
	areas->size += size;
	return areas->size - size;
}

/* Copy from the program. Return false if that takes another round. */
static bool fetch(struct request *request, void *copy, unsigned long address, size_t size)
{
	size_t offset = add_area(&request->to_read, address, size);

	if (offset + size > request->in_size)
		return false;
	if (size)
		memcpy(copy, request->in + offset, size);
	return true;
}

/* Each round reads the structures anew, and the program may have changed them in between. */
static bool is_complete(const struct request *request)
{
	return request->to_read.size == request->in_size &&
	       request->to_write.size == request->out_size;
}

static unsigned long pointer_at(const struct request *request, const __u8 *bytes)
{
	__u32 narrow;
	__u64 wide;

	if (request->pointer_size == sizeof(narrow)) {
		memcpy(&narrow, bytes, sizeof(narrow));
		return narrow;
	}
	memcpy(&wide, bytes, sizeof(wide));
	return wide;
}

static int get_functions(struct client *client, struct request *request)
{
	unsigned long functions = 0;
	__u32 narrow;
	__u64 wide;

	add_area(&request->to_write, request->argument, request->pointer_size);
	if (!is_complete(request))
		return NEEDS_RETRY;

	real_ioctl(client, I2C_FUNCS, &functions);
	wide = functions | I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	narrow = wide;
	memcpy(request->out, request->out_size == sizeof(wide) ? (void *)&wide : &narrow,
	       request->out_size);
	return 0;
}

static int smbus_on_panel(struct emulator *emulator, const struct i2c_smbus_ioctl_data *call)
{
	bool reads = call->read_write == I2C_SMBUS_READ, is_call = false;
	__u8 message[2 + I2C_SMBUS_BLOCK_MAX] = { call->command };
	__u8 *block = call->data->block, *payload = block;
	size_t length;

	switch (call->size) {
	case I2C_SMBUS_QUICK:
		emulator_write(emulator, message, 0);
		return 0;
	case I2C_SMBUS_BYTE:
		length = reads;
		break;
	case I2C_SMBUS_BYTE_DATA:
		length = 1;
		break;
	case I2C_SMBUS_WORD_DATA:
	case I2C_SMBUS_PROC_CALL:
		is_call = call->size == I2C_SMBUS_PROC_CALL;
		call->data->word = htole16(call->data->word);
		length = 2;
		break;
	case I2C_SMBUS_BLOCK_DATA:
		if (reads)
			return -EOPNOTSUPP;
		if (block[0] > I2C_SMBUS_BLOCK_MAX)
			return -EINVAL;
		length = 1 + block[0];
		break;
	case I2C_SMBUS_I2C_BLOCK_BROKEN:
	case I2C_SMBUS_I2C_BLOCK_DATA:
		if (reads && call->size == I2C_SMBUS_I2C_BLOCK_BROKEN)
			block[0] = I2C_SMBUS_BLOCK_MAX;
		if (block[0] > I2C_SMBUS_BLOCK_MAX)
			return -EINVAL;
		length = *payload++;
		break;
	default:
		return -EOPNOTSUPP;
	}

	memcpy(message + 1, payload, length);
	if (!reads || is_call)
		emulator_write(emulator, message, 1 + length);
	if (reads || is_call)
		emulator_read(emulator, payload, length);
	return 0;
}

static size_t smbus_data_size(const struct i2c_smbus_ioctl_data *call)
{
	switch (call->size) {
	case I2C_SMBUS_QUICK:
		return 0;
	case I2C_SMBUS_BYTE:
		return call->read_write == I2C_SMBUS_READ;
	case I2C_SMBUS_BYTE_DATA:
		return sizeof(call->data->byte);
	case I2C_SMBUS_WORD_DATA:
	case I2C_SMBUS_PROC_CALL:
		return sizeof(call->data->word);
	default:
		return sizeof(call->data->block);
	}
}

static int smbus(struct client *client, struct request *request)
{
	__u8 raw[POINTER_OFFSET + sizeof(__u64)] = { };
	union i2c_smbus_data data = { .block = { 0 } };
	struct i2c_smbus_ioctl_data call = { .data = &data };
	unsigned long address;
	bool is_call;
	size_t size;
	int ret;

	if (!fetch(request, raw, request->argument, POINTER_OFFSET + request->pointer_size))
		return NEEDS_RETRY;
	memcpy(&call, raw, POINTER_OFFSET);
	address = pointer_at(request, raw + POINTER_OFFSET);
	size = smbus_data_size(&call);
	if (call.size > I2C_SMBUS_I2C_BLOCK_DATA || call.read_write > I2C_SMBUS_READ ||
	    (size && !address))
		return -EINVAL;

	is_call = call.size == I2C_SMBUS_PROC_CALL || call.size == I2C_SMBUS_BLOCK_PROC_CALL;
	if (is_call || call.size == I2C_SMBUS_I2C_BLOCK_DATA || call.read_write == I2C_SMBUS_WRITE)
		fetch(request, &data, address, size);
	if (is_call || call.read_write == I2C_SMBUS_READ)
		add_area(&request->to_write, address, size);
	if (!is_complete(request))
		return NEEDS_RETRY;

	ret = is_panel(client) ? smbus_on_panel(client->emulator, &call) :
				 real_ioctl(client, I2C_SMBUS, &call);
	memcpy(request->out, &data, request->out_size);
	return ret;
}

static bool is_for_panel(const struct client *client, const struct i2c_msg *message)
{
	return message->addr == client->panel_address && !(message->flags & I2C_M_TEN);
}

/* Messages for the real bus that follow each other stay one transfer, with repeated starts. */
static int transfer(struct client *client, struct i2c_msg *messages, unsigned int count)
{
	for (struct i2c_msg *next = messages, *end = messages + count; next < end;) {
		struct i2c_rdwr_ioctl_data real = { .msgs = next };

		for (; next < end && !is_for_panel(client, next); next++) {
			note_address(client, next->addr);
			real.nmsgs++;
		}
		if (real.nmsgs) {
			int ret = real_ioctl(client, I2C_RDWR, &real);

			if (ret < (int)real.nmsgs)
				return ret < 0 ? ret : real.msgs - messages + ret;
			continue;
		}

		if (next->flags & I2C_M_RECV_LEN)
			return -EOPNOTSUPP;
		if (next->flags & I2C_M_RD)
			emulator_read(client->emulator, next->buf, next->len);
		else
			emulator_write(client->emulator, next->buf, next->len);
		next++;
	}
	return count;
}

static int read_write(struct client *client, struct request *request)
{
	static __u8 buffers[I2C_RDWR_IOCTL_MAX_MSGS][MAX_MESSAGE];
	__u8 raw[I2C_RDWR_IOCTL_MAX_MSGS * (POINTER_OFFSET + sizeof(__u64))], *out = request->out;
	size_t stride = POINTER_OFFSET + request->pointer_size;
	struct i2c_msg messages[I2C_RDWR_IOCTL_MAX_MSGS];
	unsigned long address;
	__u32 count;
	int ret;

	/* struct i2c_rdwr_ioctl_data is a pointer and a count. */
	if (!fetch(request, raw, request->argument, request->pointer_size + sizeof(count)))
		return NEEDS_RETRY;
	address = pointer_at(request, raw);
	memcpy(&count, raw + request->pointer_size, sizeof(count));
	if (!address || !count || count > I2C_RDWR_IOCTL_MAX_MSGS)
		return -EINVAL;
	if (!fetch(request, raw, address, count * stride))
		return NEEDS_RETRY;

	for (__u32 i = 0; i < count; i++) {
		memcpy(&messages[i], raw + i * stride, POINTER_OFFSET);
		address = pointer_at(request, raw + i * stride + POINTER_OFFSET);
		if (messages[i].len > MAX_MESSAGE)
			return -EINVAL;
		messages[i].buf = buffers[i];
		fetch(request, buffers[i], address, messages[i].len);
		if (messages[i].flags & I2C_M_RD)
			add_area(&request->to_write, address, messages[i].len);
	}
	if (!is_complete(request))
		return NEEDS_RETRY;

	ret = transfer(client, messages, count);
	for (__u32 i = 0; i < count; i++)
		if (messages[i].flags & I2C_M_RD)
			out = mempcpy(out, buffers[i], messages[i].len);
	return ret;
}

/* Pass on an ioctl that takes a number. It does no transfer, so it succeeds without a real bus. */
static int configure(const struct client *client, unsigned int command, unsigned long value)
{
	return client->real_bus < 0 ? 0 : real_ioctl(client, command, (void *)value);
}

static int set_address(struct client *client, unsigned int command, unsigned long address)
{
	int ret;

	if (address > (client->ten_bit ? 0x3ff : 0x7f))
		return -EINVAL;
	note_address(client, address);
	/* On the real bus the driver has the panel's address. */
	ret = configure(client, address == client->panel_address ? I2C_SLAVE_FORCE : command,
			address);
	if (!ret)
		client->address = address;
	return ret;
}

int i2cdev_ioctl(struct client *client, struct request *request)
{
	switch (request->command) {
	case I2C_SLAVE:
	case I2C_SLAVE_FORCE:
		return set_address(client, request->command, request->argument);
	case I2C_TENBIT:
		client->ten_bit = request->argument;
		return configure(client, request->command, request->argument);
	case I2C_PEC:
	case I2C_RETRIES:
	case I2C_TIMEOUT:
		return configure(client, request->command, request->argument);
	case I2C_FUNCS:
		return get_functions(client, request);
	case I2C_SMBUS:
		return smbus(client, request);
	case I2C_RDWR:
		return read_write(client, request);
	default:
		return -ENOTTY;
	}
}
