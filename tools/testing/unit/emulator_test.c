// SPDX-License-Identifier: GPL-2.0-only
/* tinyoled-run's emulator: frames, pacing and the choice of chip, on a made-up clock; a fuzzer. */

#include "../../tinyoled-run/emulator.h"
#include "unit.h"

#define MS		(SECOND / 1000)
#define COMMANDS(...)	send((const __u8[]){ 0, __VA_ARGS__ }, sizeof((__u8[]){ 0, __VA_ARGS__ }))

static struct emulator emulator;
static struct model frame;
static long long now = 100 * SECOND;
static int frames, torn_frames, warnings;

void __wrap_warnx(const char *format, ...)
{
	warnings++;
}

/* The frames of these tests have one value in all bytes. */
static void show(const struct model *model)
{
	frame = *model;
	for (int page = 0; page < model->glass.height / 8; page++) {
		const __u8 *row = model->ram[page] + model->glass.column;

		if (memcmp(row, row + 1, model->glass.width - 1) || row[0] != model->ram[0][8]) {
			torn_frames++;
			break;
		}
	}
	frames++;
}

static void start(const char *panel, void (*on_frame)(const struct model *model))
{
	struct glass glass;
	const struct chip *chip = chip_of_panel(panel, &glass);

	emulator = (struct emulator){ .show = on_frame };
	guess_init(&emulator.chips, chip, &glass);
}

static void idle(long long time)
{
	emulator_tick(&emulator, now);
	now += time;
	emulator_tick(&emulator, now);
}

static void send(const __u8 *bytes, size_t count)
{
	emulator_write(&emulator, bytes, count);
	now = emulator_pace(&emulator, now);
}

static void data(int value, int count)
{
	__u8 bytes[1 + ROWS / 8 * COLUMNS] = { 0x40 };

	memset(bytes + 1, value, count);
	send(bytes, 1 + count);
}

/* Send @count bytes in pieces of random size, with up to @pause between them. */
static void slow_data(int value, int count, long long pause)
{
	while (count) {
		int piece = 1 + below(MIN(count, 40));

		idle(below(pause));
		data(value, piece);
		count -= piece;
	}
}

static void by_pages(int value, int column, int width, int pages, long long pause)
{
	for (int page = 0; page < pages; page++) {
		COMMANDS(0xb0 + page, column, 0x10);
		slow_data(value, width, pause);
	}
}

static void from_the_bottom(int value, int pages, long long pause)
{
	while (pages--) {
		COMMANDS(0xb0 + pages, 0x00, 0x10);
		slow_data(value, COLUMNS, pause);
	}
}

static void by_window(int value, int mode, int pages, long long pause)
{
	COMMANDS(0x20, mode, 0x21, 0, 127, 0x22, 0, pages - 1);
	slow_data(value, pages * COLUMNS, pause);
}

static void whole_frame(int style, int value, int pages, long long pause)
{
	if (style == 5)
		from_the_bottom(value, pages, pause);
	else if (style < 2)
		by_window(value, style, pages, pause);
	else
		by_pages(value, style == 3 ? 2 : 0, style == 4 ? 132 : 128, pages, pause);
}

typedef void style_test(int style, int pages);

/* The styles are the three addressing modes, two ways to fill an SH1106, and from the bottom up. */
static void in_every_style(style_test *test)
{
	for (int style = 0; style < 6; style++) {
		for (int pages = 2; pages <= ROWS / 8; pages *= 2) {
			start("ssd1306-128x64", show);
			COMMANDS(0xa8, pages * 8 - 1);
			whole_frame(style, 0, pages, 0);
			idle(SECOND);
			frames = 0;
			torn_frames = 0;
			test(style, pages);
		}
	}
}

static void slow_program(int style, int pages)
{
	CHECK(emulator.chips.shown == (style == 3 || style == 4 ? SH1106 : SSD1306),
	      "style %d: the wrong chip", style);
	for (int value = 1; value <= 20; value++) {
		whole_frame(style, value, pages, 100 * MS);
		CHECK(frame.ram[0][8] == value, "style %d: frame %d is late", style, value);
	}
	CHECK(!torn_frames, "style %d: %d torn frames", style, torn_frames);
}

static void fast_program(int style, int pages)
{
	long long began = now;

	for (int value = 0; value <= 60; value++)
		whole_frame(style, value, pages, 0);
	CHECK(llabs(now - began - SECOND) < MS, "style %d: 60 frames took %lld ms", style,
	      (now - began) / MS);
}

static void test_whole_frames(void)
{
	in_every_style(slow_program);
}

static void test_pace(void)
{
	in_every_style(fast_program);
}

static void test_small_updates(void)
{
	long long began, bus_time = 1000 * 8 * 90000LL;

	start("ssd1306-128x64", show);
	began = now;
	for (int i = 0; i < 1000; i++) {
		COMMANDS(0xb3, 0x05, 0x10);
		data(i % 251, 1);
	}
	CHECK(now - began <= bus_time && now - began > bus_time * 9 / 10, "%lld ms for one byte",
	      (now - began) / MS);
	idle(10 * MS);
	CHECK(frame.ram[3][5] == 999 % 251, "the last update is not shown after 10 ms");

	began = now;
	for (int i = 0; i < 2000; i++)
		COMMANDS(0x81, i % 256);
	CHECK(now - began <= bus_time && now - began > bus_time * 9 / 10, "%lld ms for a fade",
	      (now - began) / MS);

	COMMANDS(0xb0, 0x00, 0x10);
	data(7, 1);
	idle(250 * MS);
	CHECK(frame.ram[0][0] == 7, "an unfinished frame is not shown after 250 ms");
}

static void test_chip_stays(void)
{
	start("ssd1306-128x64", show);
	by_pages(0, 0, 128, ROWS / 8, 0);
	by_pages(1, 0, 132, 2, 0);
	CHECK(emulator.chips.shown == SSD1306, "a line that is too long made it an SH1106");
	COMMANDS(0xa8, 0x3f);
	by_pages(1, 0, 132, 2, 0);
	CHECK(emulator.chips.shown == SH1106, "a new init did not reopen the question");
}

static void test_not_modelled(void)
{
	start("ssd1306-128x64", show);
	for (int i = 0; i < 3; i++)
		COMMANDS(0x91, 0xa7, 0xa7, 0xa7, 0xae, 0x23, 0xa7, 0x81, 9);
	idle(SECOND);
	CHECK(frame.on && !frame.inverse && frame.contrast == 9, "arguments ran as commands");
	CHECK(warnings == 2, "%d warnings for 2 commands", warnings);
}

/* A clear from the top says nothing of the frames that follow. */
static void test_order_changes(void)
{
	start("ssd1306-128x64", show);
	for (int value = 1; value <= 20; value++) {
		torn_frames = 0;
		whole_frame(value / 4 % 2 ? 5 : 2, value, ROWS / 8, 0);
		idle(150 * MS);
		CHECK(!torn_frames || value % 4 == 0, "frame %d is torn", value);
	}
}

/* luma.oled takes an SH1107 for an SH1106, so its rows begin at column 2 and wrap around. */
static void test_rows_that_wrap(void)
{
	start("sh1107-128x128", show);
	COMMANDS(0xa8, 0xff);
	for (int value = 0; value <= 5; value++) {
		frames = 0;
		torn_frames = 0;
		by_pages(value, 2, 128, 16, 0);
		CHECK(!value || (frames == 1 && !torn_frames), "%d frames for one", frames);
	}
}

static void test_wide_rows(void)
{
	for (int column = 2; column <= 4; column += 2) {
		start("ssd1305-128x64", show);
		by_pages(0, 0, 132, ROWS / 8, 0);
		by_pages(1, column, 128, ROWS / 8, 0);
		CHECK(emulator.chips.shown == (column == 2 ? SH1106 : OWN),
		      "the wrong chip for rows from column %d", column);
	}
}

/* Check that the one lit pixel of the last frame is here. */
static void expect_pixel(int x, int y, const char *what)
{
	static bool lit[MAX_ROWS][MAX_COLUMNS];

	model_render(&frame, lit);
	CHECK(lit[y][x], "%s: the pixel is not at %d,%d", what, x, y);
}

static void start_with_pixel(const char *panel, int rows, int scan, int column)
{
	start(panel, show);
	COMMANDS(0xa8, rows - 1, 0xa1, scan, 0xb2, column, 0x10);
	data(1, 1);
	idle(SECOND);
	expect_pixel(0, 16, panel);
}

/* By the datasheets, a scan of these glasses takes 9.34, 9.6 and 4.07 ms. */
static void test_scroll(void)
{
	start_with_pixel("ssd1306-128x64", 64, 0xc8, 0);
	COMMANDS(0x26, 0, 0, 0, 15, 0, 0xff, 0x2f);
	idle(SECOND);
	expect_pixel(21, 16, "right, every 5 frames");
	COMMANDS(0x2e, 0x27, 0, 2, 7, 2, 0, 0xff);
	idle(SECOND);
	expect_pixel(21, 16, "stopped");
	COMMANDS(0x2f);
	idle(SECOND);
	expect_pixel(128 + 21 - 53, 16, "left and around, every 2 frames");
	COMMANDS(0x2e);
	idle(0);
	COMMANDS(0xa3, 8, 24, 0x29, 0, 3, 0, 7, 1, 0x2f);
	idle(SECOND);
	expect_pixel(96, 16 - 21 + 24, "up and around in an area, beside the pages that move");
	COMMANDS(0x2e, 0x2d, 0, 0, 1, 7, 96, 100);
	idle(SECOND);
	expect_pixel(100, 16, "one step in a window");
	COMMANDS(0xd5, 0x81, 0xd9, 0xf1, 0x2a, 0, 0, 0, 7, 0, 0x2f);
	idle(SECOND);
	expect_pixel(100 - 8, 16, "with a slower clock");

	start_with_pixel("ssd1305-128x64", 64, 0xc8, 4);
	COMMANDS(0x26, 3, 0, 0, 7, 0x2f);
	idle(SECOND);
	expect_pixel(3 * 17, 16, "an SSD1305, 3 columns every 6 frames");

	start_with_pixel("ssd1316-128x32", 32, 0xc0, 0);
	COMMANDS(0x26, 0, 0, 1, 3, 0, 0, 4, 0x2f);
	idle(SECOND);
	expect_pixel(7 % 5, 16, "an SSD1316, every 32 frames in 5 columns");
}

static void render_all(const struct model *model)
{
	static bool lit[MAX_ROWS][MAX_COLUMNS];

	CHECK(model->glass.height >= 16 && model->glass.height <= MAX_ROWS, "a bad height");
	if (!below(16))
		model_render(model, lit);
}

static void test_fuzz(void)
{
	static const __u8 likely[] = { 0x00, 0x40, 0x80, 0xc0, 0x1f, 0x20, 0x21, 0x22, 0xa8, 0xff };
	static const char *const panels[] = { "ssd1306-128x64", "ssd1305-128x32", "ssd1316-128x32",
					      "sh1107-80x128" };
	__u8 bytes[300];

	for (int round = 0; round < 20000; round++) {
		size_t count = below(below(2) ? 8 : sizeof(bytes));
		long long before = now;

		if (round % 5000 == 0)
			start(panels[round / 5000], render_all);
		for (size_t i = 0; i < count; i++)
			bytes[i] = below(3) ? below(256) : likely[below(sizeof(likely))];
		send(bytes, count);
		CHECK(now >= before && now - before <= SECOND / 60, "held for too long");
		CHECK(!emulator.changed || emulator.deadline, "a change will never be shown");
		idle(below(5 * MS));
	}
}

const struct unit_test emulator_tests[] = {
	{ "run: slow frames show whole, at once, and on the right chip", test_whole_frames },
	{ "run: a fast program is held to 60 frames a second", test_pace },
	{ "run: small writes are held for no longer than by the bus", test_small_updates },
	{ "run: the first row after an init tells the chip", test_chip_stays },
	{ "run: the order of the pages may change", test_order_changes },
	{ "run: rows that wrap around make whole frames", test_rows_that_wrap },
	{ "run: after rows of 132, the next tell an SSD1305 from an SH1106", test_wide_rows },
	{ "run: scrolls move as the datasheets say", test_scroll },
	{ "run: a command that is not modelled is skipped, and named once", test_not_modelled },
	{ "run: the model takes random bytes", test_fuzz },
	{ }
};
