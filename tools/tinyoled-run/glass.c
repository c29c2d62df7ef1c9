// SPDX-License-Identifier: GPL-2.0-only
/* Which bit of a model's RAM each pixel of its glass shows. */

#include <stdlib.h>
#include <string.h>

#include "model.h"

static int com_count(const struct model *model)
{
	return model->chip->com_on_columns ? model->glass.width : model->glass.height;
}

/*
 * Return the row of RAM, or the column if the COM lines run along those, that the glass's @n'th
 * COM line shows. It is negative if the line is not driven. SSD1306 datasheet, table 10-1.
 */
static int com_source(const struct model *model, int n)
{
	const struct glass *glass = &model->glass;
	int rows = model->chip->rows, lines = model_lines(model), fixed = model->fixed_rows;
	int line = glass->reverse_scan ? com_count(model) - 1 - n + glass->offset :
					 n - glass->offset;
	int offset = model->chip->offset_is_wiring && lines < rows ? 0 : model->offset, scan;

	if (model->chip->com_on_columns)
		line += glass->column;
	scan = ((model->reverse_scan ? lines - 1 - line : line) + offset + 2 * rows) % rows;
	if (scan >= lines)
		return -1;
	if (scan < fixed || scan >= fixed + model->moving_rows)
		return scan;
	scan += model->start_line + model->scrolled_rows - fixed;
	return (fixed + scan % model->moving_rows) % rows;
}

/* Return the RAM along the COM lines that is in view, or that a start line may bring into view. */
static struct range com_range(const struct model *model)
{
	int one = com_source(model, 0), other = com_source(model, com_count(model) - 1);

	if (model->start_line)
		return (struct range){ 0, model->chip->rows - 1 };
	if (one < 0 || other < 0 || abs(one - other) != com_count(model) - 1)
		return (struct range){ 0, model_lines(model) - 1 };
	return (struct range){ MIN(one, other), MAX(one, other) };
}

/* Return the RAM along the SEG lines that is in view, by the addresses that a program uses. */
static struct range seg_range(const struct model *model)
{
	const struct glass *glass = &model->glass;
	int first = model->chip->com_on_columns ? glass->row : glass->column;
	int count = model->chip->com_on_columns ? glass->height : glass->width;

	if (model->remap != glass->remap)
		first = model->chip->columns - first - count;
	return (struct range){ first, first + count - 1 };
}

struct area model_visible_area(const struct model *model)
{
	struct range com = com_range(model), seg = seg_range(model);
	struct range rows = model->chip->com_on_columns ? seg : com;

	return (struct area){
		.columns = model->chip->com_on_columns ? com : seg,
		.pages = { rows.first / 8, rows.last / 8 },
	};
}

/* Narrow glasses are in the middle of the RAM. But most programs have a 96x16 at its left. */
static int left_margin(const struct model *model)
{
	bool centred = model->window.columns.first == 16 && model->window.columns.last == 111;

	return model->glass.is_assumed && model->multiplex == 16 && !centred ? 16 : 0;
}

void model_render(const struct model *model, bool lit[MAX_ROWS][MAX_COLUMNS])
{
	const struct glass *glass = &model->glass;
	struct range seg = seg_range(model);
	int left = left_margin(model), width = glass->width;
	bool all_on = model->all_on, inverse = model->inverse;

	memset(lit, 0, glass->height * sizeof(*lit));
	for (int n = 0; n < com_count(model); n++) {
		int source = com_source(model, n);

		if (source >= 0 && model->chip->com_on_columns) {
			for (int y = 0; y < glass->height; y++) {
				int row = model->remap == glass->remap ? seg.first + y :
									 seg.last - y;
				bool bit = model->ram[row / 8][source] >> row % 8 & 1;

				lit[y][n] = all_on | (bit ^ inverse);
			}
		} else if (source >= 0) {
			const __u8 *bytes = &model->ram[source / 8][glass->column];

			for (int x = left; x < width; x++)
				lit[n][x] = all_on | ((*bytes++ >> source % 8 & 1) ^ inverse);
		}
	}
}
