# SPDX-License-Identifier: GPL-2.0-only
"""Check the fonts, with and without Debian's packages, and what becomes of piped text."""

import random
from unittest import mock

import pytest
from helpers import cases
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


@cases("name", "height text", [("ter-u14b_unicode", 14, "pyÄłőΩέЖя½€"), ("unifont", 16, "日本한")])
def test_characters_are_the_fonts_own(name, height, text):
    face = ImageFont.truetype(f"/usr/share/fonts/X11/misc/{name}.pcf.gz", height)
    for char in text:
        wanted = Image.new("1", (20, 20))
        ImageDraw.Draw(wanted).text((0, 0), char, font=face, fill=1)
        assert ink(fonts.render(char, fonts.BOLD).image) == ink(wanted), char


@pytest.mark.parametrize("font", fonts.FONTS, ids=lambda font: font.name)
def test_every_font_has_descenders_and_three_scripts(font):
    for char in "py":
        letter = fonts.render(char, font)
        assert letter.image.height > letter.ascent
    assert len({fonts.render(char, font).image.tobytes() for char in "?eéßλΩяЖ½"}) == 9


def test_marks_and_odd_spaces():
    for text, same in ("e\u0301", "é"), ("a\u00a0b", "a b"), ("a\u200b\ufe0f\x07b", "ab"):
        assert fonts.render(text, fonts.BOLD) == fonts.render(same, fonts.BOLD)


def test_without_debians_fonts(request):
    request.addfinalizer(forget_glyphs)
    forget_glyphs()
    with mock.patch.multiple(fonts, X11_FONTS="/nowhere", UNIFONT_FILES=()):
        for text, same in ("1½", "1 1/2"), ("é", "e"), ("日²", "??"):
            assert fonts.render(text, fonts.BOLD) == fonts.render(same, fonts.BOLD)
        readings = [Reading("host", "pi"), Reading("temperature", "48", "Temp", "°C")]
        picture = Layout((128, 64)).draw(readings, 0)[0]
    assert picture.crop((0, 0, 128, 16)).getbbox()
    assert picture.crop((0, 16, 128, 64)).getbbox()


def test_what_a_terminal_would_show():
    assert lines("\x1b[1;32mok\x1b[0m\x1b(B\r\n\n", "a\tb") == ["ok", "", "a b"]
    assert lines("\x1b]8;;file:///a\x1b\\link\x1b]8;;\x07!\n") == ["link!"]
    assert lines("10%\r", "20%\r") == ["20%"]
    assert lines("old\n\fnew\n") == ["new"]
    assert lines("old\n\x1b[H\x1b[", "2Jnew\x1b[3") == ["new"]
    assert lines(b"\xc3", b"\xa9 \xff\n") == ["é \ufffd"]


def test_wrapping():
    room = fonts.width("in 3 mi", fonts.BOLD)
    assert wrap("in 3 min", fonts.BOLD, room) == ["in 3", "min"]
    assert wrap("in 3\u00a0min", fonts.BOLD, room) == ["in", "3\u00a0min"]
    assert wrap_evenly("198.51.100.200", fonts.SMALL, 50) == ["198.51.", "100.200"]


def test_short_text_is_large_and_long_text_shows_its_end():
    assert ink(draw_text(["Halted"], (128, 64))) == ink(fonts.render("Halted", fonts.BOLD).image)
    log = [f"line {number}" for number in range(30)]
    assert draw_text(log, (128, 64)) == draw_text(log[-8:], (128, 64))
    assert draw_text(log, (128, 64)) != draw_text(log[-7:], (128, 64))


def test_any_bytes_give_a_picture():
    generator = random.Random(1)
    for size in [(128, 64), (96, 16), (16, 96)] * 10:
        assert draw_text(lines(generator.randbytes(300), "\nend"), size).getbbox()


@pytest.mark.parametrize("length", [40, 400])
def test_only_chinese_text_near_the_view_is_drawn(length):
    log = ["".join(chr(0x4e00 + length * number + index) for index in range(length))
           for number in range(11)]
    forget_glyphs()
    first = draw_text(log[:10], (128, 64))
    # The glass holds 32 characters. The bottom row ends with the last one.
    drawn = fonts.glyph.cache_info().misses
    assert drawn <= 3 * 32
    bottom = ink(first.crop((0, 48, 128, 64)))
    assert any(bottom == ink(fonts.render(log[9][-count:], fonts.SMALL).image)
               for count in range(1, 10))
    drawn = fonts.glyph.cache_info().misses
    assert draw_text(log[:10], (128, 64)) == first
    assert fonts.glyph.cache_info().misses == drawn
    assert draw_text(log[1:], (128, 64)) != first
    assert fonts.glyph.cache_info().misses <= drawn + 3 * 32
