// SPDX-License-Identifier: GPL-2.0-only
/* What bytes do to the chip, and what its glass then shows. After the two chips' datasheets. */

#include <string.h>

#include "model.h"

#define STATUS_OFF	0x40
#define LEAST_ROWS	16

struct command {
	__u8 first, last, arguments;
	enum outcome outcome;
};

/* Those that only tune the chip to its glass are DONE with no effect: that is the driver's job. */
static const struct command common_commands[] = {
	{ 0x00, 0x1f, 0, DONE }, { 0x2e, 0x2e, 0, DONE }, { 0x30, 0x33, 0, DONE },
	{ 0x40, 0x7f, 0, DONE }, { 0x81, 0x81, 1, DONE }, { 0xa0, 0xa1, 0, DONE },
	{ 0xa4, 0xa7, 0, DONE }, { 0xa8, 0xa8, 1, DONE }, { 0xad, 0xad, 1, DONE },
	{ 0xae, 0xb7, 0, DONE }, { 0xc0, 0xcf, 0, DONE }, { 0xd3, 0xd3, 1, DONE },
	{ 0xd5, 0xd5, 1, DONE }, { 0xd9, 0xdb, 1, DONE }, { 0xe3, 0xe3, 0, DONE }, { }
};

/* Not modelled are fading, scrolling, zoom, and what programs send for the SSD1305 and SSD1309. */
static const struct command ssd1306_commands[] = {
	{ 0x20, 0x20, 1, DONE }, { 0x21, 0x22, 2, DONE }, { 0x8d, 0x8d, 1, DONE },
	{ 0x23, 0x23, 1, NOT_MODELLED }, { 0x26, 0x27, 6, NOT_MODELLED },
	{ 0x29, 0x2a, 5, NOT_MODELLED }, { 0x2c, 0x2d, 6, NOT_MODELLED },
	{ 0x82, 0x82, 1, NOT_MODELLED }, { 0x91, 0x93, 4, NOT_MODELLED },
	{ 0xa3, 0xa3, 2, NOT_MODELLED }, { 0xd6, 0xd6, 1, NOT_MODELLED },
	{ 0xd8, 0xd8, 1, NOT_MODELLED }, { 0xdc, 0xdc, 1, NOT_MODELLED },
	{ 0xfd, 0xfd, 1, NOT_MODELLED }, { }
};

static const struct {
	const struct command *own_commands;
	int margin;		/* columns of RAM on each side of the glass */
	__u8 id;		/* in the status byte */
	bool offset_is_wiring;	/* a glass of under 64 rows starts where the offset points */
} chips[CHIPS] = {
	[SSD1306] = { .own_commands = ssd1306_commands, .id = 0x03 },
	[SH1106] = { .margin = 2, .id = 0x08, .offset_is_wiring = true },
};

/* Unlike a chip after its reset, the model is lit and upright. Some programs rely on that. */
void model_reset(struct model *model, enum chip chip)
{
	*model = (struct model){
		.chip = chip, .addressing = PAGED, .rows = ROWS, .contrast = -1,
		.columns.last = COLUMNS + 2 * chips[chip].margin - 1, .pages.last = PAGES - 1,
		.remap = true, .reverse_scan = true, .on = true,
	};
}

static const struct command *find_command(const struct command *list, __u8 opcode)
{
	for (; list && list->last; list++)
		if (opcode >= list->first && opcode <= list->last)
			return list;
	return NULL;
}

/* A program that sets one direction expects the other to have its reset value. */
static void orient(struct model *model, bool *direction, bool value)
{
	if (!model->oriented) {
		model->remap = false;
		model->reverse_scan = false;
	}
	model->oriented = true;
	*direction = value;
}

static void run_command(struct model *model, __u8 opcode, const __u8 *argument)
{
	switch (opcode) {
	case 0x00 ... 0x0f:
		model->column = (model->column & 0xf0) | opcode;
		break;
	case 0x10 ... 0x1f:
		model->column = (model->column & 0x0f) | (opcode & 0x0f) << 4;
		break;
	case SET_ADDRESSING:
		model->addressing = MIN(argument[0] & 3, PAGED);
		break;
	case SET_COLUMNS:
		model->columns = (struct range){ argument[0] % COLUMNS, argument[1] % COLUMNS };
		model->column = model->columns.first;
		break;
	case SET_PAGES:
		model->pages = (struct range){ argument[0] % PAGES, argument[1] % PAGES };
		model->page = model->pages.first;
		break;
	case 0x40 ... 0x7f:
		model->start_line = opcode % ROWS;
		break;
	case SET_CONTRAST:
		model->contrast = argument[0];
		break;
	case 0xa0 ... 0xa1:
		orient(model, &model->remap, opcode & 1);
		break;
	case 0xa4 ... 0xa5:
		model->all_on = opcode & 1;
		break;
	case 0xa6 ... 0xa7:
		model->inverse = opcode & 1;
		break;
	case SET_MULTIPLEX:
		if (argument[0] % ROWS + 1 >= LEAST_ROWS)
			model->rows = argument[0] % ROWS + 1;
		break;
	case 0xae ... 0xaf:
		model->on = opcode & 1;
		break;
	case 0xb0 ... 0xb7:
		model->page = opcode % PAGES;
		break;
	case 0xc0 ... 0xcf:
		orient(model, &model->reverse_scan, opcode & 8);
		break;
	case SET_OFFSET:
		model->offset = argument[0] % ROWS;
		break;
	}
}

enum outcome model_command(struct model *model, __u8 byte)
{
	const struct command *command;

	model->command[model->received++] = byte;
	command = find_command(common_commands, model->command[0]) ?:
		  find_command(chips[model->chip].own_commands, model->command[0]);
	if (command && model->received <= command->arguments)
		return INCOMPLETE;

	model->received = 0;
	if (!command)
		return NOT_MODELLED;
	run_command(model, model->command[0], model->command + 1);
	return command->outcome;
}

/* Return true if @position has gone back to the start of @range. */
static bool advance(int *position, struct range range)
{
	if (*position < range.last) {
		++*position;
		return false;
	}
	*position = range.first;
	return true;
}

void model_data(struct model *model, __u8 byte)
{
	int x = model->column - chips[model->chip].margin;

	/* The remap acts on what is written after it. */
	if (x >= 0 && x < COLUMNS)
		model->ram[model->page][model->remap ? x : COLUMNS - 1 - x] = byte;

	if (model->addressing == VERTICAL) {
		if (advance(&model->page, model->pages))
			advance(&model->column, model->columns);
	} else if (advance(&model->column, model->columns) && model->addressing == HORIZONTAL) {
		advance(&model->page, model->pages);
	}
}

__u8 model_status(const struct model *model)
{
	return chips[model->chip].id | (model->on ? 0 : STATUS_OFF);
}

/* Whole pages only: luma.oled scans 33 rows for a glass of 32. */
int model_height(const struct model *model)
{
	return model->rows / 8 * 8;
}

enum place model_place(const struct model *model)
{
	int margin = chips[model->chip].margin;
	int last_page = (model->start_line ? ROWS : model_height(model)) / 8 - 1;
	struct range glass = { margin, margin + COLUMNS - 1 };

	if (model->page > last_page || model->column < glass.first || model->column > glass.last)
		return HIDDEN;

	/* A window of full height is taken for the whole picture, as on a narrow module. */
	if (model->pages.first == 0 && model->pages.last >= last_page) {
		glass.first = MAX(glass.first, model->columns.first);
		glass.last = MIN(glass.last, model->columns.last);
	}
	if (model->page == 0 && model->column == glass.first)
		return FIRST;
	return model->page == last_page && model->column == glass.last ? LAST : INSIDE;
}

/* Narrow glasses are in the middle of the RAM. But most programs have a 96x16 at its left. */
static int left_margin(const struct model *model)
{
	bool centred = model->columns.first == 16 && model->columns.last == 111;

	return model->rows == 16 && !centred ? 16 : 0;
}

/* Fill @lit with row @y of a glass that is upright under the commands A1 and C8. */
void model_row(const struct model *model, int y, bool lit[COLUMNS])
{
	bool wired = model->rows < ROWS && chips[model->chip].offset_is_wiring;
	int line = model->reverse_scan ? y : model_height(model) - 1 - y;
	int scanned = (line + (wired ? 0 : model->offset)) % ROWS;
	int row = (scanned + model->start_line) % ROWS, left = left_margin(model);

	memset(lit, 0, COLUMNS * sizeof(*lit));
	if (scanned >= model->rows)
		return;
	for (int x = left; x < COLUMNS; x++) {
		bool bit = model->ram[row / 8][x - left] & 1 << row % 8;

		lit[x] = model->all_on || bit != model->inverse;
	}
}
