// SPDX-License-Identifier: GPL-2.0-only
/* The table of panels. Its entries are in panels.def. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "internal.h"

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

/* The bytes of the first command in @list that has this opcode, or NULL. */
u8 *tinyoled_find_command(struct tinyoled_command *list, u8 opcode, u8 ignored_bits)
{
	for (; list->length; list++)
		if ((list->bytes[0] & ~ignored_bits) == opcode)
			return list->bytes;
	return NULL;
}
