// SPDX-License-Identifier: GPL-2.0-only
/* Counters and the pages last sent. Not a stable interface. */

#include <linux/seq_file.h>

#include <drm/drm_debugfs.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>

#include "../kms/kms.h"
#include "controls.h"

static struct tinyoled *seq_to_tinyoled(struct seq_file *m)
{
	struct drm_info_node *node = m->private;

	return to_tinyoled(node->minor->dev);
}

static int tinyoled_stats_show(struct seq_file *m, void *unused)
{
	struct tinyoled *oled = seq_to_tinyoled(m);
	const struct tinyoled_wiring_status *wiring = tinyoled_wiring_status(oled->wiring);
	const struct tinyoled_chip_status *chip = tinyoled_chip_status(oled->chip);
	const struct tinyoled_state_status *state = tinyoled_state_status(oled);
	size_t memory = sizeof(*oled) - sizeof(oled->drm) + state->size + chip->size + wiring->size;

	guard(mutex)(&oled->lock);
	seq_printf(m, "frames %llu\n", state->frames);
	seq_printf(m, "bytes %llu\n", wiring->bytes);
	seq_printf(m, "errors %llu\n", wiring->errors);
	seq_printf(m, "recoveries %llu\n", state->recoveries);
	seq_printf(m, "reports_resets %d\n", chip->reports_resets);
	seq_printf(m, "refreshes %llu\n", state->refreshes);
	seq_printf(m, "vblank_ticks %llu\n", tinyoled_kms_vblank_ticks(oled));
	seq_printf(m, "start_line %u\n", chip->ram.start_line);
	seq_printf(m, "memory %zu\n", memory);
	return 0;
}

static int tinyoled_pages_show(struct seq_file *m, void *unused)
{
	struct tinyoled *oled = seq_to_tinyoled(m);
	const struct tinyoled_ram *ram = &tinyoled_chip_status(oled->chip)->ram;
	unsigned int page, x;

	guard(mutex)(&oled->lock);
	for (page = 0; page < ram->pages; page++) {
		for (x = 0; x < ram->columns; x++)
			seq_printf(m, "%02x", *tinyoled_bitmap_at(&ram->bits, page, x));
		seq_putc(m, '\n');
	}
	return 0;
}

static const struct drm_info_list tinyoled_debugfs_files[] = {
	{ "tinyoled_stats", tinyoled_stats_show },
	{ "tinyoled_pages", tinyoled_pages_show },
};

void tinyoled_debugfs_init(struct drm_minor *minor)
{
	drm_debugfs_create_files(tinyoled_debugfs_files, ARRAY_SIZE(tinyoled_debugfs_files),
				 minor->debugfs_root, minor);
}
