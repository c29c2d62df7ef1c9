// SPDX-License-Identifier: GPL-2.0-only
/* What the console should look like, worked out from its text, font and palette. */

#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "oledcheck.h"

#define GLYPH_ROWS 32

/* @colour counts as in a VGA attribute, blue first; the palette has red first. */
static bool is_bright(const unsigned char *palette, int colour)
{
	const unsigned char *rgb = palette + 3 * ((colour & 10) | (colour & 1) << 2 |
						  (colour & 4) >> 2);

	return rgb[0] >= 128 || rgb[1] >= 128 || rgb[2] >= 128;
}

/* Without the cursor. Fonts up to 8 pixels wide. */
void console_picture(struct panel *panel, struct picture *picture)
{
	static unsigned char glyphs[512][GLYPH_ROWS], screen[16384];
	struct console_font_op font = {
		.op = KD_FONT_OP_GET, .width = 8, .height = GLYPH_ROWS, .charcount = 512,
		.data = glyphs[0],
	};
	int tty = open("/dev/tty0", O_RDWR | O_NOCTTY), text = open("/dev/vcsa", O_RDONLY);
	const unsigned char *cell = screen + 4;
	unsigned char palette[48];

	CHECK(!ioctl(tty, KDFONTOP, &font) && !ioctl(tty, GIO_CMAP, palette), "console: %m");
	CHECK(read(text, screen, sizeof(screen)) > 4, "/dev/vcsa: %m");
	close(tty);
	close(text);
	CHECK(screen[0] == panel->height / font.height && screen[1] == panel->width / font.width,
	      "the console has %d x %d cells, so it is not on %s", screen[1], screen[0],
	      panel->name);

	picture_clear(picture, panel->width, panel->height);
	for (unsigned int i = 0; i < screen[0] * screen[1]; i++, cell += 2) {
		unsigned int left = i % screen[1] * font.width, top = i / screen[1] * font.height;
		bool ink = is_bright(palette, cell[1] & 15);
		bool paper = is_bright(palette, cell[1] >> 4);

		for (unsigned int y = 0; y < font.height; y++)
			for (unsigned int x = 0; x < font.width; x++)
				picture->lit[top + y][left + x] =
					glyphs[cell[0]][y] & 0x80 >> x ? ink : paper;
	}
}

/* console MIN: the glass shows the console, with at least MIN pixels lit. */
void cmd_console(struct panel *panel, char **args)
{
	struct picture wanted, black;

	console_picture(panel, &wanted);
	picture_clear(&black, wanted.width, wanted.height);
	CHECK(picture_differences(&wanted, &black) >= atoi(args[0]), "the console is too empty");
	glass_expect(panel, &wanted, 2000, "console");
}

/* take-console: move the first VT to this panel. */
void cmd_take_console(struct panel *panel, char **args)
{
	int fd = panel_open_fb(panel);
	struct fb_con2fbmap map = { .console = 1 };
	struct stat node;

	CHECK(!fstat(fd, &node), "fstat: %m");
	map.framebuffer = minor(node.st_rdev);
	CHECK(!ioctl(fd, FBIOPUT_CON2FBMAP, &map), "con2fbmap: %m");
}
