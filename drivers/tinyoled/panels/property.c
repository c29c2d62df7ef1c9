// SPDX-License-Identifier: GPL-2.0-only
/* Reads properties, with errors that name the property and its value. */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "internal.h"

bool tinyoled_has_property(struct device *dev, const char *name)
{
	const char *comma = strchr(name, ',');

	if (device_property_present(dev, name))
		return true;
	if (comma && device_property_present(dev, comma + 1))
		dev_warn(dev, "%s is not read: use %s\n", comma + 1, name);
	return false;
}

/* Leaves @value alone if the property is absent. */
int tinyoled_read_cell(struct device *dev, const char *name, u32 *value)
{
	if (!tinyoled_has_property(dev, name))
		return 0;
	if (device_property_count_u32(dev, name) != 1 || device_property_read_u32(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s is not one 32-bit number\n", name);
	return 0;
}

int tinyoled_read_range(struct device *dev, const char *name, u32 *value, u32 min, u32 max)
{
	int ret;

	ret = tinyoled_read_cell(dev, name, value);
	if (ret)
		return ret;

	if (*value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%s is %u, allowed: %u to %u\n",
				     name, *value, min, max);
	return 0;
}
