// SPDX-License-Identifier: GPL-2.0-only
/* The table of panels. Its entries are in panels.def. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "commands.h"
#include "panels.h"

static const struct tinyoled_panel tinyoled_panels[] = {
#define PANEL(vendor, model, ...) { .name = model, __VA_ARGS__ },
#include "panels.def"
#undef PANEL
};

const struct tinyoled_panel *tinyoled_find_panel(const char *name)
{
	unsigned int i;

	for (i = 0; name && i < ARRAY_SIZE(tinyoled_panels); i++)
		if (!strcmp(tinyoled_panels[i].name, name))
			return &tinyoled_panels[i];
	return NULL;
}
