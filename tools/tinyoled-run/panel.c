// SPDX-License-Identifier: GPL-2.0-only
/* Finds the panel in sysfs, and makes sure that no other program draws on it. */

#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "run.h"

#define DRM_IOCTL_SET_MASTER	_IO('d', 0x1e)

/* Read a property of a device's node. Return the number of cells, or -1 if there is none. */
int read_cells(const char *dir, const char *property, __u32 *cells, int most)
{
	char path[2 * TEXT_SIZE];
	FILE *file;
	int count;

	snprintf(path, sizeof(path), "%s/of_node/%s", dir, property);
	file = fopen(path, "re");
	if (!file)
		return -1;
	count = fread(cells, sizeof(*cells), most, file);
	fclose(file);
	for (int i = 0; i < count; i++)
		cells[i] = be32toh(cells[i]);
	return count;
}

/* @name may be a label, a name on the bus, or the path of a device file or of a sysfs folder. */
static bool is_called(const char *dir, const char *name)
{
	char text[TEXT_SIZE];
	struct stat file;

	if (!strcmp(basename(dir), name) ||
	    (sysfs_read(dir, "of_node/label", text) && !strcmp(text, name)))
		return true;
	if (stat(name, &file))
		return false;
	snprintf(text, sizeof(text), "/sys/dev/char/%u:%u", major(file.st_rdev),
		 minor(file.st_rdev));
	if (S_ISCHR(file.st_mode))
		sysfs_link_name(text, "device", text);
	else
		sysfs_link_name(name, ".", text);
	return !strcmp(basename(dir), text);
}

void panel_find(struct panel *panel, const char *name)
{
	char names[4 * TEXT_SIZE] = "";
	int matches = 0;
	glob_t found;

	if (glob("/sys/bus/*/drivers/tinyoled-*/*/drm", 0, NULL, &found))
		fail("there is no tinyoled panel. 'tinyoled-test --list' says why.");
	for (size_t i = 0; i < found.gl_pathc; i++) {
		char *dir = found.gl_pathv[i];
		size_t length = strlen(names);

		*strrchr(dir, '/') = '\0';
		snprintf(names + length, sizeof(names) - length, " %s", basename(dir));
		if (name && !is_called(dir, name))
			continue;
		matches++;
		panel->on_spi = strstr(dir, "/tinyoled-spi/");
		snprintf(panel->name, TEXT_SIZE, "%s", basename(dir));
		snprintf(panel->dir, TEXT_SIZE, "/sys/bus/%s/devices/%s",
			 panel->on_spi ? "spi" : "i2c", basename(dir));
		*strrchr(dir, '/') = '\0';
		snprintf(panel->driver, TEXT_SIZE, "%s", dir);
	}
	globfree(&found);
	if (!matches)
		fail("no panel is called '%s'. Give --panel one of:%s", name, names);
	if (matches > 1)
		fail("there are several panels. Give --panel one of:%s", names);
}

/* Open the device file in @folder that is named like the panel's sysfs entry @pattern. */
static int open_node(const struct panel *panel, const char *pattern, const char *folder,
		     char node[TEXT_SIZE])
{
	char path[TEXT_SIZE];
	int fd;

	if (!sysfs_find(panel->dir, pattern, path))
		fail("%s has no framebuffer device. 'tinyoled-test --list' says why.", panel->name);
	snprintf(node, TEXT_SIZE, "%s/%s", folder, basename(path));
	fd = open(node, O_RDWR | O_CLOEXEC);
	if (fd < 0)
		fail_errno("cannot open %s", node);
	return fd;
}

static _Noreturn void fail_in_use(const struct panel *panel, const char *node)
{
	fail("another program draws on %s. Stop it first; 'sudo fuser -v %s' names it.",
	     panel->name, node);
}

/* Return the framebuffer device, with the lock that the Python module and status screen respect. */
int panel_claim(const struct panel *panel)
{
	char node[TEXT_SIZE];
	int fd = open_node(panel, "drm/card*", "/dev/dri", node);

	if (ioctl(fd, DRM_IOCTL_SET_MASTER, 0) && errno == EBUSY)
		fail_in_use(panel, node);
	close(fd);

	/* The status screen takes the lock for a moment at each update. */
	fd = open_node(panel, "graphics/fb*", "/dev", node);
	for (int tries = 40; lockf(fd, F_TLOCK, 0); tries--) {
		if (!tries)
			fail_in_use(panel, node);
		usleep(50000);
	}
	return fd;
}
