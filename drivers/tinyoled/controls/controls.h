/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The controls layer: where users set and read things. It parses and validates
 * settings from the device tree (properties.c), sysfs (sysfs.c), the backlight
 * (backlight.c) and programs' ioctls (temporary.c), and hands them to the state
 * layer. change.c redraws what a new value affects. debugfs.c shows counters.
 * state/settings.def lists the settings.
 */
#ifndef TINYOLED_CONTROLS_H
#define TINYOLED_CONTROLS_H

#include <linux/sysfs.h>

#include "../device.h"
#include "../state/state.h"

struct drm_minor;

/* The sysfs files. The device's driver data must be the struct tinyoled. */
extern const struct attribute_group tinyoled_attr_group;
extern const struct attribute_group tinyoled_number_attr_group;

/**
 * tinyoled_read_settings() - get the first settings, from properties or their defaults
 * @oled: the panel, with its description
 * @settings: the result
 *
 * Return: 0, or -EINVAL after a message that names the property and what is allowed.
 */
int tinyoled_read_settings(struct tinyoled *oled, struct tinyoled_settings *settings);

/**
 * tinyoled_backlight_init() - register the backlight device, until the unbind
 * @oled: the panel, with its state
 *
 * Return: 0, or a negative error after a message.
 */
int tinyoled_backlight_init(struct tinyoled *oled);

/**
 * tinyoled_temporary_open() - make a file for temporary settings; for TINYOLED_IOC_TEMPORARY
 * @oled: the panel
 *
 * Return: a new file descriptor of the calling process, or a negative error.
 */
int tinyoled_temporary_open(struct tinyoled *oled);

/**
 * tinyoled_debugfs_init() - add the debugfs files; for &drm_driver.debugfs_init
 * @minor: the card
 */
void tinyoled_debugfs_init(struct drm_minor *minor);

#endif
