// SPDX-License-Identifier: GPL-2.0-only
/* One optional regulator: getting it, and switching it. rail.c decides when. */

#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "internal.h"

/* The regulator core would take a dangling phandle as absent, and wait for a disabled node. */
static int check_phandle(struct device *dev, const char *property)
{
	struct device_node *node;
	bool usable;

	if (!dev->of_node || !device_property_present(dev, property))
		return 0;

	node = of_parse_phandle(dev->of_node, property, 0);
	usable = of_device_is_available(node);
	of_node_put(node);
	if (!usable)
		return dev_err_probe(dev, -EINVAL,
				     "%s leads nowhere, allowed: an enabled regulator\n", property);
	return 0;
}

/* Get the regulator @id, if there is one. @property is "@id-supply", as a string constant. */
int tinyoled_supply_get(struct device *dev, struct tinyoled_supply *supply, const char *id,
			const char *property)
{
	struct regulator *regulator;
	int ret;

	ret = check_phandle(dev, property);
	if (ret)
		return ret;

	regulator = devm_regulator_get_optional(dev, id);
	if (PTR_ERR(regulator) == -ENODEV)
		return 0;
	if (IS_ERR(regulator))
		return dev_err_probe(dev, PTR_ERR(regulator), "cannot get %s\n", property);

	supply->regulator = regulator;
	supply->property = property;
	return 0;
}

/* As under ssd1307fb, vbat-supply is on from the probe until the unbind. */
int tinyoled_supply_hold_vbat(struct device *dev)
{
	int ret;

	ret = check_phandle(dev, "vbat-supply");
	if (ret)
		return ret;

	ret = devm_regulator_get_enable_optional(dev, "vbat");
	if (ret && ret != -ENODEV)
		return dev_err_probe(dev, ret, "cannot enable vbat-supply\n");
	return 0;
}

/* Whether @property names a regulator that Linux can turn off. */
bool tinyoled_supply_can_switch(struct device *dev, const char *property)
{
	struct device_node *node = of_parse_phandle(dev->of_node, property, 0);
	bool has_no_switch = of_device_is_compatible(node, "regulator-fixed") &&
			     !of_find_property(node, "gpio", NULL) &&
			     !of_find_property(node, "gpios", NULL);
	bool always_on = has_no_switch || of_property_read_bool(node, "regulator-always-on");

	of_node_put(node);
	return node && !always_on;
}

/* Errors are counted for @wiring, also if @supply is another panel's. */
int tinyoled_supply_set(struct tinyoled_wiring *wiring, struct tinyoled_supply *supply, bool on)
{
	int ret, tries = on ? 1 : TINYOLED_OFF_TRIES;

	while (supply->regulator && supply->enabled != on) {
		tinyoled_dbg(wiring->dev, "%s %s\n", supply->property, on ? "on" : "off");
		if (on)
			ret = regulator_enable(supply->regulator);
		else
			ret = regulator_disable(supply->regulator);
		if (!ret)
			break;

		tinyoled_count_error(wiring, supply->property);
		if (!--tries)
			return ret;
	}
	supply->enabled = on;
	return 0;
}
