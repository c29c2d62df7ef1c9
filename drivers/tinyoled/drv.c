// SPDX-License-Identifier: GPL-2.0-only
/* The core module's entry points: probe, remove, shutdown and system sleep. */

#include <linux/dma-mapping.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/string.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper.h>

#include "compat.h"
#include "controls/controls.h"
#include "device.h"
#include "drv.h"
#include "fbdev/fbdev.h"
#include "kms/kms.h"
#include "state/state.h"
#include "version.h"

static unsigned int fbdev_bpp = 32;

static int fbdev_bpp_set(const char *text, const struct kernel_param *param)
{
	static const char *const depths[] = { "1", "16", "32" };

	if (sysfs_match_string(depths, text) < 0) {
		pr_err("tinyoled: fbdev_bpp is %s, allowed: 1, 16 or 32\n", text);
		return -EINVAL;
	}
	return param_set_uint(text, param);
}

static const struct kernel_param_ops fbdev_bpp_ops = {
	.set = fbdev_bpp_set,
	.get = param_get_uint,
};
module_param_cb(fbdev_bpp, &fbdev_bpp_ops, &fbdev_bpp, 0444);
MODULE_PARM_DESC(fbdev_bpp, "First depth of the framebuffer device: 32 (default), 16 or 1");

DEFINE_DRM_GEM_FOPS(tinyoled_fops);

static const struct drm_driver tinyoled_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &tinyoled_fops,
	.postclose = tinyoled_fbdev_postclose,
	.debugfs_init = tinyoled_debugfs_init,
	.gem_create_object = tinyoled_buffer_create,
	DRM_GEM_SHMEM_DRIVER_OPS,
	TINYOLED_FBDEV_PROBE(tinyoled_fbdev_probe)
	TINYOLED_DRIVER_DATE
	.name = "tinyoled",
	.desc = "Small monochrome OLED panels",
	.major = 1,
};

const struct attribute_group *tinyoled_groups[] = {
	&tinyoled_attr_group,
	&tinyoled_number_attr_group,
	NULL
};
EXPORT_SYMBOL_GPL(tinyoled_groups);

u32 tinyoled_max_spi_hz(const char *name)
{
	const struct tinyoled_panel *panel = tinyoled_find_panel(name);

	return panel ? panel->controller->max_spi_hz : 0;
}
EXPORT_SYMBOL_GPL(tinyoled_max_spi_hz);

/* Only the CPU reads pixels, but importing a dma-buf maps it for the device. */
static int set_dma_mask(struct device *dev)
{
	if (dev->dma_mask && dev->coherent_dma_mask)
		return 0;
	return dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));
}

int tinyoled_probe(struct device *dev, struct tinyoled_bus *bus, const char *name)
{
	bool keep_logo = tinyoled_has_property(dev, "tinyoled,keep-boot-logo");
	const struct tinyoled_panel *panel;
	struct tinyoled_settings settings;
	struct tinyoled *oled;
	int ret;

	panel = tinyoled_find_panel(name);
	if (!panel)
		return dev_err_probe(dev, -ENODEV, "compatible names no known panel\n");

	ret = set_dma_mask(dev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set a DMA mask\n");

	oled = devm_drm_dev_alloc(dev, &tinyoled_driver, struct tinyoled, drm);
	if (IS_ERR(oled))
		return PTR_ERR(oled);
	oled->bus = bus;
	dev_set_drvdata(dev, oled);

	ret = drmm_mutex_init(&oled->drm, &oled->lock);
	if (ret)
		return ret;

	ret = tinyoled_describe(&oled->description, dev, panel);
	if (ret)
		return ret;

	ret = tinyoled_read_settings(oled, &settings);
	if (ret)
		return ret;

	oled->wiring = tinyoled_wiring_create(dev, bus, panel, keep_logo);
	if (IS_ERR(oled->wiring))
		return PTR_ERR(oled->wiring);

	oled->chip = tinyoled_chip_create(dev, &oled->description, oled->wiring, &bus->costs);
	if (IS_ERR(oled->chip))
		return PTR_ERR(oled->chip);

	ret = tinyoled_state_init(oled, &settings);
	if (ret)
		return ret;

	ret = tinyoled_fbdev_init(oled, fbdev_bpp, tinyoled_temporary_open);
	if (ret)
		return ret;

	ret = tinyoled_kms_init(oled);
	if (ret)
		return ret;

	ret = tinyoled_backlight_init(oled);
	if (ret)
		return ret;

	if (keep_logo)
		tinyoled_state_keep_logo(oled);

	ret = drm_dev_register(&oled->drm, 0);
	if (ret) {
		tinyoled_state_halt(oled, false);
		return ret;
	}

	tinyoled_fbdev_start(oled);
	return 0;
}
EXPORT_SYMBOL_GPL(tinyoled_probe);

void tinyoled_remove(struct device *dev)
{
	struct tinyoled *oled = dev_get_drvdata(dev);

	drm_dev_unplug(&oled->drm);
	tinyoled_fbdev_stop(oled);
	tinyoled_shutdown(dev);
}
EXPORT_SYMBOL_GPL(tinyoled_remove);

void tinyoled_shutdown(struct device *dev)
{
	struct tinyoled *oled = dev_get_drvdata(dev);
	bool powering_off = system_state == SYSTEM_HALT || system_state == SYSTEM_POWER_OFF;
	bool keep_picture = powering_off && tinyoled_state_may_keep_picture(oled);

	if (keep_picture)
		tinyoled_fbdev_flush(oled);
	tinyoled_state_halt(oled, keep_picture);
	drm_atomic_helper_shutdown(&oled->drm);
}
EXPORT_SYMBOL_GPL(tinyoled_shutdown);

static int tinyoled_suspend(struct device *dev)
{
	struct tinyoled *oled = dev_get_drvdata(dev);
	int ret;

	/* This suspends fbcon too, through DRM's fbdev client. */
	ret = drm_mode_config_helper_suspend(&oled->drm);
	if (ret)
		return ret;

	tinyoled_state_suspend(oled);
	return 0;
}

static int tinyoled_resume(struct device *dev)
{
	struct tinyoled *oled = dev_get_drvdata(dev);

	tinyoled_state_resume(oled);
	return drm_mode_config_helper_resume(&oled->drm);
}

const struct dev_pm_ops tinyoled_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(tinyoled_suspend, tinyoled_resume)
};
EXPORT_SYMBOL_GPL(tinyoled_pm_ops);

MODULE_DESCRIPTION("DRM driver for small monochrome OLED panels");
MODULE_LICENSE("GPL");
MODULE_VERSION(TINYOLED_VERSION);
