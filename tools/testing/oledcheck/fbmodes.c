// SPDX-License-Identifier: GPL-2.0-only
/* Checks of the modes that the framebuffer device refuses, and of those that it rounds. */

#include <stddef.h>
#include <sys/ioctl.h>

#include "oledcheck.h"

#define FIELD(name) offsetof(struct fb_var_screeninfo, name)

/* fb-refusals: with two screens, and the second one shown. */
void cmd_fb_refusals(struct panel *panel, char **args)
{
	const uint32_t width = panel->width, height = panel->height;
	const struct {
		unsigned long request;
		size_t offset;
		uint32_t values[6];	/* up to the first 0 that follows another value */
	} cases[] = {
		{ FBIOPUT_VSCREENINFO, FIELD(xres), { 0, 7, width + 1, 640, -1 } },
		{ FBIOPUT_VSCREENINFO, FIELD(yres), { 0, 7, height + 1, 480, -1 } },
		{ FBIOPUT_VSCREENINFO, FIELD(xres_virtual), { width + 1, 1 << 24, -1 } },
		{ FBIOPUT_VSCREENINFO, FIELD(yres_virtual), { 2 * height + 1, -1 } },
		{ FBIOPUT_VSCREENINFO, FIELD(xoffset), { 1, -1 } },
		{ FBIOPUT_VSCREENINFO, FIELD(yoffset), { height + 1, -height, -1 } },
		{ FBIOPUT_VSCREENINFO, FIELD(bits_per_pixel), { 33, 64, -1 } },
		{ FBIOPUT_VSCREENINFO, FIELD(grayscale), { 1, DRM_FORMAT_RGB565 } },
		{ FBIOPUT_VSCREENINFO, FIELD(nonstd), { 1 } },
		{ FBIOPAN_DISPLAY, FIELD(xoffset), { 1, -1 } },
		{ FBIOPAN_DISPLAY, FIELD(yoffset), { height + 1, -height, -1 } },
		{ FBIOPAN_DISPLAY, FIELD(vmode), { FB_VMODE_YWRAP } },
	};
	struct picture picture;
	struct fb fb, after;

	fb_open(&fb, panel);
	fb_set_mode(&fb, 32, 2 * height);
	fb_map(&fb);
	random_picture(&picture, width, height);
	fb_encode(&fb, &picture, fb.map + height * fb.fix.line_length);
	fb_pan(&fb, height);

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		for (int n = 0; n < 6 && (!n || cases[i].values[n]); n++) {
			struct fb_var_screeninfo var = fb.var;

			memcpy((char *)&var + cases[i].offset, &cases[i].values[n], 4);
			CHECK(ioctl(fb.fd, cases[i].request, &var) && errno == EINVAL,
			      "no EINVAL in case %zu for %u", i, cases[i].values[n]);
			fb_open(&after, panel);
			CHECK(!memcmp(&after.var, &fb.var, sizeof(fb.var)) &&
			      !memcmp(&after.fix, &fb.fix, sizeof(fb.fix)),
			      "case %zu with %u changed the mode", i, cases[i].values[n]);
			fb_close(&after);
		}
		fb_wait(&fb);
		glass_expect(panel, &picture, 0, "after a refusal");
	}
	fb_set_mode(&fb, 32, height);
}

/* Ask for @var, and expect a mode of this depth in which a picture shows. */
static void expect_mode(struct panel *panel, struct fb *fb, struct fb_var_screeninfo var,
			unsigned int depth)
{
	struct picture picture;

	fb->var = var;
	CHECK(!ioctl(fb->fd, FBIOPUT_VSCREENINFO, &fb->var), "%ux%u+%u at depth %u: %m",
	      var.xres, var.yres, var.yoffset, var.bits_per_pixel);
	CHECK(fb->var.bits_per_pixel == depth && fb->var.xres == var.xres &&
	      fb->var.yres == var.yres && fb->var.xres_virtual == (uint32_t)panel->width &&
	      fb->var.yres_virtual == (uint32_t)panel->height && !fb->var.yoffset,
	      "%ux%u+%u at depth %u became %ux%u+%u at depth %u", var.xres, var.yres, var.yoffset,
	      var.bits_per_pixel, fb->var.xres, fb->var.yres, fb->var.yoffset,
	      fb->var.bits_per_pixel);

	random_picture(&picture, panel->width, panel->height);
	fb_paint(panel, &picture, random_below(2));
	glass_expect(panel, &picture, 300, "in the nearest mode");
}

/* fb-nearest: modes that we lack are rounded. */
void cmd_fb_nearest(struct panel *panel, char **args)
{
	/* In this order, since the answer depends on the depth in use. */
	static const struct {
		unsigned int asked, given;
	} depths[] = {
		{ 8, 32 }, { 15, 32 }, { 24, 32 }, { 0, 32 }, { 1, 1 }, { 8, 16 }, { 15, 16 },
		{ 2, 16 }, { 24, 32 },
	};
	struct fb_var_screeninfo first, var;
	struct fb fb;

	fb_open(&fb, panel);
	first = fb.var;
	for (size_t i = 0; i < ARRAY_SIZE(depths); i++) {
		var = first;
		var.bits_per_pixel = depths[i].asked;
		expect_mode(panel, &fb, var, depths[i].given);
	}

	var = first;
	var.xres -= 8;
	var.xres_virtual -= 8;
	expect_mode(panel, &fb, var, 32);
	var = first;
	var.yres -= 8;
	var.yres_virtual -= 8;
	expect_mode(panel, &fb, var, 32);
	var = first;
	var.yoffset = first.yres;
	expect_mode(panel, &fb, var, 32);
}
