/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between kernel versions. Kbuild sets the HAVE_ macros from
 * what it finds in the headers, since distributions backport interfaces.
 */
#ifndef TINYOLED_COMPAT_H
#define TINYOLED_COMPAT_H

#include <linux/hrtimer.h>

#ifdef HAVE_LINUX_UNALIGNED_H
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

#include <drm/drm_fb_helper.h>

#if defined(HAVE_FBDEV_SHMEM_OPS)
#ifdef HAVE_CLIENTS_DIR
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif
#include <drm/drm_fbdev_shmem.h>
#define tinyoled_fbdev_setup drm_client_setup_with_color_mode
#define TINYOLED_FBDEV_OPS DRM_FBDEV_SHMEM_DRIVER_OPS,
#elif defined(HAVE_FBDEV_SHMEM_SETUP)
#include <drm/drm_fbdev_shmem.h>
#define tinyoled_fbdev_setup drm_fbdev_shmem_setup
#define TINYOLED_FBDEV_OPS
#else
#ifdef HAVE_FBDEV_GENERIC_H
#include <drm/drm_fbdev_generic.h>
#endif
#define tinyoled_fbdev_setup drm_fbdev_generic_setup
#define TINYOLED_FBDEV_OPS
#endif

/* compat.c */
void tinyoled_fbdev_mend(struct drm_device *drm);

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

#ifdef HAVE_I2C_PROBE_NEW
#define TINYOLED_I2C_PROBE probe_new
#else
#define TINYOLED_I2C_PROBE probe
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
