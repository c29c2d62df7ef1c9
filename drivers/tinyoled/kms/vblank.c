// SPDX-License-Identifier: GPL-2.0-only
/*
 * Vblank from a timer, as the controllers give no signal. Vblanks fall on the
 * frame clock's fixed grid, so the count and the timestamps stay right while
 * the timer is stopped.
 */

#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "../compat.h"
#include "../state/state.h"
#include "internal.h"

static void start_timer(struct tinyoled_vblank *vblank)
{
	hrtimer_start(&vblank->timer, tinyoled_vblank_after(ktime_get()), HRTIMER_MODE_ABS);
}

/* Uses hrtimer_start(), since HRTIMER_RESTART would race with tinyoled_enable_vblank(). */
static enum hrtimer_restart tinyoled_vblank_tick(struct hrtimer *timer)
{
	struct tinyoled_vblank *vblank = container_of(timer, struct tinyoled_vblank, timer);

	atomic_long_inc(&vblank->ticks);
	if (drm_crtc_handle_vblank(vblank->crtc))
		start_timer(vblank);
	return HRTIMER_NORESTART;
}

static int tinyoled_enable_vblank(struct drm_crtc *crtc)
{
	start_timer(container_of(crtc->funcs, struct tinyoled_vblank, crtc_funcs));
	return 0;
}

/* The next tick finds vblank disabled, and stops. hrtimer_cancel() here would deadlock. */
static void tinyoled_disable_vblank(struct drm_crtc *crtc)
{
}

static bool tinyoled_get_vblank_timestamp(struct drm_crtc *crtc, int *max_error,
					  ktime_t *vblank_time, bool in_vblank_irq)
{
	*vblank_time = tinyoled_vblank_before(ktime_get());
	return true;
}

static void tinyoled_vblank_release(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

int tinyoled_vblank_init(struct tinyoled_vblank *vblank, struct drm_crtc *crtc)
{
	int ret;

	vblank->crtc = crtc;
	hrtimer_setup(&vblank->timer, tinyoled_vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	/* The display pipe has no hook for timestamps, so extend a copy of its CRTC functions. */
	vblank->crtc_funcs = *crtc->funcs;
	vblank->crtc_funcs.enable_vblank = tinyoled_enable_vblank;
	vblank->crtc_funcs.disable_vblank = tinyoled_disable_vblank;
	vblank->crtc_funcs.get_vblank_timestamp = tinyoled_get_vblank_timestamp;
	crtc->funcs = &vblank->crtc_funcs;
	crtc->dev->vblank_disable_immediate = true;

	ret = drm_vblank_init(crtc->dev, 1);
	if (ret)
		return ret;

	return drmm_add_action_or_reset(crtc->dev, tinyoled_vblank_release, &vblank->timer);
}

/*
 * Send the event of a commit that began at @start. It goes out at the next vblank,
 * or now if the CRTC is off. It also goes out now if a vblank has passed since
 * @start, because waiting for another would only leave the bus idle.
 */
void tinyoled_vblank_deliver(struct drm_crtc *crtc, struct drm_crtc_state *state, ktime_t start)
{
	bool late = ktime_get() >= tinyoled_vblank_after(start);

	if (!state || !state->event)
		return;

	spin_lock_irq(&crtc->dev->event_lock);
	if (!state->active || drm_crtc_vblank_get(crtc)) {
		drm_crtc_send_vblank_event(crtc, state->event);
	} else if (late) {
		/* Update the event's count and time, in case the timer has not ticked yet. */
		drm_crtc_accurate_vblank_count(crtc);
		drm_crtc_send_vblank_event(crtc, state->event);
		drm_crtc_vblank_put(crtc);
	} else {
		drm_crtc_arm_vblank_event(crtc, state->event);
	}
	state->event = NULL;
	spin_unlock_irq(&crtc->dev->event_lock);
}

u64 tinyoled_kms_vblank_ticks(struct tinyoled *oled)
{
	return atomic_long_read(&oled->kms->vblank.ticks);
}
