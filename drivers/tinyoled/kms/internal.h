/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to the KMS layer. */
#ifndef TINYOLED_KMS_INTERNAL_H
#define TINYOLED_KMS_INTERNAL_H

#include <linux/atomic.h>
#include <linux/hrtimer.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "kms.h"

/**
 * struct tinyoled_vblank - the vblank timer
 * @crtc: gets the vblanks
 * @crtc_funcs: the CRTC's own functions, with ours for vblank added
 * @timer: runs only while vblank is enabled
 * @ticks: of @timer
 */
struct tinyoled_vblank {
	struct drm_crtc *crtc;
	struct drm_crtc_funcs crtc_funcs;
	struct hrtimer timer;
	atomic_long_t ticks;
};

/**
 * struct tinyoled_kms - the KMS objects of one panel
 * @pipe: memory for the plane, CRTC and encoder
 * @plane: the pipe's
 * @crtc: the pipe's
 * @connector: always connected
 * @mode: the only one
 * @vblank: the timer
 * @ignore_damage: the image is not from the plane's last framebuffer, so the next
 *                 frame is converted whole; under the panel lock
 */
struct tinyoled_kms {
	void *pipe;
	struct drm_plane *plane;
	struct drm_crtc *crtc;
	struct drm_connector connector;
	struct drm_display_mode mode;
	struct tinyoled_vblank vblank;
	bool ignore_damage;
};

/* buffer.c */
void tinyoled_buffer_sync(struct drm_gem_object *object);

/* plane.c */
#define TINYOLED_FORMAT_COUNT 5
extern const u32 tinyoled_formats[TINYOLED_FORMAT_COUNT];
extern const u64 tinyoled_modifiers[];
int tinyoled_plane_check(const struct drm_plane_state *state, struct drm_crtc_state *crtc_state);
void tinyoled_plane_update(struct drm_plane *plane, struct drm_plane_state *old);

/* crtc.c */
void tinyoled_crtc_enable(struct drm_crtc *crtc);
void tinyoled_crtc_disable(struct drm_crtc *crtc);
enum drm_mode_status tinyoled_crtc_mode_valid(struct drm_crtc *crtc,
					      const struct drm_display_mode *mode);

/* pipe.c or no-pipe.c: the size of &tinyoled_kms.pipe, and its set-up after the connector's */
extern const size_t tinyoled_pipe_size;
int tinyoled_pipe_init(struct drm_device *drm, struct tinyoled_kms *kms);

/* vblank.c */
int tinyoled_vblank_init(struct tinyoled_vblank *vblank, struct drm_crtc *crtc);
void tinyoled_vblank_deliver(struct drm_crtc *crtc, struct drm_crtc_state *state, ktime_t start);

#endif
