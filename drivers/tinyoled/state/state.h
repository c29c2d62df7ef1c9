/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The state layer: what is wanted of a panel, and when to act on it.
 *
 *   requests.c   callers change what is wanted: the image, the settings, the CRTC
 *   settings.c   lays programs' temporary settings over the owner's
 *   wanted.c     decides from those and the time: lit or asleep, dimmed, shifted
 *   reconcile.c  brings the chip there; after any failure, retries with a doubling pause
 *   refresh.c    sends everything again periodically, and checks that the panel is there and lit
 *   clock.c      the 60 Hz frame clock
 *
 * No request fails. What cannot be sent now is sent later, and callers carry on.
 * The panel lock is &tinyoled.lock. A function that needs or takes it may sleep
 * for as long as the bus and the power sequence take.
 */
#ifndef TINYOLED_STATE_H
#define TINYOLED_STATE_H

#include <linux/ktime.h>
#include <linux/list.h>

#include "../device.h"
#include "../pixels/pixels.h"

/* The rate of the mode, of vblank, and of the framebuffer device's frames. */
#define TINYOLED_HZ		60
/* A KMS client that ends turns the CRTC off. The panel stays lit this long for the next client. */
#define TINYOLED_HANDOVER_MS	500

/* Documentation/ABI/sysfs-driver-tinyoled describes these. All have the same type. */
struct tinyoled_settings {
	unsigned int
#define SETTING(name, ...) name
#include "settings.def"
#undef SETTING
	brightness;
	unsigned int conversion;	/* an enum tinyoled_conversion */
	unsigned int backlight_off;
	unsigned int sleep;		/* for programs, which must not undo bl_power */
};

/* A setting is identified by its offset. */
#define TINYOLED_SETTING(name)	offsetof(struct tinyoled_settings, name)

/* As with strchr(), the result is writable if @settings is. */
static inline unsigned int *tinyoled_setting_at(const struct tinyoled_settings *settings,
						size_t offset)
{
	return (void *)settings + offset;
}

/**
 * struct tinyoled_temporary - one program's settings, which lie over the owner's
 * @node: the caller zeroes the structure and initialises this; the rest is up to this layer
 * @mask: a bit for each of @values that counts
 * @values: the settings
 */
struct tinyoled_temporary {
	struct list_head node;
	unsigned long mask;
	struct tinyoled_settings values;
};

/* Which of a program's temporary settings stay in use until the image changes. */
enum tinyoled_keep {
	TINYOLED_KEEP_NONE,
	TINYOLED_KEEP_SETTINGS,		/* except for console, threshold and the flips */
	TINYOLED_KEEP_CONSOLE,		/* those, and console */
};

/* Whether temporary settings have ended since the image last changed, and how. */
enum tinyoled_picture {
	TINYOLED_PICTURE_NEW,
	TINYOLED_PICTURE_KEPT,
	TINYOLED_PICTURE_ABANDONED,
};

/**
 * struct tinyoled_state_status - what other layers may read, under the panel lock
 * @settings: in use
 * @until_unbind: the settings without any temporary ones
 * @picture: what became of the program that drew the image
 * @lost: two failures in a row, or one during a halt, and the panel has not been lit since
 * @frames: taken from clients, changed or not
 * @recoveries: times that the panel was lit again after a failure, or a reset that it reported
 * @refreshes: times that commands and picture were sent again in full
 * @size: of this layer's memory for the panel
 */
struct tinyoled_state_status {
	struct tinyoled_settings settings;
	struct tinyoled_settings until_unbind;
	enum tinyoled_picture picture;
	bool lost;
	u64 frames;
	u64 recoveries;
	u64 refreshes;
	size_t size;
};

/**
 * tinyoled_state_init() - set up &tinyoled.state, with a black image and the CRTC off
 * @oled: the panel, with its chip
 * @settings: the first values
 *
 * Return: 0, or -ENOMEM.
 */
int tinyoled_state_init(struct tinyoled *oled, const struct tinyoled_settings *settings);

/**
 * tinyoled_state_status() - read access to the settings and counters
 * @oled: the panel
 *
 * Return: a pointer that lives as long as @oled.
 */
const struct tinyoled_state_status *tinyoled_state_status(struct tinyoled *oled);

/**
 * tinyoled_state_set() - change a setting, end idleness, and update the panel
 * @oled: the panel
 * @temporary: holds the value until tinyoled_state_end_temporary(). With NULL the
 *             value lasts until the unbind, and cancels its temporary values.
 * @offset: TINYOLED_SETTING()
 * @value: a valid value
 *
 * Conversion, threshold and flips take effect only when the image is next drawn.
 *
 * Context: Caller holds the panel lock.
 */
void tinyoled_state_set(struct tinyoled *oled, struct tinyoled_temporary *temporary,
			size_t offset, unsigned int value);

/**
 * tinyoled_state_end_temporary() - undo temporary settings, and update the panel
 * @oled: the panel
 * @temporary: is empty afterwards, and may be freed or used again
 * @keep: which values stay in use
 *
 * Context: Caller holds the panel lock.
 */
void tinyoled_state_end_temporary(struct tinyoled *oled, struct tinyoled_temporary *temporary,
				  enum tinyoled_keep keep);

/**
 * tinyoled_state_end_kept_console() - undo a kept "console", if its image has changed
 * @oled: the panel
 *
 * Unlike the other kept settings it does not end by itself, since the console must be redrawn.
 *
 * Context: Caller holds the panel lock.
 * Return: whether the value in use has changed.
 */
bool tinyoled_state_end_kept_console(struct tinyoled *oled);

/**
 * tinyoled_state_wake() - end idleness, and update the panel
 * @oled: the panel
 *
 * Context: Caller holds the panel lock.
 */
void tinyoled_state_wake(struct tinyoled *oled);

/* End a "sleep" that a program has left behind. Call tinyoled_state_wake() next. */
void tinyoled_state_end_kept_sleep(struct tinyoled *oled);

/* Leave the boot loader's picture on the panel, if it is lit. Takes the panel lock. */
void tinyoled_state_keep_logo(struct tinyoled *oled);

/* The frame in hand is a program's, and replaces the logo even if it is all black. */
void tinyoled_state_end_logo(struct tinyoled *oled);

/**
 * tinyoled_state_draw() - convert a part of a client's picture into the image
 * @oled: the panel
 * @source: the client's pixels; the settings supply its conversion and threshold
 * @damage: a part of the picture, not empty
 *
 * Context: Caller holds the panel lock, until after tinyoled_state_end_frame().
 */
void tinyoled_state_draw(struct tinyoled *oled, const struct tinyoled_source *source,
			 const struct tinyoled_rect *damage);

/**
 * tinyoled_state_end_frame() - send what tinyoled_state_draw() has changed
 * @oled: the panel
 *
 * Context: Caller holds the panel lock.
 * Return: whether the image changed.
 */
bool tinyoled_state_end_frame(struct tinyoled *oled);

/**
 * tinyoled_state_enable() - the CRTC is on: end idleness, and light the panel
 * @oled: the panel
 *
 * Context: Caller holds the panel lock.
 */
void tinyoled_state_enable(struct tinyoled *oled);

/**
 * tinyoled_state_disable() - the CRTC is off: put the panel to sleep
 * @oled: the panel
 * @delay_ms: how long the panel may stay lit, in case the CRTC is enabled again
 *
 * Context: Caller holds the panel lock.
 */
void tinyoled_state_disable(struct tinyoled *oled, unsigned int delay_ms);

/**
 * tinyoled_state_suspend() - power the panel down, whatever clients ask for
 * @oled: the panel
 *
 * Context: Takes the panel lock. No timer is running afterwards.
 */
void tinyoled_state_suspend(struct tinyoled *oled);

/**
 * tinyoled_state_resume() - undo tinyoled_state_suspend()
 * @oled: the panel
 *
 * Context: Takes the panel lock.
 */
void tinyoled_state_resume(struct tinyoled *oled);

/**
 * tinyoled_state_may_keep_picture() - whether keep_on_halt is set, and the board allows it
 * @oled: the panel
 *
 * Context: Takes the panel lock.
 * Return: false also if Linux can switch one of the panel's supplies.
 */
bool tinyoled_state_may_keep_picture(struct tinyoled *oled);

/**
 * tinyoled_state_halt() - stop for good; later requests are ignored
 * @oled: the panel
 * @keep_picture: leave a working panel lit; else it is powered down
 *
 * Context: Takes the panel lock. No timer is running afterwards.
 */
void tinyoled_state_halt(struct tinyoled *oled, bool keep_picture);

/*
 * The frame clock (clock.c). The controllers give no vblank signal, so vblanks
 * are defined as a fixed grid on the monotonic clock. These need no lock.
 */

/* The last vblank at or before @time, and the first one after it. */
ktime_t tinyoled_vblank_before(ktime_t time);
ktime_t tinyoled_vblank_after(ktime_t time);

/* Sleep until the first vblank after @since, unless that has passed. */
void tinyoled_vblank_sleep(ktime_t since);

#endif
