# SPDX-License-Identifier: GPL-2.0-only
"""Reduces piped text to the lines that a terminal would show, and draws them."""

from __future__ import annotations

import codecs
import re
from typing import Sequence

from PIL import Image

from .. import fonts
from .wrapping import wrap

# ECMA-48: control sequences such as colours, strings such as links, and short escapes.
ESCAPE = re.compile(r"\x1b(\[[0-?]*[ -/]*([@-~]|$)|[\]PX^_][^\x07\x1b]*\x07?|[ -/]*[0-~]?)")
# A form feed, and what clear(1) and reset(1) send.
CLEAR = re.compile(r"\f|\x1b\[[23]J|\x1bc")
# Control characters that no program sends to a terminal.
BINARY = re.compile(rb"[\0-\6\x10-\x1a\x1c-\x1f]")
# Limits on the text that is kept. No panel shows more.
MAX_CHARACTERS, MAX_LINES = 2048, 32
HEADER_ROWS = 16


def is_text(data: bytes) -> bool:
    """Judge data by its start. Text may have a few NULs, as /proc/device-tree/model does."""
    return len(BINARY.findall(data[:256])) <= 3


def clean(line: str) -> str:
    """Strip escapes from a line, and return the text after its last carriage return."""
    states = ESCAPE.sub("", line).replace("\t", " ").rstrip("\r").split("\r")
    return states[-1].rstrip()


class Terminal:
    """Keeps the last lines of a stream."""

    def __init__(self) -> None:
        self.decoder = codecs.getincrementaldecoder("utf-8")(errors="replace")
        self.text = ""

    def feed(self, data: bytes) -> None:
        text = CLEAR.split(self.text + self.decoder.decode(data))[-1]
        self.text = "\n".join(line[-MAX_CHARACTERS:] for line in text.split("\n")[-MAX_LINES:])

    def lines(self) -> list[str]:
        lines = [clean(line) for line in self.text.split("\n")]
        return lines if lines[-1] else lines[:-1]


def tops_of(heights: Sequence[int], glass_height: int) -> list[int] | None:
    """Return each line's top row, so that none crosses row 16. Return None if they do not fit."""
    tops, top = [], 0
    for height in heights:
        if top < HEADER_ROWS < top + height:
            top = HEADER_ROWS
        tops.append(top)
        top += height
    return tops if top <= glass_height else None


def draw_in(font: fonts.Font, lines: Sequence[str], size: tuple[int, int]) -> Image.Image | None:
    """Draw the lines in one font, a blank row above each. Return None if they do not fit."""
    letters = fonts.render("Hg", font)
    inks = [fonts.compose(size[0], [(size[0], letters), (1, fonts.render(line, font))])
            for line in lines]
    # A line of Unifont is 16 rows high, and with a gap would not fit the header's band.
    gaps = [0 if ink.image.height == HEADER_ROWS else 1 for ink in inks]
    tops = tops_of([gap + ink.image.height for gap, ink in zip(gaps, inks)], size[1])
    if tops is None:
        return None
    picture = Image.new("1", size)
    for top, gap, ink in zip(tops, gaps, inks):
        picture.paste(ink.image, (0, top + gap))
    return picture


def end_of(line: str, most_area: int) -> tuple[str, int]:
    """Return the end of a line that covers about this many pixels, and how many it covers."""
    start, area = len(line), 0
    while start and area <= most_area:
        start -= 1
        image = fonts.glyph(fonts.SMALL, line[start]).image
        area += image.width * image.height
    return line[start:], area


def draw_text(lines: Sequence[str], size: tuple[int, int]) -> Image.Image:
    """Draw all lines in the largest font that fits, or else the last ones in the small font."""
    most, glass_area = size[1] // fonts.TINY.height, size[0] * size[1]
    # Each new character takes time to draw, so leave out what cannot be in view. The cut does not
    # depend on later lines, so a line keeps its breaks while it scrolls.
    kept: list[str] = []
    area = 0
    for line in reversed(lines[-most:]):
        if area <= glass_area:
            end, line_area = end_of(line, 2 * glass_area)
            kept.insert(0, end)
            area += line_area

    larger_fonts = (fonts.BOLD, fonts.PLAIN, fonts.MEDIUM) if area <= glass_area else ()
    for font in (*larger_fonts, fonts.SMALL):
        rows = [row for line in kept for row in wrap(line, font, size[0] - 2)]
        picture = draw_in(font, rows, size) if len(rows) <= most else None
        if picture is not None:
            return picture

    for count in range(min(most, len(rows)), 0, -1):
        picture = draw_in(fonts.SMALL, rows[-count:], size)
        if picture is not None:
            return picture
    return Image.new("1", size)
