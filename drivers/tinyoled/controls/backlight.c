// SPDX-License-Identifier: GPL-2.0-only
/* The backlight device. Its brightness is the controller's contrast. */

#include <linux/backlight.h>

#include "internal.h"

/*
 * backlight_get_brightness() is not used, because the backlight core counts the
 * blanking of any framebuffer, such as HDMI's. Our own blanking arrives as DPMS.
 */
static int tinyoled_backlight_update(struct backlight_device *backlight)
{
	struct tinyoled *oled = bl_get_data(backlight);
	const struct tinyoled_settings *until_unbind = &tinyoled_state_status(oled)->until_unbind;
	unsigned int brightness = backlight->props.brightness;
	bool off = backlight->props.power;

	guard(mutex)(&oled->lock);
	if (until_unbind->brightness != brightness)
		tinyoled_state_set(oled, NULL, TINYOLED_SETTING(brightness), brightness);
	if (until_unbind->backlight_off != off)
		tinyoled_state_set(oled, NULL, TINYOLED_SETTING(backlight_off), off);
	return 0;
}

/* For actual_brightness, which includes a program's temporary brightness. */
static int tinyoled_backlight_get(struct backlight_device *backlight)
{
	return tinyoled_load_setting(bl_get_data(backlight), TINYOLED_SETTING(brightness));
}

static const struct backlight_ops tinyoled_backlight_ops = {
	.update_status = tinyoled_backlight_update,
	.get_brightness = tinyoled_backlight_get,
};

int tinyoled_backlight_init(struct tinyoled *oled)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.brightness = tinyoled_state_status(oled)->settings.brightness,
		.max_brightness = U8_MAX,
	};
	struct device *dev = oled->drm.dev;
	struct backlight_device *backlight;

	backlight = devm_backlight_device_register(dev, dev_name(dev), dev, oled,
						   &tinyoled_backlight_ops, &props);
	if (IS_ERR(backlight))
		return dev_err_probe(dev, PTR_ERR(backlight), "cannot register the backlight\n");
	return 0;
}
