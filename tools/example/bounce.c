// SPDX-License-Identifier: GPL-2.0-only
/*
 * Moves a block across a tinyoled panel, with libdrm's dumb buffers and page flips.
 *
 *   cc bounce.c -o bounce $(pkg-config --cflags --libs libdrm)
 *   ./bounce [FRAMES]
 */

/* A buffer's offset needs more than 32 bits. */
#define _FILE_OFFSET_BITS 64

#include <err.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include <xf86drm.h>
#include <xf86drmMode.h>

#define BLOCK 8

struct buffer {
	uint32_t id, pitch;
	uint8_t *pixels;
};

/* Return the first file that matches @pattern below the first panel's folder in sysfs. */
static char *find_in_panel(const char *pattern)
{
	char path[128];
	glob_t found;

	snprintf(path, sizeof(path), "/sys/bus/*/drivers/tinyoled-*/*/%s", pattern);
	if (glob(path, 0, NULL, &found))
		errx(1, "no tinyoled panel was found");
	return found.gl_pathv[0];
}

static void set_brightness(int brightness)
{
	FILE *file = fopen(find_in_panel("backlight/*/brightness"), "w");

	if (!file || fprintf(file, "%d\n", brightness) < 0 || fclose(file))
		err(1, "cannot set the brightness");
}

/* Depth 24 in 32 bits is XRGB8888. */
static struct buffer create_buffer(int card, const drmModeModeInfo *mode)
{
	struct drm_mode_create_dumb dumb = { mode->vdisplay, mode->hdisplay, .bpp = 32 };
	struct drm_mode_map_dumb map = { 0 };
	struct buffer buffer;

	if (drmIoctl(card, DRM_IOCTL_MODE_CREATE_DUMB, &dumb))
		err(1, "cannot create a buffer");
	map.handle = dumb.handle;
	if (drmIoctl(card, DRM_IOCTL_MODE_MAP_DUMB, &map) ||
	    drmModeAddFB(card, dumb.width, dumb.height, 24, 32, dumb.pitch, map.handle, &buffer.id))
		err(1, "cannot make a framebuffer");

	buffer.pitch = dumb.pitch;
	buffer.pixels = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, card, map.offset);
	if (buffer.pixels == MAP_FAILED)
		err(1, "cannot map the buffer");
	return buffer;
}

static void draw(const struct buffer *buffer, const drmModeModeInfo *mode, int frame)
{
	int room = mode->hdisplay - BLOCK, left = room - abs(frame % (2 * room) - room);

	memset(buffer->pixels, 0, buffer->pitch * mode->vdisplay);
	for (int y = 0; y < BLOCK; y++)
		memset(buffer->pixels + y * buffer->pitch + 4 * left, 0xff, 4 * BLOCK);
}

int main(int argc, char **argv)
{
	int frames = argc > 1 ? atoi(argv[1]) : 600, card;
	drmEventContext events = { .version = 2 };
	drmModeConnector *connector;
	struct buffer buffers[2];
	drmModeRes *resources;
	char path[64];

	snprintf(path, sizeof(path), "/dev/dri%s", strrchr(find_in_panel("drm/card*"), '/'));
	card = open(path, O_RDWR | O_CLOEXEC);
	resources = card < 0 ? NULL : drmModeGetResources(card);
	connector = resources ? drmModeGetConnector(card, resources->connectors[0]) : NULL;
	if (!connector)
		err(1, "cannot use %s", path);

	/* A panel has one connector, one CRTC and one mode. */
	buffers[0] = create_buffer(card, connector->modes);
	buffers[1] = create_buffer(card, connector->modes);
	if (drmModeSetCrtc(card, resources->crtcs[0], buffers[0].id, 0, 0, resources->connectors, 1,
			   connector->modes))
		err(1, "cannot take the panel");
	set_brightness(100);

	/* The event of a flip comes once the frame is on the panel, at most 60 times a second. */
	for (int frame = 1; frame <= frames; frame++) {
		const struct buffer *hidden = &buffers[frame % 2];

		draw(hidden, connector->modes, frame);
		if (drmModePageFlip(card, resources->crtcs[0], hidden->id, DRM_MODE_PAGE_FLIP_EVENT,
				    NULL) || drmHandleEvent(card, &events))
			err(1, "cannot flip");
	}
	return 0;
}
