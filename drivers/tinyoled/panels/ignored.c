// SPDX-License-Identifier: GPL-2.0-only
/* Warns of properties that other drivers read and this one does not, and says what to use. */

#include <linux/device.h>
#include <linux/property.h>

#include "internal.h"

/* From fbtft, and from older trees for ssd1307fb. */
static const struct {
	const char *name, *advice;
} tinyoled_foreign[] = {
	{ "backlight", "brightness is in /sys/class/backlight" },
	{ "bgr", "the panel has one colour" },
	{ "bpp", "use the module parameter fbdev_bpp" },
	{ "buswidth", "the bus is always 8 bits with dc-gpios" },
	{ "debug", "see tinyoled_stats in debugfs" },
	{ "fps", "changes are sent at once" },
	{ "gamma", "use tinyoled,brightness" },
	{ "init", "use the solomon properties" },
	{ "led-gpios", "the panel has no backlight" },
	{ "regwidth", "commands are always 8 bits" },
	{ "reset-active-low", "mark reset-gpios GPIO_ACTIVE_LOW" },
	{ "rotate", "use rotation" },
	{ "sinowealth,height", "use solomon,height" },
	{ "sinowealth,page-offset", "use solomon,page-offset" },
	{ "sinowealth,width", "use solomon,width" },
	{ "startbyte", "use dc-gpios" },
	{ "txbuflen", "transfers take the size that the bus allows" },
};

/* Does nothing if the property is absent. */
void tinyoled_warn_ignored(struct device *dev, const char *name, const char *advice)
{
	if (device_property_present(dev, name))
		dev_warn(dev, "%s is not read: %s\n", name, advice);
}

void tinyoled_warn_foreign_properties(struct device *dev, const struct tinyoled_panel *panel)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(tinyoled_foreign); i++)
		tinyoled_warn_ignored(dev, tinyoled_foreign[i].name, tinyoled_foreign[i].advice);
	if (!panel->generic)
		tinyoled_warn_ignored(dev, "vbat-supply", "use vdd-supply or vcc-supply");
	if (!panel->controller->needs_pwm)
		tinyoled_warn_ignored(dev, "pwms", "only the SSD1307 needs it");
}
