/* SPDX-License-Identifier: GPL-2.0-only */
/* A program that speaks to /dev/i2c-N itself. Tests run it on a bare bus and by tinyoled-run. */
#ifndef BUSCLIENT_H
#define BUSCLIENT_H

#include <err.h>
#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/i2c-dev.h>
#include <linux/i2c.h>

#define PANEL 0x3c

void send_stream(int bus, const char *module, int seed);
void print_calls(int bus);

static inline int smbus(int bus, int read_write, int command, int size, void *data)
{
	struct i2c_smbus_ioctl_data call = { read_write, command, size, data };

	return ioctl(bus, I2C_SMBUS, &call);
}

static inline int transfer(int bus, struct i2c_msg *messages, int count)
{
	struct i2c_rdwr_ioctl_data call = { messages, count };

	return ioctl(bus, I2C_RDWR, &call);
}

#endif
