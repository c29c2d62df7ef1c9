// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "display.h"

#define FLIP_TIMEOUT_MS 5000

static int find_output(struct display *display)
{
	drmModeRes *resources = drmModeGetResources(display->fd);

	if (resources && resources->count_crtcs && resources->count_connectors) {
		display->crtc = resources->crtcs[0];
		display->saved = drmModeGetCrtc(display->fd, display->crtc);
		display->connector = drmModeGetConnector(display->fd, resources->connectors[0]);
	}
	drmModeFreeResources(resources);
	if (!display->saved || !display->connector || !display->connector->count_modes)
		return -ENOTTY;

	display->mode = display->connector->modes[0];
	display->width = display->mode.hdisplay;
	display->height = display->mode.vdisplay;
	if (display->width > MAX_SIDE || display->height > MAX_SIDE)
		return -ENOTTY;
	return drmIsMaster(display->fd) ? 0 : -EBUSY;
}

/* Return -ENOTTY if the card is not a small display, or -EBUSY if it has another master. */
int display_open(struct display *display, const char *path)
{
	struct stat node;
	int ret;

	*display = (struct display){ .fd = open(path, O_RDWR | O_CLOEXEC) };
	if (display->fd < 0 || fstat(display->fd, &node))
		return -errno;
	snprintf(display->device, sizeof(display->device), "/sys/dev/char/%u:%u/device",
		 major(node.st_rdev), minor(node.st_rdev));

	ret = find_output(display);
	if (ret)
		display_close(display);
	return ret;
}

/* Restore the CRTC. Call this first: destroying a buffer that is shown turns the CRTC off. */
void display_restore(struct display *display)
{
	drmModeCrtc *saved = display->saved;

	if (saved->mode_valid)
		drmModeSetCrtc(display->fd, display->crtc, saved->buffer_id, saved->x, saved->y,
			       &display->connector->connector_id, 1, &saved->mode);
}

void display_close(struct display *display)
{
	drmModeFreeCrtc(display->saved);
	drmModeFreeConnector(display->connector);
	close(display->fd);
}

int display_show(struct display *display, const struct buffer *buffer, int x, int y)
{
	return drmModeSetCrtc(display->fd, display->crtc, buffer->fb, x, y,
			      &display->connector->connector_id, 1, &display->mode);
}

int display_wait_flip(struct display *display, struct flip *flip)
{
	struct pollfd ready = { .fd = display->fd, .events = POLLIN };
	struct drm_event_vblank event;
	int ret;

	do {
		ret = poll(&ready, 1, FLIP_TIMEOUT_MS);
	} while (ret < 0 && errno == EINTR);
	if (ret <= 0)
		return -ETIMEDOUT;
	if (read(display->fd, &event, sizeof(event)) != sizeof(event) ||
	    event.base.type != DRM_EVENT_FLIP_COMPLETE)
		return -EPROTO;

	if (flip)
		*flip = (struct flip){ event.sequence, event.tv_sec * 1000000LL + event.tv_usec };
	return 0;
}

/* Flip to @buffer and wait for the event, which is stored in @flip unless that is NULL. */
int display_flip(struct display *display, const struct buffer *buffer, struct flip *flip)
{
	return drmModePageFlip(display->fd, display->crtc, buffer->fb, DRM_MODE_PAGE_FLIP_EVENT,
			       NULL) ?: display_wait_flip(display, flip);
}

int display_damage(struct display *display, const struct buffer *buffer, int x, int y,
		   int width, int height)
{
	drmModeClip clip = { x, y, x + width, y + height };

	return drmModeDirtyFB(display->fd, buffer->fb, &clip, 1);
}

int display_dpms(struct display *display, bool on)
{
	drmModeConnector *connector = display->connector;
	int ret = -ENOENT, value = on ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF;

	for (int i = 0; i < connector->count_props; i++) {
		drmModePropertyRes *property = drmModeGetProperty(display->fd, connector->props[i]);

		if (property && !strcmp(property->name, "DPMS"))
			ret = drmModeConnectorSetProperty(display->fd, connector->connector_id,
							  property->prop_id, value);
		drmModeFreeProperty(property);
	}
	return ret;
}

int format_bits(uint32_t format)
{
	switch (format) {
	case DRM_FORMAT_R1:
		return 1;
	case DRM_FORMAT_R8:
		return 8;
	case DRM_FORMAT_RGB565:
		return 16;
	default:
		return 32;
	}
}

/* Allocate and map a dumb buffer. Its pitch and offset may change before buffer_add_fb(). */
int buffer_alloc(struct display *display, struct buffer *buffer, int width, int height, int bits)
{
	struct drm_mode_create_dumb create = { .width = width, .height = height, .bpp = bits };
	struct drm_mode_map_dumb map = { };
	void *memory;

	*buffer = (struct buffer){ };
	if (drmIoctl(display->fd, DRM_IOCTL_MODE_CREATE_DUMB, &create))
		return -errno;
	buffer->handle = create.handle;
	buffer->pitch = create.pitch;
	buffer->size = create.size;

	map.handle = create.handle;
	if (drmIoctl(display->fd, DRM_IOCTL_MODE_MAP_DUMB, &map))
		return -errno;
	memory = mmap64(NULL, create.size, PROT_READ | PROT_WRITE, MAP_SHARED, display->fd,
			map.offset);
	if (memory == MAP_FAILED)
		return -errno;
	buffer->map = memory;
	return 0;
}

int buffer_add_fb(struct display *display, struct buffer *buffer, int width, int height,
		  uint32_t format)
{
	uint32_t handles[4] = { buffer->handle }, pitches[4] = { buffer->pitch };
	uint32_t offsets[4] = { buffer->offset };

	buffer->format = format;
	return drmModeAddFB2(display->fd, width, height, format, handles, pitches, offsets,
			     &buffer->fb, 0);
}

/* Create a framebuffer of the display's size. */
int buffer_create(struct display *display, struct buffer *buffer, uint32_t format)
{
	return buffer_alloc(display, buffer, display->width, display->height,
			    format_bits(format)) ?:
	       buffer_add_fb(display, buffer, display->width, display->height, format);
}

/* Free a buffer, even one whose creation failed halfway. */
void buffer_destroy(struct display *display, struct buffer *buffer)
{
	struct drm_mode_destroy_dumb destroy = { .handle = buffer->handle };

	if (buffer->fb)
		drmModeRmFB(display->fd, buffer->fb);
	if (buffer->map)
		munmap(buffer->map, buffer->size);
	if (buffer->handle)
		drmIoctl(display->fd, DRM_IOCTL_MODE_DESTROY_DUMB, &destroy);
	*buffer = (struct buffer){ };
}

/* Set one pixel. @value is in the buffer's format. */
void buffer_set(const struct buffer *buffer, int x, int y, uint32_t value)
{
	int bytes = format_bits(buffer->format) / 8;
	uint8_t *row = buffer->map + buffer->offset + y * buffer->pitch;

	if (!bytes)
		row[x / 8] = (row[x / 8] & ~(0x80 >> x % 8)) | (value & 1) << (7 - x % 8);
	for (int i = 0; i < bytes; i++)
		row[x * bytes + i] = value >> 8 * i;
}

void buffer_draw(const struct buffer *buffer, const struct picture *picture, int x, int y)
{
	for (int row = 0; row < picture->height; row++)
		for (int column = 0; column < picture->width; column++)
			buffer_set(buffer, x + column, y + row,
				   picture->lit[row][column] ? 0xffffff : 0xff000000);
}
