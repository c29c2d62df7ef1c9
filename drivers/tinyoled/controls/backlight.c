// SPDX-License-Identifier: GPL-2.0-only
/* Brightness, as a backlight device. */

#include <linux/backlight.h>

#include "../device.h"

/*
 * Not backlight_get_brightness(): the backlight core counts the blanking of
 * any framebuffer, such as HDMI's, and ours reaches us as DPMS anyway.
 */
static int tinyoled_backlight_update(struct backlight_device *backlight)
{
	struct tinyoled *oled = bl_get_data(backlight);
	struct tinyoled_settings *settings = &oled->settings;
	bool off = backlight->props.power;

	guard(mutex)(&oled->lock);
	if (settings->brightness != backlight->props.brightness || settings->backlight_off != off) {
		settings->brightness = backlight->props.brightness;
		settings->backlight_off = off;
		if (!oled->halted)
			tinyoled_wake(oled);
	}
	return 0;
}

static const struct backlight_ops tinyoled_backlight_ops = {
	.update_status = tinyoled_backlight_update,
};

int tinyoled_backlight_init(struct tinyoled *oled)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.brightness = oled->settings.brightness,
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
