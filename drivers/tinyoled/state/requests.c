// SPDX-License-Identifier: GPL-2.0-only
/* The requests of state.h. They record what is wanted, and leave the rest to reconcile.c. */

#include <linux/devm-helpers.h>

#include <drm/drm_managed.h>

#include "internal.h"

int tinyoled_state_init(struct tinyoled *oled, const struct tinyoled_settings *settings)
{
	struct tinyoled_state *state = drmm_kzalloc(&oled->drm, sizeof(*state), GFP_KERNEL);

	if (!state)
		return -ENOMEM;

	state->oled = oled;
	state->status.settings = *settings;
	state->status.until_unbind = *settings;
	INIT_LIST_HEAD(&state->temporaries);
	state->status.size = sizeof(*state);
	oled->state = state;
	return devm_delayed_work_autocancel(oled->drm.dev, &state->work, tinyoled_reconcile_work);
}

const struct tinyoled_state_status *tinyoled_state_status(struct tinyoled *oled)
{
	return &oled->state->status;
}

/* After a halt the panel must be left alone, and the chip and the wiring may be gone. */
static void update_panel(struct tinyoled_state *state)
{
	if (!state->halted)
		tinyoled_reconcile(state);
}

void tinyoled_state_wake(struct tinyoled *oled)
{
	oled->state->active_time = ktime_get();
	update_panel(oled->state);
}

void tinyoled_state_set(struct tinyoled *oled, struct tinyoled_temporary *temporary,
			size_t offset, unsigned int value)
{
	tinyoled_settings_set(oled->state, temporary, offset, value);
	tinyoled_state_wake(oled);
}

void tinyoled_state_end_temporary(struct tinyoled *oled, struct tinyoled_temporary *temporary,
				  enum tinyoled_keep keep)
{
	tinyoled_settings_end(oled->state, temporary, keep);
	update_panel(oled->state);
}

/* The panel's orientation, with the flips of the settings on top as the viewer sees them. */
static struct tinyoled_view current_view(struct tinyoled_state *state)
{
	const struct tinyoled_settings *settings = &state->status.settings;
	struct tinyoled_view view = state->oled->description.view;

	view.mirror_x ^= view.transpose ? settings->flip_vertical : settings->flip_horizontal;
	view.mirror_y ^= view.transpose ? settings->flip_horizontal : settings->flip_vertical;
	return view;
}

void tinyoled_state_draw(struct tinyoled *oled, const struct tinyoled_source *source,
			 const struct tinyoled_rect *damage)
{
	struct tinyoled_state *state = oled->state;
	const struct tinyoled_settings *settings = &state->status.settings;
	const struct tinyoled_view view = current_view(state);
	struct tinyoled_source configured = *source;

	lockdep_assert_held(&oled->lock);

	if (state->halted)
		return;

	configured.conversion = settings->conversion;
	configured.threshold = settings->threshold;
	if (tinyoled_convert(&state->image, &view, &configured, damage,
			     tinyoled_chip_borrow_scratch(oled->chip)))
		state->image_changed = true;
}

void tinyoled_state_keep_logo(struct tinyoled *oled)
{
	struct tinyoled_state *state = oled->state;

	guard(mutex)(&oled->lock);
	state->shows_logo = tinyoled_chip_take_over(oled->chip,
						    tinyoled_wanted_contrast(state, 0));
	tinyoled_state_wake(oled);
}

void tinyoled_state_end_logo(struct tinyoled *oled)
{
	oled->state->image_changed |= oled->state->shows_logo;
}

bool tinyoled_state_end_frame(struct tinyoled *oled)
{
	struct tinyoled_state *state = oled->state;

	state->status.frames++;
	if (!state->image_changed)
		return false;

	/* A client's first frame comes just before its CRTC is enabled. */
	if (state->shows_logo)
		state->enabled_until = max(state->enabled_until,
					   ktime_add_ms(ktime_get(), TINYOLED_HANDOVER_MS));
	state->shows_logo = false;
	state->image_changed = false;
	tinyoled_settings_picture_changed(state);
	if (state->status.settings.wake_on_change)
		tinyoled_state_wake(oled);
	else
		update_panel(state);
	return true;
}

void tinyoled_state_enable(struct tinyoled *oled)
{
	oled->state->enabled_until = KTIME_MAX;
	tinyoled_state_wake(oled);
}

void tinyoled_state_disable(struct tinyoled *oled, unsigned int delay_ms)
{
	struct tinyoled_state *state = oled->state;

	state->enabled_until = state->shows_logo ? 0 : ktime_add_ms(ktime_get(), delay_ms);
	state->shows_logo = false;
	update_panel(state);
}

void tinyoled_state_suspend(struct tinyoled *oled)
{
	scoped_guard(mutex, &oled->lock) {
		oled->state->suspended = true;
		update_panel(oled->state);
	}
	cancel_delayed_work_sync(&oled->state->work);
}

void tinyoled_state_resume(struct tinyoled *oled)
{
	guard(mutex)(&oled->lock);
	oled->state->suspended = false;
	update_panel(oled->state);
}

/* A GPIO-controlled regulator may drop after poweroff, and cut the supplies out of order. */
bool tinyoled_state_may_keep_picture(struct tinyoled *oled)
{
	guard(mutex)(&oled->lock);
	return oled->state->status.settings.keep_on_halt &&
	       !tinyoled_wiring_status(oled->wiring)->has_switched_supply;
}

void tinyoled_state_halt(struct tinyoled *oled, bool keep_picture)
{
	struct tinyoled_state *state = oled->state;

	scoped_guard(mutex, &oled->lock) {
		if (keep_picture)
			tinyoled_state_wake(oled);

		state->halted = true;
		if (!keep_picture || !tinyoled_chip_status(oled->chip)->lit || state->failures)
			tinyoled_reconcile(state);
	}
	cancel_delayed_work_sync(&state->work);
}
