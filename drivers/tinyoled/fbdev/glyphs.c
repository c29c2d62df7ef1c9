// SPDX-License-Identifier: GPL-2.0-only
/*
 * fbcon's drawing hooks. No rule on single pixels shows both blue on black and
 * white on blue. So the console is drawn in black and white: of a glyph's
 * foreground and background colours, the lighter one is lit.
 */

#include <linux/string.h>
#include <linux/vt_kern.h>

#include "../compat.h"
#include "internal.h"

/* The bit that selects a colour's bright variant. */
#define BOLD 8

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

/* In glyphs and cursor masks the leftmost pixel is the top bit. NULL counts as all zeroes. */
static bool bit_at(const char *bits, u32 width, u32 x, u32 y)
{
	return bits && bits[y * DIV_ROUND_UP(width, 8) + x / 8] & 0x80 >> x % 8;
}

/* The attribute that the VT now writes or erases with: background << 4 | foreground. */
static u8 vt_attribute(bool erasing)
{
	struct vc_data *vc = IS_ENABLED(CONFIG_VT) ? vc_cons[fg_console].d : NULL;
	u8 attribute;

	if (!vc)
		return 0;

	attribute = erasing ? vc->vc_video_erase_char >> 8 : vc->vc_attr;
	/* A font of 512 glyphs takes the lowest bit for the glyph's number. */
	return vc->vc_hi_font_mask ? attribute >> 1 : attribute;
}

/*
 * The VT erases without BOLD. The background can then be the lighter colour in
 * an erased area, and the darker colour in the text beside it. So an erased
 * area takes BOLD from the text of the same colours that is about to be
 * written, or else from the text that was drawn last.
 */
static u8 choose_fg(struct tinyoled_fbdev *fbdev, const struct fb_image *image, u8 bg)
{
	size_t size = DIV_ROUND_UP(image->width, 8) * image->height;
	u8 fg = image->fg_color % TINYOLED_CONSOLE_COLORS;
	u8 writing = vt_attribute(false);

	if (image->data && memchr_inv(image->data, 0, size))
		fbdev->last_fg[bg] = fg;
	else if ((writing & ~BOLD) == (bg << 4 | fg))
		fbdev->last_fg[bg] = writing % TINYOLED_CONSOLE_COLORS;
	return fbdev->last_fg[bg] == (fg | BOLD) ? fg | BOLD : fg;
}

/* Draw glyphs, or the background if @image has no data, and invert what @cursor covers. */
static void paint(struct fb_info *info, const struct fb_image *image, const char *cursor)
{
	struct tinyoled_fbdev *fbdev = to_tinyoled_fbdev(info);
	u8 fg, bg = image->bg_color % TINYOLED_CONSOLE_COLORS;
	bool fg_lit, bg_lit;
	u32 x, y;

	/* Only the boot logo has another depth. It is left out. */
	if (fbdev->console_off || image->depth != 1)
		return;

	fg = choose_fg(fbdev, image, bg);
	if (fg == bg) {
		bg_lit = luminance(info, bg) > U16_MAX / 2;
		fg_lit = bg_lit;
	} else {
		bg_lit = luminance(info, bg) > luminance(info, fg);
		fg_lit = !bg_lit;
	}

	for (y = 0; y < image->height && image->dy + y < info->var.yres_virtual; y++) {
		for (x = 0; x < image->width && image->dx + x < info->var.xres; x++) {
			bool lit = bit_at(image->data, image->width, x, y) ? fg_lit : bg_lit;

			plot(info, image->dx + x, image->dy + y,
			     lit ^ bit_at(cursor, image->width, x, y));
		}
	}
	fbdev->has_text = true;
	tinyoled_frame_send_soon(fbdev);
}

void tinyoled_glyphs_blit(struct fb_info *info, const struct fb_image *image)
{
	paint(info, image, NULL);
}

int tinyoled_glyphs_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	paint(info, &cursor->image, cursor->enable ? cursor->mask : NULL);
	return 0;
}

/* fbcon passes only the background colour, so the foreground comes from the VT. */
void tinyoled_glyphs_fill(struct fb_info *info, const struct fb_fillrect *rect)
{
	const struct fb_image image = {
		.dx = rect->dx, .dy = rect->dy, .width = rect->width, .height = rect->height,
		.fg_color = vt_attribute(true), .bg_color = rect->color, .depth = 1,
	};

	paint(info, &image, NULL);
}

void tinyoled_glyphs_copy(struct fb_info *info, const struct fb_copyarea *area)
{
	struct tinyoled_fbdev *fbdev = to_tinyoled_fbdev(info);

	if (fbdev->console_off)
		return;
	sys_copyarea(info, area);
	tinyoled_frame_send_soon(fbdev);
}
