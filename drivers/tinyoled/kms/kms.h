/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The KMS layer: the display pipe, its connector and its one mode (pipe.c), the
 * plane's formats and damage (plane.c), vblank and flip events (vblank.c), and dumb
 * buffers (buffer.c). It hands frames and the CRTC's on and off to the state layer.
 */
#ifndef TINYOLED_KMS_H
#define TINYOLED_KMS_H

#include "../device.h"

/**
 * tinyoled_kms_init() - set up &tinyoled.kms and the mode config
 * @oled: the panel, with its state and its framebuffer device, before drm_dev_register()
 *
 * Return: 0, or a negative error.
 */
int tinyoled_kms_init(struct tinyoled *oled);

/**
 * tinyoled_kms_redraw() - convert whatever is on the plane again, after a change of settings
 * @oled: the panel
 *
 * Context: Takes the modeset locks and the panel lock. Returns once the frame is sent.
 */
void tinyoled_kms_redraw(struct tinyoled *oled);

/**
 * tinyoled_kms_vblank_ticks() - how often the vblank timer has fired, for debugfs
 * @oled: the panel
 *
 * Context: Any.
 * Return: the count since the probe.
 */
u64 tinyoled_kms_vblank_ticks(struct tinyoled *oled);

/* For &drm_driver.gem_create_object. */
struct drm_gem_object *tinyoled_buffer_create(struct drm_device *drm, size_t size);

#endif
