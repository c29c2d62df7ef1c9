// SPDX-License-Identifier: GPL-2.0-only
/* One validated description of the panel, from its table entry and its properties. */

#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/string.h>

#include "commands.h"
#include "../device.h"

/* The lowest valid multiplex ratio. */
#define MIN_COM_LINES 16

/* Leaves @value alone if the property is absent. */
static int read_cell(struct device *dev, const char *name, u32 *value)
{
	if (device_property_present(dev, name) &&
	    (device_property_count_u8(dev, name) != sizeof(*value) ||
	     device_property_read_u32(dev, name, value)))
		return dev_err_probe(dev, -EINVAL, "%s is not one 32-bit number\n", name);
	return 0;
}

/* The default is checked too: another property may have narrowed the range. */
int tinyoled_read_range(struct device *dev, const char *name, u32 *value, u32 min, u32 max)
{
	int ret = read_cell(dev, name, value);

	if (!ret && (*value < min || *value > max))
		return dev_err_probe(dev, -EINVAL, "%s is %u, allowed: %u to %u\n",
				     name, *value, min, max);
	return ret;
}

static int read_geometry(struct tinyoled_config *config, struct device *dev)
{
	const struct tinyoled_controller *chip = config->controller;
	const struct tinyoled_panel *panel = config->panel;
	unsigned int rows = chip->rows, last_page;
	struct tinyoled_rect *glass = &config->view.glass;
	u8 *multiplex = tinyoled_find_command(config, OLED_MULTIPLEX, 0);
	u8 *offset = tinyoled_find_command(config, OLED_COM_OFFSET, 0);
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
	/* Mainline's default is 1, even where that runs past the end of RAM. */
	last_page = (rows - glass->height) / TINYOLED_PAGE_ROWS;
	page = panel->generic && last_page;
	ret = tinyoled_read_range(dev, "solomon,page-offset", &page, 0, last_page);
	if (ret)
		return ret;
	ret = tinyoled_read_range(dev, "solomon,com-offset", &com_offset, 0,
				  (chip->com_on_columns ? chip->columns : rows) - 1);
	if (ret)
		return ret;

	glass->y = page * TINYOLED_PAGE_ROWS;
	/* Columns below an offset are scanned too, or the last ones would not be. */
	multiplex[1] = (chip->com_on_columns ? glass->x + glass->width : glass->height) - 1;
	offset[1] = com_offset;
	return 0;
}

/*
 * The rotation says how far the panel is mounted counter-clockwise, so the
 * picture turns clockwise. The flips are as the viewer sees them.
 */
static int read_orientation(struct tinyoled_config *config, struct device *dev)
{
	bool flip_x = device_property_read_bool(dev, "flip-horizontal");
	bool flip_y = device_property_read_bool(dev, "flip-vertical");
	const struct tinyoled_panel *panel = config->panel;
	struct tinyoled_view *view = &config->view;
	u32 rotation = 0;
	int ret;

	ret = read_cell(dev, "rotation", &rotation);
	if (ret)
		return ret;
	if (rotation % 90 || rotation >= 360)
		return dev_err_probe(dev, -EINVAL, "rotation is %u, allowed: 0, 90, 180 or 270\n",
				     rotation);

	config->width = view->glass.width;
	config->height = view->glass.height;
	config->width_mm = DIV_ROUND_UP(panel->width_mm * config->width, panel->width);
	config->height_mm = DIV_ROUND_UP(panel->height_mm * config->height, panel->height);

	view->transpose = rotation == 90 || rotation == 270;
	if (view->transpose) {
		swap(flip_x, flip_y);
		swap(config->width, config->height);
		swap(config->width_mm, config->height_mm);
	}
	view->mirror_x = flip_x ^ (rotation == 90 || rotation == 180) ^ panel->mirrored;
	view->mirror_y = flip_y ^ (rotation == 180 || rotation == 270);
	return 0;
}

int tinyoled_config_init(struct tinyoled_config *config, struct device *dev,
			 const struct tinyoled_panel *panel)
{
	int ret;

	config->panel = panel;
	config->controller = panel->controller;
	memcpy(config->init, panel->init, sizeof(config->init));
	config->contrast = tinyoled_find_command(config, OLED_CONTRAST, 0)[1];

	ret = read_geometry(config, dev);
	if (ret)
		return ret;
	return tinyoled_read_tuning(config, dev) ?: read_orientation(config, dev);
}

/* The panel's orientation with the flips of the settings on top, as the viewer sees them. */
struct tinyoled_view tinyoled_current_view(struct tinyoled *oled)
{
	const struct tinyoled_settings *settings = &oled->settings;
	struct tinyoled_view view = oled->config.view;

	view.mirror_x ^= view.transpose ? settings->flip_vertical : settings->flip_horizontal;
	view.mirror_y ^= view.transpose ? settings->flip_horizontal : settings->flip_vertical;
	return view;
}
