// SPDX-License-Identifier: GPL-2.0-only
/* The list of objects that panels share. An object lives while any of its panels is bound. */

#include <linux/slab.h>
#include <linux/string.h>

#include "internal.h"

static LIST_HEAD(tinyoled_shared_list);
static DEFINE_MUTEX(tinyoled_shared_lock);	/* guards the list and the counts of users */

static struct tinyoled_shared *find_or_add(struct tinyoled_shared_type *type,
					   const struct tinyoled_shared_key *key)
{
	struct tinyoled_shared *shared;

	list_for_each_entry(shared, &tinyoled_shared_list, node)
		if (shared->type == type && !memcmp(&shared->key, key, sizeof(*key)))
			return shared;

	shared = kzalloc(type->size, GFP_KERNEL);
	if (!shared)
		return NULL;

	mutex_init(&shared->lock);
	lockdep_set_class(&shared->lock, &type->lock_class);
	shared->type = type;
	shared->key = *key;
	if (type->init)
		type->init(shared);
	list_add(&shared->node, &tinyoled_shared_list);
	return shared;
}

static void put_shared(void *data)
{
	struct tinyoled_shared *shared = data;

	guard(mutex)(&tinyoled_shared_lock);
	if (--shared->users)
		return;

	list_del(&shared->node);
	if (shared->type->release)
		shared->type->release(shared);
	mutex_destroy(&shared->lock);
	kfree(shared);
}

/* The object for @key, zeroed if it is new, which @dev uses until it is unbound. Or NULL. */
void *tinyoled_shared_get(struct device *dev, struct tinyoled_shared_type *type,
			  const struct tinyoled_shared_key *key)
{
	struct tinyoled_shared *shared;

	scoped_guard(mutex, &tinyoled_shared_lock) {
		shared = find_or_add(type, key);
		if (shared)
			shared->users++;
	}
	if (!shared || devm_add_action_or_reset(dev, put_shared, shared))
		return NULL;
	return shared;
}
