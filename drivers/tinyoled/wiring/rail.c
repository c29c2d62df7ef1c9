// SPDX-License-Identifier: GPL-2.0-only
/*
 * VDD and VCC. A panel must have VDD whenever it has VCC, and for 100 ms after
 * (ZJY049 and CG-2832TSWFG22 datasheets, section 4.2). All panels on one VCC
 * regulator, the rail, get VCC when any of them asks. So while the rail is on, it
 * keeps the VDD of every bound panel on. A panel leaves the rail when it is
 * unbound, and its own VDD then goes off even if the rail is on.
 */

#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "internal.h"

/* Before the reset pulse. The SSD1315 needs this time, and is often sold as an SSD1306. */
#define VDD_SETTLE_US	20000
/* Both after switching VCC on and after switching it off. */
#define VCC_SETTLE_US	100000

struct tinyoled_rail {
	struct tinyoled_shared shared;
	struct list_head panels;	/* of struct tinyoled_wiring */
	unsigned int vcc_users;		/* panels that have asked for VCC */
	ktime_t off_time;
};

static void init_rail(void *object)
{
	struct tinyoled_rail *rail = object;

	INIT_LIST_HEAD(&rail->panels);
}

static struct tinyoled_shared_type tinyoled_rail_type = {
	.size = sizeof(struct tinyoled_rail),
	.init = init_rail,
};

/* Runs before the panel's regulators are released. VDD is still on if the rail is. */
static void leave_rail(void *data)
{
	struct tinyoled_wiring *wiring = data;

	guard(mutex)(&wiring->rail->shared.lock);
	list_del(&wiring->rail_node);
	/* A VCC that would not go off keeps this VDD on, and still counts for the others. */
	if (!wiring->status.vcc.enabled)
		tinyoled_supply_set(wiring, &wiring->vdd, false);
}

static int join_rail(struct tinyoled_wiring *wiring)
{
	struct device *dev = wiring->dev;
	struct device_node *vcc_node = of_parse_phandle(dev->of_node, "vcc-supply", 0);
	struct tinyoled_shared_key key = { .object = dev };

	/* The node is only compared. A panel without VCC has a rail to itself. */
	if (vcc_node)
		key.object = vcc_node;
	of_node_put(vcc_node);

	wiring->rail = tinyoled_shared_get(dev, &tinyoled_rail_type, &key);
	if (!wiring->rail)
		return -ENOMEM;

	scoped_guard(mutex, &wiring->rail->shared.lock) {
		list_add(&wiring->rail_node, &wiring->rail->panels);
		/* A failure is counted, and the power-up tries again. */
		if (wiring->rail->vcc_users)
			tinyoled_supply_set(wiring, &wiring->vdd, true);
	}
	return devm_add_action_or_reset(dev, leave_rail, wiring);
}

static int get_supplies(struct tinyoled_wiring *wiring, bool generic)
{
	struct device *dev = wiring->dev;
	int ret;

	/* Mainline has vcc-supply on before the first command, so it may feed the logic too. */
	if (generic && !device_property_present(dev, "vdd-supply"))
		return tinyoled_supply_get(dev, &wiring->vdd, "vcc", "vcc-supply");

	ret = tinyoled_supply_get(dev, &wiring->status.vcc, "vcc", "vcc-supply");
	if (ret)
		return ret;
	return tinyoled_supply_get(dev, &wiring->vdd, "vdd", "vdd-supply");
}

int tinyoled_rail_init(struct tinyoled_wiring *wiring, const struct tinyoled_panel *panel)
{
	struct device *dev = wiring->dev;
	int ret;

	if (panel->generic) {
		ret = tinyoled_supply_hold_vbat(dev);
		if (ret)
			return ret;
	}

	ret = get_supplies(wiring, panel->generic);
	if (ret)
		return ret;

	wiring->status.has_switched_supply = tinyoled_supply_can_switch(dev, "vcc-supply") ||
					     tinyoled_supply_can_switch(dev, "vdd-supply");
	return join_rail(wiring);
}

/* Returns when VDD has settled. */
int tinyoled_rail_vdd_on(struct tinyoled_wiring *wiring)
{
	int ret;

	if (wiring->status.vdd_on)
		return 0;

	scoped_guard(mutex, &wiring->rail->shared.lock) {
		ret = tinyoled_supply_set(wiring, &wiring->vdd, true);
		wiring->wants_vdd = !ret;
	}
	if (ret)
		return ret;

	wiring->status.vdd_on = true;
	wiring->vdd_time = ktime_get();
	tinyoled_wait_us(VDD_SETTLE_US);
	return 0;
}

static int raise_rail(struct tinyoled_wiring *wiring)
{
	struct tinyoled_rail *rail = wiring->rail;
	struct tinyoled_wiring *panel;
	int ret;

	guard(mutex)(&rail->shared.lock);
	list_for_each_entry(panel, &rail->panels, rail_node) {
		ret = tinyoled_supply_set(wiring, &panel->vdd, true);
		if (ret)
			return ret;
	}

	ret = tinyoled_supply_set(wiring, &wiring->status.vcc, true);
	if (ret)
		return ret;
	rail->vcc_users++;
	return 0;
}

int tinyoled_wiring_vcc_on(struct tinyoled_wiring *wiring)
{
	int ret;

	if (wiring->status.vcc.enabled)
		return 0;

	ret = raise_rail(wiring);
	if (ret)
		return ret;

	tinyoled_wait_us(VCC_SETTLE_US);
	return 0;
}

static bool is_found_on(const struct tinyoled_supply *supply)
{
	return !supply->regulator || regulator_is_enabled(supply->regulator) > 0;
}

/* Hold each supply that is on, so that it can go off in order. Returns whether both are. */
bool tinyoled_rail_take_over(struct tinyoled_wiring *wiring)
{
	bool vdd = is_found_on(&wiring->vdd), vcc = is_found_on(&wiring->status.vcc);

	if (vdd && tinyoled_rail_vdd_on(wiring))
		return false;
	if (vcc && (vdd || wiring->status.vcc.regulator) && tinyoled_wiring_vcc_on(wiring))
		return false;
	return vdd && vcc;
}

int tinyoled_wiring_vcc_off(struct tinyoled_wiring *wiring)
{
	struct tinyoled_rail *rail = wiring->rail;
	int ret;

	if (!wiring->status.vcc.enabled)
		return 0;

	guard(mutex)(&rail->shared.lock);
	ret = tinyoled_supply_set(wiring, &wiring->status.vcc, false);
	rail->off_time = ktime_get();
	if (ret)
		return ret;

	rail->vcc_users--;
	return 0;
}

static void wait_until_drained(struct tinyoled_rail *rail)
{
	tinyoled_wait_us(VCC_SETTLE_US - ktime_us_delta(ktime_get(), rail->off_time));
}

void tinyoled_wiring_vcc_drain(struct tinyoled_wiring *wiring)
{
	guard(mutex)(&wiring->rail->shared.lock);
	wait_until_drained(wiring->rail);
}

int tinyoled_wiring_vdd_off(struct tinyoled_wiring *wiring)
{
	struct tinyoled_rail *rail = wiring->rail;
	struct tinyoled_wiring *panel;
	int ret = 0;

	if (wiring->status.vdd_on && wiring->bus->park)
		wiring->bus->park(wiring->bus);
	wiring->status.vdd_on = false;

	guard(mutex)(&rail->shared.lock);
	wiring->wants_vdd = false;
	if (rail->vcc_users)
		return 0;

	/* Also switch off the VDD that other panels had only for the rail's sake. */
	wait_until_drained(rail);
	list_for_each_entry(panel, &rail->panels, rail_node)
		if (!panel->wants_vdd)
			ret = tinyoled_supply_set(wiring, &panel->vdd, false) ?: ret;
	return ret;
}

bool tinyoled_wiring_vdd_is_cut(struct tinyoled_wiring *wiring)
{
	return wiring->vdd.regulator && !regulator_is_enabled(wiring->vdd.regulator);
}
