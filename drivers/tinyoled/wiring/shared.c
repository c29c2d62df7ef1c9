// SPDX-License-Identifier: GPL-2.0-only
/* One structure for each thing that panels have in common, for as long as any of them is bound. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../compat.h"
#include "internal.h"

static LIST_HEAD(tinyoled_shares);
static DEFINE_MUTEX(tinyoled_shares_lock);	/* and their counts of users */

static struct tinyoled_share *find_share(struct tinyoled_share_type *type, const void *key)
{
	struct tinyoled_share *share;

	list_for_each_entry(share, &tinyoled_shares, node)
		if (share->type == type && share->key == key)
			return share;
	return NULL;
}

static struct tinyoled_share *get_share(struct tinyoled_share_type *type, const void *key)
{
	struct tinyoled_share *share = find_share(type, key);

	if (!share) {
		share = kzalloc(type->size, GFP_KERNEL);
		if (!share)
			return NULL;
		mutex_init(&share->lock);
		lockdep_set_class(&share->lock, &type->lock_class);
		share->type = type;
		share->key = key;
		list_add(&share->node, &tinyoled_shares);
	}
	share->users++;
	return share;
}

static void put_share(void *data)
{
	struct tinyoled_share *share = data;

	guard(mutex)(&tinyoled_shares_lock);
	if (--share->users)
		return;
	list_del(&share->node);
	if (share->type->release)
		share->type->release(share);
	mutex_destroy(&share->lock);
	kfree(share);
}

/* The structure for @key, zeroed if it is new. NULL without memory. */
void *tinyoled_share(struct device *dev, struct tinyoled_share_type *type, const void *key)
{
	struct tinyoled_share *share;

	scoped_guard(mutex, &tinyoled_shares_lock)
		share = get_share(type, key);
	return share && !devm_add_action_or_reset(dev, put_share, share) ? share : NULL;
}

static void release_line(void *line)
{
	gpiod_put(((struct tinyoled_line *)line)->gpio);
}

static struct tinyoled_share_type tinyoled_line_type = {
	.size = sizeof(struct tinyoled_line),
	.release = release_line,
};

/*
 * A non-exclusive request only tells which pin is meant. It neither counts its
 * users nor says whose the pin is, so it is taken only from another panel.
 */
static struct tinyoled_line *join_line(struct device *dev, const char *name)
{
	struct gpio_desc *gpio = gpiod_get(dev, name, GPIOD_FLAGS_BIT_NONEXCLUSIVE | GPIOD_ASIS);
	struct tinyoled_line *line = (void *)find_share(&tinyoled_line_type, gpio);

	if (!line || strcmp(line->name, name))
		return ERR_PTR(-EBUSY);
	line->share.users++;
	return line;
}

static struct tinyoled_line *request_line(struct device *dev, const char *name, bool level)
{
	struct tinyoled_line *line;
	struct gpio_desc *gpio;

	guard(mutex)(&tinyoled_shares_lock);
	gpio = gpiod_get_optional(dev, name, level ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
	if (PTR_ERR(gpio) == -EBUSY)
		return join_line(dev, name);
	if (IS_ERR_OR_NULL(gpio))
		return ERR_CAST(gpio);

	line = (void *)get_share(&tinyoled_line_type, gpio);
	if (!line) {
		gpiod_put(gpio);
		return ERR_PTR(-ENOMEM);
	}
	line->gpio = gpio;
	strscpy(line->name, name, sizeof(line->name));
	line->level = level;
	return line;
}

/* NULL if the device has no @name-gpios. A line that no other panel uses starts at @level. */
struct tinyoled_line *tinyoled_line_get(struct device *dev, const char *name, bool level)
{
	struct tinyoled_line *line = request_line(dev, name, level);
	int ret = PTR_ERR_OR_ZERO(line);

	if (!ret && line)
		ret = devm_add_action_or_reset(dev, put_share, line);
	if (ret)
		return ERR_PTR(dev_err_probe(dev, ret, "cannot get %s-gpios\n", name));
	return line;
}
EXPORT_SYMBOL_GPL(tinyoled_line_get);

/*
 * Setting the direction too is slow, but reports errors in every kernel and
 * from every GPIO driver. @quick leaves it out where the kernel can report them.
 */
int tinyoled_line_set(struct tinyoled_line *line, bool level, bool quick)
{
	int ret;

	lockdep_assert_held(&line->share.lock);

	if (line->level == level)
		return 0;
	ret = (quick ? tinyoled_gpiod_set : gpiod_direction_output)(line->gpio, level);
	line->level = ret ?: level;
	return ret;
}
EXPORT_SYMBOL_GPL(tinyoled_line_set);
