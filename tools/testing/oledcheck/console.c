// SPDX-License-Identifier: GPL-2.0-only
/* What the console should look like, worked out from its text, font and palette. */

#include <fcntl.h>
#include <linux/kd.h>
#include <linux/tiocl.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "oledcheck.h"

#define GLYPH_ROWS 32

/* @colour counts as in a VGA attribute, blue first; the palette has red first. */
static double luminance(const unsigned char *palette, int colour)
{
	const unsigned char *rgb = palette + 3 * ((colour & 10) | (colour & 1) << 2 |
						  (colour & 4) >> 2);

	return (.299 * rgb[0] + .587 * rgb[1] + .114 * rgb[2]) / 255;
}

/* Whether a cell's ink and paper are lit. At one bit a pixel the VT has no colours. */
static void judge(const unsigned char *palette, int attribute, bool mono, bool lit[2])
{
	double ink = luminance(palette, attribute & 15), paper = luminance(palette, attribute >> 4);

	lit[0] = mono ? attribute & 8 : ink == paper ? paper > .5 : paper > ink;
	lit[1] = !mono && ink == paper ? lit[0] : !lit[0];
}

/* Without the cursor. Fonts up to 8 pixels wide. Erased cells are taken as stored. */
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
	struct fb fb;

	fb_open(&fb, panel);
	fb_close(&fb);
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
		bool lit[2];

		judge(palette, cell[1], fb.var.bits_per_pixel == 1, lit);
		for (unsigned int y = 0; y < font.height; y++)
			for (unsigned int x = 0; x < font.width; x++)
				picture->lit[top + y][left + x] =
					lit[glyphs[cell[0]][y] >> (7 - x) & 1];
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

/* The picture of some white text on black, at the top of an empty screen. */
static void plain_text(struct panel *panel, int tty, const char *text, struct picture *picture)
{
	dprintf(tty, "\033[0m\033[?25l\033[H\033[2J%s", text);
	console_picture(panel, picture);
}

static void invert(struct picture *picture, int left, int top, int width, int height)
{
	for (int y = top; y < top + height; y++)
		for (int x = left; x < left + width; x++)
			picture->lit[y][x] ^= 1;
}

/* Wait for the blinking cursor, a block in the third cell, to invert that and then not. */
static void expect_cursor(struct panel *panel, int tty, const struct picture *without)
{
	struct picture with = *without;
	struct winsize cells;

	MUST(ioctl(tty, TIOCGWINSZ, &cells));
	invert(&with, 2 * panel->width / cells.ws_col, 0, panel->width / cells.ws_col,
	       panel->height / cells.ws_row);
	dprintf(tty, "\033[?6c\033[?25h");
	glass_expect(panel, &with, 1000, "the cursor");
	dprintf(tty, "\033[?25l\033[?0c");
	glass_expect(panel, without, 1000, "after the cursor");
}

/*
 * colours: each text colour on each other background gives the same glyphs as
 * white on black, or their negative, on an erased screen that matches them.
 */
void cmd_colours(struct panel *panel, char **args)
{
	/* The VT's colours in the order of their escape codes, ranked from dark to light. */
	static const int rank[16] = { 0, 2, 5, 6, 1, 3, 8, 11, 4, 9, 12, 14, 7, 10, 13, 15 };
	int tty = open("/dev/tty0", O_WRONLY | O_NOCTTY), pairs = 0;
	struct picture plain[2];

	plain_text(panel, tty, "Ab", &plain[0]);
	plain[1] = plain[0];
	invert(&plain[1], 0, 0, panel->width, panel->height);

	for (int paper = 0; paper < 8; paper++) {
		for (int ink = 0; ink < 16; ink++) {
			const struct picture *wanted = &plain[rank[paper] > rank[ink]];
			int code = ink < 8 ? 30 + ink : 90 + ink - 8;
			char what[64];

			if (ink == paper)
				continue;
			snprintf(what, sizeof(what), "colour %d on %d", ink, paper);
			dprintf(tty, "\033[0;%d;%dm\033[H\033[2JAb\033[K", 40 + paper, code);
			/* Scroll the second line and those below it. */
			dprintf(tty, "\033[2H\033[M\033[1;3H");
			usleep(40000);
			glass_expect(panel, wanted, 200, what);
			/* Reverse video on and off draws all again, from the stored cells. */
			dprintf(tty, "\033[0m\033[?5h\033[?5l\033[%d;%dm", 40 + paper, code);
			usleep(40000);
			glass_expect(panel, wanted, 200, what);
			if (pairs++ % 5 == 0)
				expect_cursor(panel, tty, wanted);
		}

		/* Text in the colour of its background stays hidden, but the cursor does not. */
		dprintf(tty, "\033[0;%d;%dm\033[H\033[2JAb", 40 + paper, 30 + paper);
		picture_clear(&plain[0], panel->width, panel->height);
		picture_fill(&plain[0], 0, 0, panel->width, panel->height, paper == 7);
		expect_cursor(panel, tty, &plain[0]);
		plain_text(panel, tty, "Ab", &plain[0]);
	}
	CHECK(pairs == 120, "%d pairs", pairs);
}

/* As "setterm --blank force" and "setterm --blank poke". */
void console_blank(bool blank)
{
	char request = blank ? TIOCL_BLANKSCREEN : TIOCL_UNBLANKSCREEN;
	int tty = open("/dev/tty0", O_WRONLY | O_NOCTTY);

	CHECK(!ioctl(tty, TIOCLINUX, &request), "TIOCLINUX: %m");
	close(tty);
}

/* vt-blank 1|0 */
void cmd_vt_blank(struct panel *panel, char **args)
{
	console_blank(atoi(args[0]));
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
