// SPDX-License-Identifier: GPL-2.0-only
/* The first values of the settings, from properties such as "tinyoled,idle-dim-ms". */

#include <linux/property.h>
#include <linux/string.h>

#include "internal.h"

const char *const tinyoled_conversions[] = {
	[TINYOLED_AUTO] = "auto",
	[TINYOLED_THRESHOLD] = "threshold",
	[TINYOLED_LUMINANCE] = "luminance",
	[TINYOLED_DITHER] = "dither",
};

const struct tinyoled_number tinyoled_numbers[] = {
#define SETTING(name, ...) { #name, TINYOLED_SETTING(name), __VA_ARGS__ }
#include "../state/settings.def"
#undef SETTING
	{ }
};

static int read_number(struct device *dev, const struct tinyoled_number *number,
		       struct tinyoled_settings *settings)
{
	unsigned int *value = tinyoled_setting_at(settings, number->offset);
	char property[40];

	snprintf(property, sizeof(property), "tinyoled,%s", number->name);
	strreplace(property, '_', '-');
	*value = number->initial;
	return tinyoled_read_range(dev, property, value, number->min, number->max);
}

static int read_conversion(struct device *dev, struct tinyoled_settings *settings)
{
	const char *text = "";
	int conversion;

	if (!tinyoled_has_property(dev, "tinyoled,conversion"))
		return 0;

	device_property_read_string(dev, "tinyoled,conversion", &text);
	conversion = sysfs_match_string(tinyoled_conversions, text);
	if (conversion < 0)
		return dev_err_probe(dev, -EINVAL, "tinyoled,conversion is '%s', allowed: %s\n",
				     text, "auto, threshold, luminance or dither");
	settings->conversion = conversion;
	return 0;
}

int tinyoled_read_settings(struct tinyoled *oled, struct tinyoled_settings *settings)
{
	const struct tinyoled_number *number;
	struct device *dev = oled->drm.dev;
	int ret;

	*settings = (struct tinyoled_settings){ .brightness = oled->description.contrast };

	for (number = tinyoled_numbers; number->name; number++) {
		ret = read_number(dev, number, settings);
		if (ret)
			return ret;
	}

	ret = read_conversion(dev, settings);
	if (ret)
		return ret;

	return tinyoled_read_range(dev, "tinyoled,brightness", &settings->brightness, 0, U8_MAX);
}
