// SPDX-License-Identifier: GPL-2.0-only
/* Pictures in colour: reads them from files, and shows them through either interface. */

#include <math.h>

#include "oledcheck.h"

/* By BT.601, of 255. */
double luminance_of(uint32_t colour)
{
	return .299 * (colour >> 16 & 0xff) + .587 * (colour >> 8 & 0xff) + .114 * (colour & 0xff);
}

/* A file from tools/testing/pictures, in the panel's size. */
FILE *images_open(struct panel *panel, const char *name)
{
	char path[TEXT_SIZE];
	FILE *file;

	snprintf(path, sizeof(path), "/host/pictures/%dx%d/%s.ppm", panel->width, panel->height,
		 name);
	file = fopen(path, "r");
	CHECK(file, "%s: %m", path);
	return file;
}

/* At the end, this closes the file and returns false. */
bool images_read(FILE *file, struct image *image)
{
	uint8_t rgb[3];

	if (fscanf(file, "P6 %d %d 255%*c", &image->width, &image->height) != 2) {
		CHECK(feof(file) && ftell(file), "the file has no PPM");
		fclose(file);
		return false;
	}
	FOR_EACH_PIXEL(image, x, y) {
		CHECK(fread_unlocked(rgb, sizeof(rgb), 1, file), "the PPM is cut short");
		image->rgb[y][x] = rgb[0] << 16 | rgb[1] << 8 | rgb[2];
	}
	return true;
}

/* @name is "kms" or "fb", and the bits of a pixel. */
void output_open(struct output *output, struct panel *panel, const char *name)
{
	*output = (struct output){ .panel = panel, .kms = name[0] == 'k' };
	output->bits = atoi(strpbrk(name, "0123456789"));
	if (!output->kms) {
		fb_open(&output->fb, panel);
		fb_set_mode(&output->fb, output->bits, panel->height);
		fb_map(&output->fb);
		output->buffer = (struct buffer){ .map = output->fb.map };
		output->buffer.pitch = output->fb.fix.line_length;
	} else {
		panel_open(panel);
	}
	output->buffer.format = output->bits == 32 ? DRM_FORMAT_XRGB8888 :
				output->bits == 16 ? DRM_FORMAT_RGB565 :
				output->bits == 8 ? DRM_FORMAT_R8 : DRM_FORMAT_R1;
	if (output->kms) {
		MUST(buffer_create(&panel->display, &output->buffer, output->buffer.format));
		MUST(display_show(&panel->display, &output->buffer, 0, 0));
	}
}

/* Put @image into the buffer, and tell nobody. */
void output_draw(struct output *output, const struct image *image)
{
	FOR_EACH_PIXEL(image, x, y) {
		uint32_t p = image->rgb[y][x];

		if (output->bits == 16)
			p = (p >> 8 & 0xf800) | (p >> 5 & 0x07e0) | (p >> 3 & 0x001f);
		else if (output->bits < 16)
			p = lround(luminance_of(p)) >> (8 - output->bits);
		buffer_set(&output->buffer, x, y, p);
	}
}

void output_show(struct output *output, const struct image *image, struct picture *glass)
{
	output_draw(output, image);
	if (output->kms)
		MUST(display_flip(&output->panel->display, &output->buffer, NULL));
	else
		fb_wait(&output->fb);
	glass_read(output->panel, glass);
}

/* animation NAME OUTPUT: play it, and print the mean bus clocks of the frames after the first. */
void cmd_animation(struct panel *panel, char **args)
{
	FILE *file = images_open(panel, args[0]);
	static struct image image;
	struct output output;
	struct picture glass;
	int frame;

	output_open(&output, panel, args[1]);
	for (frame = 0; images_read(file, &image); frame++) {
		output_show(&output, &image, &glass);
		if (!frame)
			sim("clear %s", panel->name);
	}
	printf("%ld\n", seen(panel, "clocks") / (frame - 1));
}

static void print_row(const struct image *source, const struct picture *glasses, int y)
{
	for (int column = 0; column < 3; column++) {
		for (int x = -2; x < glasses->width + 2; x++) {
			uint32_t p = 0x607080;

			if (x >= 0 && x < glasses->width && y >= 0 && y < glasses->height)
				p = source && !column ? source->rgb[y][x] :
							0xffffff * glasses[column].lit[y][x];
			printf("%c%c%c", p >> 16, p >> 8 & 0xff, p & 0xff);
		}
	}
}

/* beside OTHER: print a PPM of three pictures, each as it is, on ssd130x's panel and on ours. */
void cmd_beside(struct panel *panel, char **args)
{
	static const char *const names[] = { "text", "interface", "stills" };
	static const char *const titles[] = { "SOURCE", "SSD130X", "TINYOLED" };
	static struct image image;
	struct output ours, theirs;
	struct picture glasses[3];
	struct panel other;

	panel_init(&other, args[0]);
	output_open(&theirs, &other, "kms32");
	output_open(&ours, panel, "kms32");
	printf("P6 %d %d 255\n", 3 * (panel->width + 4), 3 * (panel->height + 4) + 15);
	for (int i = 0; i < 3; i++) {
		picture_clear(&glasses[i], panel->width, 11);
		picture_text(&glasses[i], 2, 2, titles[i]);
	}
	for (int y = -2; y < 11 + 2; y++)
		print_row(NULL, glasses, y);

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		images_read(images_open(panel, names[i]), &image);
		output_show(&theirs, &image, &glasses[1]);
		output_show(&ours, &image, &glasses[2]);
		CHECK(picture_differences(&glasses[1], &glasses[2]), "%s looks the same", names[i]);
		glasses[0] = glasses[1];
		for (int y = -2; y < panel->height + 2; y++)
			print_row(&image, glasses, y);
	}
}
