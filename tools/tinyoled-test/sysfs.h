/* SPDX-License-Identifier: GPL-2.0-only */
/* Read and write sysfs files and links, each given as a directory and a name in it. */
#ifndef SYSFS_H
#define SYSFS_H

#include <stdbool.h>

#define TEXT_SIZE 256

bool sysfs_read(const char *dir, const char *name, char text[TEXT_SIZE]);
long sysfs_number(const char *dir, const char *name);
int sysfs_write(const char *dir, const char *name, const char *text);
int sysfs_write_number(const char *dir, const char *name, long number);
bool sysfs_link_name(const char *dir, const char *name, char text[TEXT_SIZE]);
bool sysfs_find(const char *dir, const char *pattern, char path[TEXT_SIZE]);

#endif
