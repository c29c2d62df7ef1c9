/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One panel, as the layers from state/ upwards see it. Each layer keeps its own
 * data in a structure that only that layer can see, and finds it through here.
 * Documentation/contributing/architecture.md has the overview.
 */
#ifndef TINYOLED_DEVICE_H
#define TINYOLED_DEVICE_H

#include <linux/cleanup.h>
#include <linux/mutex.h>

#include <drm/drm_device.h>

#include "chip/chip.h"
#include "panels/panels.h"
#include "wiring/wiring.h"

/**
 * struct tinyoled - one panel
 * @drm: the DRM device, which can outlive the unbind
 * @lock: the panel lock. It guards the data of the state, chip and wiring layers,
 *        and the fields of the fbdev and KMS layers that say so. What panels share
 *        has locks of its own. It nests inside the console lock, the modeset locks
 * @description: what the panel is
 * @bus: from i2c.c or spi.c; valid until the unbind
 * @wiring: valid until the unbind
 * @chip: valid until the unbind
 * @state: lives as long as @drm
 * @fbdev: lives as long as @drm; NULL without CONFIG_DRM_FBDEV_EMULATION
 * @kms: lives as long as @drm
 *
 * The description and the pointers are constant after the probe.
 */
struct tinyoled {
	struct drm_device drm;
	struct mutex lock;	/* the panel lock */
	struct tinyoled_description description;
	struct tinyoled_bus *bus;
	struct tinyoled_wiring *wiring;
	struct tinyoled_chip *chip;
	struct tinyoled_state *state;
	struct tinyoled_fbdev *fbdev;
	struct tinyoled_kms *kms;
};

static inline struct tinyoled *to_tinyoled(struct drm_device *drm)
{
	return container_of(drm, struct tinyoled, drm);
}

#endif
