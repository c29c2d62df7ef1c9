/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The pixels layer: converts a client's pixels to one bit each (convert.c), and
 * plans the cheapest writes from the RAM held to the picture wanted (plan.c).
 *
 * The functions are pure: they keep no state, take no lock, never sleep and
 * allocate nothing. The unit tests build them on the host.
 */
#ifndef TINYOLED_PIXELS_H
#define TINYOLED_PIXELS_H

#include <linux/types.h>

#define TINYOLED_MAX_COLUMNS	132
#define TINYOLED_PAGE_ROWS	8
#define TINYOLED_BAND_ROWS	64
#define TINYOLED_BAND_PAGES	(TINYOLED_BAND_ROWS / TINYOLED_PAGE_ROWS)
#define TINYOLED_BANDS		2

/*
 * A picture of one bit a pixel, in the coordinates of the controller's RAM.
 *
 * Pixel (x, y) is bit y % 64 of band[y / 64][x]. So each byte of a word is a
 * byte of one RAM page, eight pages compare at once, and moving the start line
 * of a 64-row RAM is a rotation.
 */
struct tinyoled_bitmap {
	u64 band[TINYOLED_BANDS][TINYOLED_MAX_COLUMNS];
};

struct tinyoled_rect {
	unsigned int x, y, width, height;
};

/* Bits 8 * @n to 8 * @n + 7 of @word. */
static inline u8 *tinyoled_byte_of(const u64 *word, unsigned int n)
{
	return (u8 *)word + (IS_ENABLED(CONFIG_CPU_BIG_ENDIAN) ? 7 - n : n);
}

/* The byte of RAM at @page and column @x. As with strchr(), it is writable if @bitmap is. */
static inline u8 *tinyoled_bitmap_at(const struct tinyoled_bitmap *bitmap, unsigned int page,
				     unsigned int x)
{
	return tinyoled_byte_of(&bitmap->band[page / TINYOLED_BAND_PAGES][x],
				page % TINYOLED_BAND_PAGES);
}

/* The rows of @rect that lie in @band, as a mask. */
static inline u64 tinyoled_band_rows(const struct tinyoled_rect *rect, unsigned int band)
{
	int top = (int)rect->y - (int)band * TINYOLED_BAND_ROWS;
	int bottom = top + (int)rect->height;
	u64 rows = ~0ULL;

	if (bottom <= 0 || top >= TINYOLED_BAND_ROWS)
		return 0;
	if (top > 0)
		rows <<= top;
	if (bottom < TINYOLED_BAND_ROWS)
		rows &= (1ULL << bottom) - 1;
	return rows;
}

/* These limits keep every position in a buffer, counted in bits, within 32 bits. */
#define TINYOLED_MAX_PITCH	0x100000
#define TINYOLED_MAX_OFFSET	0x4000000

enum tinyoled_format {
	TINYOLED_XRGB8888,
	TINYOLED_RGB565,
	TINYOLED_R8,
	TINYOLED_R1,		/* leftmost pixel in the top bit */
	TINYOLED_MONO10,	/* leftmost pixel in the lowest bit */
};

/**
 * struct tinyoled_view - where a client's picture lands in RAM
 * @glass: the part of RAM that the glass shows
 * @transpose: the client's rows become columns; applied first
 * @mirror_x: then the columns of @glass are reversed
 * @mirror_y: then the rows of @glass are reversed
 */
struct tinyoled_view {
	struct tinyoled_rect glass;
	bool transpose;
	bool mirror_x;
	bool mirror_y;
};

/* How a colour becomes lit or dark. */
enum tinyoled_conversion {
	TINYOLED_AUTO,		/* crisp at edges, and shaded elsewhere: see edges.c */
	TINYOLED_THRESHOLD,	/* its brightest channel reaches the threshold */
	TINYOLED_LUMINANCE,	/* its luminance reaches the threshold */
	TINYOLED_DITHER,	/* by an ordered dither of its luminance */
};

/**
 * struct tinyoled_source - a client's pixels
 * @pixels: the start of the buffer
 * @pitch: bytes from one row to the next, at most %TINYOLED_MAX_PITCH
 * @x: the buffer's column at the picture's left edge
 * @y: the buffer's row at the picture's top edge
 * @format: layout of a pixel
 * @conversion: from colour to one bit
 * @threshold: from 1 up, for the conversions that have one
 */
struct tinyoled_source {
	const u8 *pixels;
	unsigned int pitch;
	unsigned int x;
	unsigned int y;
	enum tinyoled_format format;
	enum tinyoled_conversion conversion;
	u8 threshold;
};

/* Half of the longest row and a word to spare, in whole words. */
#define TINYOLED_HALF_ROW	80
#define TINYOLED_HALF_WORDS	(TINYOLED_HALF_ROW / sizeof(long))
#define TINYOLED_LINES		(2 * TINYOLED_PAGE_ROWS)

/* A byte for every second pixel of a row. */
union tinyoled_half {
	u8 bytes[TINYOLED_HALF_ROW];
	unsigned long words[TINYOLED_HALF_WORDS];
};

/* A byte for each pixel of a row: those of the even columns, then those of the odd ones. */
struct tinyoled_line {
	union tinyoled_half half[2];
};

/* A row of cells of 2x2 pixels: see cells.h. */
struct tinyoled_cells {
	union tinyoled_half levels[4];		/* of the upper pixels, then of the lower ones */
	union tinyoled_half marks;
	u32 colours[TINYOLED_HALF_ROW];		/* of those that are flat */
};

/* A byte for each column of cells, which is also read by its neighbours. */
struct tinyoled_columns {
	unsigned long margin;
	union tinyoled_half cells;
};

/* The highest or the lowest levels in the last row of cells, the last two and the last three. */
struct tinyoled_extreme {
	union tinyoled_half one, two;
	struct tinyoled_columns three;
};

/**
 * struct tinyoled_strip - working memory for a conversion
 * @rows: two of them, as XRGB8888
 * @lines: the last rows, on their way into the image
 * @page: eight of them, packed
 * @raw: a row in another format
 * @cells: the last two rows of cells
 * @highest: their highest levels
 * @lowest: their lowest levels
 * @marks: those that count for the last row of cells but one
 * @old_marks: those that are remembered for the next row
 *
 * For speed, a read may go a few bytes past either end of a member, into its neighbour.
 */
struct tinyoled_strip {
	union {
		__le32 pixels[2 * TINYOLED_HALF_ROW];
		__le64 pairs[TINYOLED_HALF_ROW];
	} rows[2];
	struct tinyoled_line lines[TINYOLED_LINES], page;
	u8 raw[4 * TINYOLED_HALF_ROW];
	struct tinyoled_cells cells[2];
	struct tinyoled_extreme highest, lowest;
	struct tinyoled_columns marks;
	union tinyoled_half old_marks;
};

/**
 * tinyoled_convert() - bring a part of the image up to date
 * @image: the picture in RAM coordinates
 * @view: how the client's picture lies in RAM
 * @source: the client's pixels
 * @damage: a part of the client's picture, not empty
 * @strip: working memory
 *
 * With %TINYOLED_AUTO a shaded pixel depends on its neighbours, so a margin of a
 * few pixels around @damage is read, and may be converted too.
 *
 * Return: whether @image changed.
 */
bool tinyoled_convert(struct tinyoled_bitmap *image, const struct tinyoled_view *view,
		      const struct tinyoled_source *source, const struct tinyoled_rect *damage,
		      struct tinyoled_strip *strip);

/**
 * tinyoled_shift() - move a picture on its glass, with black moving in
 * @to: result; only the columns of @glass are written
 * @from: the picture, black outside @glass
 * @glass: the part of RAM that is seen
 * @dx: columns to the right
 * @dy: rows down, less than a band either way
 */
void tinyoled_shift(struct tinyoled_bitmap *to, const struct tinyoled_bitmap *from,
		    const struct tinyoled_rect *glass, int dx, int dy);

/**
 * tinyoled_invert() - swap lit and dark
 * @bitmap: changed in place
 * @glass: the part of RAM that is seen; the rest is left alone
 */
void tinyoled_invert(struct tinyoled_bitmap *bitmap, const struct tinyoled_rect *glass);

#define TINYOLED_MAX_ADDRESS	3	/* commands in a whole address */

/**
 * struct tinyoled_costs - what a bus charges, in clocks
 * @byte: for each byte of data
 * @run: for a write apart from its data, by the number of address commands
 * @command: for a one-byte command sent alone
 */
struct tinyoled_costs {
	unsigned int byte;
	unsigned int run[TINYOLED_MAX_ADDRESS + 1];
	unsigned int command;
};

#define TINYOLED_UNKNOWN (-1)

/**
 * struct tinyoled_pointer - what is safely known of the controller's RAM pointer
 * @page: its page
 * @column: its column; unknown past the last one, where controllers differ
 * @block: the high nibble of the column, if it need not be sent again
 *
 * The datasheets leave open whether setting one nibble takes the other from the
 * pointer or from the last address given. @block is known while both agree.
 */
struct tinyoled_pointer {
	int page;
	int column;
	int block;
};

/**
 * struct tinyoled_ram - a copy of a controller's memory
 * @bits: contents
 * @pointer: where the next data byte would go
 * @start_line: the row at the top of the glass
 * @columns: width of RAM
 * @pages: height of RAM
 * @glass: the part that is seen with start line 0
 * @can_scroll: the start line may be moved; needs 64 rows and @glass at row 0
 */
struct tinyoled_ram {
	struct tinyoled_bitmap bits;
	struct tinyoled_pointer pointer;
	unsigned int start_line;
	unsigned int columns;
	unsigned int pages;
	struct tinyoled_rect glass;
	bool can_scroll;
};

/* A write to columns [start, end) of a page. The arrays are the planner's working memory. */
struct tinyoled_run {
	u8 page, start, end;
	u8 best_start[2];
	u8 best_before[2];
};

/**
 * struct tinyoled_plan - how to get a picture into RAM
 * @runs: the writes, in order; the caller provides tinyoled_max_runs() of them
 * @count: number of @runs
 * @start_line: to be set after the writes
 * @cost: in bus clocks
 */
struct tinyoled_plan {
	struct tinyoled_run *runs;
	unsigned int count;
	unsigned int start_line;
	unsigned int cost;
};

/* The most runs that a plan can have: one for every other column. */
static inline unsigned int tinyoled_max_runs(const struct tinyoled_ram *ram)
{
	return ram->pages * ((ram->glass.width + 1) / 2);
}

/**
 * tinyoled_plan() - plan the writes that make the glass show a picture
 * @plan: result
 * @ram: what the controller holds
 * @picture: as it would lie in RAM with start line 0
 * @costs: of the bus
 */
void tinyoled_plan(struct tinyoled_plan *plan, const struct tinyoled_ram *ram,
		   const struct tinyoled_bitmap *picture, const struct tinyoled_costs *costs);

/**
 * tinyoled_ram_store() - make the copy what the controller will hold once a picture is shown
 * @ram: the copy; hidden rows and columns keep their contents
 * @picture: as it would lie in RAM with start line 0
 * @start_line: from which the picture will be shown
 */
void tinyoled_ram_store(struct tinyoled_ram *ram, const struct tinyoled_bitmap *picture,
			unsigned int start_line);

/**
 * tinyoled_ram_seek() - make the address commands for a run, and move the pointer past it
 * @ram: the copy
 * @run: the next write
 * @commands: gets up to %TINYOLED_MAX_ADDRESS commands
 *
 * Return: the number of commands; 0 if the pointer is at the run already.
 */
unsigned int tinyoled_ram_seek(struct tinyoled_ram *ram, const struct tinyoled_run *run,
			       u8 *commands);

#endif
