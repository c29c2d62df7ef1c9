/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * The ioctls for temporary settings, which the kernel undoes however a program ends.
 * Documentation/drawing.md describes them. Programs may copy this file.
 */
#ifndef TINYOLED_UAPI_H
#define TINYOLED_UAPI_H

#include <linux/ioctl.h>
#include <linux/types.h>

/**
 * struct tinyoled_ioc_setting - the argument of TINYOLED_IOC_GET and TINYOLED_IOC_SET
 * @name: a setting of sysfs that is a number, "brightness" or "sleep"; else ENOENT
 * @value: GET returns the one in use; SET fails with ERANGE if it is not allowed
 * @min: GET returns the least value allowed
 * @max: GET returns the greatest value allowed
 */
struct tinyoled_ioc_setting {
	char name[32];
	__u32 value;
	__u32 min;
	__u32 max;
};

/**
 * struct tinyoled_ioc_use - the result of TINYOLED_IOC_GET_USE
 * @open_count: how often programs have the framebuffer device open
 * @abandoned: 1 if temporary settings have ended since the picture last changed, and
 *             none of them were kept
 */
struct tinyoled_ioc_use {
	__u32 open_count;
	__u32 abandoned;
};

/* On /dev/fbN. Returns a new file descriptor, with O_CLOEXEC, for the ioctls below. */
#define TINYOLED_IOC_TEMPORARY	_IO('F', 0xb0)

#define TINYOLED_IOC_GET	_IOWR('F', 0xb1, struct tinyoled_ioc_setting)
/* Change a setting until the file's last close. */
#define TINYOLED_IOC_SET	_IOW('F', 0xb2, struct tinyoled_ioc_setting)
/* With 1, the settings last beyond the close, until the picture changes. The default is 0. */
#define TINYOLED_IOC_KEEP	_IOW('F', 0xb3, __u32)
/* Do now what the last close would do. A forked child may still have the file open. */
#define TINYOLED_IOC_END	_IO('F', 0xb4)
/* For a background program that gives way to others. */
#define TINYOLED_IOC_GET_USE	_IOR('F', 0xb5, struct tinyoled_ioc_use)
/* As KEEP with 1. "console" lasts too, until the picture has changed and /dev/fbN is closed. */
#define TINYOLED_IOC_KEEP_CONSOLE _IO('F', 0xb6)
/* As a write to wake in sysfs. The number 0xb7 must stay unused. */
#define TINYOLED_IOC_WAKE	_IO('F', 0xb8)
/* As GET, but returns the value that would be in use without any temporary setting. */
#define TINYOLED_IOC_GET_BASE	_IOWR('F', 0xb9, struct tinyoled_ioc_setting)

#endif
