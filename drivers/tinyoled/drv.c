// SPDX-License-Identifier: GPL-2.0-only
/* The device's life: probe, remove, shutdown and system sleep. */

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
#include "device.h"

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
	DRM_GEM_SHMEM_DRIVER_OPS,
	TINYOLED_FBDEV_PROBE(tinyoled_fbdev_probe)
	TINYOLED_DRIVER_DATE
	.name = "tinyoled",
	.desc = "Small monochrome OLED panels",
	.major = 1,
};

u32 tinyoled_max_spi_hz(const char *name)
{
	const struct tinyoled_panel *panel = tinyoled_find_panel(name);

	return panel ? panel->controller->max_spi_hz : 0;
}
EXPORT_SYMBOL_GPL(tinyoled_max_spi_hz);

int tinyoled_probe(struct device *dev, struct tinyoled_bus *bus, const char *name)
{
	const struct tinyoled_panel *panel = tinyoled_find_panel(name);
	struct tinyoled *oled;
	int ret;

	if (!panel)
		return dev_err_probe(dev, -ENODEV, "compatible names no known panel\n");

	/* Only the CPU reads pixels, but importing a dma-buf maps it for the device. */
	if (!dev->dma_mask || !dev->coherent_dma_mask) {
		ret = dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));
		if (ret)
			return dev_err_probe(dev, ret, "cannot set a DMA mask\n");
	}

	oled = devm_drm_dev_alloc(dev, &tinyoled_driver, struct tinyoled, drm);
	if (IS_ERR(oled))
		return PTR_ERR(oled);
	oled->bus = bus;
	dev_set_drvdata(dev, oled);

	ret = drmm_mutex_init(&oled->drm, &oled->lock) ?:
	      tinyoled_config_init(&oled->config, dev, panel);
	if (ret)
		return ret;
	tinyoled_state_init(oled);
	ret = tinyoled_settings_init(oled);
	if (ret)
		return ret;

	ret = tinyoled_send_init(oled) ?: tinyoled_flush_init(oled);
	if (ret)
		return ret;
	ret = tinyoled_power_init(oled) ?: tinyoled_pipe_init(oled);
	if (ret)
		return ret;
	ret = tinyoled_fbdev_init(oled, fbdev_bpp);
	if (ret)
		return ret;
	ret = tinyoled_backlight_init(oled) ?: drm_dev_register(&oled->drm, 0);
	if (ret)
		return ret;

	tinyoled_fbdev_start(oled);
	return 0;
}
EXPORT_SYMBOL_GPL(tinyoled_probe);

/* Power down, or allow power again, whatever clients ask for. */
static void tinyoled_hold_off(struct tinyoled *oled, bool *reason, bool hold)
{
	scoped_guard(mutex, &oled->lock) {
		*reason = hold;
		tinyoled_sync(oled);
	}
	if (hold)
		cancel_delayed_work_sync(&oled->work);
}

void tinyoled_remove(struct device *dev)
{
	struct tinyoled *oled = dev_get_drvdata(dev);

	drm_dev_unplug(&oled->drm);
	tinyoled_fbdev_stop(oled);
	tinyoled_shutdown(dev);
}
EXPORT_SYMBOL_GPL(tinyoled_remove);

/* A switch might open at any moment once Linux is gone, and cut the supplies out of order. */
static void keep_picture(struct tinyoled *oled)
{
	if (!READ_ONCE(oled->settings.keep_on_halt) || oled->power.switched)
		return;

	tinyoled_fbdev_flush(oled);
	guard(mutex)(&oled->lock);
	tinyoled_wake(oled);
	oled->left_as_is = oled->power.lit && !oled->failures;
}

void tinyoled_shutdown(struct device *dev)
{
	struct tinyoled *oled = dev_get_drvdata(dev);

	if (system_state == SYSTEM_HALT || system_state == SYSTEM_POWER_OFF)
		keep_picture(oled);
	tinyoled_hold_off(oled, &oled->halted, true);
	drm_atomic_helper_shutdown(&oled->drm);
}
EXPORT_SYMBOL_GPL(tinyoled_shutdown);

static int tinyoled_suspend(struct device *dev)
{
	struct tinyoled *oled = dev_get_drvdata(dev);
	int ret = drm_mode_config_helper_suspend(&oled->drm);

	if (!ret)
		tinyoled_hold_off(oled, &oled->suspended, true);
	return ret;
}

static int tinyoled_resume(struct device *dev)
{
	struct tinyoled *oled = dev_get_drvdata(dev);

	tinyoled_hold_off(oled, &oled->suspended, false);
	return drm_mode_config_helper_resume(&oled->drm);
}

const struct dev_pm_ops tinyoled_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(tinyoled_suspend, tinyoled_resume)
};
EXPORT_SYMBOL_GPL(tinyoled_pm_ops);

MODULE_DESCRIPTION("DRM driver for small monochrome OLED panels");
MODULE_LICENSE("GPL");
