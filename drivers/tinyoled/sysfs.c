// SPDX-License-Identifier: GPL-2.0-only
/* Settings: the attributes of Documentation/ABI/sysfs-driver-tinyoled, and the backlight. */

#include <linux/backlight.h>
#include <linux/export.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "tinyoled.h"

#define MAX_MS INT_MAX

/* Changing a setting counts as activity, so idle times run from then. */
static bool store_setting(struct tinyoled *oled, unsigned int *setting, unsigned int value)
{
	bool changed;

	guard(mutex)(&oled->lock);
	changed = *setting != value;
	WRITE_ONCE(*setting, value);
	tinyoled_wake(oled);
	return changed;
}

struct tinyoled_number {
	struct device_attribute attr;
	size_t offset;
	unsigned int min, max;
	void (*changed)(struct tinyoled *oled);
};

static unsigned int *number_in(struct tinyoled *oled, const struct tinyoled_number *number)
{
	return (void *)&oled->settings + number->offset;
}

static ssize_t number_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tinyoled_number *number = container_of(attr, struct tinyoled_number, attr);
	struct tinyoled *oled = dev_get_drvdata(dev);

	guard(mutex)(&oled->lock);
	return sysfs_emit(buf, "%u\n", *number_in(oled, number));
}

static ssize_t number_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct tinyoled_number *number = container_of(attr, struct tinyoled_number, attr);
	struct tinyoled *oled = dev_get_drvdata(dev);
	unsigned int value;

	if (kstrtouint(buf, 10, &value) || value < number->min || value > number->max)
		return -EINVAL;

	if (store_setting(oled, number_in(oled, number), value) && number->changed)
		number->changed(oled);
	return count;
}

#define NUMBER_ATTR(_name, _min, _max, _changed)				\
	static struct tinyoled_number number_##_name = {			\
		.attr = __ATTR(_name, 0644, number_show, number_store),		\
		.offset = offsetof(struct tinyoled_settings, _name),		\
		.min = (_min), .max = (_max), .changed = (_changed),		\
	}

/* A threshold of 0 would light black. */
NUMBER_ATTR(threshold, 1, U8_MAX, tinyoled_pipe_redraw);
NUMBER_ATTR(console, 0, 1, tinyoled_console_switched);
NUMBER_ATTR(refresh_interval_ms, 0, MAX_MS, NULL);
NUMBER_ATTR(idle_dim_ms, 0, MAX_MS, NULL);
NUMBER_ATTR(idle_sleep_ms, 0, MAX_MS, NULL);
NUMBER_ATTR(idle_brightness, 0, U8_MAX, NULL);
NUMBER_ATTR(shift_interval_ms, 0, MAX_MS, NULL);

static const char *const tinyoled_conversions[] = {
	[0] = "auto",
	[TINYOLED_THRESHOLD] = "threshold",
	[TINYOLED_LUMINANCE] = "luminance",
	[TINYOLED_DITHER] = "dither",
};

static ssize_t conversion_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tinyoled *oled = dev_get_drvdata(dev);

	guard(mutex)(&oled->lock);
	return sysfs_emit(buf, "%s\n", tinyoled_conversions[oled->settings.conversion]);
}

static ssize_t conversion_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	int conversion = sysfs_match_string(tinyoled_conversions, buf);
	struct tinyoled *oled = dev_get_drvdata(dev);

	if (conversion < 0)
		return conversion;

	if (store_setting(oled, &oled->settings.conversion, conversion))
		tinyoled_pipe_redraw(oled);
	return count;
}
static DEVICE_ATTR_RW(conversion);

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tinyoled *oled = dev_get_drvdata(dev);

	guard(mutex)(&oled->lock);
	return sysfs_emit(buf, "%s\n", tinyoled_state_name(oled));
}
static DEVICE_ATTR_RO(state);

static ssize_t errors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tinyoled *oled = dev_get_drvdata(dev);

	guard(mutex)(&oled->lock);
	return sysfs_emit(buf, "%llu\n", oled->stats.errors);
}
static DEVICE_ATTR_RO(errors);

static struct attribute *tinyoled_attrs[] = {
	&dev_attr_conversion.attr,
	&dev_attr_errors.attr,
	&dev_attr_state.attr,
	&number_console.attr.attr,
	&number_threshold.attr.attr,
	&number_refresh_interval_ms.attr.attr,
	&number_idle_dim_ms.attr.attr,
	&number_idle_sleep_ms.attr.attr,
	&number_idle_brightness.attr.attr,
	&number_shift_interval_ms.attr.attr,
	NULL
};

static const struct attribute_group tinyoled_group = {
	.attrs = tinyoled_attrs,
};

const struct attribute_group *tinyoled_groups[] = { &tinyoled_group, NULL };
EXPORT_SYMBOL_GPL(tinyoled_groups);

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
