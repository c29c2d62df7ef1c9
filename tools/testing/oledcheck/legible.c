// SPDX-License-Identifier: GPL-2.0-only
/* What the default conversion must make of text, backgrounds, photographs and shapes. */

#include <math.h>

#include "oledcheck.h"

static struct image image;
static struct picture glass;

static void fill(int left, int top, int width, int height, uint32_t colour)
{
	for (int y = top; y < top + height; y++)
		for (int x = left; x < left + width; x++)
			image.rgb[y][x] = colour;
}

/* Often with a channel at one of its ends. */
static uint32_t random_colour(void)
{
	uint32_t colour = 0;

	for (int i = 0; i < 3; i++)
		colour = colour << 8 |
			 (random_below(2) ? random_below(256) : 255 * random_below(2));
	return colour;
}

static double text_in(struct output *output, const struct image *mask, uint32_t ink, uint32_t paper)
{
	double error;

	FOR_EACH_PIXEL(mask, x, y) {
		uint32_t part = mask->rgb[y][x] & 0xff;

		image.rgb[y][x] = 0;
		for (int at = 0; at < 24; at += 8)
			image.rgb[y][x] |= ((ink >> at & 0xff) * part +
					    (paper >> at & 0xff) * (255 - part) + 127) / 255 << at;
	}
	output_show(output, &image, &glass);
	error = text_error(&glass, mask);
	CHECK(error <= 0.15, "%06x on %06x has a text error of %.2f", ink, paper, error);
	return error;
}

/* Returns the worst error. Grey cannot hold the colours that only a channel tells from black. */
static double check_text(struct output *output)
{
	static const uint32_t pairs[][2] = {
		{ 0xffffff, 0 }, { 0, 0xefefef }, { 0xffffff, 0x2196f3 }, { 0xffffff, 0x0000ff },
		{ 0x9f9f9f, 0xffffff }, { 0x888888, 0x282828 }, { 0x606060, 0 },
		{ 0xff0000, 0 }, { 0x0000ff, 0 }, { 0x600000, 0 }, { 0x006000, 0 }, { 0x000060, 0 },
	};
	FILE *file = images_open(output->panel, "masks");
	static struct image mask;
	double worst = 0;

	while (images_read(file, &mask)) {
		for (size_t i = 0; i < ARRAY_SIZE(pairs); i++)
			if (output->bits > 8 || pairs[i][1] || pairs[i][0] % 0x010101 == 0)
				worst = fmax(worst,
					     text_in(output, &mask, pairs[i][0], pairs[i][1]));
		for (int count = 0; count < 4;) {
			uint32_t ink = random_colour(), paper = random_colour();
			double contrast = fabs(luminance_of(ink) - luminance_of(paper));

			if (contrast >= 96 && contrast < 110) {
				worst = fmax(worst, text_in(output, &mask, ink, paper));
				count++;
			}
		}
	}
	return worst;
}

/* Each is flat, and then has noise of up to 7 in each channel. */
static void check_backgrounds(struct output *output)
{
	static const uint32_t colours[] = {
		0x000000, 0x101010, 0x282828, 0x102038, 0xd8d8d8, 0xe8e8e8, 0xf8f0d0, 0xf8f8f8,
	};

	for (size_t i = 0; i < 2 * ARRAY_SIZE(colours); i++) {
		FOR_EACH_PIXEL(&image, x, y)
			image.rgb[y][x] = colours[i / 2] | (i % 2 ? lrand48() & 0x070707 : 0);
		output_show(output, &image, &glass);
		FOR_EACH_PIXEL(&image, x, y)
			CHECK(glass.lit[y][x] == (colours[i / 2] > 0x808080),
			      "%06x has a stray dot", colours[i / 2]);
	}
}

/* Returns the worst error. */
static double check_photographs(struct output *output)
{
	FILE *file = images_open(output->panel, "stills");
	double worst = 0;

	while (images_read(file, &image)) {
		output_show(output, &image, &glass);
		worst = fmax(worst, shade_error(&glass, &image));
	}
	CHECK(worst <= 40, "a photograph has a shade error of %.0f", worst);
	return worst;
}

/* Returns how many of its eighths are clearly brighter than the one before, and the first. */
static int check_ramp(struct output *output)
{
	int lit[8] = { }, shades = 1;

	FOR_EACH_PIXEL(&image, x, y)
		image.rgb[y][x] = x * 255 / (image.width - 1) * 0x010101;
	output_show(output, &image, &glass);
	FOR_EACH_PIXEL(&image, x, y)
		lit[x * 8 / image.width] += glass.lit[y][x];
	for (int i = 1; i < 8; i++)
		shades += lit[i] - lit[i - 1] >= image.width * image.height / 8 / 20;
	CHECK(shades >= 6, "a ramp has %d shades of eight", shades);
	return shades;
}

/* Whether two colours can be told apart at a glance, as the buffer holds them. */
static bool distinct(const struct output *output, uint32_t a, uint32_t b)
{
	if (output->bits == 8)
		return fabs(luminance_of(a) - luminance_of(b)) >= 24;
	for (int at = 0; at < 24; at += 8)
		if (abs((int)(a >> at & 0xff) - (int)(b >> at & 0xff)) >= 24)
			return true;
	return false;
}

/* A bar must change as many pixels as half of its outline has. */
static void check_bars(struct output *output, uint32_t background)
{
	static const uint32_t colours[] = {
		0xff0000, 0x00ff00, 0x0000ff, 0xffff00, 0x00ffff, 0xff00ff, 0x000080, 0x008200,
		0x800000, 0xff8000, 0x2196f3, 0xcae2f4, 0xd8d8d8, 0x505050, 0xffffff, 0x000000,
	};
	const int columns = image.width / 16;
	struct picture empty;

	fill(0, 0, image.width, image.height, background);
	output_show(output, &image, &empty);
	for (size_t i = 0; i < ARRAY_SIZE(colours); i++)
		fill(i % columns * 16 + 4 + i % 2, i / columns * 16 + 4 + i / 2 % 2, 7, 7,
		     colours[i]);
	output_show(output, &image, &glass);

	for (size_t i = 0; i < ARRAY_SIZE(colours); i++) {
		int changed = 0;

		for (size_t y = i / columns * 16; y < i / columns * 16 + 16; y++)
			for (size_t x = i % columns * 16; x < i % columns * 16 + 16; x++)
				changed += glass.lit[y][x] != empty.lit[y][x];
		CHECK(changed >= 12 || !distinct(output, colours[i], background),
		      "%06x on %06x changes %d pixels", colours[i], background, changed);
	}
}

/* Parts of an interface are put into a photograph. Sending all of it then changes nothing. */
static void check_updates(struct output *output)
{
	struct panel *panel = output->panel;
	static struct image other;
	struct picture partial;

	images_read(images_open(panel, "stills"), &image);
	images_read(images_open(panel, "interface"), &other);
	output_show(output, &image, &glass);
	for (int i = 0; i < 10; i++) {
		int x = random_below(image.width), y = random_below(image.height);
		int width = 1 + random_below(image.width - x);
		int height = 1 + random_below(image.height - y);

		for (int row = y; row < y + height; row++)
			memcpy(&image.rgb[row][x], &other.rgb[row][x], width * sizeof(uint32_t));
		output_draw(output, &image);
		if (output->kms)
			MUST(display_damage(&panel->display, &output->buffer, x, y, width, height));
		else
			fb_wait(&output->fb);
		glass_read(panel, &partial);
		sim("clear %s", panel->name);
		output_show(output, &image, &glass);
		CHECK(!picture_differences(&partial, &glass), "a partial update differs");
		CHECK(!seen(panel, "clocks"), "a still picture caused traffic");
	}
}

/* legible OUTPUT SEED: print the worst text error, the worst shade error and a ramp's shades. */
void cmd_legible(struct panel *panel, char **args)
{
	static const uint32_t backgrounds[] = {
		0x000000, 0x202020, 0x4c4c4c, 0x2196f3, 0xf5f5f5, 0xffffff,
	};
	struct output output;

	image.width = panel->width;
	image.height = panel->height;
	random_seed(atoi(args[1]));
	panel_put(panel, "refresh_interval_ms", 0);
	output_open(&output, panel, args[0]);
	check_backgrounds(&output);
	for (size_t i = 0; i < ARRAY_SIZE(backgrounds); i++)
		check_bars(&output, backgrounds[i]);
	check_updates(&output);
	printf("%.2f ", check_text(&output));
	printf("%.0f ", check_photographs(&output));
	printf("%d\n", check_ramp(&output));
}
