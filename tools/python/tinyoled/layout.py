# SPDX-License-Identifier: GPL-2.0-only
"""Readings and lines of text as pictures, in luma.core's fonts, which are alike in every Pillow."""

from __future__ import annotations

import functools
import math
import unicodedata
from typing import Sequence

from luma.core.legacy.font import LCD_FONT, TINY_FONT, proportional
from PIL import Image

from .readings import Reading

# A row of the picture is its columns, a byte each with the top pixel in the lowest bit.
Row = bytes
# The slow shift hides a pixel at each edge.
MARGIN = 1
MAX_PITCH = 16
GAP, MIN_BAR = 3, 12
BAR_FULL, BAR_EMPTY = b"\x3e", b"\x22"


@functools.lru_cache(maxsize=None)
def glyph(char: str, small: bool) -> Row:
    if char == "°":
        return b"\x02\x00" if small else b"\x02\x05\x02\x00"
    if char == " ":
        return bytes(2 if small else 3)
    # An accent is dropped.
    code = ord(unicodedata.normalize("NFKD", char)[0])
    return bytes(proportional(TINY_FONT if small else LCD_FONT)[code if 32 < code < 127 else 63])


def columns(text: str, small: bool) -> Row:
    return b"".join(glyph(char, small) for char in text)[:-1]


class Layout:
    def __init__(self, size: tuple[int, int]):
        self.size = size
        self.width, self.height = size[0] - 2 * MARGIN, size[1] - 2 * MARGIN
        # The fonts that may be used, the larger first. Two rows of that do not fit 16 pixels.
        self.fonts = (False, True) if size[1] > 16 else (True,)
        self.pitch = 8 if size[1] > 16 else 7
        self.capacity = max(1, (self.height + 1) // self.pitch)

    def wrap(self, text: str, small: bool) -> list[Row]:
        """After a blank or a mark if there is one, and else anywhere."""
        rows: list[Row] = []
        while text or not rows:
            end, used = 0, -1
            while end < len(text) and (used := used + len(glyph(text[end], small))) <= self.width:
                end += 1
            if end < len(text):
                end = max(text.rfind(mark, 0, end) for mark in " .:-") + 1 or end or 1
            rows.append(columns(text[:end].rstrip(), small))
            text = text[end:].lstrip()
        return rows

    def rows_of(self, reading: Reading, indent: int, value_width: int) -> list[Row]:
        if not reading.label:
            rows = min((self.wrap(reading.value, small) for small in self.fonts), key=len)
            return [row.center(self.width, b"\0") for row in rows]

        for small in self.fonts:
            label, value = columns(reading.label, small), columns(reading.value, small)
            length = self.width - indent - value_width - 2 * GAP
            if reading.share is not None and length >= MIN_BAR:
                full = round(min(reading.share, 1) * (length - 2))
                bar = (BAR_FULL * (1 + full)).ljust(length - 1, BAR_EMPTY) + BAR_FULL
                label = label.ljust(indent + GAP, b"\0") + bar
            if len(label) + GAP + len(value) <= self.width:
                return [label.ljust(self.width - len(value), b"\0") + value]
        return [label, value.rjust(self.width, b"\0")]

    def pages(self, readings: Sequence[Reading]) -> list[list[Row]]:
        """As few as will do, about equally full, with no reading parted that fits on one."""
        labelled, small = [reading for reading in readings if reading.label], self.fonts[0]
        indent = max((len(columns(reading.label, small)) for reading in labelled), default=0)
        value_width = max(len(columns(text, small))
                          for text in ("0.00", *(reading.value for reading in labelled)))
        blocks = [self.rows_of(reading, indent, value_width) for reading in readings]

        total = sum(map(len, blocks))
        fair = math.ceil(total / math.ceil(total / self.capacity)) if total else 1
        pages: list[list[Row]] = [[]]
        for block in blocks:
            for number, row in enumerate(block):
                needed = 1 if number else len(block)
                if len(pages[-1]) + needed > self.capacity or not number and len(pages[-1]) >= fair:
                    pages += [[]] if pages[-1] else []
                pages[-1].append(row)
        return pages

    def draw(self, rows: Sequence[Row], spread: bool) -> Image.Image:
        """Either spread over the height, or close together from the top."""
        pitch, top = self.pitch, MARGIN
        if spread and rows:
            pitch = min(MAX_PITCH, (self.height + 1) // len(rows))
            top += max(0, self.height - pitch * (len(rows) - 1) - 7) // 2
        image = Image.new("1", self.size)
        for number, row in enumerate(rows):
            if row:
                strip = Image.frombytes("1", (8, len(row)), row, "raw", "1;R")
                image.paste(strip.transpose(Image.TRANSPOSE), (MARGIN, top + number * pitch))
        return image
