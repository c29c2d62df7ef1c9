/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The selftests' helper in the guest: it draws as a client would, and judges
 * the simulated glass. A failed check says why and exits with 1.
 */
#ifndef OLEDCHECK_H
#define OLEDCHECK_H

#include <err.h>
#include <errno.h>
#include <linux/fb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tool.h"

#define CHECK(condition, ...) do { if (!(condition)) errx(1, __VA_ARGS__); } while (0)
#define MUST(call) must(call, #call)

struct panel {
	const char *name;		/* such as 0-003c */
	char device[TEXT_SIZE], sim[TEXT_SIZE];
	int rotation;
	bool flip_x, flip_y;
	int width, height;		/* as clients see it */
	struct display display;
	struct buffer buffers[2];
	int shown;			/* which of the buffers */
};

#define FB_MAX_BYTES (2 * MAX_SIDE * MAX_SIDE * 4)

struct fb {
	int fd;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	uint8_t *map;
	size_t map_size;
};

struct image {
	int width, height;
	uint32_t rgb[MAX_SIDE][MAX_SIDE];
};

#define FOR_EACH_PIXEL(image, x, y) \
	for (int x = 0, y = 0; y < (image)->height; x = x + 1 < (image)->width ? x + 1 : 0, y += !x)

/* A way for images to a panel: KMS or the framebuffer device, at some depth. */
struct output {
	struct panel *panel;
	bool kms;
	int bits;
	struct fb fb;
	struct buffer buffer;
};

/* util.c */
void must(int ret, const char *what);
unsigned int random_below(unsigned int limit);
void random_seed(unsigned int seed);
void random_picture(struct picture *picture, int width, int height);
long long now_us(void);
long long now_ms(void);
void sleep_until(long long ms);

/* panel.c */
void panel_init(struct panel *panel, char *spec);
void panel_open(struct panel *panel);
void panel_close(struct panel *panel);
void panel_flip(struct panel *panel, const struct picture *picture);
void panel_put(struct panel *panel, const char *attribute, long value);
const char *panel_card(struct panel *panel);
int panel_open_fb(struct panel *panel);
long panel_counter(struct panel *panel, const char *key);

/* fb.c */
void fb_open(struct fb *fb, struct panel *panel);
void fb_map(struct fb *fb);
void fb_close(struct fb *fb);
unsigned int fb_random_depth(void);
void fb_set_mode(struct fb *fb, unsigned int depth, unsigned int rows);
void fb_pan(struct fb *fb, unsigned int row);
void fb_wait(struct fb *fb);
size_t fb_encode(const struct fb *fb, const struct picture *picture, uint8_t *bytes);
void fb_decode(const struct fb *fb, const uint8_t *bytes, struct picture *picture);
void fb_screenshot(struct panel *panel, int protection, struct picture *picture);
void fb_end_panned(struct panel *panel, const struct picture *picture, bool restore_mode);
void fb_paint(struct panel *panel, const struct picture *picture, bool by_mmap);

/* glass.c */
void sim(const char *format, ...) __attribute__((format(printf, 1, 2)));
long value_in(const char *dir, const char *file, const char *key);
long seen(struct panel *panel, const char *key);
void glass_read(struct panel *panel, struct picture *picture);
int picture_differences(const struct picture *a, const struct picture *b);
void glass_expect(struct panel *panel, const struct picture *wanted, int ms, const char *what);
void glass_obeyed(struct panel *panel);

/* image.c */
double luminance_of(uint32_t colour);
FILE *images_open(struct panel *panel, const char *name);
bool images_read(FILE *file, struct image *image);
void output_open(struct output *output, struct panel *panel, const char *name);
void output_draw(struct output *output, const struct image *image);
void output_show(struct output *output, const struct image *image, struct picture *glass);

/* measures.c */
double text_error(const struct picture *glass, const struct image *mask);
double shade_error(const struct picture *glass, const struct image *image);

/* scenes.c */
void scene_choose(const char *name, int seed);
void scene_draw(struct panel *panel, struct picture *picture, int frame);

/* console.c */
void console_picture(struct panel *panel, struct picture *picture);
void console_blank(bool blank);

/* temporary.c */
int temporary_open(struct panel *panel);
int temporary_set(int fd, const char *name, unsigned int value);

/* The commands. @args ends with NULL. */
void cmd_animation(struct panel *panel, char **args);
void cmd_beside(struct panel *panel, char **args);
void cmd_colours(struct panel *panel, char **args);
void cmd_console(struct panel *panel, char **args);
void cmd_conversion(struct panel *panel, char **args);
void cmd_every_byte(struct panel *panel, char **args);
void cmd_export(struct panel *panel, char **args);
void cmd_faithful(struct panel *panel, char **args);
void cmd_far(struct panel *panel, char **args);
void cmd_fb_blank(struct panel *panel, char **args);
void cmd_fb_compare(struct panel *panel, char **args);
void cmd_fb_double(struct panel *panel, char **args);
void cmd_fb_mix(struct panel *panel, char **args);
void cmd_fb_mode(struct panel *panel, char **args);
void cmd_fb_nearest(struct panel *panel, char **args);
void cmd_fb_nodes(struct panel *panel, char **args);
void cmd_fb_rate(struct panel *panel, char **args);
void cmd_fb_refusals(struct panel *panel, char **args);
void cmd_latency(struct panel *panel, char **args);
void cmd_legible(struct panel *panel, char **args);
void cmd_mode_off(struct panel *panel, char **args);
void cmd_pace(struct panel *panel, char **args);
void cmd_pixels(struct panel *panel, char **args);
void cmd_play(struct panel *panel, char **args);
void cmd_pointer(struct panel *panel, char **args);
void cmd_prime(struct panel *panel, char **args);
void cmd_readable(struct panel *panel, char **args);
void cmd_resets(struct panel *panel, char **args);
void cmd_same_mode(struct panel *panel, char **args);
void cmd_scene(struct panel *panel, char **args);
void cmd_shift(struct panel *panel, char **args);
void cmd_soak(struct panel *panel, char **args);
void cmd_take_console(struct panel *panel, char **args);
void cmd_temporary(struct panel *panel, char **args);
void cmd_temporary_ioctls(struct panel *panel, char **args);
void cmd_vt_blank(struct panel *panel, char **args);
void cmd_wedged(struct panel *panel, char **args);
void cmd_wrong_mode(struct panel *panel, char **args);

#endif
