/* SPDX-License-Identifier: GPL-2.0-only */
/* What several panels may have in common: a GPIO, a VCC rail, a bus. */
#ifndef TINYOLED_SHARE_H
#define TINYOLED_SHARE_H

#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/mutex.h>

struct tinyoled_share_type {
	size_t size;			/* of a structure that starts with a tinyoled_share */
	void (*release)(void *share);	/* optional */
	struct lock_class_key lock_class;
};

struct tinyoled_share {
	/* Guards the structure that this starts. Nests inside a panel's lock. */
	struct mutex lock;
	struct list_head node;
	struct tinyoled_share_type *type;
	const void *key;
	unsigned int users;
};

struct tinyoled_line {
	struct tinyoled_share share;
	struct gpio_desc *gpio;
	char name[8];
	int level;		/* logical; negative after a failure */
	/* Of a reset line: the panels that it must not reset, and when it last let go. */
	unsigned int holders;
	ktime_t release_time;
};

void *tinyoled_share(struct device *dev, struct tinyoled_share_type *type, const void *key);
struct tinyoled_line *tinyoled_line_get(struct device *dev, const char *name, bool level);
int tinyoled_line_set(struct tinyoled_line *line, bool level, bool quick);

#endif
