// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shows the model through the framebuffer device. A thread of its own waits for the driver, so a
 * slow bus drops frames and never stalls the program: Klipper would shut the printer down.
 */

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include <linux/fb.h>

#include "../../drivers/tinyoled/uapi.h"
#include "../../drivers/tinyoled/version.h"
#include "run.h"

#define MAX_PICTURE	(MAX_COLUMNS * MAX_COLUMNS * 4)

static struct {
	const struct panel *panel;
	struct claim claim;
	bool upside_down;
	int contrast, asleep;		/* as last set; negative at first */
	char saved[3 * TEXT_SIZE];	/* the file that holds the chips between two runs */
	bool told_too_large;

	pthread_t thread;
	pthread_mutex_t lock;		/* for the rest */
	pthread_cond_t wake;
	struct model next;
	bool has_next, closing;
} screen = {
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
	ioctl(screen.claim.settings, TINYOLED_IOC_SET, &setting);
}

static void light_pixel(int x, int y, int depth, int pitch)
{
	picture.is_black = false;
	if (x < 0 || x >= picture.width || y >= picture.height)
		picture.is_cut_off = true;
	else if (depth == 32)
		memset(&picture.bytes[y * pitch + x * 4], 0xff, 4);
	else if (depth == 1)
		picture.bytes[y * pitch + x / 8] |= 1 << x % 8;
	else
		memset(&picture.bytes[y * pitch + x * 2], 0xff, 2);
}

/* From a glass to the picture: first the mirrors, and then rows become columns. */
struct view {
	bool mirror_x, mirror_y, transpose;
};

static struct view find_view(const struct model *model)
{
	const struct panel *panel = screen.panel;
	bool turn = screen.upside_down, sideways = panel->rotation % 180;

	/* A program and a set-up that both turn each make up for the same upside-down module. */
	if (model->glass.is_assumed) {
		turn |= panel->rotation == 180 && !model->remap && !model->reverse_scan;
		return (struct view){ .mirror_x = turn, .mirror_y = turn };
	}
	/* A program for this very panel turns its own picture, so undo the driver's view. */
	return (struct view){
		.mirror_x = turn ^ (sideways ? panel->flip_y : panel->flip_x) ^
			    (panel->rotation == 90 || panel->rotation == 180),
		.mirror_y = turn ^ (sideways ? panel->flip_x : panel->flip_y) ^
			    (panel->rotation >= 180),
		.transpose = sideways,
	};
}

/* Put the model's glass in the middle of the picture. Return false if the panel is gone. */
static bool render(const struct model *model)
{
	static bool lit[MAX_ROWS][MAX_COLUMNS];
	int width = model->glass.width, height = model->glass.height, pitch, left, top;
	struct view view = find_view(model);
	struct fb_var_screeninfo mode;
	struct fb_fix_screeninfo fixed;

	if (ioctl(screen.claim.fb, FBIOGET_VSCREENINFO, &mode) ||
	    ioctl(screen.claim.fb, FBIOGET_FSCREENINFO, &fixed))
		return false;
	pitch = (mode.xres_virtual * mode.bits_per_pixel + 7) / 8;
	picture.width = mode.xres_virtual;
	/* A player may have left a smaller yres. The memory has two pictures of 4 bytes a pixel. */
	picture.height = MIN(mode.yres_virtual, fixed.smem_len / (8 * mode.xres_virtual));
	picture.height = MIN(picture.height, MAX_PICTURE / pitch);
	picture.size = pitch * picture.height;
	picture.offset = pitch * mode.yoffset;
	picture.is_black = true;
	picture.is_cut_off = false;
	memset(picture.bytes, 0, picture.size);

	left = (picture.width - (view.transpose ? height : width)) / 2;
	top = MAX(picture.height - (view.transpose ? width : height), 0) / 2;
	model_render(model, lit);
	for (int row = 0; row < height; row++) {
		for (int column = 0; column < width; column++) {
			int x = view.mirror_x ? width - 1 - column : column;
			int y = view.mirror_y ? height - 1 - row : row;

			if (lit[row][column])
				light_pixel(left + (view.transpose ? y : x),
					    top + (view.transpose ? x : y), mode.bits_per_pixel,
					    pitch);
		}
	}
	return true;
}

static bool is_shown(void)
{
	static __u8 shown[MAX_PICTURE];
	ssize_t size = pread(screen.claim.fb, shown, picture.size, picture.offset);

	return size == (ssize_t)picture.size && !memcmp(shown, picture.bytes, picture.size);
}

/* Each setting ends the panel's idleness, so set only what has changed. */
static void update(const char *name, int *last, int value)
{
	if (value != *last)
		set(name, value);
	*last = value;
}

/* Take the panel from the console and the status screen. One that @model has off stays dark. */
static void take_over(const struct model *model)
{
	screen.contrast = -1;
	screen.asleep = -1;
	set("console", 0);
	if (!model->on)
		update("sleep", &screen.asleep, true);
	if (ioctl(screen.claim.settings, TINYOLED_IOC_WAKE) && errno == ENOTTY)
		fail_old_driver();
	ioctl(screen.claim.fb, FBIOBLANK, FB_BLANK_UNBLANK);
}

/* After an unbind the old files are dead. Return true once the panel is back, and ours again. */
static bool reclaim(const struct model *model)
{
	struct claim claim;

	if (screen.claim.fb >= 0) {
		warnx("%s is gone. The picture returns when it is back.", screen.panel->name);
		panel_release(&screen.claim);
	}
	if (panel_try_claim(screen.panel, &claim))
		return false;
	screen.claim = claim;
	take_over(model);
	return render(model);
}

static void draw(const struct model *model)
{
	if (!render(model) && !reclaim(model))
		return;
	/* An inverse picture also lights the RAM beside a narrow glass. */
	if (picture.is_cut_off && !model->inverse && !model->all_on && !screen.told_too_large) {
		warnx("the program's picture of %dx%d is cut off, as %s has %dx%d. %s",
		      model->glass.width, model->glass.height, screen.panel->name,
		      picture.width, picture.height,
		      "Tell the program that size, or set up another panel or rotation.");
		screen.told_too_large = true;
	}

	if (!model->on)
		update("sleep", &screen.asleep, true);
	if (model->contrast >= 0)
		update("brightness", &screen.contrast, model->contrast);
	if (!is_shown() && pwrite(screen.claim.fb, picture.bytes, picture.size, picture.offset) > 0)
		ioctl(screen.claim.fb, FBIO_WAITFORVSYNC, &(__u32){ 0 });
	update("sleep", &screen.asleep, !model->on);
}

/* Nothing tells of an unbind, so look for one every second while the picture stands still. */
static void *draw_frames(void *unused)
{
	struct fb_var_screeninfo mode;
	struct timespec until;
	struct model frame;

	for (bool closing = false, is_new; !closing;) {
		clock_gettime(CLOCK_REALTIME, &until);
		until.tv_sec++;
		pthread_mutex_lock(&screen.lock);
		if (!screen.has_next)
			pthread_cond_timedwait(&screen.wake, &screen.lock, &until);
		frame = screen.next;
		closing = screen.closing;
		is_new = screen.has_next;
		screen.has_next = false;
		pthread_mutex_unlock(&screen.lock);
		if (is_new || ioctl(screen.claim.fb, FBIOGET_VSCREENINFO, &mode))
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
	static struct chips saved, resumed;

	if (fd < 0)
		return;
	if (read(fd, &saved, sizeof(saved)) == sizeof(saved)) {
		resumed = *chips;
		guess_resume(&resumed, &saved);
		if (render(&resumed.models[saved.shown]) && is_shown())
			*chips = resumed;
	}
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

/* Take the panel, and show @chips, which may get the last run's state first. */
void screen_open(const struct panel *panel, bool upside_down, struct chips *chips)
{
	screen.panel = panel;
	screen.upside_down = upside_down;
	snprintf(screen.saved, sizeof(screen.saved), "/run/tinyoled-run-%s-%s-%s", TINYOLED_VERSION,
		 panel->name, panel->model);
	panel_claim(panel, &screen.claim);
	restore(chips);
	take_over(shown_model(chips));

	screen_show(shown_model(chips));
	if (pthread_create(&screen.thread, NULL, draw_frames, NULL))
		fail("cannot start a thread");
}

/* Show the last frame. Keep it, unless the program sent nothing or has cleared and turned off. */
void screen_close(struct emulator *emulator)
{
	struct chips *chips = &emulator->chips;
	const struct model *model = shown_model(chips);

	queue(model, true);
	pthread_join(screen.thread, NULL);
	if (chips->used && (model->on || !picture.is_black || !emulator->has_drawn)) {
		ioctl(screen.claim.settings, TINYOLED_IOC_KEEP_CONSOLE);
		save(chips);
	}
	panel_release(&screen.claim);
}
