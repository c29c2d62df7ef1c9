// SPDX-License-Identifier: GPL-2.0-only
/* Reads and changes settings, and redraws the picture or the console where a change needs that. */

#include "../fbdev/fbdev.h"
#include "../kms/kms.h"
#include "internal.h"

/* The value in use. Takes the panel lock. */
unsigned int tinyoled_load_setting(struct tinyoled *oled, size_t offset)
{
	guard(mutex)(&oled->lock);
	return *tinyoled_setting_at(&tinyoled_state_status(oled)->settings, offset);
}

/* End idleness, and a sleep that a program has left behind. Takes the panel lock. */
void tinyoled_wake(struct tinyoled *oled)
{
	guard(mutex)(&oled->lock);
	tinyoled_state_end_kept_sleep(oled);
	tinyoled_state_wake(oled);
}

/* These settings act while a client's pixels are converted, and not on the image afterwards. */
static bool needs_redraw(const struct tinyoled_settings *old, const struct tinyoled_settings *new)
{
	return old->conversion != new->conversion || old->threshold != new->threshold ||
	       old->flip_horizontal != new->flip_horizontal ||
	       old->flip_vertical != new->flip_vertical;
}

static void redraw(struct tinyoled *oled, const struct tinyoled_settings *old,
		   const struct tinyoled_settings *new)
{
	if (needs_redraw(old, new))
		tinyoled_kms_redraw(oled);
	if (old->console != new->console)
		tinyoled_fbdev_console_changed(oled);
}

/* As tinyoled_state_set(), but takes the panel lock, the console lock and the modeset locks. */
void tinyoled_change_setting(struct tinyoled *oled, struct tinyoled_temporary *temporary,
			     size_t offset, unsigned int value)
{
	struct tinyoled_settings old, new;

	scoped_guard(mutex, &oled->lock) {
		old = tinyoled_state_status(oled)->settings;
		tinyoled_state_set(oled, temporary, offset, value);
		new = tinyoled_state_status(oled)->settings;
	}
	redraw(oled, &old, &new);
}

/* As tinyoled_state_end_temporary(), with the same locks as tinyoled_change_setting(). */
void tinyoled_end_temporary(struct tinyoled *oled, struct tinyoled_temporary *temporary,
			    enum tinyoled_keep keep)
{
	struct tinyoled_settings old, new;

	/* A frame that is still on its way belongs to the program that ends. */
	tinyoled_fbdev_flush(oled);

	scoped_guard(mutex, &oled->lock) {
		old = tinyoled_state_status(oled)->settings;
		tinyoled_state_end_temporary(oled, temporary, keep);
		new = tinyoled_state_status(oled)->settings;
	}
	redraw(oled, &old, &new);
}
