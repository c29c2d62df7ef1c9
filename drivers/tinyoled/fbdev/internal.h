/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to the fbdev layer. */
#ifndef TINYOLED_FBDEV_INTERNAL_H
#define TINYOLED_FBDEV_INTERNAL_H

#include <linux/fb.h>

#include <drm/drm_fb_helper.h>

#include "../state/state.h"
#include "fbdev.h"

#define TINYOLED_CONSOLE_COLORS	16
/* Time for a program to finish a picture that it draws piece by piece: about half a frame. */
#define TINYOLED_SETTLE_JIFFIES	max(HZ / 125, 1)

/**
 * struct tinyoled_fbdev - the framebuffer device of one panel
 * @oled: the panel
 * @info: once registered, valid until the unbind and as long as a file is open
 * @first_depth: bits per pixel until a program sets a mode
 * @open_temporary: carries out TINYOLED_IOC_TEMPORARY
 * @placeholder: the empty KMS framebuffer that selects this device; under the panel lock
 * @shown: @placeholder is on the plane; under the panel lock
 * @restore_work: takes the pipe back from a KMS client that has ended
 * @mmap_lock: nests inside a process's mmap lock
 * @written: of the device node through which pages of @memory are writable, or NULL
 * @mmap_work: is pending or running while @written is set
 * @frame_work: converts and sends what was drawn
 * @memory: the pixels
 * @size: of @memory, enough for every mode
 * @max_rows: the greatest virtual height
 * @source: the visible part of @memory; under the panel lock
 * @programs: open files; changed under &fb_info.lock
 * @move_picture: check_var has clamped yoffset, so set_par must move the visible
 *                rows there; under the console lock
 * @console_off: the setting "console" is 0; under the console lock
 * @console_work: brings back a console that was kept off for a picture
 * @has_console: fbcon has the device open; under the console lock
 * @has_text: fbcon has drawn; under the console lock
 * @has_picture: a program has drawn since fbcon came
 * @last_fg: of the last glyph on each background colour; under the console lock
 *
 * The structure lives as long as the DRM device, to which the DRM client holds
 * a reference until &fb_ops.fb_destroy.
 */
struct tinyoled_fbdev {
	struct tinyoled *oled;
	struct fb_info *info;
	unsigned int first_depth;
	int (*open_temporary)(struct tinyoled *oled);
	struct drm_client_buffer *placeholder;
	bool shown;
	struct delayed_work restore_work;

	struct mutex mmap_lock;		/* guards @written */
	struct address_space *written;
	struct delayed_work mmap_work;
	struct delayed_work frame_work;
	u8 *memory;
	size_t size;
	unsigned int max_rows;
	struct tinyoled_source source;

	unsigned int programs;
	bool move_picture;

	bool console_off;
	struct work_struct console_work;
	bool has_console;
	bool has_text;
	bool has_picture;
	u8 last_fg[TINYOLED_CONSOLE_COLORS];
};

/* DRM's helpers require &fb_info.par to be the &drm_fb_helper. */
static inline struct tinyoled_fbdev *to_tinyoled_fbdev(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;

	return to_tinyoled(helper->dev)->fbdev;
}

/* frame.c */
void tinyoled_frame_init(struct tinyoled_fbdev *fbdev);
void tinyoled_console_may_return(struct tinyoled_fbdev *fbdev);
void tinyoled_frame_send_soon(struct tinyoled_fbdev *fbdev);
void tinyoled_frame_send_now(struct tinyoled_fbdev *fbdev);

/* mmap.c */
int tinyoled_mmap(struct fb_info *info, struct vm_area_struct *vma);
void tinyoled_mmap_work(struct work_struct *work);

/* mode.c */
void tinyoled_mode_init(struct fb_info *info);
void tinyoled_mode_end_double_buffering(struct fb_info *info);
int tinyoled_mode_check(struct fb_var_screeninfo *var, struct fb_info *info);
int tinyoled_mode_set(struct fb_info *info);
int tinyoled_mode_pan(struct fb_var_screeninfo *var, struct fb_info *info);

/* console.c */
void tinyoled_console_init(struct tinyoled_fbdev *fbdev);
void tinyoled_console_attach(struct fb_info *info);
void tinyoled_console_detach(struct fb_info *info);

/* glyphs.c */
void tinyoled_glyphs_fill(struct fb_info *info, const struct fb_fillrect *rect);
void tinyoled_glyphs_copy(struct fb_info *info, const struct fb_copyarea *area);
void tinyoled_glyphs_blit(struct fb_info *info, const struct fb_image *image);
int tinyoled_glyphs_cursor(struct fb_info *info, struct fb_cursor *cursor);

/* file.c */
int tinyoled_file_open(struct fb_info *info, int user);
int tinyoled_file_release(struct fb_info *info, int user);
ssize_t tinyoled_file_read(struct fb_info *info, char __user *buf, size_t count, loff_t *ppos);
ssize_t tinyoled_file_write(struct fb_info *info, const char __user *buf, size_t count,
			    loff_t *ppos);
int tinyoled_file_ioctl(struct fb_info *info, unsigned int command, unsigned long arg);
int tinyoled_file_compat_ioctl(struct fb_info *info, unsigned int command, unsigned long arg);

#endif
