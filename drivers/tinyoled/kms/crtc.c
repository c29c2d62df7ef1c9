// SPDX-License-Identifier: GPL-2.0-only
/* The CRTC's callbacks: it has one mode, and lights and darkens the panel. */

#include <drm/drm_drv.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "../state/state.h"
#include "internal.h"

/* tinyoled_commit_tail() has updated the plane already, so the panel lights with that frame. */
void tinyoled_crtc_enable(struct drm_crtc *crtc)
{
	struct tinyoled *oled = to_tinyoled(crtc->dev);
	int idx;

	if (drm_dev_enter(&oled->drm, &idx)) {
		scoped_guard(mutex, &oled->lock)
			tinyoled_state_enable(oled);
		drm_dev_exit(idx);
	}
	drm_crtc_vblank_on(crtc);
}

void tinyoled_crtc_disable(struct drm_crtc *crtc)
{
	const struct drm_crtc_state *state = crtc->state;
	struct tinyoled *oled = to_tinyoled(crtc->dev);
	int idx;

	drm_crtc_vblank_off(crtc);

	/* There is only one mode, so a modeset that stays active need not blink. */
	if (state->active || !drm_dev_enter(&oled->drm, &idx))
		return;

	/* DPMS off keeps the mode, and is obeyed at once. A client that ends removes the mode. */
	scoped_guard(mutex, &oled->lock)
		tinyoled_state_disable(oled, state->enable ? 0 : TINYOLED_HANDOVER_MS);
	drm_dev_exit(idx);
}

enum drm_mode_status tinyoled_crtc_mode_valid(struct drm_crtc *crtc,
					      const struct drm_display_mode *mode)
{
	struct drm_device *drm = crtc->dev;
	enum drm_mode_status status = MODE_CLOCK_RANGE;

	if (drm_mode_vrefresh(mode) == TINYOLED_HZ)
		status = drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_tinyoled(drm)->kms->mode);
	if (status != MODE_OK)
		tinyoled_dbg(drm->dev, "refused the mode %ux%u at %d Hz\n",
			     mode->hdisplay, mode->vdisplay, drm_mode_vrefresh(mode));
	return status;
}
