// SPDX-License-Identifier: GPL-2.0-only
/* The plane, CRTC and encoder, in place of pipe.c for kernels without its helper. */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_modeset_helper_vtables.h>

#include "../compat.h"
#include "internal.h"

static int tinyoled_atomic_check_plane(struct drm_plane *plane,
				       struct drm_atomic_commit_state *commit)
{
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	struct drm_crtc *crtc = to_tinyoled(plane->dev)->kms->crtc;
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(commit, crtc);
	int ret;

	ret = drm_atomic_helper_check_plane_state(state, crtc_state, DRM_PLANE_NO_SCALING,
						  DRM_PLANE_NO_SCALING, false, false);
	return ret || !state->visible ? ret : tinyoled_plane_check(state, crtc_state);
}

static void tinyoled_atomic_update(struct drm_plane *plane, struct drm_atomic_commit_state *commit)
{
	tinyoled_plane_update(plane, drm_atomic_get_old_plane_state(commit, plane));
}

/* The plane joins every commit of the CRTC, since its check also sets the timings. */
static int tinyoled_atomic_check_crtc(struct drm_crtc *crtc, struct drm_atomic_commit_state *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);
	int ret = state->enable ? drm_atomic_helper_check_crtc_primary_plane(state) : 0;

	return ret ?: drm_atomic_add_affected_planes(commit, crtc);
}

static void tinyoled_atomic_enable(struct drm_crtc *crtc, struct drm_atomic_commit_state *commit)
{
	tinyoled_crtc_enable(crtc);
}

static void tinyoled_atomic_disable(struct drm_crtc *crtc, struct drm_atomic_commit_state *commit)
{
	tinyoled_crtc_disable(crtc);
}

static const struct drm_plane_helper_funcs tinyoled_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = tinyoled_atomic_check_plane,
	.atomic_update = tinyoled_atomic_update,
};

static const struct drm_plane_funcs tinyoled_plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.destroy = drm_plane_cleanup,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
};

static const struct drm_crtc_helper_funcs tinyoled_crtc_helper_funcs = {
	.mode_valid = tinyoled_crtc_mode_valid,
	.atomic_check = tinyoled_atomic_check_crtc,
	.atomic_enable = tinyoled_atomic_enable,
	.atomic_disable = tinyoled_atomic_disable,
};

static const struct drm_crtc_funcs tinyoled_crtc_funcs = {
	TINYOLED_FIRST_STATE(crtc),
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static const struct drm_encoder_funcs tinyoled_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

struct tinyoled_pipe {
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
};

const size_t tinyoled_pipe_size = sizeof(struct tinyoled_pipe);

int tinyoled_pipe_init(struct drm_device *drm, struct tinyoled_kms *kms)
{
	struct tinyoled_pipe *pipe = kms->pipe;
	int ret;

	kms->plane = &pipe->plane;
	kms->crtc = &pipe->crtc;
	ret = drm_universal_plane_init(drm, kms->plane, 0, &tinyoled_plane_funcs, tinyoled_formats,
				       ARRAY_SIZE(tinyoled_formats), tinyoled_modifiers,
				       DRM_PLANE_TYPE_PRIMARY, NULL) ?:
	      drm_crtc_init_with_planes(drm, kms->crtc, kms->plane, NULL, &tinyoled_crtc_funcs,
					NULL) ?:
	      drm_encoder_init(drm, &pipe->encoder, &tinyoled_encoder_funcs, DRM_MODE_ENCODER_NONE,
			       NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(kms->plane, &tinyoled_plane_helper_funcs);
	drm_crtc_helper_add(kms->crtc, &tinyoled_crtc_helper_funcs);
	pipe->encoder.possible_crtcs = drm_crtc_mask(kms->crtc);
	return drm_connector_attach_encoder(&kms->connector, &pipe->encoder);
}
