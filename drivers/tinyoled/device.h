/* SPDX-License-Identifier: GPL-2.0-only */
/* Internal to the core. Documentation/architecture.md has the overview. */
#ifndef TINYOLED_H
#define TINYOLED_H

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include <drm/drm_device.h>

#include "wiring/wiring.h"
#include "pixels/convert.h"
#include "panels/panels.h"
#include "pixels/plan.h"

struct drm_fb_helper;
struct drm_fb_helper_surface_size;
struct drm_file;
struct drm_framebuffer;
struct drm_minor;
struct pwm_device;
struct regmap;
struct regulator;
struct tinyoled_fbdev;
struct tinyoled_line;
struct tinyoled_medium;
struct tinyoled_pipe;
struct tinyoled_rail;
struct tinyoled_vdd;

/* A client that ends takes its mode along. The panel stays lit this long for the next. */
#define TINYOLED_HANDOVER_MS	500
/* A step towards darkness is tried this often before the next is taken anyway. */
#define TINYOLED_OFF_TRIES	3
/* A module with a reset circuit of its own has been seen to need 1.9 s. */
#define TINYOLED_START_MS	2300

/* The panel's table entry with the device's properties applied. Constant after probe. */
struct tinyoled_config {
	const struct tinyoled_panel *panel;
	const struct tinyoled_controller *controller;
	struct tinyoled_command init[TINYOLED_MAX_INIT];
	struct tinyoled_view view;
	/* As clients see the panel, that is, after rotation. */
	unsigned int width, height, width_mm, height_mm;
	u8 contrast;
	bool uses_pump;
};

struct tinyoled_power {
	/* These three may be NULL; the sequence and the flags below are the same. */
	struct regulator *vcc;
	struct pwm_device *pwm;
	struct tinyoled_line *reset;
	struct tinyoled_rail *rail;
	struct tinyoled_vdd *vdd;
	bool switched;		/* a supply can be turned off */
	bool vdd_on, vcc_on, holds_reset;
	bool unanswered;	/* it has VDD, but could not be initialised */
	bool ready;		/* initialised since VDD came on */
	bool lit;		/* a display-on command may be in force */
};

/* Documentation/ABI/sysfs-driver-tinyoled describes these. */
struct tinyoled_settings {
	unsigned int
#define SETTING(name, ...) name
#include "state/settings.def"
#undef SETTING
	brightness;
	unsigned int conversion;	/* 0, or an enum tinyoled_conversion */
	bool backlight_off;
};

struct tinyoled_refresh {
	ktime_t start_time;	/* of the last one */
	ktime_t early_time;	/* of one before its turn, or 0 */
	ktime_t page_time;	/* that the bus took for the last whole page */
	unsigned int step;	/* 0, or 1 more than the page that is next */
};

struct tinyoled_stats {
	u64 frames, bytes, errors, recoveries, refreshes;
};

struct tinyoled {
	struct drm_device drm;
	struct tinyoled_pipe *pipe;
	struct tinyoled_fbdev *fbdev;
	struct tinyoled_bus *bus;
	struct tinyoled_medium *medium;
	struct regmap *regmap;
	struct tinyoled_config config;
	struct delayed_work work;

	/*
	 * Guards the controller, its supplies and all fields below. Nests
	 * inside the modeset locks and the backlight's.
	 */
	struct mutex lock;

	/* What is asked for. */
	struct tinyoled_bitmap image;
	struct tinyoled_settings settings;
	bool shows_fbdev;	/* else @image is a KMS client's */
	ktime_t enabled_until;	/* by the CRTC */
	bool suspended;
	bool halted;		/* for good: unbound or shut down */
	bool left_as_is;	/* halted, but not to be touched */

	/* What the controller has. */
	struct tinyoled_power power;
	struct tinyoled_ram ram;
	u8 contrast;
	bool in_sync;		/* registers and RAM are as recorded here */
	bool needs_filler;	/* it may be waiting for an argument */

	/* What state.c works from. */
	ktime_t active_time, contact_time, shift_time, retry_time;
	struct tinyoled_refresh refresh;
	unsigned int shift_step;
	unsigned int failures;	/* in a row */
	const char *fault;	/* what failed last */
	bool lost;		/* and the log was told */

	/* Scratch, so that a frame allocates nothing. */
	struct tinyoled_bitmap altered;	/* @image, shifted or inverted */
	struct tinyoled_strip *strip;
	struct tinyoled_plan plan;

	struct tinyoled_stats stats;
};

static inline struct tinyoled *to_tinyoled(struct drm_device *drm)
{
	return container_of(drm, struct tinyoled, drm);
}

/* On a high-resolution timer: msleep() can be a tick short of its time. */
static inline void tinyoled_wait_us(s64 us)
{
	if (us > 0)
		usleep_range(us, us + USEC_PER_MSEC);
}

/* config.c */
int tinyoled_config_init(struct tinyoled_config *config, struct device *dev,
			 const struct tinyoled_panel *panel);
int tinyoled_read_range(struct device *dev, const char *name, u32 *value, u32 min, u32 max);
struct tinyoled_view tinyoled_current_view(struct tinyoled *oled);

/* tuning.c */
u8 *tinyoled_find_command(struct tinyoled_config *config, u8 opcode, u8 ignore);
int tinyoled_read_tuning(struct tinyoled_config *config, struct device *dev);

/* send.c */
int tinyoled_send_init(struct tinyoled *oled);
int tinyoled_send(struct tinyoled *oled, unsigned int reg, const u8 *bytes, size_t count);
int tinyoled_send_command(struct tinyoled *oled, u8 opcode);
void tinyoled_forget_pointer(struct tinyoled *oled);

/* setup.c */
int tinyoled_send_contrast(struct tinyoled *oled, u8 contrast);
int tinyoled_send_setup(struct tinyoled *oled, u8 contrast, bool after_reset);

/* flush.c */
size_t tinyoled_scratch_size(struct tinyoled *oled);
int tinyoled_flush_init(struct tinyoled *oled);
int tinyoled_flush_page(struct tinyoled *oled, unsigned int page);
int tinyoled_flush_clear(struct tinyoled *oled);
int tinyoled_flush_all(struct tinyoled *oled, const struct tinyoled_bitmap *picture);
int tinyoled_flush_changes(struct tinyoled *oled, const struct tinyoled_bitmap *picture);

/* supply.c */
int tinyoled_supply_init(struct tinyoled *oled);
int tinyoled_vdd_on(struct tinyoled *oled);
int tinyoled_vcc_on(struct tinyoled *oled);
int tinyoled_vcc_off(struct tinyoled *oled);
void tinyoled_vcc_drain(struct tinyoled *oled);
int tinyoled_vdd_off(struct tinyoled *oled);

/* power.c */
int tinyoled_power_init(struct tinyoled *oled);
int tinyoled_power_up(struct tinyoled *oled, u8 contrast);
int tinyoled_power_light(struct tinyoled *oled);
int tinyoled_power_sleep(struct tinyoled *oled);
int tinyoled_power_cut(struct tinyoled *oled);

/* refresh.c */
ktime_t tinyoled_refresh_deadline(struct tinyoled *oled);
void tinyoled_refresh_restart(struct tinyoled *oled, ktime_t start);
int tinyoled_refresh_some(struct tinyoled *oled);

/* state.c */
void tinyoled_state_init(struct tinyoled *oled);
void tinyoled_sync(struct tinyoled *oled);
void tinyoled_wake(struct tinyoled *oled);
void tinyoled_image_changed(struct tinyoled *oled);
const char *tinyoled_state_name(struct tinyoled *oled);

/* pipe.c */
int tinyoled_pipe_init(struct tinyoled *oled);
void tinyoled_pipe_redraw(struct tinyoled *oled);
u64 tinyoled_pipe_vblank_ticks(struct tinyoled *oled);

/* fbdev.c, fbframe.c and console.c */
#ifdef CONFIG_DRM_FBDEV_EMULATION
int tinyoled_fbdev_init(struct tinyoled *oled, unsigned int depth);
void tinyoled_fbdev_start(struct tinyoled *oled);
void tinyoled_fbdev_stop(struct tinyoled *oled);
int tinyoled_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
void tinyoled_fbdev_postclose(struct drm_device *drm, struct drm_file *file);
bool tinyoled_fbdev_is_placeholder(struct tinyoled *oled, const struct drm_framebuffer *fb);
bool tinyoled_fbdev_convert(struct tinyoled *oled);
void tinyoled_fbdev_flush(struct tinyoled *oled);
void tinyoled_console_switched(struct tinyoled *oled);
#else
#define tinyoled_fbdev_init(oled, depth) 0
#define tinyoled_fbdev_start(oled) ((void)0)
#define tinyoled_fbdev_stop(oled) ((void)0)
#define tinyoled_fbdev_postclose NULL
#define tinyoled_fbdev_is_placeholder(oled, fb) false
#define tinyoled_fbdev_convert(oled) false
#define tinyoled_fbdev_flush(oled) ((void)0)
#define tinyoled_console_switched NULL
#endif

/* sysfs.c */
int tinyoled_settings_init(struct tinyoled *oled);

/* backlight.c */
int tinyoled_backlight_init(struct tinyoled *oled);

/* debugfs.c */
void tinyoled_debugfs_init(struct drm_minor *minor);

#endif
