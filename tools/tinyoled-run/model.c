// SPDX-License-Identifier: GPL-2.0-only
/* What bytes and time do to a chip. After the datasheets. */

#include <string.h>

#include "model.h"

#define LEAST_ROWS	16
/* Clocks in which a row is lit, after the two phases of its precharge. */
#define DRIVE_CLOCKS	50

/* Unlike a chip after its reset, the model is lit and upright. Some programs rely on that. */
void model_reset(struct model *model, const struct chip *chip, const struct glass *glass)
{
	*model = (struct model){
		.chip = chip, .glass = *glass, .addressing = SSD_ADDRESSING_PAGE, .contrast = -1,
		.window = { { 0, chip->columns - 1 }, { 0, (chip->rows - 1) / 8 } },
		.precharge = 0x22, .moving_rows = chip->rows,
		.remap = glass->remap, .reverse_scan = glass->reverse_scan, .on = true,
	};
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

static void set_multiplex(struct model *model, int lines)
{
	if (lines < LEAST_ROWS)
		return;
	model->multiplex = lines;
	/* Whole pages only: luma.oled scans 33 rows for a glass of 32. */
	if (model->glass.is_assumed) {
		model->glass.height = lines / 8 * 8;
		model->glass.offset = lines % 8;
	}
}

/* In every scroll command of six arguments or more, the last two can narrow the columns. */
static struct scroll read_scroll(const struct chip *chip, __u8 opcode, const __u8 *argument,
				 int count)
{
	bool goes_up = opcode == SSD_SCROLL_UP_RIGHT || opcode == SSD_SCROLL_UP_LEFT;
	bool goes_left = goes_up ? opcode == SSD_SCROLL_UP_LEFT : opcode & 1;
	bool has_step = chip->first_with_step && opcode >= chip->first_with_step &&
			opcode <= SSD_SCROLL_UP_LEFT;
	struct range columns = { argument[count - 2] % COLUMNS, argument[count - 1] % COLUMNS };

	if (count < 6 || columns.first >= columns.last)
		columns = (struct range){ 0, chip->columns - 1 };
	return (struct scroll){
		.area = { columns, { argument[1] % 8, argument[3] % 8 } },
		.right = (has_step ? argument[0] % 8 : 1) * (goes_left ? -1 : 1),
		.up = goes_up ? argument[4] % ROWS : 0,
		.frames = chip->scroll_frames[argument[2] % 8],
	};
}

static void run_scroll_command(struct model *model, __u8 opcode, const __u8 *argument, int count)
{
	struct scroll once;

	switch (opcode) {
	case SSD_SCROLL_RIGHT ... SSD_SCROLL_UP_LEFT:
		model->scroll = read_scroll(model->chip, opcode, argument, count);
		break;
	case SSD_STEP_RIGHT ... SSD_STEP_LEFT:
		once = read_scroll(model->chip, opcode, argument, count);
		model_scroll(model, &once);
		break;
	case SSD_SCROLL_STOP:
		model->scrolling = false;
		model->scrolled_rows = 0;
		break;
	case SSD_SCROLL_START:
		model->scrolling = true;
		break;
	case SSD_SCROLL_AREA:
		model->fixed_rows = argument[0] % ROWS;
		model->moving_rows = argument[1] % MAX_ROWS;
		break;
	}
}

static void run_command(struct model *model, __u8 opcode, const __u8 *argument, int count)
{
	int columns = model->chip->columns, rows = model->chip->rows;
	struct area *window = &model->window;

	switch (opcode) {
	case OLED_COLUMN_LOW ... OLED_COLUMN_LOW + 15:
		model->column = (model->column & 0xf0) | opcode;
		break;
	case OLED_COLUMN_HIGH ... OLED_COLUMN_HIGH + 15:
		model->column = (model->column & 0x0f) | (opcode & 0x0f) << 4;
		break;
	/* The SH1107 has these two opcodes for its two modes, without arguments. */
	case SSD_ADDRESSING:
		model->addressing = MIN(count ? argument[0] & 3 : 3, SSD_ADDRESSING_PAGE);
		break;
	case SSD_COLUMN_WINDOW:
		if (!count) {
			model->addressing = SSD_ADDRESSING_COLUMNS;
			break;
		}
		window->columns = (struct range){ argument[0] % columns, argument[1] % columns };
		model->column = window->columns.first;
		break;
	case SSD_PAGE_WINDOW:
		window->pages = (struct range){ argument[0] % 8, argument[1] % 8 };
		model->page = window->pages.first;
		break;
	case OLED_START_LINE ... OLED_START_LINE + ROWS - 1:
		model->start_line = opcode - OLED_START_LINE;
		break;
	case SH1107_START_LINE:
		model->start_line = argument[0] % rows;
		break;
	case OLED_CONTRAST:
		model->contrast = argument[0];
		break;
	case OLED_SEG_NORMAL ... OLED_SEG_REMAP:
		orient(model, &model->remap, opcode == OLED_SEG_REMAP);
		break;
	case OLED_SHOW_RAM ... OLED_ALL_ON:
		model->all_on = opcode == OLED_ALL_ON;
		break;
	case OLED_NOT_INVERSE ... OLED_INVERSE:
		model->inverse = opcode == OLED_INVERSE;
		break;
	case OLED_MULTIPLEX:
		set_multiplex(model, argument[0] % rows + 1);
		break;
	case OLED_DISPLAY_OFF ... OLED_DISPLAY_ON:
		model->on = opcode == OLED_DISPLAY_ON;
		break;
	case OLED_PAGE ... OLED_PAGE + 15:
		model->page = opcode - OLED_PAGE;
		break;
	case OLED_COM_FORWARD ... OLED_COM_REVERSE + 7:
		orient(model, &model->reverse_scan, opcode >= OLED_COM_REVERSE);
		break;
	case OLED_COM_OFFSET:
		model->offset = argument[0] % rows;
		break;
	case OLED_CLOCK:
		model->clock = argument[0];
		break;
	case OLED_PRECHARGE:
		model->precharge = argument[0];
		break;
	default:
		run_scroll_command(model, opcode, argument, count);
	}
}

enum outcome model_command(struct model *model, __u8 byte)
{
	const struct command *command;

	model->command[model->received++] = byte;
	command = chip_command(model->chip, model->command[0]);
	if (command && model->received <= command->arguments)
		return INCOMPLETE;

	model->received = 0;
	if (!command || command->is_skipped)
		return NOT_MODELLED;
	run_command(model, model->command[0], model->command + 1, command->arguments);
	return DONE;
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

/* The remap acts on what is written after it, unless it is along the pages. */
static __u8 *byte_at(struct model *model, int page, int column)
{
	bool mirrors = model->remap != model->glass.remap && !model->chip->com_on_columns;

	return &model->ram[page][mirrors ? model->chip->columns - 1 - column : column];
}

void model_data(struct model *model, __u8 byte)
{
	if (model->column < model->chip->columns)
		*byte_at(model, model->page, model->column) = byte;

	if (model->addressing == SSD_ADDRESSING_COLUMNS) {
		if (advance(&model->page, model->window.pages) && !model->chip->com_on_columns)
			advance(&model->column, model->window.columns);
	} else if (advance(&model->column, model->window.columns) &&
		   model->addressing == SSD_ADDRESSING_ROWS) {
		advance(&model->page, model->window.pages);
	}
}

__u8 model_status(const struct model *model)
{
	return model->chip->id | (model->on ? 0 : OLED_STATUS_OFF);
}

/*
 * Return the time between two steps of the scroll, or 0 if none runs. The datasheets give the
 * oscillator's frequency only for its reset setting, so the program's setting is left out.
 */
long long model_scroll_period(const struct model *model)
{
	int row_clocks = model->precharge / 16 + model->precharge % 16 + DRIVE_CLOCKS;
	int frame_clocks = (model->clock % 16 + 1) * row_clocks * model_lines(model);

	if (!model->scrolling || !model->on)
		return 0;
	return SECOND / 1000 * model->scroll.frames * frame_clocks / model->chip->oscillator_khz;
}

/* Take one step. Sideways the chip moves the bytes of its RAM; upwards it only scans otherwise. */
void model_scroll(struct model *model, const struct scroll *scroll)
{
	int first = scroll->area.columns.first, width = scroll->area.columns.last - first + 1;
	int step = scroll->right % width + width;
	__u8 row[MAX_COLUMNS];

	for (int page = scroll->area.pages.first; page <= scroll->area.pages.last; page++) {
		for (int x = 0; x < width; x++)
			row[(x + step) % width] = *byte_at(model, page, first + x);
		for (int x = 0; x < width; x++)
			*byte_at(model, page, first + x) = row[x];
	}
	model->scrolled_rows = (model->scrolled_rows + scroll->up) % MAX(model->moving_rows, 1);
}
