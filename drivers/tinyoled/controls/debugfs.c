// SPDX-License-Identifier: GPL-2.0-only
/* Counters and the pages last sent. Not a stable interface. */

#include <linux/seq_file.h>

#include <drm/drm_debugfs.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>

#include "../device.h"

static struct tinyoled *seq_to_tinyoled(struct seq_file *m)
{
	struct drm_info_node *node = m->private;

	return to_tinyoled(node->minor->dev);
}

static int tinyoled_stats_show(struct seq_file *m, void *unused)
{
	struct tinyoled *oled = seq_to_tinyoled(m);

	guard(mutex)(&oled->lock);
	seq_printf(m, "frames %llu\n", oled->stats.frames);
	seq_printf(m, "bytes %llu\n", oled->stats.bytes);
	seq_printf(m, "errors %llu\n", oled->stats.errors);
	seq_printf(m, "recoveries %llu\n", oled->stats.recoveries);
	seq_printf(m, "refreshes %llu\n", oled->stats.refreshes);
	seq_printf(m, "vblank_ticks %llu\n", tinyoled_pipe_vblank_ticks(oled));
	seq_printf(m, "start_line %u\n", oled->ram.start_line);
	seq_printf(m, "memory %zu\n", sizeof(*oled) - sizeof(oled->drm) + oled->bus->size +
		   tinyoled_scratch_size(oled));
	return 0;
}

static int tinyoled_pages_show(struct seq_file *m, void *unused)
{
	struct tinyoled *oled = seq_to_tinyoled(m);
	unsigned int page, x;

	guard(mutex)(&oled->lock);
	for (page = 0; page < oled->ram.pages; page++) {
		for (x = 0; x < oled->ram.columns; x++)
			seq_printf(m, "%02x", *tinyoled_bitmap_at(&oled->ram.bits, page, x));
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
