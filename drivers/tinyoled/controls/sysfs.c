// SPDX-License-Identifier: GPL-2.0-only
/* Settings: their first values, and the files of Documentation/ABI/sysfs-driver-tinyoled. */

#include <linux/export.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../device.h"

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
	unsigned int min, max, first;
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

#define SETTING(_name, _min, _max, _first, _changed) (&((struct tinyoled_number){	\
	.attr = __ATTR(_name, 0644, number_show, number_store),			\
	.offset = offsetof(struct tinyoled_settings, _name),			\
	.min = (_min), .max = (_max), .first = (_first), .changed = (_changed),	\
}).attr.attr)

static struct attribute *tinyoled_number_attrs[] = {
#include "../state/settings.def"
	NULL
};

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

static ssize_t wake_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	struct tinyoled *oled = dev_get_drvdata(dev);

	if (!sysfs_streq(buf, "1"))
		return -EINVAL;

	guard(mutex)(&oled->lock);
	tinyoled_wake(oled);
	return count;
}
static DEVICE_ATTR_WO(wake);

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
	&dev_attr_wake.attr,
	NULL
};

static const struct attribute_group tinyoled_group = {
	.attrs = tinyoled_attrs,
};

static const struct attribute_group tinyoled_number_group = {
	.attrs = tinyoled_number_attrs,
};

const struct attribute_group *tinyoled_groups[] = { &tinyoled_group, &tinyoled_number_group, NULL };
EXPORT_SYMBOL_GPL(tinyoled_groups);

/* The first value of idle_dim_ms is the property "tinyoled,idle-dim-ms", and so on. */
static int read_number(struct tinyoled *oled, const struct tinyoled_number *number)
{
	unsigned int *value = number_in(oled, number);
	char name[40];

	snprintf(name, sizeof(name), "tinyoled,%s", number->attr.attr.name);
	strreplace(name, '_', '-');
	*value = number->first;
	return tinyoled_read_range(oled->drm.dev, name, value, number->min, number->max);
}

static int read_conversion(struct tinyoled *oled)
{
	struct device *dev = oled->drm.dev;
	const char *text = "";
	int conversion;

	if (!device_property_present(dev, "tinyoled,conversion"))
		return 0;

	device_property_read_string(dev, "tinyoled,conversion", &text);
	conversion = sysfs_match_string(tinyoled_conversions, text);
	if (conversion < 0)
		return dev_err_probe(dev, -EINVAL, "tinyoled,conversion is '%s', allowed: %s\n",
				     text, "auto, threshold, luminance or dither");
	oled->settings.conversion = conversion;
	return 0;
}

int tinyoled_settings_init(struct tinyoled *oled)
{
	struct attribute **attr;
	int ret;

	for (attr = tinyoled_number_attrs; *attr; attr++) {
		ret = read_number(oled, container_of(*attr, struct tinyoled_number, attr.attr));
		if (ret)
			return ret;
	}

	ret = read_conversion(oled);
	if (ret)
		return ret;

	oled->settings.brightness = oled->config.contrast;
	return tinyoled_read_range(oled->drm.dev, "tinyoled,brightness",
				   &oled->settings.brightness, 0, U8_MAX);
}
