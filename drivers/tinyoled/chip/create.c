// SPDX-License-Identifier: GPL-2.0-only
/* The chip layer's memory for one controller. */

#include <linux/minmax.h>

#include "internal.h"

static void describe_ram(struct tinyoled_ram *ram, const struct tinyoled_description *description)
{
	const struct tinyoled_controller *controller = description->controller;

	ram->columns = controller->columns;
	ram->pages = DIV_ROUND_UP(controller->rows, TINYOLED_PAGE_ROWS);
	ram->glass = description->view.glass;
	/* Rows above a page offset are scanned too, and must stay black. */
	ram->can_scroll = controller->can_scroll && !ram->glass.y;
}

struct tinyoled_chip *tinyoled_chip_create(struct device *dev,
					   const struct tinyoled_description *description,
					   struct tinyoled_wiring *wiring,
					   const struct tinyoled_costs *costs)
{
	struct tinyoled_chip *chip;
	size_t scratch_size;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return ERR_PTR(-ENOMEM);
	chip->dev = dev;
	chip->description = description;
	chip->wiring = wiring;
	chip->costs = costs;
	describe_ram(&chip->status.ram, description);

	scratch_size = max(sizeof(struct tinyoled_strip),
			   tinyoled_max_runs(&chip->status.ram) * sizeof(*chip->plan.runs));
	chip->plan.runs = devm_kzalloc(dev, scratch_size, GFP_KERNEL);
	if (!chip->plan.runs)
		return ERR_PTR(-ENOMEM);

	chip->status.size = sizeof(*chip) + scratch_size;
	return chip;
}

const struct tinyoled_chip_status *tinyoled_chip_status(const struct tinyoled_chip *chip)
{
	return &chip->status;
}

struct tinyoled_strip *tinyoled_chip_borrow_scratch(struct tinyoled_chip *chip)
{
	return (struct tinyoled_strip *)chip->plan.runs;
}
