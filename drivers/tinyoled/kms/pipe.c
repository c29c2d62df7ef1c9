// SPDX-License-Identifier: GPL-2.0-only
/* The KMS side: one simple display pipe, its connector and its mode. */

#include <linux/dma-direction.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_simple_kms_helper.h>
#include <drm/drm_vblank.h>

#include "../compat.h"
#include "../device.h"
#include "internal.h"

/* Above every panel's size, and makes the pixel clock a whole number of kHz. */
#define MODE_TOTAL 200

struct tinyoled_pipe {
	struct drm_simple_display_pipe simple;
	struct drm_connector connector;
	struct drm_display_mode mode;
	struct tinyoled_vblank vblank;
	/* The image is not the last framebuffer's, so damage is no help. Under &tinyoled.lock. */
	bool stale;
};

static const u32 tinyoled_formats[] = {
	DRM_FORMAT_XRGB8888,
	DRM_FORMAT_ARGB8888,
	DRM_FORMAT_RGB565,
	DRM_FORMAT_R8,
	DRM_FORMAT_R1,
};

static const u64 tinyoled_modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };

static enum tinyoled_format format_of(const struct drm_framebuffer *fb)
{
	switch (fb->format->format) {
	case DRM_FORMAT_RGB565:
		return TINYOLED_RGB565;
	case DRM_FORMAT_R8:
		return TINYOLED_R8;
	case DRM_FORMAT_R1:
		return TINYOLED_R1;
	default:
		return TINYOLED_XRGB8888;
	}
}

/* Returns whether the image changed. */
static bool convert_damage(struct tinyoled *oled, struct drm_plane_state *old,
			   struct drm_plane_state *state)
{
	const struct iosys_map *map = &to_drm_shadow_plane_state(state)->data[0];
	struct tinyoled_rect rect = { 0, 0, oled->config.width, oled->config.height };
	const struct tinyoled_source source = {
		.pixels = map->vaddr,
		.pitch = state->fb->pitches[0],
		.x = state->src.x1 >> 16,
		.y = state->src.y1 >> 16,
		.format = format_of(state->fb),
		.conversion = oled->settings.conversion ?: TINYOLED_DITHER,
		.threshold = oled->settings.threshold,
	};
	const struct tinyoled_view view = tinyoled_current_view(oled);
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect clip, picture;
	bool changed = false;

	if (map->is_iomem || drm_gem_fb_begin_cpu_access(state->fb, DMA_FROM_DEVICE)) {
		drm_err_ratelimited(&oled->drm, "cannot read the imported framebuffer\n");
		oled->pipe->stale = true;
		return false;
	}

	if (oled->pipe->stale) {
		oled->pipe->stale = false;
		changed = tinyoled_convert(&oled->image, &view, &source, &rect, oled->strip);
	} else {
		drm_rect_init(&picture, source.x, source.y, rect.width, rect.height);
		drm_atomic_helper_damage_iter_init(&iter, old, state);
		drm_atomic_for_each_plane_damage(&iter, &clip) {
			/* With a fractional source position the helper rounds outwards. */
			if (!drm_rect_intersect(&clip, &picture))
				continue;
			rect = (struct tinyoled_rect){
				clip.x1 - source.x, clip.y1 - source.y,
				drm_rect_width(&clip), drm_rect_height(&clip),
			};
			changed |= tinyoled_convert(&oled->image, &view, &source, &rect,
						    oled->strip);
		}
	}

	drm_gem_fb_end_cpu_access(state->fb, DMA_FROM_DEVICE);
	return changed;
}

static void take_frame(struct tinyoled *oled, struct drm_plane_state *old,
		       struct drm_plane_state *state)
{
	oled->stats.frames++;
	if (oled->shows_fbdev ? tinyoled_fbdev_convert(oled) : convert_damage(oled, old, state))
		tinyoled_image_changed(oled);
}

static void tinyoled_pipe_update(struct drm_simple_display_pipe *simple,
				 struct drm_plane_state *old)
{
	struct tinyoled *oled = to_tinyoled(simple->crtc.dev);
	struct drm_plane_state *state = simple->plane.state;
	int idx;

	if (!drm_dev_enter(&oled->drm, &idx))
		return;

	scoped_guard(mutex, &oled->lock) {
		oled->shows_fbdev = tinyoled_fbdev_is_placeholder(oled, state->fb);
		oled->pipe->stale |= oled->shows_fbdev;
		if (state->visible)
			take_frame(oled, old, state);
	}
	drm_dev_exit(idx);
}

/* @until is KTIME_MAX to enable. */
static void enable_until(struct tinyoled *oled, ktime_t until)
{
	int idx;

	if (!drm_dev_enter(&oled->drm, &idx))
		return;

	scoped_guard(mutex, &oled->lock) {
		oled->enabled_until = until;
		if (until == KTIME_MAX)
			tinyoled_wake(oled);
		else
			tinyoled_sync(oled);
	}
	drm_dev_exit(idx);
}

/* The plane was updated before this, so the first thing lit is the right frame. */
static void tinyoled_pipe_enable(struct drm_simple_display_pipe *simple,
				 struct drm_crtc_state *crtc_state,
				 struct drm_plane_state *plane_state)
{
	enable_until(to_tinyoled(simple->crtc.dev), KTIME_MAX);
	drm_crtc_vblank_on(&simple->crtc);
}

static void tinyoled_pipe_disable(struct drm_simple_display_pipe *simple)
{
	const struct drm_crtc_state *state = simple->crtc.state;

	drm_crtc_vblank_off(&simple->crtc);
	/* There is only one mode, so a modeset that stays active need not blink. */
	if (state->active)
		return;

	/* DPMS keeps the mode, and is obeyed at once. */
	enable_until(to_tinyoled(simple->crtc.dev),
		     state->enable ? 0 : ktime_add_ms(ktime_get(), TINYOLED_HANDOVER_MS));
}

static enum drm_mode_status tinyoled_pipe_mode_valid(struct drm_simple_display_pipe *simple,
						     const struct drm_display_mode *mode)
{
	if (drm_mode_vrefresh(mode) != TINYOLED_HZ)
		return MODE_CLOCK_RANGE;
	return drm_crtc_helper_mode_valid_fixed(&simple->crtc, mode,
						&to_tinyoled(simple->crtc.dev)->pipe->mode);
}

static int tinyoled_pipe_check(struct drm_simple_display_pipe *simple,
			       struct drm_plane_state *plane_state,
			       struct drm_crtc_state *crtc_state)
{
	const struct drm_framebuffer *fb = plane_state->fb;

	if (fb->pitches[0] > TINYOLED_MAX_PITCH || fb->offsets[0] > TINYOLED_MAX_OFFSET) {
		drm_dbg_kms(fb->dev, "pitch %u and offset %u, allowed: up to %u and %u\n",
			    fb->pitches[0], fb->offsets[0],
			    TINYOLED_MAX_PITCH, TINYOLED_MAX_OFFSET);
		return -EINVAL;
	}

	/* Whatever timings a client made up for this size and rate, vblank keeps ours. */
	drm_mode_copy(&crtc_state->adjusted_mode, &to_tinyoled(simple->crtc.dev)->pipe->mode);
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
 * The event comes only when the frame has been sent and the panel is lit.
 * DRM allows one flip in flight, so a slow bus slows the client down and never
 * builds a backlog.
 */
static void tinyoled_commit_tail(struct drm_atomic_commit_state *state)
{
	struct drm_device *drm = state->dev;
	struct drm_crtc *crtc = &to_tinyoled(drm)->pipe->simple.crtc;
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
	return drm_connector_helper_get_modes_fixed(connector,
						    &to_tinyoled(connector->dev)->pipe->mode);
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

/* Convert the current framebuffer again, as after a change of settings. */
void tinyoled_pipe_redraw(struct tinyoled *oled)
{
	struct drm_plane *plane = &oled->pipe->simple.plane;
	struct drm_framebuffer *fb;

	scoped_guard(mutex, &oled->lock)
		oled->pipe->stale = true;

	drm_modeset_lock(&plane->mutex, NULL);
	fb = plane->state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&plane->mutex);

	/* If another framebuffer has taken its place by now, that one is converted anew. */
	if (fb) {
		drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
		drm_framebuffer_put(fb);
	}
}

u64 tinyoled_pipe_vblank_ticks(struct tinyoled *oled)
{
	return atomic_long_read(&oled->pipe->vblank.ticks);
}

static void init_mode(struct drm_display_mode *mode, const struct tinyoled_config *config)
{
	*mode = (struct drm_display_mode){
		DRM_SIMPLE_MODE(config->width, config->height, config->width_mm, config->height_mm)
	};
	mode->htotal = MODE_TOTAL;
	mode->vtotal = MODE_TOTAL;
	mode->clock = MODE_TOTAL * MODE_TOTAL * TINYOLED_HZ / 1000;
}

int tinyoled_pipe_init(struct tinyoled *oled)
{
	struct drm_device *drm = &oled->drm;
	struct tinyoled_pipe *pipe;
	int ret;

	/* Before the mode config, so that it is freed after that is cleaned up. */
	pipe = drmm_kzalloc(drm, sizeof(*pipe), GFP_KERNEL);
	if (!pipe)
		return -ENOMEM;
	oled->pipe = pipe;
	pipe->stale = true;
	init_mode(&pipe->mode, &oled->config);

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

	/* No panel orientation property: the picture is turned here, and only here. */
	ret = drm_connector_init(drm, &pipe->connector, &tinyoled_connector_funcs,
				 oled->bus->connector_type);
	if (ret)
		return ret;
	drm_connector_helper_add(&pipe->connector, &tinyoled_connector_helper_funcs);

	ret = drm_simple_display_pipe_init(drm, &pipe->simple, &tinyoled_pipe_funcs,
					   tinyoled_formats, ARRAY_SIZE(tinyoled_formats),
					   tinyoled_modifiers, &pipe->connector);
	if (ret)
		return ret;
	drm_plane_enable_fb_damage_clips(&pipe->simple.plane);

	/* Ignoring alpha is the same as blending premultiplied pixels over black. */
	ret = drm_plane_create_blend_mode_property(&pipe->simple.plane,
						   BIT(DRM_MODE_BLEND_PREMULTI));
	if (ret)
		return ret;

	ret = tinyoled_vblank_init(&pipe->vblank, &pipe->simple.crtc);
	if (ret)
		return ret;

	drm_mode_config_reset(drm);
	return 0;
}
