// SPDX-License-Identifier: GPL-2.0-only
/* Compare the glass with the buffer that some other program is showing. */

#include <fcntl.h>
#include <math.h>
#include <sys/mman.h>

#include "oledcheck.h"

static struct image image;
static struct picture glass;

/* Root may look at anyone's framebuffer. */
static const uint8_t *map_kms_buffer(struct panel *panel, uint32_t *pitch)
{
	int fd = open(panel_card(panel), O_RDWR);
	drmModeRes *resources = drmModeGetResources(fd);
	drmModeCrtc *crtc = resources ? drmModeGetCrtc(fd, resources->crtcs[0]) : NULL;
	drmModeFB *fb = crtc ? drmModeGetFB(fd, crtc->buffer_id) : NULL;
	struct drm_mode_map_dumb map = { };
	const uint8_t *pixels;

	CHECK(fb && fb->bpp == 32, "no 32-bit framebuffer is shown");
	CHECK(!drmIsMaster(fd), "no KMS client is running");
	map.handle = fb->handle;
	MUST(drmIoctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &map));
	pixels = mmap64(NULL, fb->pitch * fb->height, PROT_READ, MAP_SHARED, fd, map.offset);
	CHECK(pixels != MAP_FAILED, "mmap: %m");
	*pitch = fb->pitch;
	return pixels;
}

/* Read the glass, and the picture behind it. @interface is "kms" or "fb". */
static void look(struct panel *panel, const char *interface)
{
	const uint8_t *pixels;
	uint32_t pitch;
	struct fb fb;

	if (!strcmp(interface, "kms")) {
		pixels = map_kms_buffer(panel, &pitch);
	} else {
		fb_open(&fb, panel);
		fb_map(&fb);
		CHECK(fb.var.bits_per_pixel == 32, "the depth is not 32");
		pixels = fb.map;
		pitch = fb.fix.line_length;
	}
	image.width = panel->width;
	image.height = panel->height;
	FOR_EACH_PIXEL(&image, x, y)
		image.rgb[y][x] = ((const uint32_t *)(pixels + y * pitch))[x] & 0xffffff;
	glass_read(panel, &glass);
}

/* With the dither, each 8x8 tile is as bright as in the buffer. */
static void check_tiles(void)
{
	for (int top = 0; top < glass.height; top += 8) {
		for (int left = 0; left < glass.width; left += 8) {
			double error = 0;

			for (int i = 0; i < 64; i++)
				error += glass.lit[top + i / 8][left + i % 8] -
					 luminance_of(image.rgb[top + i / 8][left + i % 8]) / 255;
			CHECK(fabs(error) <= 6, "tile %d,%d is %.1f pixels off", left, top, error);
		}
	}
}

/* faithful INTERFACE tiles|ERROR: black and white are exact. ERROR limits the shade error. */
void cmd_faithful(struct panel *panel, char **args)
{
	double darkest = 255, brightest = 0, error;

	look(panel, args[0]);
	FOR_EACH_PIXEL(&image, x, y) {
		CHECK(image.rgb[y][x] != (glass.lit[y][x] ? 0 : 0xffffff),
		      "wrong black or white at %d,%d", x, y);
		darkest = fmin(darkest, luminance_of(image.rgb[y][x]));
		brightest = fmax(brightest, luminance_of(image.rgb[y][x]));
	}
	CHECK(brightest - darkest > 51, "the client shows a flat picture");

	error = shade_error(&glass, &image);
	if (!strcmp(args[1], "tiles"))
		check_tiles();
	else
		CHECK(error <= atoi(args[1]), "the shade error is %.0f", error);
}

/*
 * readable INTERFACE LEFT TOP WIDTH HEIGHT: this part of the picture is text on one colour, which
 * its first pixel has. Its text error is at most 0.15.
 */
void cmd_readable(struct panel *panel, char **args)
{
	int left = atoi(args[1]), top = atoi(args[2]);
	static struct image mask;
	double paper, ink = 0, error;
	struct picture part;

	look(panel, args[0]);
	mask.width = atoi(args[3]);
	mask.height = atoi(args[4]);
	paper = luminance_of(image.rgb[top][left]);
	FOR_EACH_PIXEL(&mask, x, y)
		ink = fmax(ink, fabs(luminance_of(image.rgb[top + y][left + x]) - paper));
	CHECK(ink >= 96, "there is no text");
	FOR_EACH_PIXEL(&mask, x, y) {
		double contrast = fabs(luminance_of(image.rgb[top + y][left + x]) - paper);

		mask.rgb[y][x] = 255 * contrast / ink;
		part.lit[y][x] = glass.lit[top + y][left + x];
	}
	error = text_error(&part, &mask);
	CHECK(error <= 0.15, "the text error is %.2f", error);
	printf("%.2f\n", error);
}
