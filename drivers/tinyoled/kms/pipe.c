// SPDX-License-Identifier: GPL-2.0-only
/*
 * The plane, CRTC and encoder as a drm_simple_display_pipe, which no other file names.
 * Linux 7.5 has removed it, and there Kbuild takes no-pipe.c instead.
 */

#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_simple_kms_helper.h>

#include "internal.h"

static void tinyoled_pipe_update(struct drm_simple_display_pipe *pipe, struct drm_plane_state *old)
{
	tinyoled_plane_update(&pipe->plane, old);
}

static void tinyoled_pipe_enable(struct drm_simple_display_pipe *pipe,
				 struct drm_crtc_state *crtc_state,
				 struct drm_plane_state *plane_state)
{
	tinyoled_crtc_enable(&pipe->crtc);
}

static void tinyoled_pipe_disable(struct drm_simple_display_pipe *pipe)
{
	tinyoled_crtc_disable(&pipe->crtc);
}

static enum drm_mode_status tinyoled_pipe_mode_valid(struct drm_simple_display_pipe *pipe,
						     const struct drm_display_mode *mode)
{
	return tinyoled_crtc_mode_valid(&pipe->crtc, mode);
}

static int tinyoled_pipe_check(struct drm_simple_display_pipe *pipe,
			       struct drm_plane_state *plane_state,
			       struct drm_crtc_state *crtc_state)
{
	return tinyoled_plane_check(plane_state, crtc_state);
}

static const struct drm_simple_display_pipe_funcs tinyoled_pipe_funcs = {
	.mode_valid = tinyoled_pipe_mode_valid,
	.check = tinyoled_pipe_check,
	.enable = tinyoled_pipe_enable,
	.disable = tinyoled_pipe_disable,
	.update = tinyoled_pipe_update,
	DRM_GEM_SIMPLE_DISPLAY_PIPE_SHADOW_PLANE_FUNCS,
};

const size_t tinyoled_pipe_size = sizeof(struct drm_simple_display_pipe);

int tinyoled_pipe_init(struct drm_device *drm, struct tinyoled_kms *kms)
{
	struct drm_simple_display_pipe *pipe = kms->pipe;

	kms->plane = &pipe->plane;
	kms->crtc = &pipe->crtc;
	return drm_simple_display_pipe_init(drm, pipe, &tinyoled_pipe_funcs, tinyoled_formats,
					    ARRAY_SIZE(tinyoled_formats), tinyoled_modifiers,
					    &kms->connector);
}
