// SPDX-License-Identifier: GPL-2.0-only
/* Typical animations and what they cost on the bus. Works with any driver. */

#include <fcntl.h>
#include <math.h>

#include "oledcheck.h"

#define FRAMES 48

/* What the seed makes of a scene. */
static int traits[4];

/* The @line'th line of an endless text. */
static const char *text_line(int line, int length)
{
	static const char letters[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789     ";
	unsigned short state[3] = { line * 7919, traits[0], line };
	static char text[64];

	nrand48(state);
	for (int i = 0; i < length; i++)
		text[i] = letters[(nrand48(state) >> 8) % strlen(letters)];
	text[length] = '\0';
	return text;
}

static void status(struct picture *picture, int frame)
{
	int pitch = picture->height / 3 - traits[0] % 2, top = traits[1] % 3;
	char text[32];

	picture_text(picture, 0, top, "IP 10.0.0.17");
	snprintf(text, sizeof(text), "CPU %2u.%u", 10 + random_below(90), random_below(10));
	picture_text(picture, 0, top + pitch, text);
	snprintf(text, sizeof(text), "UP 03:%02d:%02d", (frame + traits[2]) / 60 % 60,
		 (frame + traits[2]) % 60);
	picture_text(picture, 0, top + 2 * pitch, text);
}

static void same(struct picture *picture, int frame)
{
	draw_card(picture);
}

static void corners(struct picture *picture, int frame)
{
	char digit[2] = { '0' + (frame + traits[0]) % 10 };

	picture_text(picture, 20, picture->height / 2 - 4, "TINYOLED");
	picture_text(picture, 0, 0, digit);
	picture_fill(picture, picture->width - 6, picture->height - 6, 6, 6, frame % 2);
}

static int bounce(int position, int room)
{
	return abs(position % (2 * room) - room);
}

/* In front of a still background, so that moving the start line is no help. */
static void sprite(struct picture *picture, int frame)
{
	int x = bounce(traits[0] + frame * (2 + traits[1] % 2), picture->width - 12);
	int y = bounce(traits[2] + frame * (1 + traits[3] % 2), picture->height - 12);

	draw_card(picture);
	picture_fill(picture, x, y, 12, 12, true);
	picture_fill(picture, x + 2, y + 3, 3, 3, false);
	picture_fill(picture, x + 7, y + 3, 3, 3, false);
	picture_fill(picture, x + 3, y + 8, 6, 1, false);
}

static int graph_y(int height, int t)
{
	return height * (0.5 + 0.3 * sin((t + traits[0]) / (9.0 + traits[1] % 8)) +
			 0.12 * sin((t + traits[2]) / (3.0 + traits[3] % 3)));
}

static void graph(struct picture *picture, int frame)
{
	for (int x = 0; x < picture->width; x++) {
		int a = graph_y(picture->height, x + frame);
		int b = graph_y(picture->height, x + frame + 1);

		picture_fill(picture, x, a < b ? a : b, 1, abs(a - b) + 1, true);
	}
}

static void scroll(struct picture *picture, int frame)
{
	for (int row = 0; row < picture->height / CELL_HEIGHT; row++)
		picture_text(picture, 0, row * CELL_HEIGHT,
			     text_line(frame + row, picture->width / CELL_WIDTH));
}

static void noise(struct picture *picture, int frame)
{
	random_picture(picture, picture->width, picture->height);
}

/* @level runs from 0 to 1. Dithered here, so that every driver gets the same pixels. */
static void shade(struct picture *picture, int x, int y, double level)
{
	int rank = 0;

	/* Bayer's order: interleave the bits of x ^ y and of y, lowest first. */
	for (int bit = 0; bit < 3; bit++)
		rank = rank * 4 + ((x ^ y) >> bit & 1) * 2 + (y >> bit & 1);
	picture->lit[y][x] = level * 64 > rank + 0.5;
}

/* Waves of light that drift across each other, as in a panning shot. */
static void video(struct picture *picture, int frame)
{
	double across[MAX_SIDE], slant[2 * MAX_SIDE];

	for (int x = 0; x < picture->width; x++)
		across[x] = sin((x + traits[0] + 3 * frame) / (11.0 + traits[1] % 5));
	for (int i = 0; i < picture->width + picture->height; i++)
		slant[i] = sin((i + traits[2] - 2 * frame) / (15.0 + traits[3] % 7));
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			shade(picture, x, y, 0.5 + 0.25 * (across[x] + slant[x + y]));
}

/* A gradient that fades out and in: few bytes change, but all over the picture. */
static void fade(struct picture *picture, int frame)
{
	double light = bounce(traits[0] + frame, 40) / 40.0;

	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			shade(picture, x, y, light * (0.5 + 0.5 * x / picture->width));
}

/* Not drawn here: a line goes to the real console, and this is what it should make of it. */
static void print_line(struct panel *panel, struct picture *picture, int frame)
{
	int tty = open("/dev/tty0", O_WRONLY | O_NOCTTY);

	for (int i = frame ? 0 : -16; i <= 0; i++)
		dprintf(tty, "\033[?25l\n%s", text_line(frame + i, panel->width / 8 - 1));
	close(tty);
	console_picture(panel, picture);
	usleep(300000);
}

static const struct scene {
	const char *name;
	void (*draw)(struct picture *picture, int frame);
} scenes[] = {
	{ "same", same }, { "status", status }, { "corners", corners }, { "sprite", sprite },
	{ "graph", graph }, { "scroll", scroll }, { "video", video }, { "fade", fade },
	{ "noise", noise }, { "fbcon", NULL },
};

static const struct scene *scene;

void scene_choose(const char *name, int seed)
{
	for (scene = scenes; strcmp(scene->name, name);)
		CHECK(++scene < scenes + ARRAY_SIZE(scenes), "no scene %s", name);
	random_seed(seed);
	for (size_t i = 0; i < ARRAY_SIZE(traits); i++)
		traits[i] = random_below(1000);
}

void scene_draw(struct panel *panel, struct picture *picture, int frame)
{
	picture_clear(picture, panel->width, panel->height);
	scene->draw(picture, frame);
}

static int changed_bytes(const struct picture *a, const struct picture *b)
{
	int count = 0;

	for (int top = 0; top < a->height; top += 8) {
		for (int x = 0; x < a->width; x++) {
			bool differs = false;

			for (int y = top; y < top + 8 && y < a->height; y++)
				differs |= a->lit[y][x] != b->lit[y][x];
			count += differs;
		}
	}
	return count;
}

/*
 * scene NAME SEED [FILE]: play it, check each frame, and print the mean bus
 * clocks and changed bytes of the frames after the first. FILE gets the frames,
 * a byte a pixel.
 */
void cmd_scene(struct panel *panel, char **args)
{
	FILE *record = args[2] ? fopen(args[2], "w") : NULL;
	struct picture picture, before;
	long changed = 0;

	scene_choose(args[0], atoi(args[1]));
	if (scene->draw)
		panel_open(panel);

	for (int frame = 0; frame <= FRAMES; frame++, before = picture) {
		if (scene->draw) {
			scene_draw(panel, &picture, frame);
			panel_flip(panel, &picture);
		} else {
			print_line(panel, &picture, frame);
		}
		glass_expect(panel, &picture, 0, scene->name);

		if (frame)
			changed += changed_bytes(&picture, &before);
		else
			sim("clear %s", panel->name);
		for (int i = 0; record && i < picture.width * picture.height; i++)
			putc(255 * picture.lit[i / picture.width][i % picture.width], record);
	}
	printf("%ld %ld\n", (seen(panel, "clocks") + FRAMES - 1) / FRAMES, changed / FRAMES);
}

/* pointer: on a 128x64 panel on I2C, single writes cost just what they must. */
void cmd_pointer(struct panel *panel, char **args)
{
	/* A message is 11 clocks and a byte 9; control bytes count as bytes. */
	static const struct {
		int x, y, second_x, clocks;
		const char *what;
	} steps[] = {
		{ 40, 20, 40, 11 + 4 * 9 + 11 + 2 * 9, "a whole address, in a message of its own" },
		{ 41, 20, 41, 11 + 2 * 9, "no address" },
		{ 34, 20, 34, 11 + 4 * 9, "the low nibble" },
		{ 35, 30, 35, 11 + 6 * 9, "page and low nibble" },
		{ 70, 30, 73, 11 + 9 * 9, "both nibbles, and a bridged gap" },
	};
	struct picture picture;

	panel_put(panel, "refresh_interval_ms", 0);
	panel_open(panel);
	picture_clear(&picture, panel->width, panel->height);
	/* Too much to move for the start line to be of use. */
	picture_text(&picture, 0, 50, "ANCHOR");
	panel_flip(panel, &picture);
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		sim("clear %s", panel->name);
		picture.lit[steps[i].y][steps[i].x] = true;
		picture.lit[steps[i].y][steps[i].second_x] = true;
		panel_flip(panel, &picture);
		glass_expect(panel, &picture, 0, steps[i].what);
		CHECK(seen(panel, "clocks") == steps[i].clocks, "%s: %ld clocks, not %d",
		      steps[i].what, seen(panel, "clocks"), steps[i].clocks);
	}
}
