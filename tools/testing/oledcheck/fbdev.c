// SPDX-License-Identifier: GPL-2.0-only
/* Checks of the framebuffer device: writes, mappings, pans, depths and their pace. */

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

#include "oledcheck.h"

/* fb-mode DEPTH SCREENS */
void cmd_fb_mode(struct panel *panel, char **args)
{
	struct fb fb;

	fb_open(&fb, panel);
	fb_set_mode(&fb, atoi(args[0]), atoi(args[1]) * panel->height);
}

/* fb-blank LEVEL: by the ioctl. */
void cmd_fb_blank(struct panel *panel, char **args)
{
	CHECK(!ioctl(panel_open_fb(panel), FBIOBLANK, atoi(args[0])), "FBIOBLANK: %m");
}

/* Any bytes at any offset below @size, but often up to the end of a row. */
static void scrawl(struct fb *fb, uint8_t *model, size_t size, bool by_mmap)
{
	size_t offset = random_below(size), pitch = fb->fix.line_length;
	size_t count = 1 + random_below(random_below(2) ? 8 : size);

	if (!random_below(3))
		count = pitch - offset % pitch;
	if (count > size - offset)
		count = size - offset;
	for (size_t i = offset; i < offset + count; i++)
		model[i] = lrand48() >> 8 & lrand48() >> 8;

	if (by_mmap)
		memcpy(fb->map + offset, model + offset, count);
	else
		CHECK(pwrite(fb->fd, model + offset, count, offset) == (ssize_t)count, "write: %m");
}

/* fb-mix SEED COUNT: random operations under one held mapping, against a model of the memory. */
void cmd_fb_mix(struct panel *panel, char **args)
{
	static uint8_t model[FB_MAX_BYTES], back[FB_MAX_BYTES];
	struct picture wanted;
	struct fb fb;

	/* With this conversion, each byte has an effect that is easy to know. */
	MUST(sysfs_write(panel->device, "conversion", "threshold"));
	random_seed(atoi(args[0]));
	fb_open(&fb, panel);
	fb_set_mode(&fb, 1, panel->height);
	fb_set_mode(&fb, 32, panel->height);
	fb_map(&fb);

	for (int i = 0; i < atoi(args[1]); i++) {
		size_t size = fb.fix.line_length * fb.var.yres_virtual;
		unsigned int pick = random_below(10), depth = fb_random_depth();
		char what[64];

		if (pick < 3) {
			scrawl(&fb, model, size, false);
		} else if (pick < 6) {
			if (size > fb.map_size || !random_below(4))
				size = fb.map_size;
			scrawl(&fb, model, size, true);
		} else if (pick < 7) {
			fb_pan(&fb, random_below(fb.var.yres_virtual - fb.var.yres + 1));
		} else if (pick < 9) {
			if (depth != fb.var.bits_per_pixel)
				memset(model, 0, sizeof(model));
			fb_set_mode(&fb, depth, panel->height + random_below(panel->height + 1));
		} else {
			fb_map(&fb);
			CHECK(pread(fb.fd, back, size, 0) == (ssize_t)size &&
			      !memcmp(back, model, size), "other bytes were read back");
		}

		fb_decode(&fb, model + fb.var.yoffset * fb.fix.line_length, &wanted);
		snprintf(what, sizeof(what), "operation %d of kind %u at depth %u", i, pick,
			 fb.var.bits_per_pixel);
		glass_expect(panel, &wanted, 300, what);
	}
	MUST(sysfs_write(panel->device, "conversion", "auto"));
}

static void numbered_picture(struct panel *panel, struct picture *picture, int number)
{
	char text[16];

	picture_clear(picture, panel->width, panel->height);
	snprintf(text, sizeof(text), "%d", number);
	picture_text(picture, 0, 0, text);
}

/* fb-double: double buffering shows every frame, never the one being drawn, at 60 Hz. */
void cmd_fb_double(struct panel *panel, char **args)
{
	struct picture shown, next;
	long long start;
	struct fb fb;

	fb_open(&fb, panel);
	fb_set_mode(&fb, fb.var.bits_per_pixel, 2 * panel->height);
	fb_map(&fb);
	start = now_ms();
	for (int frame = 0; frame < 60; frame++, shown = next) {
		unsigned int row = frame % 2 * panel->height;

		numbered_picture(panel, &next, frame);
		fb_encode(&fb, &next, fb.map + row * fb.fix.line_length);
		if (frame == 31) {
			usleep(100000);
			start += 100;
			glass_expect(panel, &shown, 0, "before the pan");
		}
		fb_pan(&fb, row);
		fb_wait(&fb);
		glass_expect(panel, &next, 0, "after the wait");
	}
	CHECK(llabs(now_ms() - start - 1000) < 40, "60 frames took %lld ms", now_ms() - start);
	fb_set_mode(&fb, fb.var.bits_per_pixel, panel->height);
}

/* fb-rate HZ: draw through a mapping, and print the frames a second that the glass shows. */
void cmd_fb_rate(struct panel *panel, char **args)
{
	int hz = atoi(args[0]);
	struct picture picture;
	long long start;
	struct fb fb;
	long frames;

	fb_open(&fb, panel);
	fb_map(&fb);
	sim("watch %s 1", panel->name);
	start = now_ms();
	for (int frame = 1; frame <= 3 * hz; frame++) {
		/* All within a byte of RAM, so that the glass changes once for each frame. */
		picture_clear(&picture, panel->width, panel->height);
		picture.lit[frame % 7][0] = true;
		picture_text(&picture, 8, 16, "STILL");
		fb_encode(&fb, &picture, fb.map);
		sleep_until(start + frame * 1000 / hz);
		if (frame == hz)
			sim("clear %s", panel->name);
	}
	printf("%ld\n", seen(panel, "changes") / 2);
	sim("watch %s 0", panel->name);
	glass_expect(panel, &picture, 100, "the last frame");

	usleep(100000);
	frames = panel_counter(panel, "frames") + panel_counter(panel, "vblank_ticks");
	sleep(2);
	CHECK(panel_counter(panel, "frames") + panel_counter(panel, "vblank_ticks") == frames,
	      "the driver woke up with nothing drawn");
}

/* The first write may fault in any case, so it takes several frames to show a frozen picture. */
static void draw_frames(struct panel *panel, struct fb *one, struct fb *other, const char *what)
{
	struct picture picture;

	for (int frame = 0; frame < 4; frame++) {
		random_picture(&picture, panel->width, panel->height);
		fb_encode(other, &picture, other->map);
		if (frame % 2) {
			random_picture(&picture, panel->width, panel->height);
			fb_encode(one, &picture, one->map);
		}
		glass_expect(panel, &picture, 3000, what);
	}
}

/* fb-nodes: a mapping keeps showing while a second node is opened, mapped and removed. */
void cmd_fb_nodes(struct panel *panel, char **args)
{
	const char *node = "/run/second-fb";
	struct fb first, second = { };
	struct stat device;

	fb_open(&first, panel);
	fb_map(&first);
	draw_frames(panel, &first, &first, "with one node");

	CHECK(!fstat(first.fd, &device), "fstat: %m");
	CHECK(!mknod(node, S_IFCHR | 0600, device.st_rdev), "mknod: %m");
	second.fd = open(node, O_RDWR);
	CHECK(!unlink(node) && second.fd >= 0, "%s: %m", node);
	draw_frames(panel, &first, &first, "with a second node open");

	fb_map(&second);
	draw_frames(panel, &first, &second, "with both mapped");
	draw_frames(panel, &second, &first, "with both mapped, in the other order");

	second.map[0] = 0;
	fb_close(&second);
	draw_frames(panel, &first, &first, "after the second node has gone");
}
