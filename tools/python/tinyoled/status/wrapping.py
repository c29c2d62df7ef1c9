# SPDX-License-Identifier: GPL-2.0-only
"""Breaks text into lines of a given width in pixels."""

import functools
import re
import unicodedata

from ..fonts import Font, glyph, width

# Where to break a line, best first. A dot comes last, so that "1.2/3.7" breaks at the slash.
BREAK_MARKS = (" -", "/:", ".")


def break_point(text: str, end: int) -> int:
    """Return the index after the best break mark before end, or end if there is no mark."""
    for marks in BREAK_MARKS:
        place = max(text.rfind(mark, 0, end) for mark in marks)
        if place > 0:
            return place + 1
    return max(end, 1)


def wrap(text: str, font: Font, room: int) -> list[str]:
    text = unicodedata.normalize("NFC", text)
    lines: list[str] = []
    while text or not lines:
        end, used = 0, -1
        while end < len(text):
            used += glyph(font, text[end]).image.width
            if used > room and text[end] != " ":
                break
            end += 1
        if end < len(text):
            end = break_point(text, end)
        lines.append(text[:end].rstrip(" "))
        text = text[end:].lstrip(" ")
    return lines


# Cached, because a change of one line plans all pages anew.
@functools.lru_cache(maxsize=128)
def wrap_evenly(text: str, font: Font, room: int) -> list[str]:
    """Wrap into as many lines as wrap(), but of similar widths. A word that fits stays whole."""
    lines = wrap(text, font, room)
    words = re.findall(r"[^ /:.-]+[/:.-]?", text)
    least = max([width(text, font) // len(lines)]
                + [width(word, font) for word in words if width(word, font) <= room])
    for narrower in range(least, room if len(lines) > 1 else 0):
        even = wrap(text, font, narrower)
        if len(even) == len(lines):
            return even
    return lines
