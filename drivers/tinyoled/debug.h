/* SPDX-License-Identifier: GPL-2.0-only */
/* The log of the driver's decisions, which drm.debug=0x2 turns on. Never log for each frame. */
#ifndef TINYOLED_DEBUG_H
#define TINYOLED_DEBUG_H

#include <drm/drm_print.h>

#define tinyoled_dbg(dev, format, ...) drm_dev_dbg(dev, DRM_UT_DRIVER, format, ##__VA_ARGS__)

#endif
