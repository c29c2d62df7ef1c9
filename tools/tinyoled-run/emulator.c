// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <string.h>

#include "emulator.h"

/* The bits of a control byte: another follows after one byte; what follows is data. */
#define CONTROL_ONE_BYTE	0x80
#define CONTROL_DATA		0x40

#define FRAME_TIME	(SECOND / 60)
#define BYTE_TIME	(9 * SECOND / 100000)	/* on a bus of 100 kHz */
/* How long to wait for more after a small update, and in the middle of a frame. */
#define SHORT_WAIT	(SECOND / 100)
#define LONG_WAIT	(SECOND / 4)

void emulator_init(struct emulator *emulator, void (*show)(const struct model *frame))
{
	*emulator = (struct emulator){ .show = show };
	for (int chip = 0; chip < CHIPS; chip++)
		model_reset(&emulator->chips.models[chip], chip);
}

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

static void decide_chip(struct emulator *emulator, enum chip chip)
{
	if (emulator->chip_is_given || emulator->chips.known)
		return;
	emulator->chips.shown = chip;
	emulator->chips.known = true;
}

/*
 * Programs send both chips much the same init. But only an SSD1306 has windows, and an
 * SH1106's rows end at column 130, or at 132, where its pointer wraps. The first row decides.
 */
static void decide_chip_by_row(struct emulator *emulator)
{
	int end = emulator->chips.models[SH1106].column;

	if (end == COLUMNS)
		decide_chip(emulator, SSD1306);
	else if (end == COLUMNS + 2 || end == 0)
		decide_chip(emulator, SH1106);
}

static void take_command(struct emulator *emulator, __u8 byte)
{
	struct model *models = emulator->chips.models;
	enum outcome outcome;
	__u8 opcode;

	if (emulator->run)
		decide_chip_by_row(emulator);
	emulator->run = 0;

	/* The SSD1306 has all commands that matter here. Programs send them to an SH1106 too. */
	model_command(&models[SH1106], byte);
	outcome = model_command(&models[SSD1306], byte);
	opcode = models[SSD1306].command[0];
	if (outcome == DONE && opcode == SET_MULTIPLEX) {
		emulator->chips.known = false;
	} else if (outcome == DONE && (opcode == SET_COLUMNS || opcode == SET_PAGES)) {
		decide_chip(emulator, SSD1306);
	} else if (outcome == NOT_MODELLED && !emulator->named[opcode]) {
		warnx("the program's command 0x%02x is not modelled, and is skipped", opcode);
		emulator->named[opcode] = true;
	}
}

/* A frame ends with the picture's last byte, before its first, and before a byte comes again. */
static void take_data(struct emulator *emulator, __u8 byte)
{
	const struct model *model = shown_model(&emulator->chips);
	bool *written = &emulator->written[model->page][model->column];
	enum place place = model_place(model);

	if (emulator->drawing && (place == FIRST || *written))
		end_frame(emulator);
	for (int chip = 0; chip < CHIPS; chip++)
		model_data(&emulator->chips.models[chip], byte);
	if (++emulator->run > COLUMNS + 4)
		decide_chip(emulator, SSD1306);
	if (place == HIDDEN && !emulator->drawing)
		return;

	if (!emulator->drawing)
		emulator->began_at_first = place == FIRST;
	emulator->drawing = true;
	emulator->got_data = true;
	*written = true;
	if (place == LAST)
		end_frame(emulator);
}

void emulator_write(struct emulator *emulator, const __u8 *bytes, size_t count)
{
	__u8 control = CONTROL_ONE_BYTE;

	emulator->bus_time += (1 + count) * BYTE_TIME;
	for (size_t i = 0; i < count; i++) {
		if (control & CONTROL_ONE_BYTE)
			control = bytes[i++];
		if (i == count)
			break;
		emulator->chips.used = true;
		emulator->changed = true;
		if (control & CONTROL_DATA)
			take_data(emulator, bytes[i]);
		else
			take_command(emulator, bytes[i]);
	}
}

/* Some programs pick their chip from the status byte, so it does not depend on the last program. */
void emulator_read(struct emulator *emulator, __u8 *bytes, size_t count)
{
	enum chip chip = emulator->chip_is_given ? emulator->chips.shown : SSD1306;

	emulator->bus_time += (1 + count) * BYTE_TIME;
	memset(bytes, model_status(&emulator->chips.models[chip]), count);
}

static bool is_mid_frame(struct emulator *emulator)
{
	const struct model *model = shown_model(&emulator->chips);
	bool window_is_full = model->column == model->columns.first &&
			      model->page == model->pages.first;

	return emulator->began_at_first || (model->addressing != PAGED && !window_is_full);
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
