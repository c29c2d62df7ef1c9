// SPDX-License-Identifier: GPL-2.0-only
/* Keeps DRM's framebuffer device on the panel whenever no KMS client is. */

#include <linux/moduleparam.h>
#include <linux/string.h>

#include <drm/drm_client.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>

#include "compat.h"
#include "tinyoled.h"

/* Time for the next KMS client to take over from one that has ended. */
#define HANDOVER_MS 250

static unsigned int fbdev_bpp = 32;

static int fbdev_bpp_set(const char *text, const struct kernel_param *param)
{
	if (!sysfs_streq(text, "16") && !sysfs_streq(text, "32")) {
		pr_err("tinyoled: fbdev_bpp is %s, allowed: 16 or 32\n", text);
		return -EINVAL;
	}
	return param_set_uint(text, param);
}

static const struct kernel_param_ops fbdev_bpp_ops = {
	.set = fbdev_bpp_set,
	.get = param_get_uint,
};
module_param_cb(fbdev_bpp, &fbdev_bpp_ops, &fbdev_bpp, 0444);
MODULE_PARM_DESC(fbdev_bpp, "Bits per pixel of the framebuffer device: 32 (default) or 16");

/* Does nothing while a KMS client is master. */
static void show_fbdev(struct drm_device *drm)
{
	int idx;

	if (!drm_dev_enter(drm, &idx))
		return;
	if (drm->fb_helper && drm->fb_helper->fb)
		drm_client_modeset_commit(&drm->fb_helper->client);
	drm_dev_exit(idx);
}

static void tinyoled_fbdev_work(struct work_struct *work)
{
	show_fbdev(&container_of(to_delayed_work(work), struct tinyoled, fbdev_work)->drm);
}

/* DRM restores fbdev on the last close only, which a bystander can put off for ever. */
void tinyoled_fbdev_postclose(struct drm_device *drm, struct drm_file *file)
{
	int idx;

	if (!file->was_master || atomic_read(&drm->open_count) < 2 || !drm_dev_enter(drm, &idx))
		return;
	mod_delayed_work(system_freezable_wq, &to_tinyoled(drm)->fbdev_work,
			 msecs_to_jiffies(HANDOVER_MS));
	drm_dev_exit(idx);
}

void tinyoled_fbdev_init(struct tinyoled *oled)
{
	INIT_DELAYED_WORK(&oled->fbdev_work, tinyoled_fbdev_work);
}

/* After drm_dev_register(). */
void tinyoled_fbdev_start(struct tinyoled *oled)
{
	tinyoled_fbdev_setup(&oled->drm, fbdev_bpp);
	tinyoled_fbdev_mend(&oled->drm);
	/* DRM leaves the first modeset to fbcon, which may be on another display. */
	show_fbdev(&oled->drm);
}
