// SPDX-License-Identifier: GPL-2.0-only
/* Pictures into controller RAM, through the copy of it. */

#include <linux/minmax.h>
#include <linux/string.h>

#include <drm/drm_managed.h>

#include "../panels/commands.h"
#include "../device.h"

/* Converting and planning never overlap, so they share their memory. */
size_t tinyoled_scratch_size(struct tinyoled *oled)
{
	return max(sizeof(*oled->strip), tinyoled_max_runs(&oled->ram) * sizeof(*oled->plan.runs));
}

int tinyoled_flush_init(struct tinyoled *oled)
{
	const struct tinyoled_controller *chip = oled->config.controller;
	struct tinyoled_ram *ram = &oled->ram;

	ram->columns = chip->columns;
	ram->pages = DIV_ROUND_UP(chip->rows, TINYOLED_PAGE_ROWS);
	ram->glass = oled->config.view.glass;
	/* Rows above a page offset are scanned too, and must stay black. */
	ram->can_scroll = chip->can_scroll && !ram->glass.y;

	oled->strip = drmm_kzalloc(&oled->drm, tinyoled_scratch_size(oled), GFP_KERNEL);
	oled->plan.runs = (void *)oled->strip;
	return oled->strip ? 0 : -ENOMEM;
}

static int send_run(struct tinyoled *oled, const struct tinyoled_run *run)
{
	u8 bytes[TINYOLED_MAX_WRITE];
	unsigned int address = tinyoled_ram_seek(&oled->ram, run, bytes);
	unsigned int x, count = address;

	for (x = run->start; x < run->end; x++)
		bytes[count++] = *tinyoled_bitmap_at(&oled->ram.bits, run->page, x);

	return tinyoled_send(oled, TINYOLED_REG_DATA + address, bytes, count);
}

/* From the copy. Hidden rows and columns too: scrolling and bridging rely on what they hold. */
int tinyoled_flush_page(struct tinyoled *oled, unsigned int page)
{
	const struct tinyoled_run run = { .page = page, .end = oled->ram.columns };
	ktime_t start = ktime_get();
	int ret = send_run(oled, &run);

	if (!ret)
		oled->refresh.page_time = ktime_get() - start;
	return ret;
}

static int send_ram(struct tinyoled *oled)
{
	unsigned int page;
	int ret = 0;

	for (page = 0; !ret && page < oled->ram.pages; page++)
		ret = tinyoled_flush_page(oled, page);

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
