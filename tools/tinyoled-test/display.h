/* SPDX-License-Identifier: GPL-2.0-only */
/* One KMS device with one connector, and dumb buffers for it. Errors are negative errnos. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include <stdint.h>

#include <drm_fourcc.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "../common/sysfs.h"
#include "picture.h"

/* Debian 12's libdrm is older than this format. */
#ifndef DRM_FORMAT_R1
#define DRM_FORMAT_R1 fourcc_code('R', '1', ' ', ' ')
#endif

struct display {
	int fd;
	char device[TEXT_SIZE];		/* the bus device's directory in sysfs */
	drmModeConnector *connector;
	drmModeCrtc *saved;		/* the CRTC's state at display_open() */
	drmModeModeInfo mode;
	uint32_t crtc;
	int width, height;
};

struct buffer {
	uint32_t handle, fb, format, pitch, offset;
	uint8_t *map;
	uint64_t size;
};

struct flip {
	unsigned int sequence;
	int64_t time_us;
};

int display_open(struct display *display, const char *path);
void display_restore(struct display *display);
void display_close(struct display *display);
int display_show(struct display *display, const struct buffer *buffer, int x, int y);
int display_wait_flip(struct display *display, struct flip *flip);
int display_flip(struct display *display, const struct buffer *buffer, struct flip *flip);
int display_damage(struct display *display, const struct buffer *buffer, int x, int y,
		   int width, int height);
int display_dpms(struct display *display, bool on);

int format_bits(uint32_t format);
int buffer_alloc(struct display *display, struct buffer *buffer, int width, int height, int bits);
int buffer_add_fb(struct display *display, struct buffer *buffer, int width, int height,
		  uint32_t format);
int buffer_create(struct display *display, struct buffer *buffer, uint32_t format);
void buffer_destroy(struct display *display, struct buffer *buffer);
void buffer_set(const struct buffer *buffer, int x, int y, uint32_t value);
void buffer_draw(const struct buffer *buffer, const struct picture *picture, int x, int y);

#endif
