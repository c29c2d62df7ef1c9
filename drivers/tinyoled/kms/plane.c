// SPDX-License-Identifier: GPL-2.0-only
/* Takes frames from the plane: a KMS client's damage, or else the framebuffer device's picture. */

#include <linux/dma-direction.h>

#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_print.h>

#include "../fbdev/fbdev.h"
#include "../state/state.h"
#include "internal.h"

const u32 tinyoled_formats[] = {
	DRM_FORMAT_XRGB8888,
	DRM_FORMAT_ARGB8888,
	DRM_FORMAT_RGB565,
	DRM_FORMAT_R8,
	DRM_FORMAT_R1,
};

const u64 tinyoled_modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };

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

int tinyoled_plane_check(const struct drm_plane_state *state, struct drm_crtc_state *crtc_state)
{
	const struct drm_framebuffer *fb = state->fb;

	if (fb->pitches[0] > TINYOLED_MAX_PITCH || fb->offsets[0] > TINYOLED_MAX_OFFSET) {
		tinyoled_dbg(fb->dev->dev, "refused pitch %u and offset %u, at most %u and %u\n",
			     fb->pitches[0], fb->offsets[0],
			     TINYOLED_MAX_PITCH, TINYOLED_MAX_OFFSET);
		return -EINVAL;
	}

	/* A client may make up timings for this size and rate. Vblank needs the panel's own. */
	drm_mode_copy(&crtc_state->adjusted_mode, &to_tinyoled(fb->dev)->kms->mode);
	drm_mode_set_crtcinfo(&crtc_state->adjusted_mode, 0);
	return 0;
}

static void draw_damage(struct tinyoled *oled, const struct tinyoled_source *source,
			struct drm_plane_state *old, struct drm_plane_state *state)
{
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect clip, picture;
	struct tinyoled_rect rect;

	drm_rect_init(&picture, source->x, source->y,
		      oled->description.width, oled->description.height);
	drm_atomic_helper_damage_iter_init(&iter, old, state);
	drm_atomic_for_each_plane_damage(&iter, &clip) {
		/* With a fractional source position, the iterator rounds clips outwards. */
		if (!drm_rect_intersect(&clip, &picture))
			continue;

		rect.x = clip.x1 - source->x;
		rect.y = clip.y1 - source->y;
		rect.width = drm_rect_width(&clip);
		rect.height = drm_rect_height(&clip);
		tinyoled_state_draw(oled, source, &rect);
	}
}

static void draw_framebuffer(struct tinyoled *oled, struct drm_plane_state *old,
			     struct drm_plane_state *state)
{
	const struct iosys_map *map = &to_drm_shadow_plane_state(state)->data[0];
	const struct tinyoled_rect all = {
		.width = oled->description.width,
		.height = oled->description.height,
	};
	const struct tinyoled_source source = {
		.pixels = map->vaddr,
		.pitch = state->fb->pitches[0],
		.x = state->src.x1 >> 16,
		.y = state->src.y1 >> 16,
		.format = format_of(state->fb),
	};

	if (map->is_iomem || drm_gem_fb_begin_cpu_access(state->fb, DMA_FROM_DEVICE)) {
		drm_err_ratelimited(&oled->drm, "cannot read the imported framebuffer\n");
		oled->kms->ignore_damage = true;
		return;
	}

	tinyoled_state_end_logo(oled);
	tinyoled_buffer_sync(drm_gem_fb_get_obj(state->fb, 0));
	if (oled->kms->ignore_damage)
		tinyoled_state_draw(oled, &source, &all);
	else
		draw_damage(oled, &source, old, state);
	oled->kms->ignore_damage = false;

	drm_gem_fb_end_cpu_access(state->fb, DMA_FROM_DEVICE);
}

static void send_plane(struct tinyoled *oled, struct drm_plane_state *old,
		       struct drm_plane_state *state)
{
	bool shows_fbdev;

	guard(mutex)(&oled->lock);
	shows_fbdev = tinyoled_fbdev_plane_changed(oled, state->fb);
	if (shows_fbdev)
		oled->kms->ignore_damage = true;
	if (!state->visible)
		return;

	if (shows_fbdev)
		tinyoled_fbdev_draw(oled);
	else
		draw_framebuffer(oled, old, state);
	tinyoled_state_end_frame(oled);
}

/* Returns once the frame has been sent. */
void tinyoled_plane_update(struct drm_plane *plane, struct drm_plane_state *old)
{
	int idx;

	if (!drm_dev_enter(plane->dev, &idx))
		return;
	send_plane(to_tinyoled(plane->dev), old, plane->state);
	drm_dev_exit(idx);
}

void tinyoled_kms_redraw(struct tinyoled *oled)
{
	struct drm_plane *plane = oled->kms->plane;
	struct drm_framebuffer *fb;

	scoped_guard(mutex, &oled->lock)
		oled->kms->ignore_damage = true;

	drm_modeset_lock(&plane->mutex, NULL);
	fb = plane->state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&plane->mutex);

	/* If a flip has replaced @fb by now, that flip has converted its whole framebuffer. */
	if (fb) {
		drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
		drm_framebuffer_put(fb);
	}
}
