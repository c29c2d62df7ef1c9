// SPDX-License-Identifier: GPL-2.0-only
/* The framebuffer device's mode: depth, size and panning. The console lock guards the mode. */

#include <linux/string.h>

#include "internal.h"

/* In ascending order. */
static const struct tinyoled_depth {
	unsigned int bits;
	enum tinyoled_format format;
	u32 visual;
	struct fb_bitfield red, green, blue;
} tinyoled_depths[] = {
	{ 1, TINYOLED_MONO10, FB_VISUAL_MONO10, { 0, 1 }, { 0, 1 }, { 0, 1 } },
	{ 16, TINYOLED_RGB565, FB_VISUAL_TRUECOLOR, { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ 32, TINYOLED_XRGB8888, FB_VISUAL_TRUECOLOR, { 16, 8 }, { 8, 8 }, { 0, 8 } },
};

/* The lowest depth of at least @bits, or NULL. */
static const struct tinyoled_depth *find_depth(unsigned int bits)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(tinyoled_depths); i++)
		if (tinyoled_depths[i].bits >= bits)
			return &tinyoled_depths[i];
	return NULL;
}

/*
 * An unsupported depth below the current one keeps the current one, as in
 * drm_fb_helper_check_var(). Any other unsupported depth is rounded up.
 */
static const struct tinyoled_depth *nearest_depth(struct fb_info *info, unsigned int bits)
{
	const struct tinyoled_depth *depth = find_depth(bits);

	if (depth && depth->bits != bits && bits < info->var.bits_per_pixel)
		return find_depth(info->var.bits_per_pixel);
	return depth;
}

/*
 * Keep what a program may choose, and take the rest from the panel. The panel
 * always shows whole rows and its whole height, whatever xres and yres are.
 */
static void complete_var(struct fb_var_screeninfo *var, const struct tinyoled_depth *depth,
			 const struct tinyoled_description *panel)
{
	u32 rows = max(var->yres_virtual, panel->height);

	*var = (struct fb_var_screeninfo){
		.xres = var->xres,
		.yres = var->yres,
		.xres_virtual = panel->width,
		.yres_virtual = rows,
		.yoffset = min(var->yoffset, rows - panel->height),
		.bits_per_pixel = depth->bits,
		.red = depth->red,
		.green = depth->green,
		.blue = depth->blue,
		.activate = var->activate,
		.width = panel->width_mm,
		.height = panel->height_mm,
	};
}

/* Put @info->var into effect. @move_picture moves the picture to the new offset. */
static void apply_var(struct fb_info *info, bool move_picture)
{
	const struct tinyoled_depth *depth = find_depth(info->var.bits_per_pixel);
	u32 pitch = DIV_ROUND_UP(info->var.xres_virtual * depth->bits, BITS_PER_BYTE);
	struct tinyoled_fbdev *fbdev = to_tinyoled_fbdev(info);
	struct tinyoled_source *source = &fbdev->source;

	info->fix.visual = depth->visual;
	info->fix.line_length = pitch;

	guard(mutex)(&fbdev->oled->lock);
	if (source->format != depth->format) {
		/* Pixels of another depth would show as noise. */
		memset(fbdev->memory, 0, fbdev->size);
		WRITE_ONCE(fbdev->has_picture, false);
	} else if (move_picture) {
		memmove(fbdev->memory + info->var.yoffset * pitch,
			fbdev->memory + source->y * pitch,
			fbdev->oled->description.height * pitch);
	}
	source->format = depth->format;
	source->pitch = pitch;
	source->y = info->var.yoffset;
}

/* Set the first mode, before the device is registered. */
void tinyoled_mode_init(struct fb_info *info)
{
	struct tinyoled_fbdev *fbdev = to_tinyoled_fbdev(info);
	const struct tinyoled_description *panel = &fbdev->oled->description;

	info->var = (struct fb_var_screeninfo){ .xres = panel->width, .yres = panel->height };
	complete_var(&info->var, find_depth(fbdev->first_depth), panel);
	apply_var(info, false);
}

/* After the last program's close: move the picture to row 0, and drop the second page. */
void tinyoled_mode_end_double_buffering(struct fb_info *info)
{
	info->var.yres_virtual = to_tinyoled_fbdev(info)->oled->description.height;
	info->var.yoffset = 0;
	apply_var(info, true);
}

static int refuse(struct fb_info *info, const struct fb_var_screeninfo *var, const char *what)
{
	tinyoled_dbg(info->device, "refused the %s of %ux%u at %u,%u in %ux%u, depth %u\n",
		     what, var->xres, var->yres, var->xoffset, var->yoffset,
		     var->xres_virtual, var->yres_virtual, var->bits_per_pixel);
	return -EINVAL;
}

/* Refuses what no mode can hold and special pixel formats. Rounds the rest. */
int tinyoled_mode_check(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct tinyoled_depth *depth = nearest_depth(info, var->bits_per_pixel);
	struct tinyoled_fbdev *fbdev = to_tinyoled_fbdev(info);
	const struct tinyoled_description *panel = &fbdev->oled->description;
	u32 requested_offset = var->yoffset;

	if (var->xres > panel->width || var->xres_virtual > panel->width ||
	    var->yres > panel->height || var->yres_virtual > fbdev->max_rows)
		return refuse(info, var, "size");
	if (var->xoffset > panel->width - var->xres || var->yoffset > fbdev->max_rows - var->yres)
		return refuse(info, var, "offset");
	/* Only depth 1 may be called grey. A greater value of that field is a FOURCC. */
	if (!depth || var->nonstd || var->grayscale > 1 || (var->grayscale && depth->bits != 1))
		return refuse(info, var, "pixel format");

	/*
	 * fbcon_switch() asks for the last program's mode again after that program
	 * has ended. A write to virtual_size in sysfs comes with FB_ACTIVATE_FORCE.
	 */
	if (!READ_ONCE(fbdev->programs) && !(var->activate & FB_ACTIVATE_FORCE))
		var->yres_virtual = info->var.yres_virtual;

	/* Make fbcon adopt the mode for all its consoles, or a change of VT would undo it. */
	var->activate |= FB_ACTIVATE_ALL;
	complete_var(var, depth, panel);

	/* mplayer ends by restoring the first mode with the offset of its last frame. */
	fbdev->move_picture = var->yoffset != requested_offset;
	return 0;
}

int tinyoled_mode_set(struct fb_info *info)
{
	struct tinyoled_fbdev *fbdev = to_tinyoled_fbdev(info);

	/* fbcon also calls during an oops, when nothing may sleep. */
	if (oops_in_progress)
		return -EBUSY;

	apply_var(info, fbdev->move_picture);

	/* Only fbcon sets this flag, which would take the panel even from a DRM master. */
	if (info->var.activate & FB_ACTIVATE_KD_TEXT && fbdev->console_off)
		return 0;
	return drm_fb_helper_set_par(info);
}

int tinyoled_mode_pan(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct tinyoled_fbdev *fbdev = to_tinyoled_fbdev(info);

	if (oops_in_progress)
		return -EBUSY;
	/* fb_pan_display() checks against xres and yres, which may be less than the panel's. */
	if (var->xoffset ||
	    var->yoffset > info->var.yres_virtual - fbdev->oled->description.height)
		return refuse(info, var, "offset");

	scoped_guard(mutex, &fbdev->oled->lock)
		fbdev->source.y = var->yoffset;
	tinyoled_frame_send_now(fbdev);
	return 0;
}
