/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to the panels layer. */
#ifndef TINYOLED_PANELS_INTERNAL_H
#define TINYOLED_PANELS_INTERNAL_H

#include "panels.h"

/* controllers.c */
extern const struct tinyoled_controller tinyoled_ssd1305, tinyoled_ssd1306, tinyoled_ssd1307,
	tinyoled_ssd1309, tinyoled_ssd1312, tinyoled_ssd1315, tinyoled_ssd1316, tinyoled_ssd1317,
	tinyoled_sh1106, tinyoled_sh1107, tinyoled_ch1115, tinyoled_ch1116;

/* table.c */
u8 *tinyoled_find_command(struct tinyoled_command *list, u8 opcode, u8 ignored_bits);

/* property.c */
int tinyoled_read_cell(struct device *dev, const char *name, u32 *value);

/* ignored.c */
void tinyoled_warn_ignored(struct device *dev, const char *name, const char *advice);
void tinyoled_warn_foreign_properties(struct device *dev, const struct tinyoled_panel *panel);

/* overrides.c */
int tinyoled_read_overrides(struct tinyoled_description *description, struct device *dev);

#endif
