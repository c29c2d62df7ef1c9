// SPDX-License-Identifier: GPL-2.0-only
/* Random operations on several panels, each followed by a check against a model. */

#include <sys/mman.h>

#include "oledcheck.h"

#define REFRESH_MS 2000

/* A panel, and what it should be showing. */
struct subject {
	struct panel panel;
	struct picture kms, fbdev;
	struct fb held;		/* a mapping, if @held.map is set */
	bool asleep;
	long contrast;
	enum { GIVES_STATUS, REFUSES_READS, GIVES_CONSTANT, ANSWERS } answer;
};

static unsigned int silent_resets[ANSWERS];

/* The panel that has the console, which blanks after less time than a suspend takes. */
static struct panel console_panel;

static bool has_client(struct subject *s)
{
	return s->panel.display.fd >= 0;
}

static bool is_on_i2c(struct subject *s)
{
	return s->panel.name[0] != 's';
}

static void verify(struct subject *s, const char *what)
{
	struct panel *panel = &s->panel;

	if (s->asleep) {
		CHECK(!seen(panel, "lit"), "%s: %s: lit while asleep", panel->name, what);
	} else {
		glass_expect(panel, has_client(s) ? &s->kms : &s->fbdev, 0, what);
		CHECK(seen(panel, "contrast") == s->contrast, "%s: %s: contrast %ld, not %ld",
		      panel->name, what, seen(panel, "contrast"), s->contrast);
	}
	glass_obeyed(panel);
}

static void need_client(struct subject *s)
{
	if (has_client(s))
		return;
	panel_open(&s->panel);
	picture_clear(&s->kms, s->panel.width, s->panel.height);
}

static void need_awake_client(struct subject *s)
{
	need_client(s);
	if (s->asleep)
		MUST(display_dpms(&s->panel.display, true));
	s->asleep = false;
}

static void op_flip(struct subject *s)
{
	struct picture *picture = &s->kms, before;
	int rows = random_below(picture->height);

	need_awake_client(s);
	before = *picture;
	switch (random_below(4)) {
	case 0:
		random_picture(picture, picture->width, picture->height);
		break;
	case 1:
		for (int y = 0; y < picture->height; y++)
			memcpy(picture->lit[y], before.lit[(y + rows) % picture->height],
			       picture->width);
		break;
	case 2:
		picture_text(picture, random_below(picture->width), rows, "SOAK");
		break;
	}
	panel_flip(&s->panel, picture);
}

/* Also while asleep. */
static void op_damage(struct subject *s)
{
	struct panel *panel = &s->panel;
	int x = random_below(panel->width), y = random_below(panel->height);
	int width = 1 + random_below(30), height = 1 + random_below(30);

	need_client(s);
	picture_fill(&s->kms, x, y, width, height, random_below(2));
	buffer_draw(&panel->buffers[panel->shown], &s->kms, 0, 0);
	MUST(display_damage(&panel->display, &panel->buffers[panel->shown], x, y, width, height));
}

static void op_dpms(struct subject *s)
{
	need_client(s);
	s->asleep = !s->asleep;
	MUST(display_dpms(&s->panel.display, !s->asleep));
}

static void op_brightness(struct subject *s)
{
	long brightness = random_below(256);

	panel_put(&s->panel, "brightness", brightness);
	s->contrast = brightness ?: 1;
}

/* Black and white look the same under all of these. */
static void op_conversion(struct subject *s)
{
	static const char *const names[] = { "auto", "threshold", "luminance", "dither" };

	MUST(sysfs_write(s->panel.device, "conversion", names[random_below(4)]));
	panel_put(&s->panel, "threshold", 1 + random_below(255));
}

static void op_care(struct subject *s)
{
	static const char *const names[] = { "idle_dim_ms", "idle_sleep_ms", "shift_interval_ms" };
	const char *name = names[random_below(3)];

	panel_put(&s->panel, name, 20 + random_below(100));
	usleep(random_below(300000));
	panel_put(&s->panel, name, 0);
}

/* Two programs change settings and end in either order, which leaves no trace. */
static void op_temporary(struct subject *s)
{
	static const char *const names[] = { "invert", "flip_vertical", "sleep", "brightness" };
	int fds[] = { temporary_open(&s->panel), temporary_open(&s->panel) };
	int first = random_below(2);

	for (int i = 0; i < 4; i++)
		MUST(temporary_set(fds[i % 2], names[random_below(ARRAY_SIZE(names))], 1));
	close(fds[first]);
	close(fds[!first]);
}

static void op_fbdev(struct subject *s)
{
	if (has_client(s))
		panel_close(&s->panel);
	s->asleep = false;
	random_picture(&s->fbdev, s->panel.width, s->panel.height);
	fb_paint(&s->panel, &s->fbdev, random_below(2));
	usleep(300000);
}

static void hold_mapping(struct subject *s)
{
	if (s->held.map)
		return;
	fb_open(&s->held, &s->panel);
	fb_map(&s->held);
}

/* Under a mapping, all of which must stay usable. */
static void op_depth(struct subject *s)
{
	struct fb *fb = &s->held;
	unsigned int row = random_below(s->panel.height + 1);

	hold_mapping(s);
	fb_set_mode(fb, fb_random_depth(), s->panel.height + row);
	memset(fb->map, 0xff, fb->map_size);
	if (random_below(2)) {
		fb_pan(fb, row);
		fb_close(fb);
		fb_open(fb, &s->panel);
		fb_pan(fb, 0);
		fb_close(fb);
	}
	op_fbdev(s);
}

static void op_screenshot(struct subject *s)
{
	struct picture picture;

	fb_screenshot(&s->panel, PROT_READ, &picture);
	CHECK(!picture_differences(&picture, &s->fbdev), "%s: a wrong screenshot", s->panel.name);
}

/* The picture stays, and a later program that sets no mode must still be seen. */
static void op_end_panned(struct subject *s)
{
	if (has_client(s))
		panel_close(&s->panel);
	if (s->held.map)
		fb_close(&s->held);
	s->asleep = false;
	random_picture(&s->fbdev, s->panel.width, s->panel.height);
	fb_end_panned(&s->panel, &s->fbdev, random_below(2));
	usleep(300000);
}

static void rebind_console_panel(void)
{
	char driver[TEXT_SIZE];

	sysfs_find(console_panel.device, "subsystem/drivers/tinyoled-*", driver);
	MUST(sysfs_write(driver, "unbind", console_panel.name));
	MUST(sysfs_write(driver, "bind", console_panel.name));
}

/* The console's blank timer expires while the devices are suspended. */
static void op_suspend(struct subject *s)
{
	struct picture text;

	console_blank(false);
	usleep(random_below(700000));
	MUST(sysfs_write("/sys/power", "pm_test", "devices"));
	MUST(sysfs_write("/sys/power", "state", "freeze"));
	if (random_below(2))
		rebind_console_panel();
	console_blank(false);
	console_picture(&console_panel, &text);
	glass_expect(&console_panel, &text, 1000, "the console after a suspend");
	glass_obeyed(&console_panel);
}

static void any_client_op(struct subject *s)
{
	static void (*const ops[])(struct subject *) = {
		op_flip, op_flip, op_damage, op_dpms, op_brightness, op_fbdev,
	};

	ops[random_below(ARRAY_SIZE(ops))](s);
}

static void op_bus_fault(struct subject *s)
{
	sim("fail %s %u %d", s->panel.name, random_below(random_below(2) ? 40 : 1200),
	    random_below(2) ? 1 + (int)random_below(3) : -1);
	any_client_op(s);
	usleep(random_below(800000));
	sim("fail %s 0 0", s->panel.name);
	sleep(1);
	/* With the bus dead and the reset line shared, nothing can turn the display off. */
	if (!strncmp(s->panel.name, "spi1", 4))
		sim("forgive %s vcc-off-while-on", s->panel.name);
}

/* All panels on the bus are held up, so wait until they are all back. */
static void op_wedge(struct subject *s)
{
	int bus = atoi(s->panel.name) % 9;	/* 10 is a channel of 1 */

	if (!is_on_i2c(s))
		return;
	sim("bus i2c%d wedge 1000", bus);
	any_client_op(s);
	usleep(random_below(3000000));
	sim("bus i2c%d wedge 0", bus);
	sleep(8);
}

/* The datasheet panels' supplies and pins are on lines 0 to 6. */
static void op_line_fault(struct subject *s)
{
	int line = is_on_i2c(s) ? 4 + random_below(3) : random_below(4);

	sim("fail-line %d %u 1", line, random_below(3));
	any_client_op(s);
	any_client_op(s);
	sim("fail-line %d 0 0", line);
	sleep(1);
}

/* Then, on SPI, only the periodic refresh finds the panel. */
static void op_replug(struct subject *s)
{
	sim("unplug %s", s->panel.name);
	if (random_below(2))
		any_client_op(s);
	usleep(600000 + random_below(1000000));
	sim("plug %s", s->panel.name);
	sleep(3);
	/* As after a silent reset, a refresh that was under way may have lit the random RAM. */
	if (!is_on_i2c(s))
		sim("forgive %s lit-garbage", s->panel.name);
}

static void op_noise(struct subject *s)
{
	need_awake_client(s);
	sim("noise %s %u", s->panel.name, random_below(1000000));
	usleep(2 * REFRESH_MS * 1000 + 200000);
}

/* A module that gives its status is back within a second, and any other after a refresh. */
static void op_silent_reset(struct subject *s)
{
	bool reports = is_on_i2c(s) && s->answer == GIVES_STATUS;
	long hidden = seen(&s->panel, "hidden_resets");

	need_awake_client(s);
	usleep(random_below(REFRESH_MS * 1000));
	sim("brownout %s", s->panel.name);
	if (is_on_i2c(s))
		silent_resets[s->answer]++;
	if (reports) {
		op_flip(s);
		/* A reset between the read and the display-on of a refresh waits for the next. */
		if (seen(&s->panel, "hidden_resets") > hidden)
			usleep(REFRESH_MS * 1000);
		glass_expect(&s->panel, &s->kms, 1000, "after a silent reset");
	} else {
		usleep(2 * REFRESH_MS * 1000 + 200000);
		/* A refresh that was under way may have lit the random RAM. */
		sim("forgive %s lit-garbage", s->panel.name);
	}
}

/* Another kind of module takes the place. */
static void choose_answer(struct subject *s)
{
	s->answer = random_below(ANSWERS);
	sim("unreadable %s %d", s->panel.name, s->answer == REFUSES_READS);
	sim("constant %s %d", s->panel.name,
	    s->answer == GIVES_CONSTANT ? (int)random_below(256) : -1);
}

static void fresh_start(struct subject *s)
{
	s->asleep = false;
	picture_clear(&s->fbdev, s->panel.width, s->panel.height);
	panel_put(&s->panel, "refresh_interval_ms", REFRESH_MS);
	op_brightness(s);
}

/* Another library leaves a window, a scroll area and a running scroll. */
static void leave_registers(struct panel *panel)
{
	glass_obeyed(panel);
	sim("send %1$s cmd 200021205f220103a30810a72f; forgive %1$s", panel->name);
}

/* With the client, if there is one, still holding the old card, and under other open files. */
static void op_rebind(struct subject *s)
{
	struct panel *panel = &s->panel;
	enum { LEFT_OVER, SLOW, AS_LEFT } found = random_below(3);
	int temporary = temporary_open(panel);
	char driver[TEXT_SIZE];

	MUST(temporary_set(temporary, "flip_horizontal", 1));
	hold_mapping(s);
	memset(s->held.map, 0, s->held.map_size);
	sysfs_find(panel->device, "subsystem/drivers/tinyoled-*", driver);
	MUST(sysfs_write(driver, "unbind", panel->name));
	CHECK(!seen(panel, "lit"), "%s is lit after unbind", panel->name);
	CHECK(temporary_set(temporary, "invert", 1) == ENODEV, "the old settings still work");
	if (has_client(s)) {
		CHECK(display_show(&panel->display, panel->buffers, 0, 0) == -ENODEV,
		      "the old card still works");
		panel_close(panel);
	}
	choose_answer(s);
	if (found == LEFT_OVER)
		leave_registers(panel);
	if (found == SLOW)
		sim("brownout %1$s; deaf %1$s 1900", panel->name);
	MUST(sysfs_write(driver, "bind", panel->name));
	if (found == LEFT_OVER)
		sim("forgive %s disputed-command", panel->name);
	if (found == SLOW)
		sleep(3);
	sim("deaf %s 0", panel->name);
	memset(s->held.map, 0xff, s->held.map_size);
	usleep(random_below(30000));
	fb_close(&s->held);
	close(temporary);
	fresh_start(s);
}

static struct operation {
	const char *name;
	void (*run)(struct subject *s);
	unsigned int percent, count;
} operations[] = {
	{ "flip", op_flip, 22, 0 },
	{ "damage", op_damage, 18, 0 },
	{ "dpms", op_dpms, 8, 0 },
	{ "brightness", op_brightness, 8, 0 },
	{ "conversion", op_conversion, 5, 0 },
	{ "care", op_care, 4, 0 },
	{ "temporary", op_temporary, 2, 0 },
	{ "fbdev", op_fbdev, 4, 0 },
	{ "bus fault", op_bus_fault, 8, 0 },
	{ "line fault", op_line_fault, 3, 0 },
	{ "replug", op_replug, 2, 0 },
	{ "noise", op_noise, 2, 0 },
	{ "silent reset", op_silent_reset, 3, 0 },
	{ "rebind", op_rebind, 2, 0 },
	{ "depth", op_depth, 3, 0 },
	{ "wedge", op_wedge, 1, 0 },
	{ "screenshot", op_screenshot, 2, 0 },
	{ "end panned", op_end_panned, 2, 0 },
	{ "suspend", op_suspend, 1, 0 },
};

/* soak SEED COUNT CONSOLE_PANEL [PANEL]... */
void cmd_soak(struct panel *panel, char **args)
{
	static struct subject subjects[12];
	unsigned int count = 1;

	random_seed(atoi(args[0]));
	subjects[0].panel = *panel;
	panel_init(&console_panel, args[2]);
	for (char **spec = args + 3; *spec && count < ARRAY_SIZE(subjects); spec++)
		panel_init(&subjects[count++].panel, *spec);
	for (unsigned int i = 0; i < count; i++)
		fresh_start(&subjects[i]);

	for (int i = 0; i < atoi(args[1]); i++) {
		struct subject *s = &subjects[random_below(count)];
		struct operation *operation = operations;
		char what[64];

		for (unsigned int pick = random_below(100); pick >= operation->percent; operation++)
			pick -= operation->percent;
		operation->run(s);
		operation->count++;
		snprintf(what, sizeof(what), "operation %d, %s", i, operation->name);
		verify(s, what);
		/* Panels share lines, rails and buses, and must not disturb each other. */
		verify(&subjects[random_below(count)], what);
	}
	for (size_t i = 0; i < ARRAY_SIZE(operations); i++)
		printf("%s %u%s", operations[i].name, operations[i].count,
		       i + 1 < ARRAY_SIZE(operations) ? ", " : "\n");
	printf("silent resets on I2C: %u with a status byte, %u unreadable, %u with a constant\n",
	       silent_resets[GIVES_STATUS], silent_resets[REFUSES_READS],
	       silent_resets[GIVES_CONSTANT]);
}
