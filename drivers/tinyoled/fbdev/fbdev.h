/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The fbdev layer: /dev/fbN and the text console on it.
 *
 *   device.c   creating and destroying the device
 *   file.c     open, close, read, write and ioctl; the last close ends double buffering
 *   mode.c     depths, sizes, panning and double buffering
 *   mmap.c     notices writes to mapped memory
 *   frame.c    when what was drawn is sent
 *   glyphs.c   fbcon's drawing
 *   console.c  the setting "console"
 *
 * DRM's fbdev client puts an empty KMS framebuffer, the placeholder, on the plane.
 * While the placeholder is there, the panel shows this layer's memory, and frames
 * go straight to the state layer with no KMS commit.
 */
#ifndef TINYOLED_FBDEV_H
#define TINYOLED_FBDEV_H

#include "../device.h"

struct drm_fb_helper;
struct drm_fb_helper_surface_size;
struct drm_file;
struct drm_framebuffer;

#ifdef CONFIG_DRM_FBDEV_EMULATION

/**
 * tinyoled_fbdev_init() - set up &tinyoled.fbdev
 * @oled: the panel, with its state, before drm_dev_register()
 * @depth: the first bits per pixel: 1, 16 or 32
 * @open_temporary: carries out TINYOLED_IOC_TEMPORARY, which is a higher layer's job
 *
 * Return: 0, or -ENOMEM.
 */
int tinyoled_fbdev_init(struct tinyoled *oled, unsigned int depth,
			int (*open_temporary)(struct tinyoled *oled));

/**
 * tinyoled_fbdev_start() - start DRM's fbdev client, and show the device on the panel
 * @oled: the panel, after drm_dev_register()
 *
 * A failure is logged, and KMS works without the device.
 *
 * Context: Takes the console lock, the modeset locks and the panel lock.
 */
void tinyoled_fbdev_start(struct tinyoled *oled);

/**
 * tinyoled_fbdev_stop() - cancel the pending return from a KMS client
 * @oled: the panel, after drm_dev_unplug(), which has unregistered the device
 */
void tinyoled_fbdev_stop(struct tinyoled *oled);

/**
 * tinyoled_fbdev_probe() - fill in the &fb_info; for &drm_driver.fbdev_probe
 * @helper: DRM's fbdev helper, which then registers the device
 * @sizes: as the helper has worked them out
 *
 * Return: 0, or a negative error.
 */
int tinyoled_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);

/**
 * tinyoled_fbdev_postclose() - take the panel back from a master; for &drm_driver.postclose
 * @drm: the card
 * @file: that is being closed
 */
void tinyoled_fbdev_postclose(struct drm_device *drm, struct drm_file *file);

/**
 * tinyoled_fbdev_plane_changed() - tell this layer which framebuffer is on the plane
 * @oled: the panel
 * @fb: may be NULL
 *
 * Context: Caller holds the panel lock.
 * Return: whether @fb is the placeholder, so that the panel shows the framebuffer device.
 */
bool tinyoled_fbdev_plane_changed(struct tinyoled *oled, const struct drm_framebuffer *fb);

/**
 * tinyoled_fbdev_draw() - pass the whole visible screen to tinyoled_state_draw()
 * @oled: the panel, with the placeholder on its plane
 *
 * Context: Caller holds the panel lock.
 */
void tinyoled_fbdev_draw(struct tinyoled *oled);

/**
 * tinyoled_fbdev_flush() - send what has been drawn now, if the panel shows the device
 * @oled: the panel
 *
 * Context: Takes the panel lock.
 */
void tinyoled_fbdev_flush(struct tinyoled *oled);

/**
 * tinyoled_fbdev_open_count() - how often programs have the device open
 * @oled: the panel
 *
 * Return: the count, which may change at once, as no lock is taken.
 */
unsigned int tinyoled_fbdev_open_count(struct tinyoled *oled);

/**
 * tinyoled_fbdev_console_changed() - erase or redraw the console, as the setting now says
 * @oled: the panel
 *
 * Also sends the uevent on which udev moves fbcon.
 *
 * Context: Takes the console lock and the panel lock. Returns once the frame is sent.
 */
void tinyoled_fbdev_console_changed(struct tinyoled *oled);

#else

static inline int tinyoled_fbdev_init(struct tinyoled *oled, unsigned int depth,
				      int (*open_temporary)(struct tinyoled *oled))
{
	return 0;
}

static inline unsigned int tinyoled_fbdev_open_count(struct tinyoled *oled)
{
	return 0;
}

static inline bool tinyoled_fbdev_plane_changed(struct tinyoled *oled,
						const struct drm_framebuffer *fb)
{
	return false;
}

static inline void tinyoled_fbdev_start(struct tinyoled *oled)
{
	dev_info(oled->drm.dev, "no framebuffer device: the kernel lacks CONFIG_DRM_FBDEV_EMULATION\n");
}

static inline void tinyoled_fbdev_stop(struct tinyoled *oled) { }
static inline void tinyoled_fbdev_postclose(struct drm_device *drm, struct drm_file *file) { }
static inline void tinyoled_fbdev_draw(struct tinyoled *oled) { }
static inline void tinyoled_fbdev_flush(struct tinyoled *oled) { }
static inline void tinyoled_fbdev_console_changed(struct tinyoled *oled) { }

#endif

#endif
