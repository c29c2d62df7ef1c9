// SPDX-License-Identifier: GPL-2.0-only
/* A program that uses the ioctls for temporary settings. */

#include <fcntl.h>
#include <sys/ioctl.h>

#include "../../../drivers/tinyoled/uapi.h"
#include "oledcheck.h"

int temporary_open(struct panel *panel)
{
	int fb = panel_open_fb(panel), fd = ioctl(fb, TINYOLED_IOC_TEMPORARY);

	CHECK(fd >= 0, "TINYOLED_IOC_TEMPORARY: %m");
	close(fb);
	return fd;
}

/* Returns 0, or an errno. */
int temporary_set(int fd, const char *name, unsigned int value)
{
	struct tinyoled_ioc_setting setting = { .value = value };

	snprintf(setting.name, sizeof(setting.name), "%s", name);
	return ioctl(fd, TINYOLED_IOC_SET, &setting) ? errno : 0;
}

/* temporary keep|keep-console|NAME=VALUE...: set these, print a line, and wait to be killed. */
void cmd_temporary(struct panel *panel, char **args)
{
	int fd = temporary_open(panel);
	__u32 keep = 1;

	for (; *args; args++) {
		const char *name = strsep(args, "=");

		if (*args)
			MUST(temporary_set(fd, name, atoi(*args)));
		else if (!strcmp(name, "keep-console"))
			CHECK(!ioctl(fd, TINYOLED_IOC_KEEP_CONSOLE), "KEEP_CONSOLE: %m");
		else
			CHECK(!ioctl(fd, TINYOLED_IOC_KEEP, &keep), "TINYOLED_IOC_KEEP: %m");
	}
	puts("set");
	fflush(stdout);
	pause();
}

static void expect_use(int fd, unsigned int open_count, unsigned int abandoned)
{
	struct tinyoled_ioc_use use;

	CHECK(!ioctl(fd, TINYOLED_IOC_GET_USE, &use), "TINYOLED_IOC_GET_USE: %m");
	CHECK(use.open_count == open_count && use.abandoned == abandoned,
	      "open %u times and abandoned %u, not %u and %u",
	      use.open_count, use.abandoned, open_count, abandoned);
}

static void check_refusals(int fd)
{
	struct tinyoled_ioc_setting setting = { .name = "threshold" };
	__u32 keep = 2;

	CHECK(ioctl(fd, TINYOLED_IOC_SET, &setting) && errno == ERANGE, "threshold 0 is taken");
	CHECK(!ioctl(fd, TINYOLED_IOC_GET, &setting), "TINYOLED_IOC_GET: %m");
	CHECK(setting.value == 128 && setting.min == 1 && setting.max == 255,
	      "threshold is %u, allowed: %u to %u", setting.value, setting.min, setting.max);
	memset(setting.name, 'x', sizeof(setting.name));
	CHECK(ioctl(fd, TINYOLED_IOC_SET, &setting) && errno == ENOENT, "a name with no end");
	CHECK(temporary_set(fd, "brightness", 256) == ERANGE, "brightness 256 is taken");
	CHECK(temporary_set(fd, "backlight_off", 0) == ENOENT, "bl_power can be overridden");
	CHECK(ioctl(fd, TINYOLED_IOC_SET, NULL) && errno == EFAULT, "NULL is taken");
	CHECK(ioctl(fd, TINYOLED_IOC_KEEP, &keep) && errno == EINVAL, "keep 2 is taken");
	CHECK(ioctl(fd, TINYOLED_IOC_TEMPORARY) < 0 && errno == ENOTTY, "an ioctl of the device");
}

/* temporary-ioctls: what they refuse, and what they report. */
void cmd_temporary_ioctls(struct panel *panel, char **args)
{
	int fd = temporary_open(panel), fb;
	struct picture picture;
	__u32 keep = 1;

	CHECK(fcntl(fd, F_GETFD) == FD_CLOEXEC, "the file outlives exec");
	check_refusals(fd);

	random_picture(&picture, panel->width, panel->height);
	fb_paint(panel, &picture, false);
	glass_expect(panel, &picture, 500, "the picture");
	expect_use(fd, 0, 0);
	fb = panel_open_fb(panel);
	expect_use(fd, 1, 0);
	close(fb);

	MUST(temporary_set(fd, "sleep", 1));
	CHECK(!seen(panel, "lit"), "lit in spite of sleep");
	CHECK(!ioctl(fd, TINYOLED_IOC_END), "TINYOLED_IOC_END: %m");
	glass_expect(panel, &picture, 0, "after the end");
	expect_use(fd, 0, 1);

	/* Even before its frame is sent. */
	picture_clear(&picture, panel->width, panel->height);
	fb_paint(panel, &picture, true);
	expect_use(fd, 0, 0);

	/* What one program has kept outlasts its own close, and the end of another program. */
	MUST(temporary_set(fd, "brightness", 33));
	CHECK(!ioctl(fd, TINYOLED_IOC_KEEP, &keep), "TINYOLED_IOC_KEEP: %m");
	CHECK(!ioctl(fd, TINYOLED_IOC_END), "TINYOLED_IOC_END: %m");
	close(fd);
	fd = temporary_open(panel);
	MUST(temporary_set(fd, "brightness", 44));
	CHECK(!ioctl(fd, TINYOLED_IOC_END), "TINYOLED_IOC_END: %m");
	expect_use(fd, 0, 0);
	CHECK(seen(panel, "contrast") == 33, "the kept brightness is lost");

	MUST(temporary_set(fd, "sleep", 1));
	CHECK(!ioctl(fd, TINYOLED_IOC_KEEP, &keep), "TINYOLED_IOC_KEEP: %m");
	close(fd);
	CHECK(!seen(panel, "lit"), "the close has ended a kept sleep");
	CHECK(!ioctl(temporary_open(panel), TINYOLED_IOC_WAKE), "TINYOLED_IOC_WAKE: %m");
	glass_expect(panel, &picture, 500, "after TINYOLED_IOC_WAKE");
}
