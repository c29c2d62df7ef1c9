// SPDX-License-Identifier: GPL-2.0-only
/* The framebuffer device's mode: depth, virtual height, panning and blanking. */

#include <linux/sched/task_stack.h>
#include <linux/string.h>

#include "fbdev.h"

static const struct tinyoled_depth {
	unsigned int bits;
	enum tinyoled_format format;
	u32 visual;
	struct fb_bitfield red, green, blue;
} tinyoled_depths[] = {
	{ 32, TINYOLED_XRGB8888, FB_VISUAL_TRUECOLOR, { 16, 8 }, { 8, 8 }, { 0, 8 } },
	{ 16, TINYOLED_RGB565, FB_VISUAL_TRUECOLOR, { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ 1, TINYOLED_MONO10, FB_VISUAL_MONO10, { 0, 1 }, { 0, 1 }, { 0, 1 } },
};

static const struct tinyoled_depth *find_depth(unsigned int bits)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(tinyoled_depths); i++)
		if (tinyoled_depths[i].bits == bits)
			return &tinyoled_depths[i];
	return NULL;
}

/* Keep what a program may choose. The rest, such as timings, is the panel's. */
static void complete_var(struct fb_var_screeninfo *var, const struct tinyoled_config *config)
{
	const struct tinyoled_depth *depth = find_depth(var->bits_per_pixel);

	*var = (struct fb_var_screeninfo){
		.xres = config->width,
		.yres = config->height,
		.xres_virtual = config->width,
		.yres_virtual = max(var->yres_virtual, config->height),
		.yoffset = var->yoffset,
		.bits_per_pixel = depth->bits,
		.red = depth->red,
		.green = depth->green,
		.blue = depth->blue,
		.activate = var->activate,
		.width = config->width_mm,
		.height = config->height_mm,
	};
}

/* The memory never shrinks under a mapping, whose owner would get SIGBUS. */
void tinyoled_fbmode_resize(struct fb_info *info)
{
	struct tinyoled_fbdev *fbdev = info->par;
	u32 size = info->fix.line_length * info->var.yres_virtual;

	info->fix.smem_len = fbdev->mapped ? max(size, info->fix.smem_len) : size;
}

/* Make the fixed information and the picture follow @info->var. */
static void apply_var(struct fb_info *info)
{
	const struct tinyoled_depth *depth = find_depth(info->var.bits_per_pixel);
	struct tinyoled_fbdev *fbdev = info->par;

	info->fix.visual = depth->visual;
	info->fix.line_length = DIV_ROUND_UP(info->var.xres * depth->bits, BITS_PER_BYTE);

	guard(mutex)(&fbdev->oled->lock);
	/* Pixels of another depth would show as noise. */
	if (fbdev->source.format != depth->format)
		memset(fbdev->memory, 0, fbdev->capacity);
	fbdev->source.format = depth->format;
	fbdev->source.pitch = info->fix.line_length;
	fbdev->source.y = info->var.yoffset;
}

void tinyoled_fbmode_init(struct fb_info *info, unsigned int depth)
{
	struct tinyoled_fbdev *fbdev = info->par;

	/* The name that DRM's emulation would give it. Programs look for that. */
	strscpy(info->fix.id, "tinyoleddrmfb", sizeof(info->fix.id));
	info->fix.xpanstep = 1;
	info->fix.ypanstep = 1;
	info->var.bits_per_pixel = depth;
	complete_var(&info->var, &fbdev->oled->config);
	apply_var(info);
	tinyoled_fbmode_resize(info);
}

/* The console also calls in an oops, when nothing may sleep. */
static bool must_refuse(struct fb_info *info, bool console_is_calling)
{
	return oops_in_progress || (console_is_calling && tinyoled_console_is_off(info));
}

int tinyoled_fbmode_check(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct tinyoled_fbdev *fbdev = info->par;
	const struct tinyoled_config *config = &fbdev->oled->config;

	if (must_refuse(info, tinyoled_console_is_calling(info)))
		return -EBUSY;

	if (var->xres != config->width || var->yres != config->height ||
	    var->xres_virtual > config->width ||
	    var->yres_virtual > config->height * TINYOLED_FBDEV_SCREENS)
		return -EINVAL;
	if (var->xoffset || var->yoffset > max(var->yres_virtual, var->yres) - var->yres)
		return -EINVAL;
	/* Only one bit can be grey. A greater value of this field would be a FOURCC. */
	if (var->grayscale > 1 || (var->grayscale && var->bits_per_pixel != 1))
		return -EINVAL;
	if (!find_depth(var->bits_per_pixel) || var->nonstd)
		return -EINVAL;

	complete_var(var, config);
	return 0;
}

int tinyoled_fbmode_set(struct fb_info *info)
{
	if (oops_in_progress)
		return -EBUSY;

	apply_var(info);
	scoped_guard(mutex, &info->mm_lock)
		tinyoled_fbmode_resize(info);

	if (must_refuse(info, tinyoled_console_is_calling(info)))
		return 0;
	/* Xorg gives the VT back before it gives up the card. */
	if (info->var.activate & FB_ACTIVATE_KD_TEXT)
		tinyoled_client_seize(info->par);
	else
		tinyoled_client_show(info->par, true);
	return 0;
}

/* The core has checked the offsets. */
int tinyoled_fbmode_pan(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct tinyoled_fbdev *fbdev = info->par;

	/* The console pans even within a program's ioctl, but with a @var that it keeps. */
	if (must_refuse(info, var != &info->var && !object_is_on_stack(var)))
		return -EBUSY;

	scoped_guard(mutex, &fbdev->oled->lock)
		fbdev->source.y = var->yoffset;
	tinyoled_fbdev_present(fbdev);
	return 0;
}

int tinyoled_fbmode_blank(int blank, struct fb_info *info)
{
	bool by_console = tinyoled_console_is_calling(info);
	struct tinyoled_fbdev *fbdev = info->par;

	if (must_refuse(info, by_console))
		return -EBUSY;

	fbdev->blanked_by_console = by_console && blank != FB_BLANK_UNBLANK;
	tinyoled_client_show(fbdev, blank == FB_BLANK_UNBLANK);
	return 0;
}
