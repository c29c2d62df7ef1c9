// SPDX-License-Identifier: GPL-2.0-only
/* Every pixel of a client's buffer arrives in its place, in the right shade. */

#include <fcntl.h>
#include <math.h>

#include "oledcheck.h"

static const uint32_t formats[] = {
	DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_R1,
};

/* Change all of the buffer but report a part: only that part may reach the glass. */
static void check_damage(struct panel *panel, struct buffer *buffer, struct picture *shown,
			 int left, int top)
{
	int x = random_below(panel->width), y = random_below(panel->height);
	int width = 1 + random_below(panel->width - x);
	int height = 1 + random_below(panel->height - y);
	struct picture next;

	random_picture(&next, panel->width, panel->height);
	buffer_draw(buffer, &next, left, top);
	MUST(display_damage(&panel->display, buffer, left + x, top + y, width, height));

	for (int row = y; row < y + height; row++)
		memcpy(&shown->lit[row][x], &next.lit[row][x], width);
	glass_expect(panel, shown, 0, "damage");
}

/* A window into a larger buffer, which has a padded pitch and starts at an odd offset. */
static void check_window(struct panel *panel, uint32_t format)
{
	int left = random_below(20), top = random_below(20);
	int width = panel->width + left + 3, height = panel->height + top + 2;
	struct display *display = &panel->display;
	struct picture picture;
	struct buffer buffer;

	MUST(buffer_alloc(display, &buffer, width + 64, height + 2, format_bits(format)));
	memset(buffer.map, 0xa5, buffer.size);
	buffer.pitch -= random_below(8);
	buffer.offset = 1 + random_below(16);
	MUST(buffer_add_fb(display, &buffer, width, height, format));

	random_picture(&picture, panel->width, panel->height);
	buffer_draw(&buffer, &picture, left, top);
	MUST(display_show(display, &buffer, left, top));
	glass_expect(panel, &picture, 0, "a window into a buffer");
	for (int i = 0; i < 3; i++)
		check_damage(panel, &buffer, &picture, left, top);

	MUST(display_show(display, &panel->buffers[panel->shown], 0, 0));
	buffer_destroy(display, &buffer);
}

static void check_scrolling(struct panel *panel)
{
	struct picture picture, next;

	random_picture(&picture, panel->width, panel->height);
	for (int i = 0; i < 6; i++) {
		int dx = i == 5 ? 8 : 0, dy = i == 5 ? 0 : (int)random_below(21) - 10;

		random_picture(&next, panel->width, panel->height);
		for (int y = 0; y < panel->height; y++)
			if (y + dy >= 0 && y + dy < panel->height)
				memcpy(next.lit[y], picture.lit[y + dy] + dx, panel->width - dx);
		picture = next;
		panel_flip(panel, &picture);
		glass_expect(panel, &picture, 0, "scrolling");
	}
}

/* pixels */
void cmd_pixels(struct panel *panel, char **args)
{
	panel_open(panel);
	check_scrolling(panel);
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++)
		check_window(panel, formats[i]);
}

/* far: rows and offsets at the limits show, and those past them are refused. */
void cmd_far(struct panel *panel, char **args)
{
	static const struct {
		uint32_t format, pitch, offset;
		int error;
	} cases[] = {
		{ DRM_FORMAT_R1, 1 << 20, 0, 0 }, { DRM_FORMAT_XRGB8888, 1 << 20, 1, 0 },
		{ DRM_FORMAT_R1, (1 << 20) + 1, 0, -EINVAL },
		{ DRM_FORMAT_R1, 4325376, 0, -EINVAL },
		{ DRM_FORMAT_R8, 256, 1 << 26, 0 }, { DRM_FORMAT_R8, 256, (1 << 26) + 1, -EINVAL },
	};
	struct display *display = &panel->display;
	struct picture picture;
	struct buffer buffer;

	panel_open(panel);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		int rows = (cases[i].offset + cases[i].pitch * panel->height) / 16384 + 1;

		MUST(buffer_alloc(display, &buffer, 4096, rows, 32));
		buffer.pitch = cases[i].pitch;
		buffer.offset = cases[i].offset;
		MUST(buffer_add_fb(display, &buffer, panel->width, panel->height, cases[i].format));
		if (!cases[i].error) {
			random_picture(&picture, panel->width, panel->height);
			buffer_draw(&buffer, &picture, 0, 0);
		}
		CHECK(display_show(display, &buffer, 0, 0) == cases[i].error, "case %zu", i);
		glass_expect(panel, &picture, 0, "far apart");
		buffer_draw(&panel->buffers[0], &picture, 0, 0);
		MUST(display_show(display, &panel->buffers[0], 0, 0));
		buffer_destroy(display, &buffer);
	}
}

/* prime OTHER: show a buffer that the card of another panel exports. */
void cmd_prime(struct panel *panel, char **args)
{
	struct picture picture;
	struct buffer buffer;
	struct panel other;
	int dma_buf;

	panel_init(&other, args[0]);
	panel_open(&other);
	panel_open(panel);
	MUST(buffer_alloc(&other.display, &buffer, panel->width, panel->height, 32));
	MUST(drmPrimeHandleToFD(other.display.fd, buffer.handle, DRM_RDWR, &dma_buf));
	MUST(drmPrimeFDToHandle(panel->display.fd, dma_buf, &buffer.handle));
	MUST(buffer_add_fb(&panel->display, &buffer, panel->width, panel->height,
			   DRM_FORMAT_XRGB8888));

	random_picture(&picture, panel->width, panel->height);
	buffer_draw(&buffer, &picture, 0, 0);
	MUST(display_show(&panel->display, &buffer, 0, 0));
	glass_expect(panel, &picture, 0, "an imported buffer");
	check_damage(panel, &buffer, &picture, 0, 0);
}

/* export [IMPORTER]: show two frames from a buffer that is exported, as Mesa does for a GPU. */
void cmd_export(struct panel *panel, char **args)
{
	struct picture picture;
	struct panel importer;
	struct buffer buffer;
	uint32_t handle;
	int dma_buf;

	panel_open(panel);
	MUST(buffer_alloc(&panel->display, &buffer, panel->width, panel->height, 32));
	MUST(drmPrimeHandleToFD(panel->display.fd, buffer.handle, DRM_RDWR, &dma_buf));
	if (args[0]) {
		panel_init(&importer, args[0]);
		panel_open(&importer);
		MUST(drmPrimeFDToHandle(importer.display.fd, dma_buf, &handle));
	}
	close(dma_buf);
	MUST(buffer_add_fb(&panel->display, &buffer, panel->width, panel->height,
			   DRM_FORMAT_XRGB8888));

	for (int frame = 0; frame < 2; frame++) {
		random_picture(&picture, panel->width, panel->height);
		buffer_draw(&buffer, &picture, 0, 0);
		if (frame)
			MUST(drmModeDirtyFB(panel->display.fd, buffer.fb, NULL, 0));
		else
			MUST(display_show(&panel->display, &buffer, 0, 0));
		glass_expect(panel, &picture, 0, "an exported buffer");
	}
}

/* wrong-mode: half the refresh rate is refused. */
void cmd_wrong_mode(struct panel *panel, char **args)
{
	panel_open(panel);
	panel->display.mode.clock /= 2;
	CHECK(display_show(&panel->display, &panel->buffers[0], 0, 0), "30 Hz is taken");
}

static void fill(struct panel *panel, const struct buffer *buffer, uint32_t value)
{
	for (int y = 0; y < panel->height; y++)
		for (int x = 0; x < panel->width; x++)
			buffer_set(buffer, x, y, value);
}

/* Each 8x8 tile has @share of its pixels lit: exactly for 0 and 1, else to a pixel. */
static void expect_share(struct panel *panel, double share, uint32_t value)
{
	struct picture glass;

	glass_read(panel, &glass);
	for (int top = 0; top + 8 <= glass.height; top += 8) {
		for (int left = 0; left + 8 <= glass.width; left += 8) {
			int lit = 0;

			for (int i = 0; i < 64; i++)
				lit += glass.lit[top + i / 8][left + i % 8];
			CHECK(fabs(lit - 64 * share) <= (share == 0 || share == 1 ? 0 : 1),
			      "%#x lights %d of 64 pixels, not %.1f", value, lit, 64 * share);
		}
	}
}

static const struct shade {
	uint32_t format, value;
	double luminance;	/* by BT.601 */
	int brightest;
} shades[] = {
	{ DRM_FORMAT_XRGB8888, 0xff000000, 0, 0 }, { DRM_FORMAT_XRGB8888, 0xffffff, 1, 255 },
	{ DRM_FORMAT_XRGB8888, 0x7f7f7f, .498, 127 }, { DRM_FORMAT_XRGB8888, 0x808080, .502, 128 },
	{ DRM_FORMAT_XRGB8888, 0xaa0000, .199, 170 }, { DRM_FORMAT_XRGB8888, 0x00ff00, .587, 255 },
	{ DRM_FORMAT_XRGB8888, 0x0000aa, .076, 170 }, { DRM_FORMAT_ARGB8888, 0x00ffffff, 1, 255 },
	{ DRM_FORMAT_ARGB8888, 0x80404040, .251, 64 }, { DRM_FORMAT_RGB565, 0xffff, 1, 255 },
	{ DRM_FORMAT_RGB565, 0xf800, .299, 255 }, { DRM_FORMAT_RGB565, 0x0400, .299, 130 },
	{ DRM_FORMAT_RGB565, 0x000f, .055, 123 }, { DRM_FORMAT_R8, 0xc0, .753, 192 },
	{ DRM_FORMAT_R8, 0xff, 1, 255 }, { DRM_FORMAT_R1, 1, 1, 255 }, { DRM_FORMAT_R1, 0, 0, 0 },
};

/* No flip follows a setting here: each must show at once. */
static void check_shade(struct panel *panel, const struct shade *shade)
{
	static const int levels[] = { 1, 128, 171, 255 };
	struct buffer buffer;

	MUST(sysfs_write(panel->device, "conversion", "dither"));
	MUST(buffer_create(&panel->display, &buffer, shade->format));
	fill(panel, &buffer, shade->value);
	MUST(display_show(&panel->display, &buffer, 0, 0));
	expect_share(panel, shade->luminance, shade->value);

	MUST(sysfs_write(panel->device, "conversion", "threshold"));
	for (size_t i = 0; i < ARRAY_SIZE(levels); i++) {
		panel_put(panel, "threshold", levels[i]);
		expect_share(panel, shade->brightest >= levels[i], shade->value);
	}
	MUST(sysfs_write(panel->device, "conversion", "luminance"));
	for (size_t i = 0; i < ARRAY_SIZE(levels); i++) {
		panel_put(panel, "threshold", levels[i]);
		expect_share(panel, shade->luminance * 255 >= levels[i], shade->value);
	}
	MUST(sysfs_write(panel->device, "conversion", "dither"));
	expect_share(panel, shade->luminance, shade->value);
}

static void check_no_seam(struct panel *panel)
{
	struct buffer *buffer = &panel->buffers[0];
	struct picture before;

	for (int y = 0; y < panel->height; y++)
		for (int x = 0; x < panel->width; x++)
			buffer_set(buffer, x, y, 0x010101 * (x + y));
	MUST(display_show(&panel->display, buffer, 0, 0));
	glass_read(panel, &before);

	sim("clear %s", panel->name);
	MUST(display_damage(&panel->display, buffer, 3, 5, 21, 9));
	MUST(display_flip(&panel->display, buffer, NULL));
	glass_expect(panel, &before, 0, "the same shades again");
	CHECK(!seen(panel, "clocks"), "a still picture caused traffic");
}

static void check_fbdev(struct panel *panel)
{
	uint32_t row[MAX_SIDE];
	int fd = panel_open_fb(panel);

	for (int x = 0; x < MAX_SIDE; x++)
		row[x] = 0xaa0000;
	while (write(fd, row, sizeof(row)) == sizeof(row))
		;
	usleep(200000);
	MUST(sysfs_write(panel->device, "conversion", "threshold"));
	expect_share(panel, 1, row[0]);
	MUST(sysfs_write(panel->device, "conversion", "dither"));
	expect_share(panel, .199, row[0]);
	close(fd);
}

/* conversion: those that a user can choose in place of "auto". */
void cmd_conversion(struct panel *panel, char **args)
{
	panel_put(panel, "refresh_interval_ms", 0);
	check_fbdev(panel);
	panel_open(panel);
	for (size_t i = 0; i < ARRAY_SIZE(shades); i++)
		check_shade(panel, &shades[i]);
	check_no_seam(panel);
}
