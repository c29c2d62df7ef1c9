// SPDX-License-Identifier: GPL-2.0-only
/* The framebuffer device from a program's side, at any depth. */

#include <sys/ioctl.h>
#include <sys/mman.h>

#include "oledcheck.h"

static void fb_query(struct fb *fb)
{
	CHECK(!ioctl(fb->fd, FBIOGET_FSCREENINFO, &fb->fix), "FBIOGET_FSCREENINFO: %m");
	CHECK(!ioctl(fb->fd, FBIOGET_VSCREENINFO, &fb->var), "FBIOGET_VSCREENINFO: %m");
}

void fb_open(struct fb *fb, struct panel *panel)
{
	*fb = (struct fb){ .fd = panel_open_fb(panel) };
	fb_query(fb);
}

static void fb_unmap(struct fb *fb)
{
	if (fb->map)
		munmap(fb->map, fb->map_size);
	fb->map = NULL;
}

void fb_map(struct fb *fb)
{
	fb_unmap(fb);
	fb_query(fb);
	fb->map_size = fb->fix.smem_len;
	fb->map = mmap(NULL, fb->map_size, PROT_READ | PROT_WRITE, MAP_SHARED, fb->fd, 0);
	CHECK(fb->map != MAP_FAILED, "mmap: %m");
}

void fb_close(struct fb *fb)
{
	fb_unmap(fb);
	close(fb->fd);
}

unsigned int fb_random_depth(void)
{
	return 16 * random_below(3) ?: 1;
}

/* As fbset does it, with the bit fields of the old depth. */
void fb_set_mode(struct fb *fb, unsigned int depth, unsigned int rows)
{
	fb->var.bits_per_pixel = depth;
	fb->var.yres_virtual = rows;
	fb->var.yoffset = 0;
	CHECK(!ioctl(fb->fd, FBIOPUT_VSCREENINFO, &fb->var), "depth %u, %u rows: %m", depth, rows);
	fb_query(fb);
	CHECK(fb->var.bits_per_pixel == depth && fb->var.yres_virtual == rows &&
	      fb->fix.line_length == (fb->var.xres * depth + 7) / 8 &&
	      fb->fix.smem_len >= fb->fix.line_length * rows &&
	      fb->fix.visual == (depth == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR) &&
	      fb->var.green.length == (depth == 32 ? 8 : depth == 16 ? 6 : 1),
	      "depth %u with %u rows is described wrongly", depth, rows);
}

void fb_pan(struct fb *fb, unsigned int row)
{
	fb->var.yoffset = row;
	CHECK(!ioctl(fb->fd, FBIOPAN_DISPLAY, &fb->var), "pan to row %u: %m", row);
}

void fb_wait(struct fb *fb)
{
	uint32_t crtc = 0;

	CHECK(!ioctl(fb->fd, FBIO_WAITFORVSYNC, &crtc), "FBIO_WAITFORVSYNC: %m");
}

/* Returns the number of bytes. */
size_t fb_encode(const struct fb *fb, const struct picture *picture, uint8_t *bytes)
{
	unsigned int pixel_size = fb->var.bits_per_pixel / 8, pitch = fb->fix.line_length;

	for (int y = 0; y < picture->height; y++, bytes += pitch) {
		uint8_t row[MAX_SIDE * 4] = { };

		for (int x = 0; x < picture->width; x++) {
			if (!pixel_size)
				row[x / 8] |= picture->lit[y][x] << x % 8;
			for (unsigned int i = 0; i < pixel_size; i++)
				row[x * pixel_size + i] = picture->lit[y][x] ? 0xff : 0;
		}
		memcpy(bytes, row, pitch);
	}
	return pitch * picture->height;
}

/* As "threshold" converts by default: lit if the top bit of any channel is set. */
void fb_decode(const struct fb *fb, const uint8_t *bytes, struct picture *picture)
{
	picture_clear(picture, fb->var.xres, fb->var.yres);
	for (int y = 0; y < picture->height; y++, bytes += fb->fix.line_length) {
		for (int x = 0; x < picture->width; x++) {
			bool *lit = &picture->lit[y][x];

			if (fb->var.bits_per_pixel == 32)
				*lit = (bytes[4 * x] | bytes[4 * x + 1] | bytes[4 * x + 2]) & 0x80;
			else if (fb->var.bits_per_pixel == 16)
				*lit = bytes[2 * x] & 0x10 || bytes[2 * x + 1] & 0x84;
			else
				*lit = bytes[x / 8] >> x % 8 & 1;
		}
	}
}

/* Through a mapping that is only read, whatever @protection allows. */
void fb_screenshot(struct panel *panel, int protection, struct picture *picture)
{
	struct fb fb;

	fb_open(&fb, panel);
	fb.map_size = fb.fix.smem_len;
	fb.map = mmap(NULL, fb.map_size, protection, MAP_SHARED, fb.fd, 0);
	CHECK(fb.map != MAP_FAILED, "mmap: %m");
	fb_decode(&fb, fb.map + fb.var.yoffset * fb.fix.line_length, picture);
	fb_close(&fb);
}

/*
 * Be a double-buffering program that ends on the second page. Like SDL it maps
 * first and sets its mode after. With @restore_mode it ends as mplayer does, by
 * setting the first mode again with the offset that it has then.
 */
void fb_end_panned(struct panel *panel, const struct picture *picture, bool restore_mode)
{
	struct fb_var_screeninfo first;
	struct picture other;
	struct fb fb;

	fb_open(&fb, panel);
	first = fb.var;
	fb_map(&fb);
	fb_set_mode(&fb, first.bits_per_pixel, 2 * panel->height);
	CHECK(fb.fix.line_length * fb.var.yres_virtual <= fb.map_size, "the mode outgrew smem_len");

	random_picture(&other, panel->width, panel->height);
	fb_encode(&fb, &other, fb.map);
	fb_encode(&fb, picture, fb.map + panel->height * fb.fix.line_length);
	fb_pan(&fb, panel->height);
	first.yoffset = fb.var.yoffset;
	CHECK(!restore_mode || !ioctl(fb.fd, FBIOPUT_VSCREENINFO, &first), "the first mode: %m");
	fb_close(&fb);
}

/* With no ioctl that sets anything. */
void fb_paint(struct panel *panel, const struct picture *picture, bool by_mmap)
{
	static uint8_t bytes[FB_MAX_BYTES];
	struct fb fb;
	ssize_t size;

	fb_open(&fb, panel);
	if (by_mmap)
		fb_map(&fb);
	size = fb_encode(&fb, picture, by_mmap ? fb.map : bytes);
	CHECK(by_mmap || write(fb.fd, bytes, size) == size, "write: %m");
	fb_close(&fb);
}
