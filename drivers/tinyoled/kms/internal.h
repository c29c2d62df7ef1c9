/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TINYOLED_VBLANK_H
#define TINYOLED_VBLANK_H

#include <linux/atomic.h>
#include <linux/hrtimer.h>

#include <drm/drm_crtc.h>

#define TINYOLED_HZ 60

struct tinyoled_vblank {
	struct drm_crtc *crtc;
	struct drm_crtc_funcs crtc_funcs;
	struct hrtimer timer;
	atomic_long_t ticks;
};

int tinyoled_vblank_init(struct tinyoled_vblank *vblank, struct drm_crtc *crtc);
void tinyoled_vblank_deliver(struct drm_crtc *crtc, struct drm_crtc_state *state, ktime_t start);
void tinyoled_vblank_sleep(ktime_t since);

#endif
