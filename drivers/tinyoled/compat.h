/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The differences between kernel versions. Kbuild sets the HAVE_ macros from
 * what it finds in the headers, since distributions backport interfaces.
 * Those that concern only the framebuffer device are in fbdev/compat.h.
 */
#ifndef TINYOLED_COMPAT_H
#define TINYOLED_COMPAT_H

#include <linux/hrtimer.h>

#ifdef HAVE_LINUX_UNALIGNED_H
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

/* Without drm_client_setup(), fbdev/compat.c passes the callback to DRM's helper. */
#if defined(CONFIG_DRM_FBDEV_EMULATION) && defined(CONFIG_DRM_CLIENT_SETUP)
#define TINYOLED_FBDEV_PROBE(probe) .fbdev_probe = probe,
#else
#define TINYOLED_FBDEV_PROBE(probe)
#endif

#ifdef HAVE_DRIVER_DATE
#define TINYOLED_DRIVER_DATE .date = "0",
#else
#define TINYOLED_DRIVER_DATE
#endif

#ifndef HAVE_ATOMIC_COMMIT
#define drm_atomic_commit_state drm_atomic_state
#else
#define drm_atomic_commit_state drm_atomic_commit
#endif

/* The hook that makes the first state of a connector or a CRTC. */
#ifdef HAVE_CREATE_STATE
#define TINYOLED_FIRST_STATE(kind) .atomic_create_state = drm_atomic_helper_##kind##_create_state
#else
#define TINYOLED_FIRST_STATE(kind) .reset = drm_atomic_helper_##kind##_reset
#endif

/* The cheapest way to set a GPIO that reports errors. */
#ifdef HAVE_GPIO_SET_RESULT
#define tinyoled_gpiod_set gpiod_set_value_cansleep
#else
#define tinyoled_gpiod_set gpiod_direction_output
#endif

#ifdef HAVE_I2C_PROBE_NEW
#define TINYOLED_I2C_PROBE probe_new
#else
#define TINYOLED_I2C_PROBE probe
#endif

#ifndef HAVE_PWM_MIGHT_SLEEP
#define pwm_apply_might_sleep pwm_apply_state
#endif

#ifndef HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#endif
