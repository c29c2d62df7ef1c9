// SPDX-License-Identifier: GPL-2.0-only
/* Puts a panel's wiring together at the probe. */

#include "internal.h"

struct tinyoled_wiring *tinyoled_wiring_create(struct device *dev, struct tinyoled_bus *bus,
					       const struct tinyoled_panel *panel, bool keep_logo)
{
	struct tinyoled_wiring *wiring;
	int ret;

	wiring = devm_kzalloc(dev, sizeof(*wiring), GFP_KERNEL);
	if (!wiring)
		return ERR_PTR(-ENOMEM);
	wiring->dev = dev;
	wiring->bus = bus;
	wiring->status.size = sizeof(*wiring) + bus->size;

	ret = tinyoled_bus_init(wiring);
	if (ret)
		return ERR_PTR(ret);

	ret = tinyoled_rail_init(wiring, panel);
	if (ret)
		return ERR_PTR(ret);

	if (panel->controller->needs_pwm) {
		ret = tinyoled_pwm_init(wiring);
		if (ret)
			return ERR_PTR(ret);
	}

	ret = tinyoled_reset_init(wiring, keep_logo);
	if (ret)
		return ERR_PTR(ret);

	return wiring;
}

const struct tinyoled_wiring_status *tinyoled_wiring_status(const struct tinyoled_wiring *wiring)
{
	return &wiring->status;
}
