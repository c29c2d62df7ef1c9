// SPDX-License-Identifier: GPL-2.0-only
/* The controllers. Documentation/panels.md says what each entry rests on. */

#include "commands.h"
#include "panels.h"

const struct tinyoled_controller tinyoled_ssd1305 = {
	.name = "SSD1305",
	.columns = 132,
	.pages = 8,
	.max_spi_hz = 4000000,
	.can_scroll = true,
	.defaults = {
		CMD(SSD_SCROLL_STOP), CMD(SSD_ADDRESSING, SSD_ADDRESSING_PAGE),
		CMD(OLED_SHOW_RAM), CMD(OLED_NOT_INVERSE),
	},
};

const struct tinyoled_controller tinyoled_ssd1306 = {
	.name = "SSD1306",
	.columns = 128,
	.pages = 8,
	.max_spi_hz = 10000000,
	.can_scroll = true,
	.defaults = {
		CMD(SSD_SCROLL_STOP), CMD(SSD_ADDRESSING, SSD_ADDRESSING_PAGE),
		CMD(OLED_SHOW_RAM), CMD(OLED_NOT_INVERSE),
	},
};

const struct tinyoled_controller tinyoled_ssd1309 = {
	.name = "SSD1309",
	.columns = 128,
	.pages = 8,
	.max_spi_hz = 10000000,
	.can_scroll = true,
	.defaults = {
		CMD(SSD_LOCK, SSD_UNLOCKED),
		CMD(SSD_SCROLL_STOP), CMD(SSD_ADDRESSING, SSD_ADDRESSING_PAGE),
		CMD(OLED_SHOW_RAM), CMD(OLED_NOT_INVERSE),
	},
};

const struct tinyoled_controller tinyoled_ssd1315 = {
	.name = "SSD1315",
	.columns = 128,
	.pages = 8,
	.max_spi_hz = 10000000,
	.min_contrast = 1,
	.can_scroll = true,
	.defaults = {
		CMD(SSD_SCROLL_STOP), CMD(SSD_ADDRESSING, SSD_ADDRESSING_PAGE),
		CMD(OLED_SHOW_RAM), CMD(OLED_NOT_INVERSE),
	},
};

/* Its start line is not known to reach all 96 rows, so it never scrolls. */
const struct tinyoled_controller tinyoled_ssd1317 = {
	.name = "SSD1317",
	.columns = 128,
	.pages = 12,
	.max_spi_hz = 10000000,
	.defaults = {
		CMD(SSD_LOCK, SSD_UNLOCKED),
		CMD(SSD_SCROLL_STOP), CMD(SSD_ADDRESSING, SSD_ADDRESSING_PAGE),
		CMD(SSD1317_START_LINE, 0x00),
	},
};

const struct tinyoled_controller tinyoled_sh1106 = {
	.name = "SH1106",
	.columns = 132,
	.pages = 8,
	.max_spi_hz = 4000000,
	.can_scroll = true,
	.defaults = { CMD(OLED_SHOW_RAM), CMD(OLED_NOT_INVERSE) },
};

/* Its start line moves the picture along the columns, not the rows. */
const struct tinyoled_controller tinyoled_sh1107 = {
	.name = "SH1107",
	.columns = 128,
	.pages = 16,
	.max_spi_hz = 4000000,
	.com_on_columns = true,
	.dark_only = SH_DC_DC,
	.defaults = {
		CMD(SH1107_PAGE_MODE), CMD(SH1107_START_LINE, 0x00),
		CMD(OLED_SHOW_RAM), CMD(OLED_NOT_INVERSE),
	},
};
