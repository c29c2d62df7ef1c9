/* SPDX-License-Identifier: GPL-2.0-only */
/* For the C tools: sysfs files and links, each given as a directory and a name in it. */
#ifndef SYSFS_H
#define SYSFS_H

#include <glob.h>
#include <stdbool.h>
#include <stdint.h>

#define TEXT_SIZE 256

const char *file_name(const char *path);
bool sysfs_read(const char *dir, const char *name, char text[TEXT_SIZE]);
long sysfs_number(const char *dir, const char *name);
int sysfs_write(const char *dir, const char *name, const char *text);
int sysfs_write_number(const char *dir, const char *name, long number);
bool sysfs_link_name(const char *dir, const char *name, char text[TEXT_SIZE]);
bool sysfs_find(const char *dir, const char *pattern, char path[TEXT_SIZE]);
int sysfs_cells(const char *device, const char *property, uint32_t *cells, int most);
void sysfs_model(const char *device, char model[TEXT_SIZE]);
size_t sysfs_panels(glob_t *found);
bool sysfs_is_called(const char *dir, const char *name);

#endif
