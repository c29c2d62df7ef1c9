// SPDX-License-Identifier: GPL-2.0-only

#include <math.h>
#include <sys/mman.h>
#include <unistd.h>

#include "unit.h"

static const int format_bits[] = {
	[TINYOLED_XRGB8888] = 32, [TINYOLED_RGB565] = 16, [TINYOLED_R8] = 8, [TINYOLED_R1] = 1,
	[TINYOLED_MONO10] = 1,
};

static struct tinyoled_strip strip;

static u32 colour_at(const struct tinyoled_source *source, int x, int y)
{
	const u8 *row = source->pixels + (size_t)(source->y + y) * source->pitch;
	int at = source->x + x, p;

	switch (source->format) {
	case TINYOLED_XRGB8888:
		return row[4 * at + 2] << 16 | row[4 * at + 1] << 8 | row[4 * at];
	case TINYOLED_RGB565:
		p = row[2 * at] + 256 * row[2 * at + 1];
		/* The top bits repeat below, as in DRM's own conversions. */
		return p / 2048 * 33 / 4 << 16 | p / 32 % 64 * 65 / 16 << 8 | p % 32 * 33 / 4;
	case TINYOLED_R8:
		return row[at] * 0x010101;
	case TINYOLED_R1:
		return 0xffffff * (row[at / 8] >> (7 - at % 8) & 1);
	default:
		return 0xffffff * (row[at / 8] >> at % 8 & 1);
	}
}

static int brightest_channel(const struct tinyoled_source *source, int x, int y)
{
	u32 colour = colour_at(source, x, y);

	return unit_max(unit_max(colour >> 16, colour >> 8 & 0xff), colour & 0xff);
}

static void place(const struct tinyoled_view *view, int u, int v, int *x, int *y)
{
	*x = view->transpose ? v : u;
	*y = view->transpose ? u : v;
	*x = view->glass.x + (view->mirror_x ? (int)view->glass.width - 1 - *x : *x);
	*y = view->glass.y + (view->mirror_y ? (int)view->glass.height - 1 - *y : *y);
}

struct trial {
	struct tinyoled_view view;
	struct tinyoled_source source;
	struct tinyoled_rect whole, damage;
};

/* The buffer ends with the last pixel of @last, so that the sanitizer sees a read past it. */
static void random_trial(struct trial *t, bool end_at_damage)
{
	const struct tinyoled_rect *last = end_at_damage ? &t->damage : &t->whole;
	size_t size;
	int bits;
	u8 *bytes;

	t->view = (struct tinyoled_view){ random_rect(132, 128), below(2), below(2), below(2) };
	t->whole = (struct tinyoled_rect){ 0, 0, t->view.glass.width, t->view.glass.height };
	if (t->view.transpose)
		swap(t->whole.width, t->whole.height);
	t->damage = random_rect(t->whole.width, t->whole.height);

	t->source = (struct tinyoled_source){
		.x = below(11), .y = below(3), .format = below(5), .conversion = TINYOLED_DITHER,
	};
	bits = format_bits[t->source.format];
	t->source.pitch = ((t->source.x + t->whole.width) * bits + 7) / 8 + below(7);
	size = (t->source.y + last->y + last->height - 1) * t->source.pitch +
	       ((t->source.x + last->x + last->width) * bits + 7) / 8;
	bytes = malloc(size);
	for (size_t i = 0; i < size; i++)
		bytes[i] = below(256);
	t->source.pixels = bytes;
}

static void check_threshold(struct trial *t, int number)
{
	struct tinyoled_bitmap image, before, wanted;
	bool changed;
	int x, y;

	t->source.conversion = TINYOLED_THRESHOLD;
	t->source.threshold = 1 + below(255);
	random_bitmap(&before, &t->view.glass);
	image = before;
	wanted = before;
	for (unsigned int v = t->damage.y; v < t->damage.y + t->damage.height; v++) {
		for (unsigned int u = t->damage.x; u < t->damage.x + t->damage.width; u++) {
			place(&t->view, u, v, &x, &y);
			set_pixel(&wanted, x, y,
				  brightest_channel(&t->source, u, v) >= t->source.threshold);
		}
	}

	changed = tinyoled_convert(&image, &t->view, &t->source, &t->damage, &strip);
	CHECK(!memcmp(&image, &wanted, sizeof(image)), "trial %d: wrong pixels", number);
	CHECK(changed == !!memcmp(&before, &wanted, sizeof(before)),
	      "trial %d: wrong word on change", number);
}

static void threshold_matches_reference(void)
{
	for (int i = 0; i < 3000; i++) {
		struct trial t;

		random_trial(&t, true);
		check_threshold(&t, i);
		free((void *)t.source.pixels);
	}
}

/* The greatest pitch, far into a buffer of 4096 columns and a gigabyte. The rest is unmapped. */
static void extreme_geometry(void)
{
	const size_t rows = 1024, size = rows * TINYOLED_MAX_PITCH, row_size = 5 * 4096;

	for (int i = 0; i < 100; i++) {
		u8 *memory = mmap(NULL, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
		struct tinyoled_source *source;
		struct trial t;

		CHECK(memory != MAP_FAILED, "mmap: %m");
		random_trial(&t, false);
		source = &t.source;
		free((void *)source->pixels);
		source->pixels = memory;
		source->pitch = TINYOLED_MAX_PITCH - below(2) * below(TINYOLED_MAX_PITCH / 2);
		source->x = 4096 - t.whole.width - below(9);
		source->y = rows - t.whole.height;
		for (size_t y = source->y; y < rows; y++) {
			u8 *row = memory + y * source->pitch;
			size_t bits = format_bits[source->format];
			size_t slack = (size_t)row % getpagesize();

			CHECK(!mprotect(row - slack, row_size + slack, PROT_READ | PROT_WRITE),
			      "mprotect: %m");
			for (size_t at = source->x * bits / 8; at < 4096 * bits / 8; at++)
				row[at] = below(256);
		}
		check_threshold(&t, i);
		munmap(memory, size);
	}
}

/* Whatever the planner left in the working memory. */
static bool convert(struct tinyoled_bitmap *image, const struct trial *t,
		    const struct tinyoled_rect *damage)
{
	memset(&strip, below(256), sizeof(strip));
	return tinyoled_convert(image, &t->view, &t->source, damage, &strip);
}

/* Fill a part of the buffer with one colour, or with noise in some of its bits. */
static void paint(const struct trial *t, struct tinyoled_rect rect, bool black_and_white)
{
	static const u32 noises[] = { 0, 0, 0, 0xff000000, 0x7f, 0x0f0f0f, 0x3f3f3f, 0xffffff };
	u32 colour = below(3) ? lrand48() : below(2) * 0xffffff, noise = noises[below(8)];
	int size = format_bits[t->source.format] / 8;

	for (unsigned int y = rect.y; y < rect.y + rect.height; y++) {
		u8 *row = (u8 *)t->source.pixels + (t->source.y + y) * t->source.pitch;

		for (unsigned int x = rect.x; x < rect.x + rect.width; x++) {
			u32 pixel = black_and_white ? -below(2) : colour ^ (mrand48() & noise);

			for (int i = 0; i < size; i++)
				row[(t->source.x + x) * size + i] = pixel >> 8 * i;
		}
	}
}

/* Some rectangles of all sizes. */
static void paint_scene(const struct trial *t, const struct tinyoled_rect *within)
{
	for (int n = 1 + below(12); n; n--) {
		struct tinyoled_rect rect = random_rect(within->width, within->height);

		rect.x += within->x;
		rect.y += within->y;
		if (!below(3))
			rect.height = unit_min(rect.height, 1 + below(3));
		paint(t, rect, !below(4));
	}
}

static void auto_trial(struct trial *t)
{
	random_trial(t, false);
	t->source.conversion = TINYOLED_AUTO;
	paint(t, t->whole, below(2));
	paint_scene(t, &t->whole);
}

static void partial_update_equals_whole(void)
{
	for (int i = 0; i < 1000; i++) {
		struct tinyoled_bitmap image = { }, before, whole = { };
		struct trial t;
		bool changed;

		auto_trial(&t);
		convert(&image, &t, &t.whole);
		if (below(2))
			t.damage.height = unit_min(t.damage.height, 1 + below(4));
		paint_scene(&t, &t.damage);
		before = image;
		changed = convert(&image, &t, &t.damage);
		convert(&whole, &t, &t.whole);
		CHECK(!memcmp(&image, &whole, sizeof(image)), "trial %d: wrong pixels", i);
		CHECK(changed == !!memcmp(&image, &before, sizeof(image)),
		      "trial %d: wrong word on change", i);
		free((void *)t.source.pixels);
	}
}

static void auto_matches_reference(void)
{
	for (int i = 0; i < 150; i++) {
		struct tinyoled_bitmap image = { };
		static struct colours colours;
		struct trial t;
		int x, y;

		auto_trial(&t);
		convert(&image, &t, &t.whole);
		colours.width = t.whole.width;
		colours.height = t.whole.height;
		for (int v = 0; v < colours.height; v++)
			for (int u = 0; u < colours.width; u++)
				colours.rgb[v][u] = colour_at(&t.source, u, v);
		for (int v = 0; v < colours.height; v++) {
			for (int u = 0; u < colours.width; u++) {
				bool lit;

				place(&t.view, u, v, &x, &y);
				lit = get_pixel(&image, x, y);
				CHECK(lit == auto_lights(&colours, u, v),
				      "trial %d: %d,%d", i, u, v);
				CHECK(colours.rgb[v][u] != (lit ? 0 : 0xffffff),
				      "trial %d: black or white is not exact", i);
			}
		}
		free((void *)t.source.pixels);
	}
}

static void dither_has_no_seam(void)
{
	for (int i = 0; i < 1000; i++) {
		struct tinyoled_bitmap image = { };
		struct trial t;

		random_trial(&t, false);
		tinyoled_convert(&image, &t.view, &t.source, &t.whole, &strip);
		CHECK(!tinyoled_convert(&image, &t.view, &t.source, &t.damage, &strip),
		      "trial %d", i);
		free((void *)t.source.pixels);
	}
}

/* The 64 pixels of one tile. */
static u64 tile_of(u32 colour, enum tinyoled_conversion conversion, u8 threshold)
{
	struct tinyoled_view view = { .glass = { 0, 0, 8, 8 } };
	struct tinyoled_bitmap image = { };
	u32 row[8];
	struct tinyoled_source source = {
		.pixels = (u8 *)row, .conversion = conversion, .threshold = threshold,
	};
	u64 tile = 0;

	for (int x = 0; x < 8; x++)
		row[x] = colour;
	tinyoled_convert(&image, &view, &source, &view.glass, &strip);
	for (int x = 0; x < 8; x++)
		tile = tile << 8 | image.band[0][x];
	return tile;
}

static u64 dither_tile(u32 colour)
{
	return tile_of(colour, TINYOLED_DITHER, 0);
}

static void luminance_has_a_threshold(void)
{
	for (u32 grey = 1; grey < 256; grey++)
		CHECK(tile_of(grey * 0x10101, TINYOLED_LUMINANCE, grey) == ~0ULL &&
		      !tile_of((grey - 1) * 0x10101, TINYOLED_LUMINANCE, grey), "grey %u", grey);

	for (int i = 0; i < 20000; i++) {
		u32 r = below(256), g = below(256), b = below(256), level = 1 + below(255);
		u32 colour = below(256) << 24 | r << 16 | g << 8 | b;
		u64 tile = tile_of(colour, TINYOLED_LUMINANCE, level);
		double above = .299 * r + .587 * g + .114 * b - level;

		CHECK(fabs(above) < 1 || tile == (above > 0 ? ~0ULL : 0),
		      "%u,%u,%u is wrong at %u", r, g, b, level);
	}
}

static void dither_follows_luminance(void)
{
	CHECK(dither_tile(0xff000000) == 0 && dither_tile(0xffffff) == ~0ULL, "black or white");
	for (u32 grey = 1; grey < 256; grey++)
		CHECK(!(dither_tile((grey - 1) * 0x10101) & ~dither_tile(grey * 0x10101)),
		      "a pixel goes out at grey %u", grey);
	CHECK(dither_tile(0x808080) == 0x55aa55aa55aa55aaULL, "mid grey is no checkerboard");

	for (int i = 0; i < 20000; i++) {
		u32 r = below(256), g = below(256), b = below(256);
		u32 colour = below(256) << 24 | r << 16 | g << 8 | b;
		int lit = __builtin_popcountll(dither_tile(colour));

		CHECK(fabs(lit - (.299 * r + .587 * g + .114 * b) * 64 / 255) < .75,
		      "%u,%u,%u lights %d of 64", r, g, b, lit);
	}
}

static void shift_moves_and_crops(void)
{
	for (int i = 0; i < 500; i++) {
		struct tinyoled_rect glass = random_rect(132, 128);
		struct tinyoled_bitmap from, to = { }, wanted = { };
		int dx = (int)below(5) - 2, dy = (int)below(5) - 2;

		random_bitmap(&from, &glass);
		for (unsigned int y = 0; y < glass.height; y++)
			for (unsigned int x = 0; x < glass.width; x++)
				if (x + dx < glass.width && y + dy < glass.height)
					set_pixel(&wanted, glass.x + x + dx, glass.y + y + dy,
						  get_pixel(&from, glass.x + x, glass.y + y));
		tinyoled_shift(&to, &from, &glass, dx, dy);
		CHECK(!memcmp(&to, &wanted, sizeof(to)), "trial %d", i);
	}
}

const struct unit_test convert_tests[] = {
	{ "any format, view, pitch and damage matches a plain reference",
	  threshold_matches_reference },
	{ "so does the most extreme geometry", extreme_geometry },
	{ "auto matches its rules, applied a pixel at a time", auto_matches_reference },
	{ "with auto, a partial update gives what a whole one gives", partial_update_equals_whole },
	{ "dithering a part gives what dithering the whole gave", dither_has_no_seam },
	{ "the dither follows luminance, and is exact at both ends", dither_follows_luminance },
	{ "the threshold on luminance is right to one level", luminance_has_a_threshold },
	{ "the shift moves and crops", shift_moves_and_crops },
	{ }
};
