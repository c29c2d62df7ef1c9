// SPDX-License-Identifier: GPL-2.0-only
/* The checks that need nobody to look at the panel, reported as KTAP. */

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "tool.h"

#define FLIPS 20

struct context {
	struct display *display;
	struct buffer front, back;
	long errors_before;
	const char *skip_reason;
};

static bool holds(bool condition, const char *what)
{
	if (!condition)
		printf("# expected: %s\n", what);
	return condition;
}

static bool works(int ret, const char *what)
{
	if (ret)
		printf("# %s failed: %s\n", what, strerror(errno));
	return !ret;
}

static bool state_is(struct context *c, const char *wanted)
{
	char state[TEXT_SIZE];

	sysfs_read(c->display->device, "state", state);
	if (strcmp(state, wanted))
		printf("# the panel is %s, not %s\n", state, wanted);
	return !strcmp(state, wanted);
}

static bool check_mode(struct context *c)
{
	const drmModeConnector *connector = c->display->connector;

	printf("# %s at %u Hz, %u x %u mm\n", c->display->mode.name, c->display->mode.vrefresh,
	       connector->mmWidth, connector->mmHeight);
	return holds(connector->connection == DRM_MODE_CONNECTED, "connected") &&
	       holds(connector->count_modes == 1, "one mode") &&
	       holds(c->display->mode.vrefresh == 60, "60 Hz") &&
	       holds(connector->mmWidth && connector->mmHeight, "a size in mm");
}

static bool check_buffers(struct context *c)
{
	struct picture picture;

	if (!works(buffer_create(c->display, &c->front, DRM_FORMAT_XRGB8888), "first buffer") ||
	    !works(buffer_create(c->display, &c->back, DRM_FORMAT_XRGB8888), "second buffer") ||
	    !holds(!c->front.map[0] && !memcmp(c->front.map, c->front.map + 1, c->front.size - 1),
		   "a new buffer is black"))
		return false;

	picture_clear(&picture, c->display->width, c->display->height);
	draw_card(&picture);
	buffer_draw(&c->front, &picture, 0, 0);
	picture_fill(&picture, 0, picture.height / 2, picture.width, 1, true);
	buffer_draw(&c->back, &picture, 0, 0);
	return true;
}

static bool check_modeset(struct context *c)
{
	drmModeCrtc *crtc;
	bool ok;

	if (!works(display_show(c->display, &c->front, 0, 0), "modeset"))
		return false;
	crtc = drmModeGetCrtc(c->display->fd, c->display->crtc);
	ok = holds(crtc && crtc->buffer_id == c->front.fb, "the CRTC shows our buffer");
	drmModeFreeCrtc(crtc);
	return ok && state_is(c, "on");
}

static bool check_flips(struct context *c)
{
	struct flip last = { }, flip;

	for (int i = 0; i < FLIPS && !stopping; i++, last = flip)
		if (!works(display_flip(c->display, i % 2 ? &c->front : &c->back, &flip), "flip") ||
		    !holds(!i || (int)(flip.sequence - last.sequence) > 0, "a later vblank") ||
		    !holds(!i || flip.time_us - last.time_us > 16000, "at most 60 flips a second"))
			return false;
	return true;
}

static bool check_vblank(struct context *c)
{
	drmVBlank now = { .request.type = DRM_VBLANK_RELATIVE };
	drmVBlank later = { .request.type = DRM_VBLANK_RELATIVE, .request.sequence = 3 };

	return works(drmWaitVBlank(c->display->fd, &now), "reading the vblank count") &&
	       works(drmWaitVBlank(c->display->fd, &later), "waiting for vblank") &&
	       holds(later.reply.sequence - now.reply.sequence >= 3, "three vblanks later");
}

static bool check_damage(struct context *c)
{
	struct display *display = c->display;

	buffer_set(&c->front, 0, 0, 0);
	return works(display_damage(display, &c->front, 0, 0, 1, 1), "damage of a pixel") &&
	       works(display_damage(display, &c->front, 3, 5, 900, 900), "damage past the edge") &&
	       works(drmModeDirtyFB(display->fd, c->front.fb, NULL, 0), "damage of everything");
}

static bool check_formats(struct context *c)
{
	static const uint32_t formats[] = {
		DRM_FORMAT_ARGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_R1,
	};
	struct picture picture;
	struct buffer buffer;
	bool ok = true;

	picture_clear(&picture, c->display->width, c->display->height);
	draw_card(&picture);
	for (size_t i = 0; ok && i < ARRAY_SIZE(formats); i++) {
		ok = works(buffer_create(c->display, &buffer, formats[i]), "buffer");
		if (ok) {
			buffer_draw(&buffer, &picture, 0, 0);
			ok = works(display_show(c->display, &buffer, 0, 0), "modeset");
			display_show(c->display, &c->front, 0, 0);
		}
		buffer_destroy(c->display, &buffer);
	}
	return ok;
}

static bool check_dpms(struct context *c)
{
	bool slept = works(display_dpms(c->display, false), "DPMS off") && state_is(c, "asleep");

	return works(display_dpms(c->display, true), "DPMS on") && state_is(c, "on") && slept;
}

static bool check_brightness(struct context *c)
{
	char backlight[TEXT_SIZE];
	long before, other;
	int ret;
	bool ok;

	if (!holds(sysfs_find(c->display->device, "backlight/*", backlight), "a backlight"))
		return false;
	before = sysfs_number(backlight, "brightness");
	other = before == 16 ? 32 : 16;

	ret = sysfs_write_number(backlight, "brightness", other);
	if (ret == -EACCES) {
		c->skip_reason = "no permission; run with sudo";
		return true;
	}
	ok = works(ret, "setting the brightness") &&
	     holds(sysfs_number(backlight, "actual_brightness") == other, "the new brightness") &&
	     holds(sysfs_write_number(backlight, "brightness", 256) == -EINVAL, "256 is refused");
	return works(sysfs_write_number(backlight, "brightness", before), "restoring it") && ok;
}

static bool check_bad_mode(struct context *c)
{
	struct display smaller = *c->display, faster = *c->display;

	smaller.mode.vdisplay--;
	faster.mode.clock *= 2;
	return holds(display_show(&smaller, &c->front, 0, 0) == -EINVAL, "no other size") &&
	       holds(display_show(&faster, &c->front, 0, 0) == -EINVAL, "no other rate");
}

static bool check_bad_format(struct context *c)
{
	struct buffer buffer;
	int ret = buffer_create(c->display, &buffer, DRM_FORMAT_XRGB2101010);

	/* Older kernels accept the buffer, and refuse to show it. */
	ret = ret ?: display_show(c->display, &buffer, 0, 0);
	buffer_destroy(c->display, &buffer);
	return holds(ret == -EINVAL, "EINVAL");
}

static bool check_errors(struct context *c)
{
	long errors = sysfs_number(c->display->device, "errors");

	if (c->errors_before > 0)
		printf("# %ld errors from before this run\n", c->errors_before);
	return holds(errors >= 0 && errors == c->errors_before,
		     "no failed transfer; check wiring and address, and see --list") &&
	       state_is(c, "on");
}

static const struct {
	const char *name;
	bool (*run)(struct context *c);
} checks[] = {
	{ "mode and size", check_mode },
	{ "dumb buffers", check_buffers },
	{ "modeset", check_modeset },
	{ "page flips and their events", check_flips },
	{ "vblank waits", check_vblank },
	{ "damage", check_damage },
	{ "pixel formats", check_formats },
	{ "DPMS", check_dpms },
	{ "brightness", check_brightness },
	{ "a bad mode is refused", check_bad_mode },
	{ "a bad format is refused", check_bad_format },
	{ "no bus errors", check_errors },
};

int run_checks(struct display *display)
{
	struct context c = { display, .errors_before = sysfs_number(display->device, "errors") };
	int passed = 0, failed = 0, skipped = 0;

	printf("KTAP version 1\n1..%zu\n", ARRAY_SIZE(checks));
	for (size_t i = 0; i < ARRAY_SIZE(checks); i++) {
		bool ok;

		if (stopping || (i > 1 && !c.back.fb)) {
			printf("Bail out! %s\n", stopping ? "interrupted" : "no buffers");
			failed++;
			break;
		}
		c.skip_reason = NULL;
		ok = checks[i].run(&c);
		printf("%s %zu %s%s%s\n", ok ? "ok" : "not ok", i + 1, checks[i].name,
		       c.skip_reason ? " # SKIP " : "", c.skip_reason ?: "");
		passed += ok && !c.skip_reason;
		skipped += !!c.skip_reason;
		failed += !ok;
	}
	printf("# Totals: pass:%d fail:%d xfail:0 xpass:0 skip:%d error:0\n",
	       passed, failed, skipped);

	display_restore(display);
	buffer_destroy(display, &c.front);
	buffer_destroy(display, &c.back);
	return failed ? KSFT_FAIL : KSFT_PASS;
}
