/* SPDX-License-Identifier: GPL-2.0-only */
/* The calls of the kernel's i2c-dev. One address is the emulator's; the rest go to the real bus. */
#ifndef I2CDEV_H
#define I2CDEV_H

#include <limits.h>
#include <sys/uio.h>

#include <linux/i2c-dev.h>

#include "emulator.h"

#define MAX_MESSAGE	8192
#define NEEDS_RETRY	INT_MIN
#define USUAL_ADDRESS	0x3c	/* or the one after it */

/* One open file. */
struct client {
	struct emulator *emulator;
	unsigned int panel_address;
	unsigned int *other_address;	/* gets one that the program has tried in its place */
	int real_bus;		/* a descriptor, or the negative errno for its addresses */
	unsigned int address;
	bool ten_bit;
};

/* Pieces of the program's memory, and their total size. */
struct areas {
	struct iovec area[2 + I2C_RDWR_IOCTL_MAX_MSGS];
	size_t count, size;
};

/*
 * One round of an ioctl. CUSE cannot follow pointers, so i2cdev_ioctl() returns NEEDS_RETRY with
 * the areas that it needs. The kernel then repeats the call, with their bytes joined in @in.
 */
struct request {
	unsigned int command;
	unsigned long argument;
	size_t pointer_size;	/* in the program */
	const __u8 *in;
	__u8 *out;
	size_t in_size, out_size;
	struct areas to_read, to_write;
};

/* These return what the system call would, or a negative errno. */
int i2cdev_read(struct client *client, __u8 *bytes, size_t count);
int i2cdev_write(struct client *client, const __u8 *bytes, size_t count);
int i2cdev_ioctl(struct client *client, struct request *request);

#endif
