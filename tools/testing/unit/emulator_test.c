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
	frames++;
	torn_frames += !!memcmp(model->ram, (const __u8 *)model->ram + 1,
				model_height(model) / 8 * COLUMNS - 1);
}

static void idle(long long time)
{
	now += time;
	if (emulator.deadline && now >= emulator.deadline)
		emulator_flush(&emulator);
}

static void send(const __u8 *bytes, size_t count)
{
	emulator_write(&emulator, bytes, count);
	now = emulator_pace(&emulator, now);
}

static void data(int value, int count)
{
	__u8 bytes[1 + PAGES * COLUMNS] = { 0x40 };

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

static void by_window(int value, int mode, int pages, long long pause)
{
	COMMANDS(0x20, mode, 0x21, 0, 127, 0x22, 0, pages - 1);
	slow_data(value, pages * COLUMNS, pause);
}

static void whole_frame(int style, int value, int pages, long long pause)
{
	if (style < 2)
		by_window(value, style, pages, pause);
	else
		by_pages(value, style == 3 ? 2 : 0, style == 4 ? 132 : 128, pages, pause);
}

typedef void style_test(int style, int pages);

/* The styles are horizontal, vertical and page addressing, and two ways to fill an SH1106. */
static void in_every_style(style_test *test)
{
	for (int style = 0; style < 5; style++) {
		for (int pages = 4; pages <= PAGES; pages += 4) {
			emulator_init(&emulator, show);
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
	CHECK(frame.chip == (style < 3 ? SSD1306 : SH1106), "style %d: the wrong chip", style);
	for (int value = 1; value <= 20; value++) {
		whole_frame(style, value, pages, 100 * MS);
		CHECK(frame.ram[0][0] == value, "style %d: frame %d is late", style, value);
	}
	CHECK(!torn_frames, "style %d: %d torn frames", style, torn_frames);
}

static void fast_program(int style, int pages)
{
	long long start = now;

	for (int value = 0; value <= 60; value++)
		whole_frame(style, value, pages, 0);
	CHECK(llabs(now - start - SECOND) < MS, "style %d: 60 frames took %lld ms", style,
	      (now - start) / MS);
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
	long long start, bus_time = 1000 * 8 * 90000LL;

	emulator_init(&emulator, show);
	start = now;
	for (int i = 0; i < 1000; i++) {
		COMMANDS(0xb3, 0x05, 0x10);
		data(i % 251, 1);
	}
	CHECK(now - start <= bus_time && now - start > bus_time * 9 / 10, "%lld ms for one byte",
	      (now - start) / MS);
	idle(10 * MS);
	CHECK(frame.ram[3][5] == 999 % 251, "the last update is not shown after 10 ms");

	start = now;
	for (int i = 0; i < 2000; i++)
		COMMANDS(0x81, i % 256);
	CHECK(now - start <= bus_time && now - start > bus_time * 9 / 10, "%lld ms for a fade",
	      (now - start) / MS);

	COMMANDS(0xb0, 0x00, 0x10);
	data(7, 1);
	idle(250 * MS);
	CHECK(frame.ram[0][0] == 7, "an unfinished frame is not shown after 250 ms");
}

static void test_chip_stays(void)
{
	emulator_init(&emulator, show);
	by_pages(0, 0, 128, PAGES, 0);
	by_pages(1, 0, 132, 2, 0);
	CHECK(emulator.chips.shown == SSD1306, "a line that is too long made it an SH1106");
	COMMANDS(0xa8, 0x3f);
	by_pages(1, 0, 132, 2, 0);
	CHECK(emulator.chips.shown == SH1106, "a new init did not reopen the question");
}

static void test_not_modelled(void)
{
	emulator_init(&emulator, show);
	for (int i = 0; i < 3; i++)
		COMMANDS(0x26, 0xa7, 0xa7, 0xa7, 0xa7, 0xa7, 0xae, 0x2f, 0x2e, 0x81, 9);
	idle(SECOND);
	CHECK(frame.on && !frame.inverse && frame.contrast == 9, "arguments ran as commands");
	CHECK(warnings == 2, "%d warnings for 2 commands", warnings);
}

static void render_all(const struct model *model)
{
	bool lit[COLUMNS];

	CHECK(model_height(model) >= 16 && model_height(model) <= ROWS, "a bad height");
	model_row(model, below(model_height(model)), lit);
}

static void test_fuzz(void)
{
	static const __u8 likely[] = { 0x00, 0x40, 0x80, 0xc0, 0x1f, 0x20, 0x21, 0x22, 0xa8, 0xff };
	__u8 bytes[300];

	emulator_init(&emulator, render_all);
	for (int round = 0; round < 20000; round++) {
		size_t count = below(below(2) ? 8 : sizeof(bytes));
		long long before = now;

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
	{ "run: a command that is not modelled is skipped, and named once", test_not_modelled },
	{ "run: the model takes random bytes", test_fuzz },
	{ }
};
