// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plans the cheapest writes from the RAM held to the picture wanted:
 *
 * 1. guess_start_line() looks for the picture in RAM, scrolled by some rows.
 * 2. find_changes() lists the runs of bytes that differ.
 * 3. extend_paths() chooses where each write starts, by dynamic programming.
 */

#include <linux/bitops.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../commands.h"
#include "pixels.h"

#define BLOCK_COLUMNS	16
#define EACH_BYTE	0x0101010101010101ULL
#define SCROLL_SAMPLES	8
#define NO_PATH		UINT_MAX

/*
 * Bit 0 of each byte tells whether that byte of @word has any bit set: adding
 * 0x7f carries any of its seven low bits into the eighth.
 */
static u64 nonzero_bytes(u64 word)
{
	const u64 low = 0x7f * EACH_BYTE;

	return (((word & low) + low) | word) >> 7 & EACH_BYTE;
}

/* The sum of the bytes of @word, if below 256. The multiplication adds them in the top byte. */
static unsigned int sum_bytes(u64 word)
{
	return (u32)(word + (word >> 32)) * 0x01010101U >> 24;
}

/* rol64(), skipped for start line 0 on a 32-bit CPU, where it takes a dozen instructions. */
static __always_inline u64 rotate(u64 column, unsigned int start_line)
{
	return sizeof(long) == sizeof(u64) || start_line ? rol64(column, start_line) : column;
}

/* The rows of @band that matter with @start_line. Hidden rows keep what they hold. */
static u64 rows_seen(const struct tinyoled_ram *ram, unsigned int band, unsigned int start_line)
{
	return rol64(tinyoled_band_rows(&ram->glass, band), start_line);
}

/* The run for a change that starts at @x: the last run if that ends within @gap, or a new one. */
static struct tinyoled_run *open_run(struct tinyoled_plan *plan, unsigned int page,
				     unsigned int x, unsigned int gap)
{
	struct tinyoled_run *run = &plan->runs[plan->count];

	if (plan->count && run[-1].page == page && x - run[-1].end <= gap)
		return run - 1;

	run->page = page;
	run->start = x;
	plan->count++;
	return run;
}

/* Append runs for the bytes in @band that must change. Gaps up to @gap are bridged. */
static void find_changes(struct tinyoled_plan *plan, const struct tinyoled_ram *ram,
			 const struct tinyoled_bitmap *picture, unsigned int band, unsigned int gap)
{
	/* Byte p of changed[g] has a bit for each of the columns 8g to 8g + 7 of page p. */
	u64 changed[TINYOLED_MAX_COLUMNS / 8 + 1];
	const u64 *want = picture->band[band], *held = ram->bits.band[band];
	unsigned int x, end = ram->glass.x + ram->glass.width;
	unsigned int page, group, line = plan->start_line;
	u64 seen = rows_seen(ram, band, line), columns = 0;

	if (!seen)
		return;

	changed[end / 8] = 0;
	for (x = end; x-- > ram->glass.x;) {
		columns = columns << 1 | nonzero_bytes((rotate(want[x], line) ^ held[x]) & seen);
		if (x % 8 == 0 || x == ram->glass.x) {
			changed[x / 8] = columns << x % 8;
			columns = 0;
		}
	}

	for (page = 0; page < TINYOLED_BAND_PAGES; page++) {
		struct tinyoled_run *run = NULL;

		for (group = ram->glass.x / 8; group <= end / 8; group++) {
			unsigned int bits = *tinyoled_byte_of(&changed[group], page);
			/* A run starts or ends where a bit differs from the one before. */
			unsigned int edges = (bits ^ (bits << 1 | (run ? 1 : 0))) & 0xff;

			for (; edges; edges &= edges - 1) {
				x = group * 8 + __ffs(edges);
				if (run)
					run->end = x;
				run = run ? NULL : open_run(plan, band * TINYOLED_BAND_PAGES + page,
							    x, gap);
			}
		}
	}
}

/*
 * Move @pointer over a write to columns [start, end) of @page. Returns the
 * number of address commands that this takes, and leaves them in @commands.
 */
static __always_inline unsigned int seek(struct tinyoled_pointer *pointer, int page, int start,
					 int end, int columns, u8 *commands)
{
	unsigned int count = 0;

	if (page != pointer->page || start != pointer->column) {
		if (page != pointer->page)
			commands[count++] = OLED_PAGE | page;
		commands[count++] = OLED_COLUMN_LOW | start % BLOCK_COLUMNS;
		if (start / BLOCK_COLUMNS != pointer->block)
			commands[count++] = OLED_COLUMN_HIGH | start / BLOCK_COLUMNS;
		pointer->block = start / BLOCK_COLUMNS;
	}
	pointer->page = page;
	pointer->column = end < columns ? end : TINYOLED_UNKNOWN;
	if (end == columns || end / BLOCK_COLUMNS != pointer->block)
		pointer->block = TINYOLED_UNKNOWN;
	return count;
}

/* A path is one choice of writes for the runs so far: its cost, and where it leaves the pointer. */
struct write_path {
	unsigned int cost;
	struct tinyoled_pointer pointer;
};

/*
 * Extend the two @paths over @run. A write can be cheapest from only
 * three places: at the change; at the pointer, which bridges the gap from the
 * run before; or in the last column that needs no high nibble.
 */
static void extend_paths(struct write_path *paths, struct tinyoled_run *run, bool first,
			 unsigned int columns, const struct tinyoled_costs *costs)
{
	struct write_path next[2] = { { .cost = NO_PATH }, { .cost = NO_PATH } };
	unsigned int before, i;

	for (before = 0; before < 2; before++) {
		const struct tinyoled_pointer *from = &paths[before].pointer;
		const int starts[] = {
			from->page == run->page ? from->column : TINYOLED_UNKNOWN,
			run->start,
			(from->block + 1) * BLOCK_COLUMNS - 1,
		};

		for (i = 0; i < 3 && paths[before].cost != NO_PATH; i++) {
			u8 commands[TINYOLED_MAX_ADDRESS];
			struct write_path path = paths[before];
			unsigned int count, after;

			if (starts[i] < 0 || starts[i] > run->start)
				continue;
			count = seek(&path.pointer, run->page, starts[i], run->end, columns,
				     commands);
			path.cost += (run->end - starts[i]) * costs->byte;
			if (count || first)
				path.cost += costs->run[count];

			after = path.pointer.block != TINYOLED_UNKNOWN;
			if (path.cost < next[after].cost) {
				next[after] = path;
				run->best_start[after] = starts[i];
				run->best_before[after] = before;
			}
		}
	}
	paths[0] = next[0];
	paths[1] = next[1];
}

/*
 * Make the cheapest plan for one start line that goes through RAM in order.
 * After each run, only one thing affects the cost of the later runs: whether
 * the high nibble is still known. So keep the best path for either case.
 */
static void plan_writes(struct tinyoled_plan *plan, const struct tinyoled_ram *ram,
			const struct tinyoled_bitmap *picture, const struct tinyoled_costs *costs,
			unsigned int start_line)
{
	struct write_path paths[2] = { { .pointer = ram->pointer }, { .cost = NO_PATH } };
	struct tinyoled_run *runs = plan->runs;
	unsigned int i, path, count = 0;

	plan->start_line = start_line;
	plan->count = 0;
	/* A gap that costs no more than the shortest address is always worth bridging. */
	for (i = 0; i < TINYOLED_BANDS; i++)
		find_changes(plan, ram, picture, i, costs->run[1] / costs->byte);

	for (i = 0; i < plan->count; i++)
		extend_paths(paths, &runs[i], i == 0, ram->columns, costs);

	path = paths[1].cost < paths[0].cost;
	plan->cost = paths[path].cost + (start_line != ram->start_line ? costs->command : 0);

	/* Follow the cheaper path back from the last run. */
	while (i--) {
		runs[i].start = runs[i].best_start[path];
		path = runs[i].best_before[path];
	}

	/* Merge the runs that now touch. */
	for (i = 0; i < plan->count; i++) {
		if (count && runs[count - 1].page == runs[i].page &&
		    runs[count - 1].end == runs[i].start)
			runs[count - 1].end = runs[i].end;
		else
			runs[count++] = runs[i];
	}
	plan->count = count;
}

/* A few of the columns that changed, as wanted and as held. Unused entries are 0. */
struct samples {
	u64 want[SCROLL_SAMPLES], held[SCROLL_SAMPLES];
	unsigned int count;
};

static void take_samples(struct samples *samples, const struct tinyoled_ram *ram,
			 const struct tinyoled_bitmap *picture)
{
	const u64 *want = picture->band[0], *held = ram->bits.band[0];
	u64 seen = rows_seen(ram, 0, ram->start_line);
	unsigned int x, i, taken, count = 0;
	u8 changed[TINYOLED_MAX_COLUMNS];

	for (x = ram->glass.x; x < ram->glass.x + ram->glass.width; x++)
		if ((rotate(want[x], ram->start_line) ^ held[x]) & seen)
			changed[count++] = x;

	/* The steps are uneven, so that the samples do not all hit the same column of a glyph. */
	taken = min_t(unsigned int, count, SCROLL_SAMPLES);
	samples->count = taken;
	for (i = 0; i < taken; i++) {
		x = changed[i * count / taken + i % (count / taken)];
		samples->want[i] = want[x];
		samples->held[i] = held[x];
	}
}

/*
 * A mask of the start lines with which column @held shows rows @top to @top + 7 of
 * column @want. All 64 start lines are tested at once, one in each bit.
 */
static u64 lines_that_match(u64 want, u64 held, unsigned int top)
{
	unsigned int y, rows = want >> top;
	u64 matches = ~0ULL;

	for (y = 0; y < TINYOLED_PAGE_ROWS; y++, held = rol64(held, TINYOLED_BAND_ROWS - 1))
		matches &= rows >> y & 1 ? held : ~held;
	return rol64(matches, (TINYOLED_BAND_ROWS - top) % TINYOLED_BAND_ROWS);
}

/*
 * A mask of the start lines with which eight rows of some sample are in RAM already.
 * A scroll brings new rows in at one end. So the rows are taken at the first
 * change between lit and dark in even samples, and at the last in odd samples.
 */
static u64 likely_lines(const struct samples *samples, unsigned int height)
{
	unsigned int i, last_top = height - min_t(unsigned int, height, TINYOLED_PAGE_ROWS);
	u64 lines = 0;

	for (i = 0; i < samples->count; i++) {
		u64 want = samples->want[i];
		u64 edges = (want ^ want >> 1) & ((1ULL << (height - 1)) - 1);
		int top = !edges ? 0 : i % 2 ? fls64(edges) - 7 : __ffs64(edges);

		lines |= lines_that_match(want, samples->held[i], clamp(top, 0, (int)last_top));
	}
	return lines;
}

/*
 * Guess the start line with which the fewest bytes must be written. The line moves
 * only if a fair part of the picture is in RAM already. Moving it for a new picture
 * that merely fits the pages better would leave later text straddling two pages.
 */
static unsigned int guess_start_line(const struct tinyoled_ram *ram,
				     const struct tinyoled_bitmap *picture)
{
	unsigned int i, best = ram->start_line, fewest = UINT_MAX;
	struct samples samples = { };
	u64 seen, steps, found = 0;

	take_samples(&samples, ram, picture);
	/* Bit n of steps is the present line + n. The present line is first, and wins a tie. */
	steps = rol64(likely_lines(&samples, ram->glass.height),
		      (TINYOLED_BAND_ROWS - best) % TINYOLED_BAND_ROWS) | 1;
	for (; steps && fewest; steps &= steps - 1) {
		unsigned int line = (ram->start_line + __ffs64(steps)) % TINYOLED_BAND_ROWS;
		u64 sums = 0;

		seen = rows_seen(ram, 0, line);
		for (i = 0; i < SCROLL_SAMPLES; i++)
			sums += nonzero_bytes((rol64(samples.want[i], line) ^ samples.held[i]) &
					      seen);
		if (sum_bytes(sums) < fewest) {
			fewest = sum_bytes(sums);
			best = line;
		}
	}

	/* Count the bytes that need no write, apart from those that are all black or all white. */
	seen = rows_seen(ram, 0, best);
	for (i = 0; i < SCROLL_SAMPLES; i++) {
		u64 want = rol64(samples.want[i], best);

		found += nonzero_bytes(want & seen) & nonzero_bytes(~want & seen) &
			 ~nonzero_bytes((want ^ samples.held[i]) & seen);
	}
	return 4 * sum_bytes(found) > fewest || !fewest ? best : ram->start_line;
}

/* Whether a plan for @line could cost @limit or less, going by its data alone. */
static bool might_cost(const struct tinyoled_ram *ram, const struct tinyoled_bitmap *picture,
		       const struct tinyoled_costs *costs, unsigned int line, unsigned int limit)
{
	u64 seen = rows_seen(ram, 0, line);
	unsigned int x, bytes = 0;

	for (x = ram->glass.x; x < ram->glass.x + ram->glass.width; x++) {
		bytes += sum_bytes(nonzero_bytes((rol64(picture->band[0][x], line) ^
						  ram->bits.band[0][x]) & seen));
		if (bytes * costs->byte > limit)
			return false;
	}
	return true;
}

/* Replace @plan by the one for @line, if that costs @limit or less. */
static void try_start_line(struct tinyoled_plan *plan, const struct tinyoled_ram *ram,
			   const struct tinyoled_bitmap *picture,
			   const struct tinyoled_costs *costs, unsigned int line,
			   unsigned int limit)
{
	unsigned int before = plan->start_line;

	if (line == before || !might_cost(ram, picture, costs, line, limit))
		return;

	plan_writes(plan, ram, picture, costs, line);
	if (plan->cost > limit)
		plan_writes(plan, ram, picture, costs, before);
}

void tinyoled_plan(struct tinyoled_plan *plan, const struct tinyoled_ram *ram,
		   const struct tinyoled_bitmap *picture, const struct tinyoled_costs *costs)
{
	unsigned int line = ram->start_line;

	plan_writes(plan, ram, picture, costs,
		    ram->can_scroll ? guess_start_line(ram, picture) : line);
	try_start_line(plan, ram, picture, costs, line, plan->cost);

	/*
	 * Off a page boundary each line of text straddles two pages, and costs
	 * double from then on. So return to a boundary when that is nearly free.
	 */
	if (plan->start_line % TINYOLED_PAGE_ROWS && plan->cost > costs->command)
		try_start_line(plan, ram, picture, costs, line - line % TINYOLED_PAGE_ROWS,
			       plan->cost + plan->cost / 8 + costs->command);
}

void tinyoled_ram_store(struct tinyoled_ram *ram, const struct tinyoled_bitmap *picture,
			unsigned int start_line)
{
	unsigned int band, end = ram->glass.x + ram->glass.width;

	for (band = 0; band < TINYOLED_BANDS; band++) {
		const u64 *want = picture->band[band];
		unsigned int x = ram->glass.x;
		u64 seen = rows_seen(ram, band, start_line);
		u64 *held = ram->bits.band[band];

		if (seen == ~0ULL && !start_line) {
			memcpy(held + x, want + x, ram->glass.width * sizeof(*held));
			continue;
		}
		for (; seen && x < end; x++)
			held[x] ^= (rotate(want[x], start_line) ^ held[x]) & seen;
	}
	ram->start_line = start_line;
}

unsigned int tinyoled_ram_seek(struct tinyoled_ram *ram, const struct tinyoled_run *run,
			       u8 *commands)
{
	return seek(&ram->pointer, run->page, run->start, run->end, ram->columns, commands);
}
