// SPDX-License-Identifier: GPL-2.0-only
/*
 * A stand-in for the configfs interface of Raspberry Pi's kernels, which mainline lacks. A folder
 * in device-tree/overlays is an overlay: writing its "dtbo" applies it, and rmdir takes it out.
 * As there, neither reports a failure to the caller.
 */

#include <linux/configfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "sim.h"

struct sim_overlay {
	struct config_item item;
	int id;			/* 0 unless it is applied */
};

static struct sim_overlay *to_overlay(struct config_item *item)
{
	return container_of(item, struct sim_overlay, item);
}

static ssize_t overlay_status_show(struct config_item *item, char *page)
{
	return sprintf(page, "%s\n", to_overlay(item)->id ? "applied" : "unapplied");
}
CONFIGFS_ATTR_RO(overlay_, status);

/* configfs calls this when the file is closed. */
static ssize_t overlay_dtbo_write(struct config_item *item, const void *blob, size_t size)
{
	struct sim_overlay *overlay = to_overlay(item);
	int id, ret;

	if (overlay->id)
		return -EPERM;

	/* A failed overlay is not removed, so it is in the way of earlier ones, as on a Pi. */
	ret = of_overlay_fdt_apply(blob, size, &id, NULL);
	if (ret)
		return ret;
	overlay->id = id;
	return size;
}
CONFIGFS_BIN_ATTR_WO(overlay_, dtbo, NULL, SZ_1M);

static void overlay_release(struct config_item *item)
{
	struct sim_overlay *overlay = to_overlay(item);

	if (overlay->id)
		of_overlay_remove(&overlay->id);
	kfree(overlay);
}

static struct configfs_attribute *overlay_files[] = { &overlay_attr_status, NULL };
static struct configfs_bin_attribute *overlay_blobs[] = { &overlay_attr_dtbo, NULL };
static struct configfs_item_operations overlay_operations = { .release = overlay_release };

static const struct config_item_type overlay_type = {
	.ct_owner = THIS_MODULE,
	.ct_item_ops = &overlay_operations,
	.ct_attrs = overlay_files,
	.ct_bin_attrs = overlay_blobs,
};

static struct config_item *make_overlay(struct config_group *group, const char *name)
{
	struct sim_overlay *overlay = kzalloc(sizeof(*overlay), GFP_KERNEL);

	if (!overlay)
		return ERR_PTR(-ENOMEM);
	config_item_init_type_name(&overlay->item, name, &overlay_type);
	return &overlay->item;
}

static struct configfs_group_operations list_operations = { .make_item = make_overlay };

static const struct config_item_type list_type = {
	.ct_owner = THIS_MODULE,
	.ct_group_ops = &list_operations,
};

static const struct config_item_type top_type = { .ct_owner = THIS_MODULE };

static struct configfs_subsystem top;
static struct config_group list;

int sim_overlays_init(void)
{
	mutex_init(&top.su_mutex);
	config_group_init_type_name(&top.su_group, "device-tree", &top_type);
	config_group_init_type_name(&list, "overlays", &list_type);
	configfs_add_default_group(&list, &top.su_group);
	return configfs_register_subsystem(&top);
}

void sim_overlays_exit(void)
{
	configfs_unregister_subsystem(&top);
}
