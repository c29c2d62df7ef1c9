// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <string.h>

#include "emulator.h"

#define FRAME_TIME	(SECOND / 60)
#define BYTE_TIME	(9 * SECOND / 100000)	/* on a bus of 100 kHz */
/* How long to wait for more after a small update, and in the middle of a frame. */
#define SHORT_WAIT	(SECOND / 100)
#define LONG_WAIT	(SECOND / 4)

/* Where in a frame a data byte is. */
enum position { HIDDEN, FIRST, INSIDE, LAST };

/* Show the picture as it is now. */
void emulator_flush(struct emulator *emulator)
{
	emulator->show(shown_model(&emulator->chips));
	memset(emulator->written, 0, sizeof(emulator->written));
	emulator->changed = false;
	emulator->drawing = false;
	emulator->deadline = 0;
}

static void end_frame(struct emulator *emulator)
{
	emulator_flush(emulator);
	emulator->frame_ended = true;
}

static void end_run(struct emulator *emulator)
{
	const struct model *model = shown_model(&emulator->chips);

	if (emulator->run == (size_t)model->chip->columns)
		emulator->wrap = model->column;
	guess_by_run(&emulator->chips, emulator->run);
	emulator->run = 0;
}

static void take_command(struct emulator *emulator, __u8 byte)
{
	struct chips *chips = &emulator->chips;
	enum outcome outcome, own = NOT_MODELLED;
	__u8 opcode;

	if (emulator->run)
		end_run(emulator);

	/* Programs send an SH1106 the SSD1306's commands too, so its outcome says nothing. */
	model_command(&chips->models[SH1106], byte);
	if (chips->count > OWN)
		own = model_command(&chips->models[OWN], byte);
	outcome = model_command(&chips->models[SSD1306], byte);
	opcode = chips->models[SSD1306].command[0];
	if (outcome != INCOMPLETE)
		guess_by_command(chips, chips->models[SSD1306].command);
	if (outcome == NOT_MODELLED && own == NOT_MODELLED && !emulator->named[opcode]) {
		warnx("the program's command 0x%02x is not modelled, and is skipped", opcode);
		emulator->named[opcode] = true;
	}
}

static void begin_run(struct emulator *emulator)
{
	bool is_first = !emulator->chips.has_data;
	const struct model *model;

	guess_by_address(&emulator->chips);
	model = shown_model(&emulator->chips);
	emulator->visible = model_visible_area(model);
	if (is_first)
		emulator->bottom_up = model->page == emulator->visible.pages.last;
}

/* With only two pages, a step to the other one does not tell the order. */
static void turn_page(struct emulator *emulator, int page)
{
	int steps = emulator->visible.pages.last - emulator->visible.pages.first;

	emulator->climbed = page == emulator->page - 1 ? emulator->climbed + 1 : 0;
	if (steps > 1 && (page == emulator->page + 1 || emulator->climbed >= steps))
		emulator->bottom_up = emulator->climbed;
	emulator->page = page;
}

static enum position find_position(const struct emulator *emulator, const struct model *model)
{
	struct range columns = emulator->visible.columns, pages = emulator->visible.pages;
	const struct area *window = &model->window;

	if (model->page < pages.first || model->page > pages.last ||
	    model->column < columns.first || model->column > columns.last)
		return HIDDEN;
	if (model->page != pages.first && model->page != pages.last)
		return INSIDE;

	/* A window of full height is taken for the whole picture, as on a narrow module. */
	if (window->pages.first <= pages.first && window->pages.last >= pages.last) {
		columns.first = MAX(columns.first, window->columns.first);
		columns.last = MIN(columns.last, window->columns.last);
	}
	if (emulator->wrap && model->addressing == SSD_ADDRESSING_PAGE &&
	    columns.last - columns.first + 1 == model->chip->columns)
		columns = (struct range){ emulator->wrap, emulator->wrap - 1 };
	if (emulator->bottom_up)
		pages = (struct range){ pages.last, pages.first };

	if (model->page == pages.first && model->column == columns.first)
		return FIRST;
	return model->page == pages.last && model->column == columns.last ? LAST : INSIDE;
}

/* A frame ends with the picture's last byte, before its first, and before a byte comes again. */
static void take_data(struct emulator *emulator, __u8 byte)
{
	struct chips *chips = &emulator->chips;
	const struct model *model;
	enum position position;
	bool *written;

	if (emulator->run == MAX_COLUMNS + 1)
		guess_by_run(chips, emulator->run);
	if (emulator->run == 0 || emulator->run == MAX_COLUMNS + 1)
		begin_run(emulator);
	emulator->run++;
	emulator->has_drawn = true;

	model = shown_model(chips);
	if (model->page != emulator->page)
		turn_page(emulator, model->page);
	written = &emulator->written[model->page][model->column];
	position = find_position(emulator, model);

	if (emulator->drawing && (position == FIRST || *written))
		end_frame(emulator);
	for (int i = 0; i < chips->count; i++)
		model_data(&chips->models[i], byte);
	if (position == HIDDEN && !emulator->drawing)
		return;

	if (!emulator->drawing)
		emulator->began_at_first = position == FIRST;
	emulator->drawing = true;
	emulator->got_data = true;
	*written = true;
	if (position == LAST)
		end_frame(emulator);
}

void emulator_write(struct emulator *emulator, const __u8 *bytes, size_t count)
{
	__u8 control = OLED_CONTROL_ONE_BYTE;

	emulator->reached = true;
	emulator->bus_time += (1 + count) * BYTE_TIME;
	for (size_t i = 0; i < count; i++) {
		if (control & OLED_CONTROL_ONE_BYTE)
			control = bytes[i++];
		if (i == count)
			break;
		emulator->chips.used = true;
		emulator->changed = true;
		if (control & OLED_CONTROL_DATA)
			take_data(emulator, bytes[i]);
		else
			take_command(emulator, bytes[i]);
	}
}

/* Some programs pick their chip from the status byte, so it does not depend on the last program. */
void emulator_read(struct emulator *emulator, __u8 *bytes, size_t count)
{
	const struct chips *chips = &emulator->chips;
	enum candidate usual = chips->count > OWN ? OWN : SSD1306;

	emulator->reached = true;
	emulator->bus_time += (1 + count) * BYTE_TIME;
	memset(bytes, model_status(&chips->models[chips->is_given ? chips->shown : usual]), count);
}

static bool is_mid_frame(struct emulator *emulator)
{
	const struct model *model = shown_model(&emulator->chips);
	bool window_is_full = model->column == model->window.columns.first &&
			      model->page == model->window.pages.first;

	return emulator->began_at_first ||
	       (model->addressing != SSD_ADDRESSING_PAGE && !window_is_full);
}

/*
 * Call this after each request. Set the deadline, and return the time until which the program
 * must wait. That holds it to 60 frames a second, but never for longer than the bus would have.
 */
long long emulator_pace(struct emulator *emulator, long long now)
{
	if (emulator->drawing && emulator->got_data)
		emulator->deadline = now + (is_mid_frame(emulator) ? LONG_WAIT : SHORT_WAIT);
	else if (emulator->changed && !emulator->deadline)
		emulator->deadline = now + SHORT_WAIT;
	emulator->got_data = false;

	if (!emulator->frame_ended && (emulator->drawing || emulator->bus_time < FRAME_TIME))
		return now;
	emulator->release_time = MAX(now, emulator->release_time +
					  MIN(emulator->bus_time, FRAME_TIME));
	emulator->bus_time = 0;
	emulator->frame_ended = false;
	return emulator->release_time;
}

/* Scroll, and show a frame whose deadline has come. Return when to call this again, or 0. */
long long emulator_tick(struct emulator *emulator, long long now)
{
	struct model *model = shown_model(&emulator->chips);
	long long period = model_scroll_period(model);
	bool has_scrolled = false;

	emulator->next_step = period ? emulator->next_step ?: now + period : 0;
	for (; period && emulator->next_step <= now; emulator->next_step += period) {
		model_scroll(model, &model->scroll);
		has_scrolled = true;
	}
	if ((has_scrolled && !emulator->drawing) ||
	    (emulator->deadline && now >= emulator->deadline))
		emulator_flush(emulator);
	return earlier(emulator->deadline, emulator->next_step);
}
