// SPDX-License-Identifier: GPL-2.0-only
/* The files of Documentation/ABI/sysfs-driver-tinyoled. */

#include <linux/string.h>

#include "internal.h"

struct tinyoled_number_attribute {
	struct device_attribute attr;
	size_t offset;		/* in struct tinyoled_settings */
	unsigned int min, max;
};

static struct tinyoled_number_attribute *to_number(struct device_attribute *attr)
{
	return container_of(attr, struct tinyoled_number_attribute, attr);
}

static ssize_t number_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tinyoled *oled = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", tinyoled_load_setting(oled, to_number(attr)->offset));
}

static ssize_t number_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct tinyoled_number_attribute *number = to_number(attr);
	unsigned int value;

	if (kstrtouint(buf, 10, &value) || value < number->min || value > number->max)
		return -EINVAL;

	tinyoled_change_setting(dev_get_drvdata(dev), NULL, number->offset, value);
	return count;
}

/* Each entry of settings.def becomes an attribute, of which the list holds the address. */
#define SETTING(_name, _min, _max, ...) (&((struct tinyoled_number_attribute){	\
	.attr = __ATTR(_name, 0644, number_show, number_store),			\
	.offset = TINYOLED_SETTING(_name),					\
	.min = (_min),								\
	.max = (_max),								\
}).attr.attr)

static struct attribute *tinyoled_number_attrs[] = {
#include "../state/settings.def"
	NULL
};

const struct attribute_group tinyoled_number_attr_group = {
	.attrs = tinyoled_number_attrs,
};

static ssize_t conversion_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tinyoled *oled = dev_get_drvdata(dev);
	unsigned int conversion = tinyoled_load_setting(oled, TINYOLED_SETTING(conversion));

	return sysfs_emit(buf, "%s\n", tinyoled_conversions[conversion]);
}

static ssize_t conversion_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	int conversion = sysfs_match_string(tinyoled_conversions, buf);

	if (conversion < 0)
		return conversion;

	tinyoled_change_setting(dev_get_drvdata(dev), NULL, TINYOLED_SETTING(conversion),
				conversion);
	return count;
}
static DEVICE_ATTR_RW(conversion);

static ssize_t wake_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	if (!sysfs_streq(buf, "1"))
		return -EINVAL;

	tinyoled_wake(dev_get_drvdata(dev));
	return count;
}
static DEVICE_ATTR_WO(wake);

static const char *state_name(struct tinyoled *oled)
{
	const struct tinyoled_chip_status *chip = tinyoled_chip_status(oled->chip);

	guard(mutex)(&oled->lock);
	if (tinyoled_state_status(oled)->lost)
		return "lost";
	if (chip->lit)
		return "on";
	return chip->initialised ? "asleep" : "off";
}

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", state_name(dev_get_drvdata(dev)));
}
static DEVICE_ATTR_RO(state);

static ssize_t errors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tinyoled *oled = dev_get_drvdata(dev);

	guard(mutex)(&oled->lock);
	return sysfs_emit(buf, "%llu\n", tinyoled_wiring_status(oled->wiring)->errors);
}
static DEVICE_ATTR_RO(errors);

static ssize_t suggested_panel_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tinyoled *oled = dev_get_drvdata(dev);

	guard(mutex)(&oled->lock);
	if (!tinyoled_chip_status(oled->chip)->is_lookalike)
		return sysfs_emit(buf, "\n");
	return sysfs_emit(buf, "%s\n", oled->description.lookalike->name);
}
static DEVICE_ATTR_RO(suggested_panel);

static struct attribute *tinyoled_attrs[] = {
	&dev_attr_conversion.attr,
	&dev_attr_errors.attr,
	&dev_attr_state.attr,
	&dev_attr_suggested_panel.attr,
	&dev_attr_wake.attr,
	NULL
};

const struct attribute_group tinyoled_attr_group = {
	.attrs = tinyoled_attrs,
};
