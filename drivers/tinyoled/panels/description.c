// SPDX-License-Identifier: GPL-2.0-only
/* Builds a panel's description from its table entry and its properties, and validates it. */

#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/string.h>

#include "internal.h"

/* The lowest valid multiplex ratio. */
#define MIN_COM_LINES 16

static int read_geometry(struct tinyoled_description *description, struct device *dev)
{
	const struct tinyoled_controller *chip = description->controller;
	const struct tinyoled_panel *panel = description->panel;
	unsigned int rows = chip->rows, last_page;
	struct tinyoled_rect *glass = &description->view.glass;
	u8 *multiplex = tinyoled_find_command(description->init, OLED_MULTIPLEX, 0);
	u8 *offset = tinyoled_find_command(description->init, OLED_COM_OFFSET, 0);
	u32 page, com_offset = offset[1];
	int ret;

	*glass = (struct tinyoled_rect){ panel->column, 0, panel->width, panel->height };

	ret = tinyoled_read_range(dev, "solomon,width", &glass->width,
				  chip->com_on_columns ? MIN_COM_LINES : 1, chip->columns);
	if (ret)
		return ret;
	ret = tinyoled_read_range(dev, "solomon,height", &glass->height,
				  chip->com_on_columns ? 1 : MIN_COM_LINES, rows);
	if (ret)
		return ret;
	ret = tinyoled_read_range(dev, "solomon,col-offset", &glass->x, 0,
				  chip->columns - glass->width);
	if (ret)
		return ret;

	/* Mainline's default is page 1. Generic compatibles follow it where the glass then fits. */
	last_page = (rows - glass->height) / TINYOLED_PAGE_ROWS;
	page = panel->generic && last_page ? 1 : 0;
	ret = tinyoled_read_range(dev, "solomon,page-offset", &page, 0, last_page);
	if (ret)
		return ret;
	ret = tinyoled_read_range(dev, "solomon,com-offset", &com_offset, 0,
				  (chip->com_on_columns ? chip->columns : rows) - 1);
	if (ret)
		return ret;

	glass->y = page * TINYOLED_PAGE_ROWS;
	/* The scan starts at column 0, so it must include the columns before an offset. */
	multiplex[1] = (chip->com_on_columns ? glass->x + glass->width : glass->height) - 1;
	offset[1] = com_offset;
	return 0;
}

/*
 * The rotation says how far the panel is mounted counter-clockwise, so the
 * picture turns clockwise. The flips are as the viewer sees them.
 */
static int read_orientation(struct tinyoled_description *description, struct device *dev)
{
	bool flip_x = device_property_read_bool(dev, "flip-horizontal");
	bool flip_y = device_property_read_bool(dev, "flip-vertical");
	const struct tinyoled_panel *panel = description->panel;
	struct tinyoled_view *view = &description->view;
	u32 rotation = 0;
	int ret;

	ret = tinyoled_read_cell(dev, "rotation", &rotation);
	if (ret)
		return ret;
	if (rotation % 90 || rotation >= 360)
		return dev_err_probe(dev, -EINVAL, "rotation is %u, allowed: 0, 90, 180 or 270\n",
				     rotation);

	description->width = view->glass.width;
	description->height = view->glass.height;
	description->width_mm = DIV_ROUND_UP(panel->width_mm * view->glass.width, panel->width);
	description->height_mm = DIV_ROUND_UP(panel->height_mm * view->glass.height, panel->height);

	view->transpose = rotation == 90 || rotation == 270;
	if (view->transpose) {
		swap(flip_x, flip_y);
		swap(description->width, description->height);
		swap(description->width_mm, description->height_mm);
	}
	view->mirror_x = flip_x ^ (rotation == 90 || rotation == 180) ^ panel->mirrored;
	view->mirror_y = flip_y ^ (rotation == 180 || rotation == 270);
	tinyoled_dbg(dev, "rotation %u, mirror %d,%d\n", rotation, view->mirror_x, view->mirror_y);
	return 0;
}

int tinyoled_describe(struct tinyoled_description *description, struct device *dev,
		      const struct tinyoled_panel *panel)
{
	const struct tinyoled_rect *glass = &description->view.glass;
	const struct tinyoled_command *command;
	int ret;

	description->panel = panel;
	description->controller = panel->controller;
	description->lookalike = tinyoled_find_panel(panel->lookalike);
	memcpy(description->init, panel->init, sizeof(description->init));
	description->contrast = tinyoled_find_command(description->init, OLED_CONTRAST, 0)[1];

	ret = read_geometry(description, dev);
	if (ret)
		return ret;

	tinyoled_warn_foreign_properties(dev, panel);
	ret = tinyoled_read_overrides(description, dev);
	if (ret)
		return ret;

	tinyoled_dbg(dev, "panel %s, chip %s, glass %ux%u at column %u and row %u\n", panel->name,
		     panel->controller->name, glass->width, glass->height, glass->x, glass->y);
	for (command = description->init; command->length; command++)
		tinyoled_dbg(dev, "init table: %*ph\n", command->length, command->bytes);
	return read_orientation(description, dev);
}
