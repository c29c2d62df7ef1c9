// SPDX-License-Identifier: GPL-2.0-only
/*
 * The text console on the framebuffer device, and the setting that keeps it off.
 *
 * No rule on single pixels shows both blue on black and white on blue. So the
 * console is drawn in black and white: of a glyph's two colours, ink and paper,
 * the lighter one is lit.
 */

#include <linux/console.h>
#include <linux/kernfs.h>
#include <linux/string.h>
#include <linux/vt_kern.h>

#include "compat.h"
#include "fbdev.h"

/* A colour's bit for its bright variant. */
#define BOLD 8

bool tinyoled_console_is_off(struct fb_info *info)
{
	struct tinyoled_fbdev *fbdev = info->par;

	return !READ_ONCE(fbdev->oled->settings.console);
}

/*
 * The core does not say who sets a mode or blanks, and cannot take the console
 * off one device. But a program comes either with the device's lock, which the
 * console does not take, or through the file "blank" in sysfs.
 */
bool tinyoled_console_is_calling(struct fb_info *info)
{
	struct tinyoled_fbdev *fbdev = info->par;

	if (fbdev->blank_file && atomic_read(&fbdev->blank_file->active) > 0)
		return false;
	return current->flags & PF_KTHREAD || !mutex_is_locked(&info->lock);
}

/* By BT.601, from 0 to 65535. */
static u32 luminance(struct fb_info *info, u8 color)
{
	const struct fb_cmap *palette = &info->cmap;

	return (299 * palette->red[color] + 587 * palette->green[color] +
		114 * palette->blue[color]) / 1000;
}

static void plot(struct fb_info *info, u32 x, u32 y, bool lit)
{
	u8 *row = info->screen_buffer + y * info->fix.line_length;

	if (info->var.bits_per_pixel == 1)
		row[x / 8] = (row[x / 8] & ~BIT(x % 8)) | lit << x % 8;
	else if (info->var.bits_per_pixel == 16)
		put_unaligned_le16(lit ? 0xffff : 0, row + 2 * x);
	else
		put_unaligned_le32(lit ? 0xffffff : 0, row + 4 * x);
}

/* In glyphs and masks the leftmost pixel is the top bit. NULL has no bit set. */
static bool bit_at(const char *bits, u32 width, u32 x, u32 y)
{
	return bits && bits[y * DIV_ROUND_UP(width, 8) + x / 8] & 0x80 >> x % 8;
}

/* The colours that the VT now writes or erases with: paper in the high nibble, ink in the low. */
static u8 vt_colors(bool erasing)
{
	struct vc_data *vc = IS_ENABLED(CONFIG_VT) ? vc_cons[fg_console].d : NULL;

	if (!vc)
		return 0;
	/* A font of 512 glyphs takes the lowest bit. */
	return (erasing ? vc->vc_video_erase_char >> 8 : vc->vc_attr) >> !!vc->vc_hi_font_mask;
}

/*
 * The VT erases without BOLD, which can make the paper the lighter colour
 * beside text where it is the darker. So a blank area takes BOLD from the text
 * of its colours that is about to be written, or else was drawn last.
 */
static u8 choose_ink(struct tinyoled_fbdev *fbdev, const struct fb_image *image, u8 paper)
{
	size_t size = DIV_ROUND_UP(image->width, 8) * image->height;
	u8 ink = image->fg_color % TINYOLED_CONSOLE_COLORS;
	u8 writing = vt_colors(false);

	if (image->data && memchr_inv(image->data, 0, size))
		fbdev->last_ink[paper] = ink;
	else if ((writing & ~BOLD) == (paper << 4 | ink))
		fbdev->last_ink[paper] = writing % TINYOLED_CONSOLE_COLORS;
	return fbdev->last_ink[paper] == (ink | BOLD) ? ink | BOLD : ink;
}

/* Draw glyphs, or paper if there are none, and invert what is under @cursor. */
static void paint(struct fb_info *info, const struct fb_image *image, const char *cursor)
{
	u8 ink, paper = image->bg_color % TINYOLED_CONSOLE_COLORS;
	bool ink_lit, paper_lit;
	u32 x, y;

	/* The boot logo is the one image in colour. */
	if (tinyoled_console_is_off(info) || image->depth != 1)
		return;

	ink = choose_ink(info->par, image, paper);
	if (ink == paper) {
		paper_lit = luminance(info, paper) > U16_MAX / 2;
		ink_lit = paper_lit;
	} else {
		paper_lit = luminance(info, paper) > luminance(info, ink);
		ink_lit = !paper_lit;
	}

	for (y = 0; y < image->height && image->dy + y < info->var.yres_virtual; y++) {
		for (x = 0; x < image->width && image->dx + x < info->var.xres; x++) {
			bool lit = bit_at(image->data, image->width, x, y) ? ink_lit : paper_lit;

			plot(info, image->dx + x, image->dy + y,
			     lit ^ bit_at(cursor, image->width, x, y));
		}
	}
	tinyoled_fbdev_touch(info->par);
}

void tinyoled_console_blit(struct fb_info *info, const struct fb_image *image)
{
	paint(info, image, NULL);
}

int tinyoled_console_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	paint(info, &cursor->image, cursor->enable ? cursor->mask : NULL);
	return 0;
}

/* A fill comes with its paper only. */
void tinyoled_console_fill(struct fb_info *info, const struct fb_fillrect *rect)
{
	const struct fb_image image = {
		.dx = rect->dx, .dy = rect->dy, .width = rect->width, .height = rect->height,
		.fg_color = vt_colors(true), .bg_color = rect->color, .depth = 1,
	};

	paint(info, &image, NULL);
}

void tinyoled_console_copy(struct fb_info *info, const struct fb_copyarea *area)
{
	if (tinyoled_console_is_off(info))
		return;
	sys_copyarea(info, area);
	tinyoled_fbdev_touch(info->par);
}

/* After a change of the setting. */
void tinyoled_console_switched(struct tinyoled *oled)
{
	struct tinyoled_fbdev *fbdev = oled->fbdev;
	struct fb_info *info = fbdev->info;

	if (!info)
		return;

	console_lock();
	if (tinyoled_console_is_off(info)) {
		/* Text that nobody draws over would stay, and burn in. */
		if (!READ_ONCE(fbdev->has_picture))
			memset(fbdev->memory, 0, fbdev->capacity);
		if (fbdev->blanked_by_console)
			tinyoled_client_show(fbdev, true);
		fbdev->blanked_by_console = false;
	} else {
		WRITE_ONCE(fbdev->has_picture, READ_ONCE(fbdev->mapped));
		/* Resuming makes the console draw all of itself. */
		fb_set_suspend(info, 0);
	}
	console_unlock();

	tinyoled_fbdev_present(fbdev);
	flush_delayed_work(&fbdev->work);
}

/* After register_framebuffer(). There is no such file without CONFIG_FB_DEVICE. */
void tinyoled_console_init(struct tinyoled_fbdev *fbdev)
{
	struct device *dev;
	char name[16];

	snprintf(name, sizeof(name), "fb%d", fbdev->info->node);
	dev = device_find_child_by_name(fbdev->info->device, name);
	if (!dev)
		return;

	console_lock();
	fbdev->blank_file = sysfs_get_dirent(dev->kobj.sd, "blank");
	console_unlock();
	put_device(dev);
}

void tinyoled_console_fini(struct tinyoled_fbdev *fbdev)
{
	sysfs_put(fbdev->blank_file);
}
