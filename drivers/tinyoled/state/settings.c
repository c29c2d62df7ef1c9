// SPDX-License-Identifier: GPL-2.0-only
/*
 * Works out the settings in use. From the bottom up, they are those that last until the
 * unbind, until a new picture, and until a program closes its file of temporary settings.
 */

#include <linux/bitops.h>

#include "internal.h"

#define SETTING_BIT(offset)	BIT((offset) / sizeof(unsigned int))
#define CONSOLE_BIT		SETTING_BIT(TINYOLED_SETTING(console))
#define SLEEP_BIT		SETTING_BIT(TINYOLED_SETTING(sleep))

/* A change of these needs a redraw, which cannot be made in the middle of a frame. */
#define NEVER_KEPT	(SETTING_BIT(TINYOLED_SETTING(threshold)) |		\
			 SETTING_BIT(TINYOLED_SETTING(flip_horizontal)) |	\
			 SETTING_BIT(TINYOLED_SETTING(flip_vertical)))

static_assert(sizeof(struct tinyoled_settings) / sizeof(unsigned int) <= BITS_PER_LONG);

static void lay_over(struct tinyoled_settings *settings, struct tinyoled_temporary *temporary)
{
	size_t offset;

	for (offset = 0; offset < sizeof(*settings); offset += sizeof(unsigned int)) {
		if (temporary->mask & SETTING_BIT(offset))
			*tinyoled_setting_at(settings, offset) =
				*tinyoled_setting_at(&temporary->values, offset);
	}
}

static void update_settings(struct tinyoled_state *state)
{
	struct tinyoled_temporary *temporary;

	state->status.settings = state->status.until_unbind;
	lay_over(&state->status.settings, &state->until_new_picture);
	list_for_each_entry(temporary, &state->temporaries, node)
		lay_over(&state->status.settings, temporary);
}

void tinyoled_settings_set(struct tinyoled_state *state, struct tinyoled_temporary *temporary,
			   size_t offset, unsigned int value)
{
	struct tinyoled_temporary *other;

	if (temporary) {
		*tinyoled_setting_at(&temporary->values, offset) = value;
		temporary->mask |= SETTING_BIT(offset);
		list_move_tail(&temporary->node, &state->temporaries);
	} else {
		*tinyoled_setting_at(&state->status.until_unbind, offset) = value;
		state->until_new_picture.mask &= ~SETTING_BIT(offset);
		list_for_each_entry(other, &state->temporaries, node)
			other->mask &= ~SETTING_BIT(offset);
	}
	update_settings(state);
}

void tinyoled_settings_end(struct tinyoled_state *state, struct tinyoled_temporary *temporary,
			   enum tinyoled_keep keep)
{
	/* Nothing was set, or the settings have ended already. */
	if (list_empty(&temporary->node))
		return;

	if (keep != TINYOLED_KEEP_NONE) {
		/* All but "console" have ended with the picture that they were kept for. */
		if (state->status.picture != TINYOLED_PICTURE_KEPT)
			state->until_new_picture.mask = 0;
		temporary->mask &= ~NEVER_KEPT;
		if (keep != TINYOLED_KEEP_CONSOLE)
			temporary->mask &= ~CONSOLE_BIT;
		lay_over(&state->until_new_picture.values, temporary);
		state->until_new_picture.mask |= temporary->mask;
		state->status.picture = TINYOLED_PICTURE_KEPT;
	} else if (state->status.picture != TINYOLED_PICTURE_KEPT) {
		state->status.picture = TINYOLED_PICTURE_ABANDONED;
	}

	temporary->mask = 0;
	list_del_init(&temporary->node);
	update_settings(state);
}

void tinyoled_state_end_kept_sleep(struct tinyoled *oled)
{
	oled->state->until_new_picture.mask &= ~SLEEP_BIT;
	update_settings(oled->state);
}

void tinyoled_settings_picture_changed(struct tinyoled_state *state)
{
	state->status.picture = TINYOLED_PICTURE_NEW;
	if (state->until_new_picture.mask) {
		state->until_new_picture.mask &= CONSOLE_BIT;
		update_settings(state);
	}
}

bool tinyoled_state_end_kept_console(struct tinyoled *oled)
{
	struct tinyoled_state *state = oled->state;
	unsigned int old = state->status.settings.console;

	if (state->status.picture == TINYOLED_PICTURE_KEPT)
		return false;

	state->until_new_picture.mask &= ~CONSOLE_BIT;
	update_settings(state);
	return state->status.settings.console != old;
}
