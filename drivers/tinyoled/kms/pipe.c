// SPDX-License-Identifier: GPL-2.0-only
/*
 * The display pipe, its connector and its mode. Only this file names
 * drm_simple_display_pipe, which Linux 7.3 deprecates.
 */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_simple_kms_helper.h>
#include <drm/drm_vblank.h>

#include "../compat.h"
#include "../state/state.h"
#include "internal.h"

/* htotal and vtotal. This exceeds every panel's size, and gives a clock in whole kHz. */
#define MODE_TOTAL 200

static const u64 tinyoled_modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };

static const struct drm_display_mode *panel_mode(struct drm_device *drm)
{
	return &to_tinyoled(drm)->kms->mode;
}

static void tinyoled_pipe_update(struct drm_simple_display_pipe *pipe, struct drm_plane_state *old)
{
	struct tinyoled *oled = to_tinyoled(pipe->crtc.dev);
	int idx;

	if (!drm_dev_enter(&oled->drm, &idx))
		return;
	tinyoled_plane_update(oled, old, pipe->plane.state);
	drm_dev_exit(idx);
}

/* tinyoled_commit_tail() has updated the plane already, so the panel lights with that frame. */
static void tinyoled_pipe_enable(struct drm_simple_display_pipe *pipe,
				 struct drm_crtc_state *crtc_state,
				 struct drm_plane_state *plane_state)
{
	struct tinyoled *oled = to_tinyoled(pipe->crtc.dev);
	int idx;

	if (drm_dev_enter(&oled->drm, &idx)) {
		scoped_guard(mutex, &oled->lock)
			tinyoled_state_enable(oled);
		drm_dev_exit(idx);
	}
	drm_crtc_vblank_on(&pipe->crtc);
}

static void tinyoled_pipe_disable(struct drm_simple_display_pipe *pipe)
{
	const struct drm_crtc_state *state = pipe->crtc.state;
	struct tinyoled *oled = to_tinyoled(pipe->crtc.dev);
	int idx;

	drm_crtc_vblank_off(&pipe->crtc);

	/* There is only one mode, so a modeset that stays active need not blink. */
	if (state->active || !drm_dev_enter(&oled->drm, &idx))
		return;

	/* DPMS off keeps the mode, and is obeyed at once. A client that ends removes the mode. */
	scoped_guard(mutex, &oled->lock)
		tinyoled_state_disable(oled, state->enable ? 0 : TINYOLED_HANDOVER_MS);
	drm_dev_exit(idx);
}

static enum drm_mode_status tinyoled_pipe_mode_valid(struct drm_simple_display_pipe *pipe,
						     const struct drm_display_mode *mode)
{
	struct drm_device *drm = pipe->crtc.dev;
	enum drm_mode_status status = MODE_CLOCK_RANGE;

	if (drm_mode_vrefresh(mode) == TINYOLED_HZ)
		status = drm_crtc_helper_mode_valid_fixed(&pipe->crtc, mode, panel_mode(drm));
	if (status != MODE_OK)
		tinyoled_dbg(drm->dev, "refused the mode %ux%u at %d Hz\n",
			     mode->hdisplay, mode->vdisplay, drm_mode_vrefresh(mode));
	return status;
}

static int tinyoled_pipe_check(struct drm_simple_display_pipe *pipe,
			       struct drm_plane_state *plane_state,
			       struct drm_crtc_state *crtc_state)
{
	int ret;

	ret = tinyoled_plane_check(plane_state);
	if (ret)
		return ret;

	/* A client may make up timings for this size and rate. Vblank needs the panel's own. */
	drm_mode_copy(&crtc_state->adjusted_mode, panel_mode(pipe->crtc.dev));
	drm_mode_set_crtcinfo(&crtc_state->adjusted_mode, 0);
	return 0;
}

static const struct drm_simple_display_pipe_funcs tinyoled_pipe_funcs = {
	.mode_valid = tinyoled_pipe_mode_valid,
	.check = tinyoled_pipe_check,
	.enable = tinyoled_pipe_enable,
	.disable = tinyoled_pipe_disable,
	.update = tinyoled_pipe_update,
	DRM_GEM_SIMPLE_DISPLAY_PIPE_SHADOW_PLANE_FUNCS,
};

/*
 * The flip event comes only when the frame has been sent and the panel is lit.
 * DRM allows one flip in flight, so a slow bus slows the client down and never
 * builds a backlog.
 */
static void tinyoled_commit_tail(struct drm_atomic_commit_state *state)
{
	struct drm_device *drm = state->dev;
	struct drm_crtc *crtc = to_tinyoled(drm)->kms->crtc;
	ktime_t start = ktime_get();

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	tinyoled_vblank_deliver(crtc, drm_atomic_get_new_crtc_state(state, crtc), start);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs tinyoled_mode_config_helper_funcs = {
	.atomic_commit_tail = tinyoled_commit_tail,
};

static const struct drm_mode_config_funcs tinyoled_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static int tinyoled_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, panel_mode(connector->dev));
}

static const struct drm_connector_helper_funcs tinyoled_connector_helper_funcs = {
	.get_modes = tinyoled_get_modes,
};

static const struct drm_connector_funcs tinyoled_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static void init_mode(struct drm_display_mode *mode, const struct tinyoled_description *description)
{
	*mode = (struct drm_display_mode){
		DRM_SIMPLE_MODE(description->width, description->height,
				description->width_mm, description->height_mm)
	};
	mode->htotal = MODE_TOTAL;
	mode->vtotal = MODE_TOTAL;
	mode->clock = MODE_TOTAL * MODE_TOTAL * TINYOLED_HZ / 1000;
}

static int init_mode_config(struct drm_device *drm)
{
	int ret;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	drm->mode_config.min_width = 1;
	drm->mode_config.min_height = 1;
	drm->mode_config.max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	drm->mode_config.max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	drm->mode_config.preferred_depth = 24;
	drm->mode_config.funcs = &tinyoled_mode_config_funcs;
	drm->mode_config.helper_private = &tinyoled_mode_config_helper_funcs;
	return 0;
}

int tinyoled_kms_init(struct tinyoled *oled)
{
	struct drm_simple_display_pipe *pipe;
	struct drm_device *drm = &oled->drm;
	struct tinyoled_kms *kms;
	int ret;

	/* Allocated before the mode config, so that they are freed after its cleanup. */
	kms = drmm_kzalloc(drm, sizeof(*kms), GFP_KERNEL);
	pipe = drmm_kzalloc(drm, sizeof(*pipe), GFP_KERNEL);
	if (!kms || !pipe)
		return -ENOMEM;
	kms->plane = &pipe->plane;
	kms->crtc = &pipe->crtc;
	kms->ignore_damage = true;
	init_mode(&kms->mode, &oled->description);
	oled->kms = kms;

	ret = init_mode_config(drm);
	if (ret)
		return ret;

	/* The driver applies "rotation" itself, so clients get no panel orientation from it. */
	ret = drm_connector_init(drm, &kms->connector, &tinyoled_connector_funcs,
				 oled->bus->connector_type);
	if (ret)
		return ret;
	drm_connector_helper_add(&kms->connector, &tinyoled_connector_helper_funcs);

	ret = drm_simple_display_pipe_init(drm, pipe, &tinyoled_pipe_funcs,
					   tinyoled_formats, ARRAY_SIZE(tinyoled_formats),
					   tinyoled_modifiers, &kms->connector);
	if (ret)
		return ret;
	drm_plane_enable_fb_damage_clips(kms->plane);

	/* Ignoring alpha is the same as blending premultiplied pixels over black. */
	ret = drm_plane_create_blend_mode_property(kms->plane, BIT(DRM_MODE_BLEND_PREMULTI));
	if (ret)
		return ret;

	ret = tinyoled_vblank_init(&kms->vblank, kms->crtc);
	if (ret)
		return ret;

	drm_mode_config_reset(drm);
	return 0;
}
