// SPDX-License-Identifier: GPL-2.0-only
/* A panel from a client's side: its card, its framebuffer device and its settings. */

#include <fcntl.h>
#include <sys/mman.h>

#include "oledcheck.h"

/* @spec is NAME[:DEGREES[h][v]], with the rotation and flips of the device's node. */
void panel_init(struct panel *panel, char *spec)
{
	struct picture glass;

	*panel = (struct panel){ .name = spec, .display.fd = -1 };
	/* A name from ACPI has a colon of its own, as in i2c-PRP0001:01. */
	if (!strncmp(spec, "i2c-", 4))
		spec = strchr(spec, ':') + 1;
	strsep(&spec, ":");
	if (spec) {
		panel->rotation = atoi(spec);
		panel->flip_x = strchr(spec, 'h');
		panel->flip_y = strchr(spec, 'v');
	}
	snprintf(panel->device, TEXT_SIZE, "/sys/bus/%s/devices/%s",
		 panel->name[0] == 's' ? "spi" : "i2c", panel->name);
	snprintf(panel->sim, TEXT_SIZE, "/sys/kernel/debug/oledsim/%s", panel->name);

	glass_read(panel, &glass);
	panel->width = glass.width;
	panel->height = glass.height;
}

static const char *node(struct panel *panel, const char *pattern, const char *dir)
{
	static char path[2 * TEXT_SIZE];
	char found[TEXT_SIZE];

	CHECK(sysfs_find(panel->device, pattern, found), "%s has no %s", panel->name, pattern);
	snprintf(path, sizeof(path), "%s/%s", dir, basename(found));
	return path;
}

const char *panel_card(struct panel *panel)
{
	return node(panel, "drm/card*", "/dev/dri");
}

/* Become master, and show black. */
void panel_open(struct panel *panel)
{
	struct display *display = &panel->display;

	MUST(display_open(display, panel_card(panel)));
	CHECK(display->width == panel->width && display->height == panel->height,
	      "the mode is %s, the glass %dx%d", display->mode.name, panel->width, panel->height);
	MUST(buffer_create(display, &panel->buffers[0], DRM_FORMAT_XRGB8888));
	MUST(buffer_create(display, &panel->buffers[1], DRM_FORMAT_XRGB8888));
	panel->shown = 0;
	MUST(display_show(display, &panel->buffers[0], 0, 0));
}

/* Without tidying up, as a client that is killed. */
void panel_close(struct panel *panel)
{
	munmap(panel->buffers[0].map, panel->buffers[0].size);
	munmap(panel->buffers[1].map, panel->buffers[1].size);
	display_close(&panel->display);
	panel->display.fd = -1;
}

/* A page flip with no damage hints. */
void panel_flip(struct panel *panel, const struct picture *picture)
{
	panel->shown ^= 1;
	buffer_draw(&panel->buffers[panel->shown], picture, 0, 0);
	MUST(display_flip(&panel->display, &panel->buffers[panel->shown], NULL));
}

void panel_put(struct panel *panel, const char *attribute, long value)
{
	char path[TEXT_SIZE];

	if (!strcmp(attribute, "brightness") && sysfs_find(panel->device, "backlight/*", path))
		must(sysfs_write_number(path, attribute, value), attribute);
	else
		must(sysfs_write_number(panel->device, attribute, value), attribute);
}

long panel_counter(struct panel *panel, const char *key)
{
	char dir[TEXT_SIZE];

	snprintf(dir, sizeof(dir), "/sys/kernel/debug/dri/%d",
		 atoi(panel_card(panel) + strlen("/dev/dri/card")));
	return value_in(dir, "tinyoled_stats", key);
}

int panel_open_fb(struct panel *panel)
{
	int fd = open(node(panel, "graphics/fb*", "/dev"), O_RDWR);

	MUST(fd < 0 ? errno : 0);
	return fd;
}
