// SPDX-License-Identifier: GPL-2.0-only

#include "unit.h"

/* I2C by its clocks alone and at 400 kHz, SPI at 1 and 10 MHz, and SMBus with single bytes. */
static const struct tinyoled_costs buses[] = {
	{ 9, { 20, 38, 56, 67 }, 29 },
	{ 9, { 36, 54, 72, 90 }, 45 },
	{ 8, { 15, 38, 46, 54 }, 23 },
	{ 8, { 150, 308, 316, 324 }, 158 },
	{ 29, { 0, 29, 58, 87 }, 29 },
};

static const struct tinyoled_pointer unknown = { -1, -1, -1 };

/*
 * A controller under both readings of the nibble commands: one edits the
 * pointer, the other the last address given. -1 is a nibble that is unknown.
 */
struct chip {
	struct tinyoled_bitmap bits;
	int page, start_line;
	int low, high, given_high;
	bool reloaded;		/* a command came, so the second reading holds given_high */
};

static void chip_command(struct chip *chip, u8 command)
{
	if (command >= 0xb0) {
		chip->page = command - 0xb0;
		/* It may reload the column too. */
		chip->low = -1;
	} else if (command >= 0x10) {
		chip->high = command - 0x10;
		chip->given_high = chip->high;
	} else {
		chip->low = command;
	}
	chip->reloaded = true;
}

static void chip_data(struct chip *chip, int columns, u8 byte)
{
	int x = chip->high * 16 + chip->low;

	CHECK(chip->page >= 0 && chip->low >= 0 && chip->high >= 0 &&
	      (!chip->reloaded || chip->high == chip->given_high), "data to an unsure address");
	for (int bit = 0; bit < 8; bit++)
		set_pixel(&chip->bits, x, chip->page * 8 + bit, byte >> bit & 1);
	chip->low = ++x < columns ? x % 16 : -1;
	chip->high = x < columns ? x / 16 : -1;
	chip->reloaded = false;
}

/* As flush.c does it. Returns the cost, counted from what is sent. */
static unsigned int carry_out(struct chip *chip, struct tinyoled_ram *ram,
			      const struct tinyoled_bitmap *picture,
			      const struct tinyoled_costs *costs)
{
	struct tinyoled_plan plan = { .runs = calloc(tinyoled_max_runs(ram), sizeof(*plan.runs)) };
	unsigned int cost = 0;

	tinyoled_plan(&plan, ram, picture, costs);
	tinyoled_ram_store(ram, picture, plan.start_line);
	for (struct tinyoled_run *run = plan.runs; run < plan.runs + plan.count; run++) {
		u8 commands[TINYOLED_MAX_ADDRESS];
		unsigned int count = tinyoled_ram_seek(ram, run, commands);

		for (unsigned int i = 0; i < count; i++)
			chip_command(chip, commands[i]);
		for (int x = run->start; x < run->end; x++)
			chip_data(chip, ram->columns,
				  *tinyoled_bitmap_at(&ram->bits, run->page, x));
		cost += costs->run[count] + (run->end - run->start) * costs->byte;
	}
	cost += (int)plan.start_line != chip->start_line ? costs->command : 0;
	chip->start_line = plan.start_line;
	CHECK(cost == plan.cost, "the plan says %u clocks and takes %u", plan.cost, cost);
	free(plan.runs);
	return cost;
}

static void check_shown(const struct chip *chip, const struct tinyoled_ram *ram,
			const struct tinyoled_bitmap *picture)
{
	const struct tinyoled_rect *glass = &ram->glass;
	unsigned int rows = ram->pages * 8;

	CHECK(!memcmp(&chip->bits, &ram->bits, sizeof(ram->bits)), "the copy of RAM is wrong");
	CHECK(ram->can_scroll || !chip->start_line, "it scrolled where it must not");
	for (unsigned int y = glass->y; y < glass->y + glass->height; y++)
		for (unsigned int x = glass->x; x < glass->x + glass->width; x++)
			CHECK(get_pixel(&chip->bits, x, (y + chip->start_line) % rows) ==
			      get_pixel(picture, x, y), "wrong pixel at %u,%u", x, y);
}

static void fresh(struct chip *chip, struct tinyoled_ram *ram)
{
	ram->pointer = unknown;
	random_bitmap(&ram->bits, &(struct tinyoled_rect){ 0, 0, ram->columns, ram->pages * 8 });
	*chip = (struct chip){ ram->bits, -1, 0, -1, -1, -1, false };
}

static void scroll(struct tinyoled_bitmap *picture, const struct tinyoled_rect *glass, int rows)
{
	struct tinyoled_bitmap old = *picture;

	for (unsigned int y = 0; y < glass->height; y++)
		for (unsigned int x = glass->x; x < glass->x + glass->width; x++)
			set_pixel(picture, x, glass->y + y, y + rows < glass->height ?
				  get_pixel(&old, x, glass->y + y + rows) : below(2));
}

static void change(struct tinyoled_bitmap *picture, const struct tinyoled_rect *glass)
{
	int kind = below(5);

	if (kind == 0)
		random_bitmap(picture, glass);
	if (kind == 1)
		scroll(picture, glass, (int)below(41) - 20);
	/* Every other column: the most runs that there can be. */
	for (unsigned int x = 0; kind == 2 && x < glass->width; x += 2)
		for (unsigned int y = glass->y; y < glass->y + glass->height; y++)
			set_pixel(picture, glass->x + x, y, !get_pixel(picture, glass->x + x, y));
	for (int i = below(2) * below(60); i > 0; i--)
		set_pixel(picture, glass->x + below(glass->width), glass->y + below(glass->height),
			  below(2));
}

static void any_plan_gives_the_picture(void)
{
	for (int i = 0; i < 400; i++) {
		struct tinyoled_ram ram = { .columns = 128 + 4 * below(2), .can_scroll = below(2) };
		const struct tinyoled_costs *costs = &buses[below(5)];
		struct tinyoled_bitmap picture;
		struct chip chip;

		ram.pages = ram.can_scroll ? 8 : 8 + 4 * below(3);
		ram.glass = random_rect(ram.columns, ram.pages * 8);
		ram.glass.y = ram.can_scroll ? 0 : ram.glass.y;
		fresh(&chip, &ram);
		random_bitmap(&picture, &ram.glass);
		for (int frame = 0; frame < 12; frame++) {
			carry_out(&chip, &ram, &picture, costs);
			check_shown(&chip, &ram, &picture);
			CHECK(!carry_out(&chip, &ram, &picture, costs), "the same frame costs");
			change(&picture, &ram.glass);
		}
	}
}

#define SMALL_COLUMNS	36
#define SMALL_PAGES	2

static bool changed[SMALL_PAGES][SMALL_COLUMNS];

/*
 * Try every write that may come next, of any start and length, with every
 * set of address commands that leaves no doubt. Writes go through RAM in order.
 */
static unsigned int brute_force(const struct tinyoled_costs *costs, int done, int page, int column,
				int high, unsigned int budget)
{
	int next = done, to_page, first;

	while (next < SMALL_PAGES * SMALL_COLUMNS && !((bool *)changed)[next])
		next++;
	if (next == SMALL_PAGES * SMALL_COLUMNS)
		return 0;
	to_page = next / SMALL_COLUMNS;
	first = unit_max(done - to_page * SMALL_COLUMNS, 0);

	for (int start = next % SMALL_COLUMNS; start >= first; start--) {
		bool there = page == to_page && column == start;
		int commands = there ? 0 : (page != to_page) + 1 + (high != start / 16);
		int given = there ? high : start / 16;

		for (int end = next % SMALL_COLUMNS + 1; end <= SMALL_COLUMNS; end++) {
			unsigned int cost = costs->run[commands] + (end - start) * costs->byte;
			bool wraps = end == SMALL_COLUMNS;

			if (cost >= budget)
				break;
			cost += brute_force(costs, to_page * SMALL_COLUMNS + end, to_page,
					    wraps ? -1 : end,
					    !wraps && end / 16 == given ? given : -1,
					    budget - cost);
			budget = unit_min(budget, cost);
		}
	}
	return budget;
}

static void cost_is_the_optimum(void)
{
	struct tinyoled_ram ram = { .columns = SMALL_COLUMNS, .pages = SMALL_PAGES };
	struct tinyoled_bitmap picture;
	struct chip chip;

	ram.glass = (struct tinyoled_rect){ 0, 0, SMALL_COLUMNS, SMALL_PAGES * 8 };
	fresh(&chip, &ram);
	picture = ram.bits;
	for (int i = 0; i < 3000; i++) {
		const struct tinyoled_costs *costs = &buses[below(5)];
		struct tinyoled_pointer from = ram.pointer;
		unsigned int cost, best;

		memset(changed, 0, sizeof(changed));
		for (int count = 1 + below(6); count; count--)
			changed[below(SMALL_PAGES)][below(SMALL_COLUMNS)] = true;
		for (int page = 0; page < SMALL_PAGES; page++)
			for (int x = 0; x < SMALL_COLUMNS; x++)
				picture.band[0][x] ^= (u64)changed[page][x] << page * 8;

		cost = carry_out(&chip, &ram, &picture, costs);
		check_shown(&chip, &ram, &picture);
		best = brute_force(costs, 0, from.page, from.column, from.block, cost + 100);
		CHECK(cost == best, "trial %d: %u clocks, the optimum is %u", i, cost, best);
	}
}

static void scroll_sends_only_new_rows(void)
{
	for (int i = 0; i < 300; i++) {
		struct tinyoled_ram ram = { .columns = 128, .pages = 8, .can_scroll = true };
		int rows = (1 + (int)below(12)) * (below(2) ? 1 : -1);
		unsigned int pages = (abs(rows) + 6) / 8 + 1;
		struct tinyoled_bitmap picture;
		struct chip chip;

		ram.glass = (struct tinyoled_rect){ 0, 0, 128, 39 + below(26) };
		fresh(&chip, &ram);
		random_bitmap(&picture, &ram.glass);
		carry_out(&chip, &ram, &picture, buses);
		for (int frame = 0; frame < 5; frame++) {
			scroll(&picture, &ram.glass, rows);
			CHECK(carry_out(&chip, &ram, &picture, buses) <= 29 + pages * 1219,
			      "trial %d: a scroll by %d costs more than its rows", i, rows);
		}

		random_bitmap(&picture, &ram.glass);
		carry_out(&chip, &ram, &picture, buses);
		CHECK(ram.glass.height % 8 || chip.start_line % 8 == 0,
		      "trial %d: a new picture is left off the page boundary", i);
	}
}

const struct unit_test plan_tests[] = {
	{ "any plan applied to the old RAM gives the new picture", any_plan_gives_the_picture },
	{ "without a scroll a plan costs the brute-force optimum", cost_is_the_optimum },
	{ "a scroll sends only the new rows", scroll_sends_only_new_rows },
	{ }
};
