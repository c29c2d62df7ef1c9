// SPDX-License-Identifier: GPL-2.0-only
/*
 * VDD and VCC. A panel must have VDD whenever it has VCC, and for 100 ms after
 * (section 4.2 of both datasheets). Panels on one VCC get it when any of them
 * asks, so the rail, not the panel, holds each one's VDD: even past its unbind.
 */

#include <linux/of.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>

#include "internal.h"
#include "../device.h"

#define VCC_SETTLE_US	100000

struct tinyoled_vdd {
	struct tinyoled_vdd *next;
	struct device *dev;
	struct regulator *supply;	/* may be NULL */
	bool wanted;			/* by its own panel */
	bool on;
};

struct tinyoled_rail {
	struct tinyoled_share share;
	struct tinyoled_vdd *vdds;
	unsigned int holders;		/* panels that have VCC on */
	ktime_t off_time;
};

static void release_rail(void *share)
{
	struct tinyoled_rail *rail = share;
	struct tinyoled_vdd *vdd;

	while ((vdd = rail->vdds)) {
		rail->vdds = vdd->next;
		regulator_put(vdd->supply);
		put_device(vdd->dev);
		kfree(vdd);
	}
}

static struct tinyoled_share_type tinyoled_rail_type = {
	.size = sizeof(struct tinyoled_rail),
	.release = release_rail,
};

/*
 * The node that @property leads to, for its identity only, or NULL if it is absent.
 * The regulator core would take a dangling one for absent, and wait for a disabled one.
 */
static const void *supply_node(struct device *dev, const char *property)
{
	struct device_node *node;
	bool usable;

	if (!dev->of_node || !device_property_present(dev, property))
		return NULL;

	node = of_parse_phandle(dev->of_node, property, 0);
	usable = of_device_is_available(node);
	of_node_put(node);
	if (usable)
		return node;
	dev_err_probe(dev, -EINVAL, "%s leads nowhere, allowed: an enabled regulator\n", property);
	return ERR_PTR(-EINVAL);
}

static bool can_switch(struct device *dev, const char *property)
{
	struct device_node *node = of_parse_phandle(dev->of_node, property, 0);
	bool has_no_switch = of_device_is_compatible(node, "regulator-fixed") &&
			     !of_find_property(node, "gpio", NULL) &&
			     !of_find_property(node, "gpios", NULL);
	bool always_on = has_no_switch || of_property_read_bool(node, "regulator-always-on");

	of_node_put(node);
	return node && !always_on;
}

/* Turn the result of an optional request into a supply or NULL. */
static int check_supply(struct device *dev, const char *property, struct regulator **supply)
{
	if (PTR_ERR(*supply) == -ENODEV)
		*supply = NULL;
	if (IS_ERR(*supply))
		return dev_err_probe(dev, PTR_ERR(*supply), "cannot get %s\n", property);
	return 0;
}

static int join_rail(struct tinyoled_power *power, struct device *dev, bool vcc_is_vdd)
{
	struct tinyoled_vdd *vdd;
	struct regulator *supply;
	int ret;

	guard(mutex)(&power->rail->share.lock);
	for (power->vdd = power->rail->vdds; power->vdd; power->vdd = power->vdd->next)
		if (power->vdd->dev == dev)
			return 0;

	supply = regulator_get_optional(dev, vcc_is_vdd ? "vcc" : "vdd");
	ret = check_supply(dev, vcc_is_vdd ? "vcc-supply" : "vdd-supply", &supply);
	if (ret)
		return ret;
	vdd = kzalloc(sizeof(*vdd), GFP_KERNEL);
	if (!vdd) {
		regulator_put(supply);
		return -ENOMEM;
	}
	*vdd = (struct tinyoled_vdd){ power->rail->vdds, get_device(dev), supply };
	power->rail->vdds = vdd;
	power->vdd = vdd;
	return 0;
}

/* As under ssd1307fb, it is on from the probe until the unbind. */
static int hold_vbat(struct device *dev)
{
	int ret;

	if (IS_ERR(supply_node(dev, "vbat-supply")))
		return -EINVAL;
	ret = devm_regulator_get_enable_optional(dev, "vbat");
	if (ret && ret != -ENODEV)
		return dev_err_probe(dev, ret, "cannot enable vbat-supply\n");
	return 0;
}

int tinyoled_supply_init(struct tinyoled *oled)
{
	struct tinyoled_power *power = &oled->power;
	struct device *dev = oled->drm.dev;
	bool generic = oled->config.panel->generic;
	/* Mainline has vcc-supply on before the first command, so it may feed the logic too. */
	bool vcc_is_vdd = generic && !device_property_present(dev, "vdd-supply");
	const void *vcc_node = supply_node(dev, "vcc-supply");
	int ret;

	if (IS_ERR(vcc_node) || IS_ERR(supply_node(dev, "vdd-supply")))
		return -EINVAL;
	ret = generic ? hold_vbat(dev) : 0;
	if (ret)
		return ret;

	power->vcc = vcc_is_vdd ? NULL : devm_regulator_get_optional(dev, "vcc");
	ret = check_supply(dev, "vcc-supply", &power->vcc);
	if (ret)
		return ret;

	power->rail = tinyoled_share(dev, &tinyoled_rail_type, vcc_node ?: dev);
	if (!power->rail)
		return -ENOMEM;
	ret = join_rail(power, dev, vcc_is_vdd);
	if (ret)
		return ret;

	power->switched = can_switch(dev, "vcc-supply") || can_switch(dev, "vdd-supply");
	return 0;
}

static int set_supply(struct tinyoled *oled, struct regulator *supply, bool *is_on, bool on)
{
	int ret, tries = on ? 1 : TINYOLED_OFF_TRIES;

	while (supply && *is_on != on) {
		ret = on ? regulator_enable(supply) : regulator_disable(supply);
		if (!ret)
			break;
		oled->fault = supply == oled->power.vcc ? "vcc-supply" : "vdd-supply";
		oled->stats.errors++;
		if (!--tries)
			return ret;
	}
	*is_on = on;
	return 0;
}

int tinyoled_vdd_on(struct tinyoled *oled)
{
	struct tinyoled_vdd *vdd = oled->power.vdd;
	int ret;

	guard(mutex)(&oled->power.rail->share.lock);
	ret = set_supply(oled, vdd->supply, &vdd->on, true);
	vdd->wanted = !ret;
	return ret;
}

static int raise_rail(struct tinyoled *oled)
{
	struct tinyoled_power *power = &oled->power;
	struct tinyoled_vdd *vdd;
	int ret;

	guard(mutex)(&power->rail->share.lock);
	for (vdd = power->rail->vdds; vdd; vdd = vdd->next) {
		ret = set_supply(oled, vdd->supply, &vdd->on, true);
		if (ret)
			return ret;
	}
	ret = set_supply(oled, power->vcc, &power->vcc_on, true);
	power->rail->holders += !ret;
	return ret;
}

/* Returns when it has settled. */
int tinyoled_vcc_on(struct tinyoled *oled)
{
	int ret;

	if (oled->power.vcc_on)
		return 0;

	ret = raise_rail(oled);
	if (!ret)
		tinyoled_wait_us(VCC_SETTLE_US);
	return ret;
}

int tinyoled_vcc_off(struct tinyoled *oled)
{
	struct tinyoled_power *power = &oled->power;
	int ret;

	if (!power->vcc_on)
		return 0;

	guard(mutex)(&power->rail->share.lock);
	ret = set_supply(oled, power->vcc, &power->vcc_on, false);
	power->rail->holders -= !ret;
	power->rail->off_time = ktime_get();
	return ret;
}

static void drain(struct tinyoled_rail *rail)
{
	tinyoled_wait_us(VCC_SETTLE_US - ktime_us_delta(ktime_get(), rail->off_time));
}

/* Wait until the panel has discharged. */
void tinyoled_vcc_drain(struct tinyoled *oled)
{
	guard(mutex)(&oled->power.rail->share.lock);
	drain(oled->power.rail);
}

/* While another panel keeps VCC on, VDD stays too, and goes off with that one's. */
int tinyoled_vdd_off(struct tinyoled *oled)
{
	struct tinyoled_power *power = &oled->power;
	struct tinyoled_vdd *vdd;
	int ret = 0;

	guard(mutex)(&power->rail->share.lock);
	power->vdd->wanted = false;
	if (power->rail->holders)
		return 0;

	drain(power->rail);
	for (vdd = power->rail->vdds; vdd; vdd = vdd->next)
		if (!vdd->wanted)
			ret = set_supply(oled, vdd->supply, &vdd->on, false) ?: ret;

	/* The regulator may have other users, or be always on. */
	if (power->vdd->supply && !regulator_is_enabled(power->vdd->supply))
		power->lit = false;
	return ret;
}
