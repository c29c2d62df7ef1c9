// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shows the model through the framebuffer device. A thread of its own waits for the driver, so a
 * slow bus drops frames and never stalls the program: Klipper would shut the printer down.
 */

#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/fb.h>

#include "../../drivers/tinyoled/uapi.h"
#include "../../drivers/tinyoled/version.h"
#include "run.h"

#define MAX_PICTURE	(132 * 132 * 4)

static struct {
	const struct panel *panel;
	int fb, settings;
	bool upside_down, panel_is_turned;
	int contrast, asleep;		/* as last set; negative at first */
	char saved[2 * TEXT_SIZE];	/* the file that holds the chips between two runs */
	bool told_too_large, told_gone;

	pthread_t thread;
	pthread_mutex_t lock;		/* for the rest */
	pthread_cond_t wake;
	struct model next;
	bool has_next, closing;
} screen = {
	.contrast = -1, .asleep = -1,
	.lock = PTHREAD_MUTEX_INITIALIZER, .wake = PTHREAD_COND_INITIALIZER,
};

/* The last frame that was rendered, in the format of the framebuffer device. */
static struct {
	__u8 bytes[MAX_PICTURE];
	size_t size;
	off_t offset;
	int width, height;
	bool is_black, is_cut_off;
} picture;

static void set(const char *name, int value)
{
	struct tinyoled_ioc_setting setting = { .value = value };

	snprintf(setting.name, sizeof(setting.name), "%s", name);
	ioctl(screen.settings, TINYOLED_IOC_SET, &setting);
}

static void light_pixel(int x, int y, int depth)
{
	int pitch = (picture.width * depth + 7) / 8;

	picture.is_black = false;
	if (x < 0 || x >= picture.width || y >= picture.height)
		picture.is_cut_off = true;
	else if (depth == 1)
		picture.bytes[y * pitch + x / 8] |= 1 << x % 8;
	else
		memset(&picture.bytes[y * pitch + x * depth / 8], 0xff, depth / 8);
}

/* Put the model's glass in the middle of the picture. Return false if the panel is gone. */
static bool render(const struct model *model)
{
	/* Such a program and such a set-up each make up for the same upside-down module. */
	bool both_turn = screen.panel_is_turned && !model->remap && !model->reverse_scan;
	bool turn = screen.upside_down || both_turn, lit[COLUMNS];
	int rows = model_height(model), pitch, left, top;
	struct fb_var_screeninfo mode;

	if (ioctl(screen.fb, FBIOGET_VSCREENINFO, &mode))
		return false;
	pitch = (mode.xres_virtual * mode.bits_per_pixel + 7) / 8;
	picture.width = mode.xres_virtual;
	picture.height = MIN(mode.yres, MAX_PICTURE / (unsigned int)pitch);
	picture.size = pitch * picture.height;
	picture.offset = pitch * mode.yoffset;
	picture.is_black = true;
	picture.is_cut_off = false;
	memset(picture.bytes, 0, picture.size);

	left = (picture.width - COLUMNS) / 2;
	top = MAX(picture.height - rows, 0) / 2;
	for (int y = 0; y < rows; y++) {
		model_row(model, turn ? rows - 1 - y : y, lit);
		for (int x = 0; x < COLUMNS; x++)
			if (lit[turn ? COLUMNS - 1 - x : x])
				light_pixel(left + x, top + y, mode.bits_per_pixel);
	}
	return true;
}

static bool is_shown(void)
{
	static __u8 shown[MAX_PICTURE];

	return pread(screen.fb, shown, picture.size, picture.offset) == (ssize_t)picture.size &&
	       !memcmp(shown, picture.bytes, picture.size);
}

/* Each setting ends the panel's idleness, so set only what has changed. */
static void update(const char *name, int *last, int value)
{
	if (value != *last)
		set(name, value);
	*last = value;
}

static void draw(const struct model *model)
{
	if (!render(model)) {
		if (!screen.told_gone)
			warnx("%s is gone. Restart the program when it is back.",
			      screen.panel->name);
		screen.told_gone = true;
		return;
	}
	/* An inverse picture also lights the RAM beside a narrow glass. */
	if (picture.is_cut_off && !model->inverse && !model->all_on && !screen.told_too_large) {
		warnx("the program's picture of %dx%d is cut off, as %s has %dx%d. %s", COLUMNS,
		      model_height(model), screen.panel->name, picture.width, picture.height,
		      "Tell the program that size, or set up another panel or rotation.");
		screen.told_too_large = true;
	}

	if (!model->on)
		update("sleep", &screen.asleep, true);
	if (model->contrast >= 0)
		update("brightness", &screen.contrast, model->contrast);
	if (!is_shown() && pwrite(screen.fb, picture.bytes, picture.size, picture.offset) > 0)
		ioctl(screen.fb, FBIO_WAITFORVSYNC, &(__u32){ 0 });
	update("sleep", &screen.asleep, !model->on);
}

static void *draw_frames(void *unused)
{
	struct model frame;

	for (bool closing = false; !closing;) {
		pthread_mutex_lock(&screen.lock);
		while (!screen.has_next)
			pthread_cond_wait(&screen.wake, &screen.lock);
		frame = screen.next;
		closing = screen.closing;
		screen.has_next = false;
		pthread_mutex_unlock(&screen.lock);
		draw(&frame);
	}
	return unused;
}

static void queue(const struct model *frame, bool is_last)
{
	pthread_mutex_lock(&screen.lock);
	screen.next = *frame;
	screen.has_next = true;
	screen.closing = is_last;
	pthread_mutex_unlock(&screen.lock);
	pthread_cond_signal(&screen.wake);
}

void screen_show(const struct model *frame)
{
	queue(frame, false);
}

/* Scripts run one command to init the chip and more to draw. Go on, if its picture is still up. */
static void restore(struct chips *chips)
{
	int fd = open(screen.saved, O_RDONLY | O_CLOEXEC);
	struct chips saved;

	if (fd < 0)
		return;
	if (read(fd, &saved, sizeof(saved)) == sizeof(saved) &&
	    render(shown_model(&saved)) && is_shown())
		*chips = saved;
	/* This may be another program, for the other chip. */
	chips->known = false;
	close(fd);
	unlink(screen.saved);
}

static void save(const struct chips *chips)
{
	int fd = open(screen.saved, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);

	if (fd < 0 || write(fd, chips, sizeof(*chips)) != sizeof(*chips))
		warn("the next run will start anew: cannot write %s", screen.saved);
	close(fd);
}

/* Take the panel from the console and the status screen. @chips may get the last run's state. */
void screen_open(const struct panel *panel, bool upside_down, struct chips *chips)
{
	__u32 rotation;

	screen.panel = panel;
	screen.upside_down = upside_down;
	screen.panel_is_turned = read_cells(panel->dir, "rotation", &rotation, 1) == 1 &&
				 rotation == 180;
	screen.fb = panel_claim(panel);
	screen.settings = ioctl(screen.fb, TINYOLED_IOC_TEMPORARY);
	if (screen.settings < 0 || ioctl(screen.settings, TINYOLED_IOC_WAKE))
		fail("the driver that is loaded is too old. Reboot to finish the upgrade.");
	set("console", 0);
	ioctl(screen.fb, FBIOBLANK, FB_BLANK_UNBLANK);

	snprintf(screen.saved, sizeof(screen.saved), "/run/tinyoled-run-%s-%s", TINYOLED_VERSION,
		 panel->name);
	restore(chips);
}

void screen_start(void)
{
	if (pthread_create(&screen.thread, NULL, draw_frames, NULL))
		fail("cannot start a thread");
}

/* Show the last frame. Keep it, unless the program drew nothing or has cleared and turned off. */
void screen_close(struct chips *chips)
{
	const struct model *model = shown_model(chips);

	queue(model, true);
	pthread_join(screen.thread, NULL);
	if (chips->used && (model->on || !picture.is_black)) {
		ioctl(screen.settings, TINYOLED_IOC_KEEP_CONSOLE);
		save(chips);
	}
	close(screen.settings);
	close(screen.fb);
}
