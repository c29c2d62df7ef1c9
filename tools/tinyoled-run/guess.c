// SPDX-License-Identifier: GPL-2.0-only
/* Programs send all chips much the same init, so the first row of data after it mostly decides. */

#include <strings.h>

#include "guess.h"

/* @own may be NULL. */
void guess_init(struct chips *chips, const struct chip *own, const struct glass *glass)
{
	static const char *const usual[] = { "ssd1306-128x64", "sh1106-128x64" };
	struct glass assumed;

	*chips = (struct chips){ .count = OWN };
	for (int i = 0; i < OWN; i++) {
		const struct chip *chip = chip_of_panel(usual[i], &assumed);

		assumed.is_assumed = true;
		model_reset(&chips->models[i], chip, &assumed);
	}
	if (own && own->needs_own_model)
		model_reset(&chips->models[chips->count++], own, glass);
}

/* End the guessing. Return false if no model has this name. */
bool guess_give(struct chips *chips, const char *name)
{
	for (int i = 0; i < chips->count; i++) {
		if (!strcasecmp(name, chips->models[i].chip->name)) {
			chips->shown = i;
			chips->is_given = true;
		}
	}
	return chips->is_given;
}

/* Go on where an earlier run has ended. This may be another program, for the other usual chip. */
void guess_resume(struct chips *chips, const struct chips *saved)
{
	for (int i = 0; i < chips->count; i++) {
		const struct chip *chip = chips->models[i].chip;

		chips->models[i] = saved->models[i];
		chips->models[i].chip = chip;
	}
	if (!chips->is_given)
		chips->shown = saved->shown;
	chips->used = true;
	chips->known = saved->known && saved->shown == OWN;
	chips->has_data = saved->has_data;
}

static void choose(struct chips *chips, enum candidate candidate)
{
	if (!chips->is_given)
		chips->shown = candidate;
	chips->known = true;
	chips->both_fit = false;
}

/* Call this for each whole command, as an SSD1306 reads it. */
void guess_by_command(struct chips *chips, const __u8 *command)
{
	const struct model *own = &chips->models[OWN];

	switch (command[0]) {
	case OLED_MULTIPLEX:
		chips->known = false;
		chips->has_data = false;
		break;
	/* An SH1106 has no windows. */
	case SSD_COLUMN_WINDOW:
	case SSD_PAGE_WINDOW:
		if (command[0] == SSD_COLUMN_WINDOW && own->window.columns.last >= COLUMNS)
			choose(chips, OWN);
		else if (!chips->known)
			choose(chips, SSD1306);
		break;
	/* Page 8 does not count, as loops often go one too far. */
	case OLED_PAGE + 9 ... OLED_PAGE + 15:
		if (own->window.pages.last >= ROWS / 8)
			choose(chips, OWN);
		break;
	case SSD_PUMP:
	case SH_DC_DC:
		chips->wants_pump |= command[0] == SSD_PUMP || command[1] == SH_DC_DC_ON;
		break;
	}
}

/* Is the panel's glass set up in a way that would be wrong for the two usual modules? */
static bool is_set_up_for(const struct model *own, const struct chips *chips)
{
	const struct glass *glass = &own->glass;
	bool usual_is_mirrored = glass->remap ^ glass->reverse_scan ^ glass->is_mirrored;

	if (own->multiplex > ROWS || own->offset >= ROWS)
		return true;
	if (own->chip->com_on_columns)
		return false;
	if (own->offset && own->multiplex == own->offset + glass->height)
		return true;
	if (usual_is_mirrored)
		return own->oriented && own->remap != own->reverse_scan;
	return glass->column > chips->models[SH1106].glass.column && own->column == glass->column;
}

/* Call this before a run of data. */
void guess_by_address(struct chips *chips)
{
	if (chips->count > OWN && !chips->has_data && is_set_up_for(&chips->models[OWN], chips))
		choose(chips, OWN);
	chips->has_data = true;
}

/*
 * Call this after a run of data, or once it is longer than any row. An SSD1306's rows end at
 * column 128. An SH1106's end at 130, or at 132, where its pointer wraps; so do an SSD1305's.
 */
void guess_by_run(struct chips *chips, size_t run)
{
	int end = chips->models[SH1106].column;
	bool own_is_wide = chips->count > OWN && chips->models[OWN].chip->columns == MAX_COLUMNS;

	if (chips->known) {
		if (chips->both_fit && run == COLUMNS && end == COLUMNS + 2)
			choose(chips, SH1106);
	} else if (run > MAX_COLUMNS || end == COLUMNS) {
		choose(chips, SSD1306);
	} else if (end == 0 && own_is_wide && !chips->wants_pump) {
		choose(chips, OWN);
		chips->both_fit = true;
	} else if (end == 0 || end == COLUMNS + 2) {
		choose(chips, SH1106);
	}
}
