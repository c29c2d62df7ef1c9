// SPDX-License-Identifier: GPL-2.0-only
/* Finds the panel in sysfs, reads how it is set up, and makes sure that no other program has it. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../../drivers/tinyoled/uapi.h"
#include "i2cdev.h"
#include "run.h"

#define DRM_IOCTL_SET_MASTER	_IO('d', 0x1e)

static int number(const struct panel *panel, const char *property, int otherwise)
{
	uint32_t cell;
	int count = sysfs_cells(panel->dir, property, &cell, 1);

	/* A flag without a value is on. */
	return count < 0 ? otherwise : count ? (int)cell : 1;
}

/* As tinyoled_describe() in the driver. */
static void read_description(struct panel *panel)
{
	struct glass *glass = &panel->glass;

	sysfs_model(panel->dir, panel->model);
	panel->chip = chip_of_panel(panel->model, glass);
	panel->rotation = number(panel, "rotation", 0);
	panel->flip_x = sysfs_cells(panel->dir, "flip-horizontal", NULL, 0) == 0;
	panel->flip_y = sysfs_cells(panel->dir, "flip-vertical", NULL, 0) == 0;

	glass->width = number(panel, "solomon,width", glass->width);
	glass->height = number(panel, "solomon,height", glass->height);
	glass->column = number(panel, "solomon,col-offset", glass->column);
	glass->row = number(panel, "solomon,page-offset", 0) * 8;
	glass->offset = number(panel, "solomon,com-offset", glass->offset);
	glass->remap = !number(panel, "solomon,segment-no-remap", !glass->remap);
	glass->reverse_scan = number(panel, "solomon,com-invdir", glass->reverse_scan);
	glass->is_mirrored = panel->flip_x != panel->flip_y;
}

void panel_find(struct panel *panel, const char *name)
{
	char names[4 * TEXT_SIZE] = "";
	int matches = 0;
	glob_t found;

	if (!sysfs_panels(&found))
		fail("there is no tinyoled panel. 'tinyoled-test --list' says why.");
	for (size_t i = 0; i < found.gl_pathc; i++) {
		char *dir = found.gl_pathv[i];
		size_t length = strlen(names);

		snprintf(names + length, sizeof(names) - length, " %s", file_name(dir));
		if (name && !sysfs_is_called(dir, name))
			continue;
		matches++;
		panel->on_spi = strstr(dir, "/tinyoled-spi/");
		snprintf(panel->name, TEXT_SIZE, "%s", file_name(dir));
		snprintf(panel->dir, TEXT_SIZE, "/sys/bus/%s/devices/%s",
			 panel->on_spi ? "spi" : "i2c", file_name(dir));
		*strrchr(dir, '/') = '\0';
		snprintf(panel->driver, TEXT_SIZE, "%s", dir);
	}
	globfree(&found);
	if (!matches)
		fail("no panel is called '%s'. Give --panel one of:%s", name, names);
	if (matches > 1)
		fail("there are several panels. Give --panel one of:%s", names);
	read_description(panel);
}

/* Find the panel's bus and address. For a panel on SPI, give the usual ones. */
void panel_locate(const struct panel *panel, int *bus, int *address)
{
	char text[TEXT_SIZE];
	int fd;

	*bus = 1;
	*address = USUAL_ADDRESS;
	if (panel->on_spi || sscanf(panel->name, "%d-%x", bus, address) == 2)
		return;

	/* A name from ACPI has neither. sysfs has no address, but i2c-dev knows which is taken. */
	sysfs_link_name(panel->dir, "..", text);
	if (sscanf(text, "i2c-%d", bus) != 1)
		return;
	snprintf(text, sizeof(text), "/dev/i2c-%d", *bus);
	fd = open(text, O_RDWR | O_CLOEXEC);
	if (!ioctl(fd, I2C_SLAVE, USUAL_ADDRESS) && ioctl(fd, I2C_SLAVE, USUAL_ADDRESS + 1))
		++*address;
	close(fd);
}

/* Open the device file in @folder that is named like the panel's sysfs entry @pattern. */
static int open_node(const struct panel *panel, const char *pattern, const char *folder,
		     char node[TEXT_SIZE])
{
	char path[TEXT_SIZE];
	int fd;

	if (!sysfs_find(panel->dir, pattern, path))
		return -ENODEV;
	snprintf(node, TEXT_SIZE, "%s/%s", folder, file_name(path));
	fd = open(node, O_RDWR | O_CLOEXEC);
	return fd < 0 ? -errno : fd;
}

/*
 * Open the framebuffer device, with the lock that the Python module and the status screen respect,
 * and a file for temporary settings. Return 0, or a negative errno with its file in @claim->node.
 */
int panel_try_claim(const struct panel *panel, struct claim *claim)
{
	int card = open_node(panel, "drm/card*", "/dev/dri", claim->node), ret = 0;

	if (card < 0)
		return card;
	if (ioctl(card, DRM_IOCTL_SET_MASTER, 0) && errno == EBUSY)
		ret = -EBUSY;
	close(card);
	claim->fb = ret ?: open_node(panel, "graphics/fb*", "/dev", claim->node);
	if (claim->fb < 0)
		return claim->fb;

	/* The status screen takes the lock for a moment at each update. */
	for (int tries = 40; (ret = lockf(claim->fb, F_TLOCK, 0)) && tries; tries--)
		usleep(50000);
	claim->settings = ret ?: ioctl(claim->fb, TINYOLED_IOC_TEMPORARY);
	if (claim->settings >= 0)
		return 0;
	/* ENODEV means that whoever had the lock has unbound the driver. */
	ret = ret || errno == ENODEV ? -EBUSY : -errno;
	close(claim->fb);
	return ret;
}

void panel_claim(const struct panel *panel, struct claim *claim)
{
	int ret = panel_try_claim(panel, claim);

	if (ret == -ENODEV)
		fail("%s has no framebuffer device. 'tinyoled-test --list' says why.", panel->name);
	if (ret == -EBUSY)
		fail("another program draws on %s. Stop it first; 'sudo fuser -v %s' names it.",
		     panel->name, claim->node);
	if (ret == -ENOTTY)
		fail_old_driver();
	if (ret)
		fail("cannot open %s: %s", claim->node, strerror(-ret));
}

void panel_release(struct claim *claim)
{
	close(claim->settings);
	close(claim->fb);
	*claim = (struct claim){ .fb = -1, .settings = -1 };
}
