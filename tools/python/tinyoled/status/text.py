# SPDX-License-Identifier: GPL-2.0-only
"""Piped text: what a terminal would show of it, and its picture."""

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
# No panel shows more.
MAX_CHARACTERS, MAX_LINES = 2048, 32
HEADER_ROWS = 16


def clean(line: str) -> str:
    """Of a line that carriage returns overwrite, as a progress display does, the last state."""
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
    """Where the lines start, none of them across row 16. None if they do not fit."""
    tops, top = [], 0
    for height in heights:
        if top < HEADER_ROWS < top + height:
            top = HEADER_ROWS
        tops.append(top)
        top += height
    return tops if top <= glass_height else None


def draw_in(font: fonts.Font, lines: Sequence[str], size: tuple[int, int]) -> Image.Image | None:
    """None if they do not fit. A line is as high as the font's letters, with a blank row above."""
    letters = fonts.render("Hg", font)
    inks = [fonts.compose(size[0], [(size[0], letters), (1, fonts.render(line, font))])
            for line in lines]
    # Unifont fills its 16 rows, and a glass has no more to spare for it.
    gaps = [0 if ink.image.height == HEADER_ROWS else 1 for ink in inks]
    tops = tops_of([gap + ink.image.height for gap, ink in zip(gaps, inks)], size[1])
    if tops is None:
        return None
    picture = Image.new("1", size)
    for top, gap, ink in zip(tops, gaps, inks):
        picture.paste(ink.image, (0, top + gap))
    return picture


def draw_text(lines: Sequence[str], size: tuple[int, int]) -> Image.Image:
    """In the largest font that shows all of it, or else the last lines in the small font."""
    most = size[1] // fonts.TINY.height
    for font in (fonts.BOLD, fonts.PLAIN, fonts.MEDIUM, fonts.SMALL):
        rows = [row for line in lines[-most:] for row in wrap(line, font, size[0] - 2)]
        picture = draw_in(font, rows, size) if len(rows) <= most else None
        if picture is not None:
            return picture

    for count in range(min(most, len(rows)), 0, -1):
        picture = draw_in(fonts.SMALL, rows[-count:], size)
        if picture is not None:
            return picture
    return Image.new("1", size)
