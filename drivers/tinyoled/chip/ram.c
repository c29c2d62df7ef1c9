// SPDX-License-Identifier: GPL-2.0-only
/* Writes pictures to the controller's RAM. Each is stored in the copy, and sent from there. */

#include <linux/string.h>

#include "internal.h"

static int send_run(struct tinyoled_chip *chip, const struct tinyoled_run *run)
{
	struct tinyoled_ram *ram = &chip->status.ram;
	u8 bytes[TINYOLED_MAX_WRITE];
	unsigned int address_length = tinyoled_ram_seek(ram, run, bytes);
	unsigned int x, count = address_length;

	for (x = run->start; x < run->end; x++)
		bytes[count++] = *tinyoled_bitmap_at(&ram->bits, run->page, x);

	return tinyoled_send(chip, TINYOLED_REG_DATA + address_length, bytes, count);
}

/* Hidden rows and columns are sent too. Scrolling and bridged gaps rely on their contents. */
int tinyoled_chip_send_page(struct tinyoled_chip *chip, unsigned int page)
{
	const struct tinyoled_run run = { .page = page, .end = chip->status.ram.columns };
	ktime_t start = ktime_get();
	int ret;

	ret = send_run(chip, &run);
	if (ret)
		return ret;

	chip->status.page_time = ktime_get() - start;
	return 0;
}

static int send_all_pages(struct tinyoled_chip *chip)
{
	unsigned int page;
	int ret;

	for (page = 0; page < chip->status.ram.pages; page++) {
		ret = tinyoled_chip_send_page(chip, page);
		if (ret)
			return ret;
	}
	chip->status.in_sync = true;
	return 0;
}

/* Must follow tinyoled_send_init_table(). */
int tinyoled_clear_ram(struct tinyoled_chip *chip)
{
	memset(&chip->status.ram.bits, 0, sizeof(chip->status.ram.bits));
	return send_all_pages(chip);
}

int tinyoled_chip_send_picture(struct tinyoled_chip *chip, const struct tinyoled_bitmap *picture)
{
	struct tinyoled_ram *ram = &chip->status.ram;

	tinyoled_ram_store(ram, picture, ram->start_line);
	return send_all_pages(chip);
}

int tinyoled_chip_send_changes(struct tinyoled_chip *chip, const struct tinyoled_bitmap *picture)
{
	struct tinyoled_ram *ram = &chip->status.ram;
	unsigned int i, old_start_line = ram->start_line;
	struct tinyoled_plan *plan = &chip->plan;
	int ret;

	tinyoled_plan(plan, ram, picture, chip->costs);
	tinyoled_ram_store(ram, picture, plan->start_line);

	for (i = 0; i < plan->count; i++) {
		ret = send_run(chip, &plan->runs[i]);
		if (ret)
			return ret;
	}

	/* The start line comes last, so that hidden rows are right when they come into view. */
	if (plan->start_line == old_start_line)
		return 0;
	return tinyoled_send_command(chip, OLED_START_LINE | plan->start_line);
}
