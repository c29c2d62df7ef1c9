// SPDX-License-Identifier: GPL-2.0-only
/* Sets KMS up: the connector, its mode, and the order of a commit. */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_probe_helper.h>

#include "../compat.h"
#include "../state/state.h"
#include "internal.h"

/* htotal and vtotal. This exceeds every panel's size, and gives a clock in whole kHz. */
#define MODE_TOTAL 200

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
	struct tinyoled_kms *kms = to_tinyoled(connector->dev)->kms;

	return drm_connector_helper_get_modes_fixed(connector, &kms->mode);
}

static const struct drm_connector_helper_funcs tinyoled_connector_helper_funcs = {
	.get_modes = tinyoled_get_modes,
};

static const struct drm_connector_funcs tinyoled_connector_funcs = {
	TINYOLED_FIRST_STATE(connector),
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
	struct drm_device *drm = &oled->drm;
	struct tinyoled_kms *kms;
	void *pipe;
	int ret;

	/* Allocated before the mode config, so that they are freed after its cleanup. */
	kms = drmm_kzalloc(drm, sizeof(*kms), GFP_KERNEL);
	pipe = drmm_kzalloc(drm, tinyoled_pipe_size, GFP_KERNEL);
	if (!kms || !pipe)
		return -ENOMEM;
	kms->pipe = pipe;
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

	ret = tinyoled_pipe_init(drm, kms);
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
