/* SPDX-License-Identifier: GPL-2.0-only */
/* Between the files of the framebuffer device: fbdev.c, fbmode.c, console.c and client.c. */
#ifndef TINYOLED_FBDEV_H
#define TINYOLED_FBDEV_H

#include <linux/fb.h>

#include <drm/drm_client.h>

#include "tinyoled.h"

/* The memory has room for this many pictures of the greatest depth. */
#define TINYOLED_FBDEV_SCREENS	2
#define TINYOLED_CONSOLE_COLORS	16

/* Lives as long as the DRM device, which @info holds on to. */
struct tinyoled_fbdev {
	struct tinyoled *oled;
	struct fb_info *info;		/* NULL if it could not be registered */
	struct fb_deferred_io defio;
	struct delayed_work work;
	u8 *memory;
	size_t capacity;
	struct tinyoled_source source;	/* the part that is shown; under &tinyoled.lock */
	unsigned int programs;		/* that have it open; under &fb_info.lock */
	bool mapped;			/* by one of those; under &fb_info.mm_lock */
	bool has_picture;		/* a program may have drawn */

	/* client.c */
	struct drm_client_dev client;
	struct drm_client_buffer *stand_in;
	struct delayed_work return_work;

	/* console.c, under the console lock */
	struct kernfs_node *blank_file;
	bool blanked_by_console;
	u8 last_ink[TINYOLED_CONSOLE_COLORS];	/* by background colour */
};

/* fbdev.c */
void tinyoled_fbdev_touch(struct tinyoled_fbdev *fbdev);
void tinyoled_fbdev_present(struct tinyoled_fbdev *fbdev);

/* fbmode.c */
void tinyoled_fbmode_init(struct fb_info *info, unsigned int depth);
void tinyoled_fbmode_resize(struct fb_info *info);
int tinyoled_fbmode_check(struct fb_var_screeninfo *var, struct fb_info *info);
int tinyoled_fbmode_set(struct fb_info *info);
int tinyoled_fbmode_pan(struct fb_var_screeninfo *var, struct fb_info *info);
int tinyoled_fbmode_blank(int blank, struct fb_info *info);

/* console.c */
void tinyoled_console_init(struct tinyoled_fbdev *fbdev);
void tinyoled_console_fini(struct tinyoled_fbdev *fbdev);
bool tinyoled_console_is_off(struct fb_info *info);
bool tinyoled_console_is_calling(struct fb_info *info);
void tinyoled_console_fill(struct fb_info *info, const struct fb_fillrect *rect);
void tinyoled_console_copy(struct fb_info *info, const struct fb_copyarea *area);
void tinyoled_console_blit(struct fb_info *info, const struct fb_image *image);
int tinyoled_console_cursor(struct fb_info *info, struct fb_cursor *cursor);

/* client.c */
int tinyoled_client_init(struct tinyoled_fbdev *fbdev);
void tinyoled_client_show(struct tinyoled_fbdev *fbdev, bool lit);
void tinyoled_client_seize(struct tinyoled_fbdev *fbdev);

#endif
