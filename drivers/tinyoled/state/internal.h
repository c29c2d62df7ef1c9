/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to the state layer. Everything here is under the panel lock. */
#ifndef TINYOLED_STATE_INTERNAL_H
#define TINYOLED_STATE_INTERNAL_H

#include <linux/workqueue.h>

#include "state.h"

/**
 * struct tinyoled_refresh - the progress of the periodic refresh
 * @start_time: when the last refresh began
 * @extra_time: when one extra refresh is due, or 0
 * @check_time: when the panel was last checked, or sent everything
 * @running: the commands have been sent, and some pages have not
 * @next_page: while @running
 */
struct tinyoled_refresh {
	ktime_t start_time;
	ktime_t extra_time;
	ktime_t check_time;
	bool running;
	unsigned int next_page;
};

/**
 * struct tinyoled_state - what is wanted of one panel
 * @oled: the panel
 * @status: readable by other layers
 * @temporaries: the struct tinyoled_temporary in use; the one changed last is at the tail
 * @until_new_picture: temporary settings that last until @image changes
 * @image: the last frame of whichever client has the panel
 * @image_changed: since the last tinyoled_state_end_frame()
 * @shows_logo: the panel has the boot loader's picture, and not @image
 * @enabled_until: KTIME_MAX while the CRTC is on; else when the panel must go dark
 * @suspended: by system sleep
 * @halted: by an unbind or a shutdown
 * @active_time: of the last activity; the idle time for dimming and sleep counts from here
 * @shift_time: when the slow shift last moved
 * @shift_step: its position
 * @altered: @image, shifted or inverted
 * @refresh: the periodic refresh
 * @failures: in a row
 * @retry_time: no attempt to light the panel comes before this
 * @work: reconciles when the next deadline comes
 */
struct tinyoled_state {
	struct tinyoled *oled;
	struct tinyoled_state_status status;
	struct list_head temporaries;
	struct tinyoled_temporary until_new_picture;

	struct tinyoled_bitmap image;
	bool image_changed;
	bool shows_logo;
	ktime_t enabled_until;
	bool suspended;
	bool halted;

	ktime_t active_time;
	ktime_t shift_time;
	unsigned int shift_step;
	struct tinyoled_bitmap altered;

	struct tinyoled_refresh refresh;
	unsigned int failures;
	ktime_t retry_time;
	struct delayed_work work;
};

/* settings.c */
void tinyoled_settings_set(struct tinyoled_state *state, struct tinyoled_temporary *temporary,
			   size_t offset, unsigned int value);
void tinyoled_settings_end(struct tinyoled_state *state, struct tinyoled_temporary *temporary,
			   enum tinyoled_keep keep);
void tinyoled_settings_picture_changed(struct tinyoled_state *state);

/* wanted.c */
bool tinyoled_wants_light(struct tinyoled_state *state, ktime_t now);
u8 tinyoled_wanted_contrast(struct tinyoled_state *state, ktime_t now);
void tinyoled_advance_shift(struct tinyoled_state *state, ktime_t now);
const struct tinyoled_bitmap *tinyoled_wanted_picture(struct tinyoled_state *state);
ktime_t tinyoled_wanted_deadline(struct tinyoled_state *state, ktime_t now);

/* refresh.c */
void tinyoled_refresh_restart(struct tinyoled_state *state);
void tinyoled_refresh_after_power_up(struct tinyoled_state *state);
void tinyoled_refresh_after_reset(struct tinyoled_state *state);
ktime_t tinyoled_refresh_deadline(struct tinyoled_state *state);
int tinyoled_refresh_if_due(struct tinyoled_state *state, ktime_t now);

/* reconcile.c */
void tinyoled_reconcile(struct tinyoled_state *state);
void tinyoled_reconcile_work(struct work_struct *work);

#endif
