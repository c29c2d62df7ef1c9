// SPDX-License-Identifier: GPL-2.0-only

#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "sysfs.h"

/* Return "dir/name", in a buffer that the next call overwrites. */
static const char *join(const char *dir, const char *name)
{
	static char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", dir, name);
	return path;
}

/* Return the last part of @path. musl has only the basename() that writes to its argument. */
const char *file_name(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

/* Read the file's first line into @text, which is empty on failure. */
bool sysfs_read(const char *dir, const char *name, char text[TEXT_SIZE])
{
	FILE *file = fopen(join(dir, name), "re");
	bool ok = file && fgets(text, TEXT_SIZE, file);

	text[ok ? strcspn(text, "\n") : 0] = '\0';
	if (file)
		fclose(file);
	return ok;
}

/* Return the file's number, or -1 if the file cannot be read. */
long sysfs_number(const char *dir, const char *name)
{
	char text[TEXT_SIZE];

	return sysfs_read(dir, name, text) ? strtol(text, NULL, 10) : -1;
}

/* Write @text to the file. Return 0, or a negative errno. */
int sysfs_write(const char *dir, const char *name, const char *text)
{
	int fd = open(join(dir, name), O_WRONLY | O_CLOEXEC);
	int ret = fd < 0 || write(fd, text, strlen(text)) < 0 ? -errno : 0;

	if (fd >= 0)
		close(fd);
	return ret;
}

int sysfs_write_number(const char *dir, const char *name, long number)
{
	char text[32];

	snprintf(text, sizeof(text), "%ld", number);
	return sysfs_write(dir, name, text);
}

/* Store the base name of the link's target in @text. */
bool sysfs_link_name(const char *dir, const char *name, char text[TEXT_SIZE])
{
	char *target = realpath(join(dir, name), NULL);

	snprintf(text, TEXT_SIZE, "%s", target ? file_name(target) : "");
	free(target);
	return text[0];
}

/* Store the first path below @dir that matches @pattern in @path. */
bool sysfs_find(const char *dir, const char *pattern, char path[TEXT_SIZE])
{
	glob_t found;
	bool ok = !glob(join(dir, pattern), 0, NULL, &found);

	snprintf(path, TEXT_SIZE, "%s", ok ? found.gl_pathv[0] : "");
	globfree(&found);
	return ok;
}

/* Read a property of the device's node. Return the number of cells, or -1 if there is none. */
int sysfs_cells(const char *device, const char *property, uint32_t *cells, int most)
{
	char name[TEXT_SIZE];
	FILE *file;
	int count;

	snprintf(name, sizeof(name), "of_node/%s", property);
	file = fopen(join(device, name), "re");
	if (!file)
		return -1;
	count = fread(cells, sizeof(*cells), most, file);
	fclose(file);
	for (int i = 0; i < count; i++)
		cells[i] = be32toh(cells[i]);
	return count;
}

/* Store the compatible of an I2C or SPI device, without its vendor, in @model. */
void sysfs_model(const char *device, char model[TEXT_SIZE])
{
	char alias[TEXT_SIZE];

	if (!sysfs_read(device, "name", model) && sysfs_read(device, "modalias", alias))
		snprintf(model, TEXT_SIZE, "%s", alias + strlen("spi:"));
}

/* List the directories of the panels that the driver has, and return their number. */
size_t sysfs_panels(glob_t *found)
{
	if (glob("/sys/bus/*/drivers/tinyoled-*/*/drm", 0, NULL, found))
		return 0;
	for (size_t i = 0; i < found->gl_pathc; i++)
		*strrchr(found->gl_pathv[i], '/') = '\0';
	return found->gl_pathc;
}

/* Whether @name is the panel's label, its name on the bus, or a path to its device or folder. */
bool sysfs_is_called(const char *dir, const char *name)
{
	char text[TEXT_SIZE];
	struct stat file;

	if (!strcmp(file_name(dir), name) ||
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
	return !strcmp(file_name(dir), text);
}
