# SPDX-License-Identifier: GPL-2.0-only
"""Text as one-bit pictures, in the bitmap fonts of xfonts-base, xfonts-terminus and Unifont.

A font that is not installed is replaced by the next smaller one, or else by one of luma.core.
"""

from __future__ import annotations

import functools
import gzip
import unicodedata
from typing import NamedTuple, Sequence

from luma.core.legacy.font import LCD_FONT, TINY_FONT
from PIL import Image, ImageDraw, ImageFont

X11_FONTS = "/usr/share/fonts/X11/misc"
UNIFONT_FILES = ("/usr/share/fonts/opentype/unifont/unifont.otf",
                 "/usr/share/fonts/truetype/unifont/unifont.ttf", f"{X11_FONTS}/unifont.pcf.gz")
# ImageFont.Layout.BASIC, which older Pillows call ImageFont.LAYOUT_BASIC.
BASIC_LAYOUT = 0
# No font has this character, so it shows what a font draws for those that it lacks.
NONCHARACTER = "\U0010ffff"
# Combining marks that NFC has left over, controls, and characters such as the zero-width space.
INVISIBLE = ("Mn", "Me", "Cc", "Cf")


class Font(NamedTuple):
    height: int
    name: str


FONTS = TINY, SMALL, MEDIUM, PLAIN, BOLD, LARGE, LARGER, HUGE = (
    Font(6, "4x6"), Font(7, "5x7"), Font(10, "6x10"), Font(12, "ter-u12n_unicode"),
    Font(14, "ter-u14b_unicode"), Font(20, "ter-u20b_unicode"), Font(24, "ter-u24b_unicode"),
    Font(32, "ter-u32b_unicode"))
# Characters taken from another font: 6x10 draws dots as crosses, and 5x7's m looks like an n.
BORROWED = {MEDIUM: (".:", SMALL), SMALL: ("mwMW", Font(9, "6x9"))}


class Ink(NamedTuple):
    """An image on a baseline. ascent is the number of its rows above the baseline."""

    image: Image.Image
    ascent: int


def compose(width: int, parts: Sequence[tuple[int, Ink]]) -> Ink:
    """Return one image with each part at its x position, all on one baseline."""
    ascent = max((ink.ascent for _, ink in parts), default=0)
    descent = max((ink.image.height - ink.ascent for _, ink in parts), default=0)
    image = Image.new("1", (max(width, 0), ascent + descent))
    for x, ink in parts:
        image.paste(1, (x, ascent - ink.ascent), ink.image)
    return Ink(image, ascent)


@functools.lru_cache(maxsize=None)
def load(height: int, *paths: str) -> ImageFont.FreeTypeFont | None:
    """Load the first readable font file. An open file keeps Pillow from searching elsewhere."""
    for path in paths:
        try:
            # FreeType would unpack a .gz file from its start again for most characters.
            with gzip.open(path) if path.endswith(".gz") else open(path, "rb") as file:
                return ImageFont.truetype(file, height, layout_engine=BASIC_LAYOUT)
        except (OSError, EOFError, ImportError):
            continue
    return None


def load_x11(font: Font) -> ImageFont.FreeTypeFont | None:
    return load(font.height, f"{X11_FONTS}/{font.name}.pcf.gz")


@functools.lru_cache(maxsize=1024)
def draw_cell(face: ImageFont.FreeTypeFont, char: str) -> Ink:
    ascent, descent = face.getmetrics()
    image = Image.new("1", (round(face.getlength(char)), ascent + descent))
    ImageDraw.Draw(image).text((0, 0), char, font=face, fill=1)
    return Ink(image, ascent)


def cell_in(face: ImageFont.FreeTypeFont | None, char: str) -> Ink | None:
    """Return the character's whole cell, or None if the font or the character is missing."""
    if face is None:
        return None
    cell = draw_cell(face, char)
    # Terminus draws a question mark for what it lacks.
    is_missing = char != "?" and cell == draw_cell(face, NONCHARACTER)
    return None if is_missing else cell


def from_columns(columns: bytes) -> Image.Image:
    """Return an image of 8 rows. Each byte is a column, with the top pixel in the lowest bit."""
    return Image.frombytes("1", (8, len(columns)), columns, "raw", "1;R").transpose(Image.TRANSPOSE)


def luma_cell(font: Font, char: str) -> Ink | None:
    table, width, ascent = (TINY_FONT, 4, 6) if font == TINY else (LCD_FONT, 6, 7)
    if char == "°":
        return Ink(from_columns(b"\x02\x05\x02\x00"), ascent)
    if not " " <= char <= "~":
        return None
    return Ink(from_columns(bytes(table[ord(char)]).ljust(width, b"\0")[:width]), ascent)


def find_cell(font: Font, char: str) -> Ink | None:
    faces = [load_x11(smaller) for smaller in reversed(FONTS) if smaller <= font]
    if font in BORROWED and char in BORROWED[font][0]:
        faces.insert(0, load_x11(BORROWED[font][1]))
    for face in faces:
        cell = cell_in(face, char)
        if cell:
            return cell
    cell = None if any(faces) else luma_cell(font, char)
    return cell or cell_in(load(16, *UNIFONT_FILES), char)


def stand_in(char: str) -> str:
    """Replace a character that no font has: "e" for "é", " 1/2" for "½", or "?"."""
    plain = unicodedata.normalize("NFKD", char)
    if "\N{FRACTION SLASH}" in plain:
        return " " + plain.replace("\N{FRACTION SLASH}", "/")
    is_letter = unicodedata.category(char).startswith("L")
    return plain if is_letter and plain != char and plain[0].isascii() else "?"


@functools.lru_cache(maxsize=1024)
def glyph(font: Font, char: str) -> Ink:
    """Draw a character and the gap after it. Digits have one width, so numbers do not jitter."""
    if unicodedata.category(char) in INVISIBLE:
        return compose(0, [])
    if char.isspace():
        return compose(width("0", font) // 2 + 1, [])
    cell = find_cell(font, char)
    if cell is None:
        return side_by_side([glyph(font, other) for other in stand_in(char)])

    left, top, right, bottom = cell.image.getbbox() or (0, cell.ascent, 1, cell.ascent)
    if char in "0123456789":
        left, advance = 0, max(cell.image.width, right + 1)
    else:
        advance = right - left + (2 if font >= LARGE else 1)
    return compose(advance, [(0, Ink(cell.image.crop((left, top, right, bottom)),
                                     cell.ascent - top))])


def side_by_side(inks: Sequence[Ink]) -> Ink:
    parts, x = [], 0
    for ink in inks:
        parts.append((x, ink))
        x += ink.image.width
    return compose(x, parts)


@functools.lru_cache(maxsize=64)
def render(text: str, font: Font) -> Ink:
    """Draw text, cropped to its lit rows, and without the gap after the last character."""
    ink = side_by_side([glyph(font, char) for char in unicodedata.normalize("NFC", text)])
    return compose(ink.image.width - 1, [(0, ink)])


@functools.lru_cache(maxsize=256)
def width(text: str, font: Font) -> int:
    """Return the width of render(text, font) without drawing the text."""
    chars = unicodedata.normalize("NFC", text)
    return max(0, int(sum(glyph(font, char).image.width for char in chars)) - 1)
