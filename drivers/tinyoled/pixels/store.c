// SPDX-License-Identifier: GPL-2.0-only
/* The last stage of a conversion: packs lines into the image, in any orientation. */

#include "internal.h"

/* Where @rect of the client's picture lies in RAM. */
static struct tinyoled_rect place(const struct tinyoled_view *view, struct tinyoled_rect rect)
{
	if (view->transpose) {
		swap(rect.x, rect.y);
		swap(rect.width, rect.height);
	}
	rect.x = view->glass.x +
		 (view->mirror_x ? view->glass.width - rect.x - rect.width : rect.x);
	rect.y = view->glass.y +
		 (view->mirror_y ? view->glass.height - rect.y - rect.height : rect.y);
	return rect;
}

/* Choose the pixels that go into the image. */
void tinyoled_set_output(struct tinyoled_pass *pass, struct tinyoled_rect out)
{
	const struct tinyoled_view *view = pass->view;
	const struct tinyoled_rect corner = place(view, (struct tinyoled_rect){ 0, 0, 1, 1 });

	pass->out = out;
	pass->to = place(view, out);
	pass->origin = view->transpose ? corner.x : corner.y;
	pass->step = (view->transpose ? view->mirror_x : view->mirror_y) ? -1 : 1;
}

static const u8 *byte_of_pixel(const struct tinyoled_line *line, int x)
{
	return (const u8 *)line + (x & 1) * TINYOLED_HALF_ROW + (x >> 1);
}

/* Pack eight @lines into the bytes of a @page. */
static void pack_page(struct tinyoled_line *page, const struct tinyoled_line *lines,
		      unsigned int width)
{
	unsigned int odd, i, y, words = DIV_ROUND_UP(width, 2 * sizeof(long));

	for (odd = 0; odd < 2; odd++) {
		for (i = 0; i < words; i++) {
			unsigned long word = 0;

#pragma GCC unroll 8
			for (y = 0; y < TINYOLED_PAGE_ROWS; y++)
				word |= (lines[y].half[odd].words[i] & TINYOLED_TOP_BITS) >>
					(7 - y);
			page->half[odd].words[i] = word;
		}
	}
}

/* Set the bits @rows of @count bytes, which are @step apart. Returns the bits that changed. */
static __always_inline u32 replace_bytes(u8 *byte, long step, const u8 *from, unsigned int count,
					 u32 rows)
{
	u32 changes = 0;

#pragma GCC unroll 4
	for (; count; count--, byte += step) {
		u32 change = (*byte ^ *from++) & rows;

		*byte ^= change;
		changes |= change;
	}
	return changes;
}

static noinline void store_page(struct tinyoled_pass *pass, unsigned int page)
{
	struct tinyoled_strip *strip = pass->strip;
	const struct tinyoled_rect to = pass->to;
	u64 band_rows = tinyoled_band_rows(&to, page / TINYOLED_BAND_PAGES);
	u32 rows = *tinyoled_byte_of(&band_rows, page % TINYOLED_BAND_PAGES), changes = 0;
	bool mirror = pass->view->mirror_x;
	long step = (mirror ? -2 : 2) * (long)sizeof(pass->image->band[0][0]);
	unsigned int first;

	pack_page(&strip->page, &strip->lines[page * TINYOLED_PAGE_ROWS % TINYOLED_LINES],
		  pass->in.width);
	/* Every second column, from the first and then from the second. */
	for (first = 0; first < 2 && first < to.width; first++) {
		const u8 *from = byte_of_pixel(&strip->page, pass->out.x - pass->in.x + first);
		u8 *byte = tinyoled_bitmap_at(pass->image, page,
					      to.x + (mirror ? to.width - 1 - first : first));
		unsigned int count = DIV_ROUND_UP(to.width - first, 2);

		if (rows == 0xff)
			changes |= replace_bytes(byte, step, from, count, 0xff);
		else
			changes |= replace_bytes(byte, step, from, count, rows);
	}
	pass->changed |= !!changes;
}

/* Make a byte of eight pixels, which alternate between @first and @second. */
static __always_inline u8 pack_byte(const u8 *first, const u8 *second, bool mirror)
{
	u32 a = get_unaligned_le32(first) & 0x80808080, b = get_unaligned_le32(second) & 0x80808080;

	/* The multiplication shifts each pair of bits to its own place in the top byte. */
	if (mirror)
		return (a >> 6 | b >> 7) * 0x40100401 >> 24;
	return (a >> 7 | b >> 6) * 0x01041040 >> 24;
}

/* For a quarter turn: store the line of RAM column @x. */
static noinline void store_column(struct tinyoled_pass *pass, unsigned int x)
{
	struct tinyoled_line *line = &pass->strip->lines[x % TINYOLED_LINES];
	const struct tinyoled_rect to = pass->to;
	unsigned int page = to.y / TINYOLED_PAGE_ROWS, band;
	unsigned int end = DIV_ROUND_UP(to.y + to.height, TINYOLED_PAGE_ROWS);
	bool mirror = pass->view->mirror_y;
	int above = to.y % TINYOLED_PAGE_ROWS;
	/* The leftmost pixel of the first page, which may lie before the line. */
	int start = pass->out.x - pass->in.x + (mirror ? to.height + above - 8 : -above);
	const u8 *first = byte_of_pixel(line, start), *second = byte_of_pixel(line, start + 1);
	u8 bytes[TINYOLED_BANDS * TINYOLED_BAND_PAGES] = { };

	for (; page < end && mirror; page++, first -= 4, second -= 4)
		bytes[page] = pack_byte(first, second, true);
	for (; page < end; page++, first += 4, second += 4)
		bytes[page] = pack_byte(first, second, false);

	for (band = 0; band < TINYOLED_BANDS; band++) {
		u64 *word = &pass->image->band[band][x];
		u64 change = (*word ^ get_unaligned_le64(bytes + band * TINYOLED_BAND_PAGES)) &
			     tinyoled_band_rows(&to, band);

		*word ^= change;
		pass->changed |= !!change;
	}
}

/* The line of row @y is ready. It goes into the image once its page is complete. */
void tinyoled_store_line(struct tinyoled_pass *pass, unsigned int y)
{
	unsigned int at = pass->origin + pass->step * y, last = pass->out.y + pass->out.height - 1;

	if (y < pass->out.y || y > last)
		return;
	if (pass->view->transpose)
		store_column(pass, at);
	else if (y == last || at % TINYOLED_PAGE_ROWS == (pass->step < 0 ? 0 : 7))
		store_page(pass, at / TINYOLED_PAGE_ROWS);
}
