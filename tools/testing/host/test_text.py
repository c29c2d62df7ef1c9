# SPDX-License-Identifier: GPL-2.0-only
"""The fonts, with and without Debian's packages, and what becomes of piped text."""

import random
import unittest
from unittest import mock

from PIL import Image, ImageDraw, ImageFont
from tinyoled import fonts
from tinyoled.status.layout import Layout
from tinyoled.status.readings import Reading
from tinyoled.status.text import Terminal, draw_text
from tinyoled.status.wrapping import wrap, wrap_evenly


def ink(image):
    return image.crop(image.getbbox())


def lines(*chunks):
    terminal = Terminal()
    for chunk in chunks:
        terminal.feed(chunk if isinstance(chunk, bytes) else chunk.encode())
    return terminal.lines()


def forget_glyphs():
    fonts.glyph.cache_clear()
    fonts.render.cache_clear()
    fonts.width.cache_clear()


class FontTest(unittest.TestCase):
    def test_characters_are_the_font_s_own(self):
        for name, height, text in (("ter-u14b_unicode", 14, "pyÄłőΩέЖя½€"), ("unifont", 16, "日本한")):
            face = ImageFont.truetype(f"/usr/share/fonts/X11/misc/{name}.pcf.gz", height)
            for char in text:
                wanted = Image.new("1", (20, 20))
                ImageDraw.Draw(wanted).text((0, 0), char, font=face, fill=1)
                self.assertEqual(ink(fonts.render(char, fonts.BOLD).image), ink(wanted), char)

    def test_every_font_has_descenders_and_three_scripts(self):
        for font in fonts.FONTS:
            for char in "py":
                letter = fonts.render(char, font)
                self.assertGreater(letter.image.height, letter.ascent, font)
            pictures = {fonts.render(char, font).image.tobytes() for char in "?eéßλΩяЖ½"}
            self.assertEqual(len(pictures), 9, font)

    def test_marks_and_odd_spaces(self):
        for text, same in ("e\u0301", "é"), ("a\u00a0b", "a b"), ("a\u200b\ufe0f\x07b", "ab"):
            self.assertEqual(fonts.render(text, fonts.BOLD), fonts.render(same, fonts.BOLD))

    def test_without_debian_s_fonts(self):
        self.addCleanup(forget_glyphs)
        forget_glyphs()
        with mock.patch.multiple(fonts, X11_FONTS="/nowhere", UNIFONT_FILES=()):
            for text, same in ("1½", "1 1/2"), ("é", "e"), ("日²", "??"):
                self.assertEqual(fonts.render(text, fonts.BOLD), fonts.render(same, fonts.BOLD))
            readings = [Reading("host", "pi"), Reading("temperature", "48", "Temp", "°C")]
            picture = Layout((128, 64)).draw(readings, 0)[0]
            self.assertTrue(picture.crop((0, 0, 128, 16)).getbbox())
            self.assertTrue(picture.crop((0, 16, 128, 64)).getbbox())


class TextTest(unittest.TestCase):
    def test_what_a_terminal_would_show(self):
        self.assertEqual(lines("\x1b[1;32mok\x1b[0m\x1b(B\r\n\n", "a\tb"), ["ok", "", "a b"])
        self.assertEqual(lines("\x1b]8;;file:///a\x1b\\link\x1b]8;;\x07!\n"), ["link!"])
        self.assertEqual(lines("10%\r", "20%\r"), ["20%"])
        self.assertEqual(lines("old\n\fnew\n"), ["new"])
        self.assertEqual(lines("old\n\x1b[H\x1b[", "2Jnew\x1b[3"), ["new"])
        self.assertEqual(lines(b"\xc3", b"\xa9 \xff\n"), ["é \ufffd"])

    def test_wrapping(self):
        room = fonts.width("in 3 mi", fonts.BOLD)
        self.assertEqual(wrap("in 3 min", fonts.BOLD, room), ["in 3", "min"])
        self.assertEqual(wrap("in 3\u00a0min", fonts.BOLD, room), ["in", "3\u00a0min"])
        self.assertEqual(wrap_evenly("198.51.100.200", fonts.SMALL, 50), ["198.51.", "100.200"])

    def test_short_text_is_large_and_long_text_shows_its_end(self):
        self.assertEqual(ink(draw_text(["Halted"], (128, 64))),
                         ink(fonts.render("Halted", fonts.BOLD).image))
        log = [f"line {number}" for number in range(30)]
        self.assertEqual(draw_text(log, (128, 64)), draw_text(log[-8:], (128, 64)))
        self.assertNotEqual(draw_text(log, (128, 64)), draw_text(log[-7:], (128, 64)))

    def test_any_bytes_give_a_picture(self):
        generator = random.Random(1)
        for size in [(128, 64), (96, 16), (16, 96)] * 10:
            picture = draw_text(lines(generator.randbytes(300), "\nend"), size)
            self.assertTrue(picture.getbbox())


unittest.main()
