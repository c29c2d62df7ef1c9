// SPDX-License-Identifier: GPL-2.0-only
/* Pictures into controller RAM, through the copy of it. */

#include <linux/string.h>

#include <drm/drm_managed.h>

#include "commands.h"
#include "tinyoled.h"

int tinyoled_flush_init(struct tinyoled *oled)
{
	const struct tinyoled_controller *chip = oled->config.controller;
	struct tinyoled_ram *ram = &oled->ram;

	ram->columns = chip->columns;
	ram->pages = chip->pages;
	ram->glass = oled->config.view.glass;
	/* Rows above a page offset are scanned too, and must stay black. */
	ram->can_scroll = chip->can_scroll && !ram->glass.y;

	oled->plan.runs = drmm_kcalloc(&oled->drm, tinyoled_max_runs(ram),
				       sizeof(*oled->plan.runs), GFP_KERNEL);
	return oled->plan.runs ? 0 : -ENOMEM;
}

static int send_run(struct tinyoled *oled, const struct tinyoled_run *run)
{
	u8 bytes[TINYOLED_MAX_WRITE];
	unsigned int address = tinyoled_ram_seek(&oled->ram, run, bytes);
	unsigned int x, count = address;

	for (x = run->start; x < run->end; x++)
		bytes[count++] = tinyoled_bitmap_byte(&oled->ram.bits, run->page, x);

	return tinyoled_send(oled, TINYOLED_REG_DATA + address, bytes, count);
}

/* Hidden rows and columns too: scrolling and bridging rely on what they hold. */
static int send_ram(struct tinyoled *oled)
{
	struct tinyoled_run run = { .end = oled->ram.columns };
	int ret = 0;

	for (; !ret && run.page < oled->ram.pages; run.page++)
		ret = send_run(oled, &run);

	oled->in_sync = !ret;
	return ret;
}

/* Must follow tinyoled_send_setup(). */
int tinyoled_flush_clear(struct tinyoled *oled)
{
	memset(&oled->ram.bits, 0, sizeof(oled->ram.bits));
	return send_ram(oled);
}

/* Must follow tinyoled_send_setup(). */
int tinyoled_flush_all(struct tinyoled *oled, const struct tinyoled_bitmap *picture)
{
	tinyoled_ram_store(&oled->ram, picture, oled->ram.start_line);
	return send_ram(oled);
}

/* Only while the copy is in sync. */
int tinyoled_flush_changes(struct tinyoled *oled, const struct tinyoled_bitmap *picture)
{
	unsigned int i, start_line = oled->ram.start_line;
	struct tinyoled_plan *plan = &oled->plan;
	int ret = 0;

	tinyoled_plan(plan, &oled->ram, picture, &oled->bus->costs);
	tinyoled_ram_store(&oled->ram, picture, plan->start_line);

	for (i = 0; !ret && i < plan->count; i++)
		ret = send_run(oled, &plan->runs[i]);

	/* Last, so that hidden rows come into view only once they are right. */
	if (!ret && plan->start_line != start_line)
		ret = tinyoled_send_command(oled, OLED_START_LINE | plan->start_line);
	return ret;
}
