// SPDX-License-Identifier: GPL-2.0-only
/* Compare the glass with the buffer that some other program is showing. */

#include <fcntl.h>
#include <math.h>
#include <sys/mman.h>

#include "oledcheck.h"

/* By BT.601, from 0 to 1. Root may look at anyone's framebuffer. */
static void read_luminance(struct panel *panel, double luminance[MAX_SIDE][MAX_SIDE])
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

	for (int y = 0; y < panel->height; y++) {
		for (int x = 0; x < panel->width; x++) {
			const uint8_t *p = pixels + y * fb->pitch + x * 4;

			luminance[y][x] = (114 * p[0] + 587 * p[1] + 299 * p[2]) / 255000.0;
		}
	}
}

/* faithful: black and white are exact, and each 8x8 tile is as bright as in the buffer. */
void cmd_faithful(struct panel *panel, char **args)
{
	static double luminance[MAX_SIDE][MAX_SIDE];
	double darkest = 1, brightest = 0;
	struct picture glass;

	read_luminance(panel, luminance);
	glass_read(panel, &glass);
	for (int top = 0; top < glass.height; top += 8) {
		for (int left = 0; left < glass.width; left += 8) {
			double error = 0;

			for (int i = 0; i < 64; i++) {
				double wanted = luminance[top + i / 8][left + i % 8];
				double off = glass.lit[top + i / 8][left + i % 8] - wanted;

				CHECK(fabs(off) < 1, "wrong black or white at %d,%d", left, top);
				error += off;
				darkest = fmin(darkest, wanted);
				brightest = fmax(brightest, wanted);
			}
			CHECK(fabs(error) <= 6, "tile %d,%d is %.1f pixels off", left, top, error);
		}
	}
	CHECK(brightest - darkest > 0.2, "the client shows a flat picture");
}
