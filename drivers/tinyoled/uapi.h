/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * The ioctls for temporary settings, which the kernel undoes however a program ends.
 * This file is installed as <tinyoled.h>, and programs may also copy it.
 *
 *	int settings = ioctl(fb, TINYOLED_IOC_TEMPORARY);
 *	struct tinyoled_ioc_setting dim = { "brightness", 10 };
 *
 *	ioctl(settings, TINYOLED_IOC_SET, &dim);
 *
 * Each returns 0 unless it says otherwise, or -1 with errno: EFAULT for a bad pointer, and
 * ENODEV once the panel is unbound. Documentation/products/drawing.md says how several
 * programs, and sysfs, act on one setting.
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

/* On /dev/fbN. Returns a new file descriptor, with O_CLOEXEC, for all the ioctls below. */
#define TINYOLED_IOC_TEMPORARY	_IO('F', 0xb0)

/* Fills in the value in use and the limits of the setting @name. ENOENT if there is none. */
#define TINYOLED_IOC_GET	_IOWR('F', 0xb1, struct tinyoled_ioc_setting)

/* Like GET, but with the value that would be in use without any temporary setting. */
#define TINYOLED_IOC_GET_BASE	_IOWR('F', 0xb9, struct tinyoled_ioc_setting)

/* Sets @name to @value until the file's last close. ENOENT or ERANGE if one is not allowed. */
#define TINYOLED_IOC_SET	_IOW('F', 0xb2, struct tinyoled_ioc_setting)

/*
 * With 1, the file's settings outlast its close, until the picture changes, and join those that
 * other files have kept. "console", "threshold" and the flips still end with the close. The
 * default is 0, and other values fail with EINVAL.
 */
#define TINYOLED_IOC_KEEP	_IOW('F', 0xb3, __u32)

/*
 * Like KEEP with 1, but "console" is kept too. It ends once the picture has changed and no
 * program has the panel.
 */
#define TINYOLED_IOC_KEEP_CONSOLE _IO('F', 0xb6)

/* Does now what the last close would do, for when a forked child still has the file open. */
#define TINYOLED_IOC_END	_IO('F', 0xb4)

/* Tells whether other programs use the panel, so that one in the background can give way. */
#define TINYOLED_IOC_GET_USE	_IOR('F', 0xb5, struct tinyoled_ioc_use)

/* Ends idle dimming, idle sleep and a kept "sleep", as a write to "wake" in sysfs does. */
#define TINYOLED_IOC_WAKE	_IO('F', 0xb8)

/* The number 0xb7 must stay unused. */

#endif
