// SPDX-License-Identifier: GPL-2.0-only
/* oledcheck COMMAND PANEL [ARGUMENT]...: the table of commands, and the small ones. */

#include <sys/mman.h>

#include "oledcheck.h"

/* "black", "card", a 2x2 tile such as "t1001", a file of raw bytes, or a seed for noise. */
static void named_picture(struct panel *panel, struct picture *picture, const char *name)
{
	FILE *file = name[0] == '/' ? fopen(name, "r") : NULL;

	picture_clear(picture, panel->width, panel->height);
	if (!strcmp(name, "card")) {
		draw_card(picture);
	} else if (name[0] == 't' || name[0] == '/') {
		CHECK(file || strlen(name) == 5, "bad picture %s", name);
		for (int y = 0; y < panel->height; y++)
			for (int x = 0; x < panel->width; x++)
				picture->lit[y][x] = file ? getc(file) :
							    name[1 + y % 2 * 2 + x % 2] == '1';
	} else if (strcmp(name, "black")) {
		random_seed(atoi(name));
		random_picture(picture, panel->width, panel->height);
	}
}

/* expect PICTURE MS */
static void cmd_expect(struct panel *panel, char **args)
{
	struct picture picture;

	named_picture(panel, &picture, args[0]);
	glass_expect(panel, &picture, atoi(args[1]), args[0]);
}

/* paint PICTURE [mmap]: through the framebuffer device. */
static void cmd_paint(struct panel *panel, char **args)
{
	struct picture picture;

	named_picture(panel, &picture, args[0]);
	fb_paint(panel, &picture, args[1]);
}

/* end-panned PICTURE [restore]: see fb_end_panned(). */
static void cmd_end_panned(struct panel *panel, char **args)
{
	struct picture picture;

	named_picture(panel, &picture, args[0]);
	fb_end_panned(panel, &picture, args[1]);
}

/* screenshot [writable]: a mapping that is only read holds what the glass shows. */
static void cmd_screenshot(struct panel *panel, char **args)
{
	struct picture picture;

	fb_screenshot(panel, args[0] ? PROT_READ | PROT_WRITE : PROT_READ, &picture);
	glass_expect(panel, &picture, 500, "the screenshot");
}

/* encode PICTURE: print it as the framebuffer device takes it. */
static void cmd_encode(struct panel *panel, char **args)
{
	static uint8_t bytes[FB_MAX_BYTES];
	struct picture picture;
	struct fb fb;

	named_picture(panel, &picture, args[0]);
	fb_open(&fb, panel);
	fwrite(bytes, fb_encode(&fb, &picture, bytes), 1, stdout);
}

/* flip PICTURE...: be a KMS client that flips through these until killed or refused. */
static void cmd_flip(struct panel *panel, char **args)
{
	struct picture picture;

	panel_open(panel);
	for (char **name = args;; name = name[1] ? name + 1 : args) {
		named_picture(panel, &picture, *name);
		panel_flip(panel, &picture);
		usleep(40000);
	}
}

/* scribble write|mmap: draw on one open framebuffer device until killed, come what may. */
static void cmd_scribble(struct panel *panel, char **args)
{
	static char bytes[4096];
	int fd = panel_open_fb(panel);
	char *map = mmap(NULL, sizeof(bytes), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);

	CHECK(map != MAP_FAILED, "mmap: %m");
	for (int i = 0;; i++, usleep(7000)) {
		memset(args[0][0] == 'm' ? map : bytes, i % 2 ? 0xff : 0, sizeof(bytes));
		if (args[0][0] == 'w' && pwrite(fd, bytes, sizeof(bytes), 0) < 0)
			CHECK(errno == ENODEV || errno == EPERM, "write: %m");
	}
}

/* share: print the percentage of pixels that are lit. */
static void cmd_share(struct panel *panel, char **args)
{
	struct picture glass, black;

	glass_read(panel, &glass);
	picture_clear(&black, glass.width, glass.height);
	printf("%d\n", 100 * picture_differences(&glass, &black) / (glass.width * glass.height));
}

static const struct {
	const char *name;
	void (*run)(struct panel *panel, char **args);
	int arguments;
} commands[] = {
	{ "animation", cmd_animation, 2 },
	{ "beside", cmd_beside, 1 },
	{ "colours", cmd_colours, 0 },
	{ "console", cmd_console, 1 },
	{ "conversion", cmd_conversion, 0 },
	{ "encode", cmd_encode, 1 },
	{ "end-panned", cmd_end_panned, 1 },
	{ "every-byte", cmd_every_byte, 0 },
	{ "expect", cmd_expect, 2 },
	{ "export", cmd_export, 0 },
	{ "faithful", cmd_faithful, 2 },
	{ "far", cmd_far, 0 },
	{ "fb-blank", cmd_fb_blank, 1 },
	{ "fb-compare", cmd_fb_compare, 3 },
	{ "fb-double", cmd_fb_double, 0 },
	{ "fb-mix", cmd_fb_mix, 2 },
	{ "fb-mode", cmd_fb_mode, 2 },
	{ "fb-nearest", cmd_fb_nearest, 0 },
	{ "fb-nodes", cmd_fb_nodes, 0 },
	{ "fb-rate", cmd_fb_rate, 1 },
	{ "fb-refusals", cmd_fb_refusals, 0 },
	{ "flip", cmd_flip, 1 },
	{ "latency", cmd_latency, 2 },
	{ "legible", cmd_legible, 2 },
	{ "mode-off", cmd_mode_off, 0 },
	{ "pace", cmd_pace, 2 },
	{ "paint", cmd_paint, 1 },
	{ "pixels", cmd_pixels, 0 },
	{ "play", cmd_play, 4 },
	{ "pointer", cmd_pointer, 0 },
	{ "prime", cmd_prime, 1 },
	{ "readable", cmd_readable, 5 },
	{ "resets", cmd_resets, 3 },
	{ "same-mode", cmd_same_mode, 0 },
	{ "scene", cmd_scene, 2 },
	{ "screenshot", cmd_screenshot, 0 },
	{ "scribble", cmd_scribble, 1 },
	{ "share", cmd_share, 0 },
	{ "shift", cmd_shift, 0 },
	{ "soak", cmd_soak, 3 },
	{ "take-console", cmd_take_console, 0 },
	{ "temporary", cmd_temporary, 1 },
	{ "temporary-ioctls", cmd_temporary_ioctls, 0 },
	{ "vt-blank", cmd_vt_blank, 1 },
	{ "wedged", cmd_wedged, 1 },
	{ "wrong-mode", cmd_wrong_mode, 0 },
};

int main(int argc, char **argv)
{
	static struct panel panel;

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		if (argc < 3 + commands[i].arguments || strcmp(argv[1], commands[i].name))
			continue;
		random_seed(1);
		panel_init(&panel, argv[2]);
		commands[i].run(&panel, argv + 3);
		return 0;
	}
	errx(2, "usage: oledcheck COMMAND PANEL[:DEGREES[h][v]] [ARGUMENT]...");
}
