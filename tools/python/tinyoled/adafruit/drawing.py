# SPDX-License-Identifier: GPL-2.0-only
"""The drawing calls of adafruit_framebuf, on a buffer that is laid out as the controller's RAM."""

from __future__ import annotations

import functools
import math
from pathlib import Path

from PIL import Image

from .. import fonts

DEFAULT_FONT_FILE = "font5x8.bin"
# The replacement for that file, from xfonts-base. Its characters have the same size.
OWN_FONT = fonts.Font(8, "clR6x8")
CELL_WIDTH, CELL_HEIGHT, CELL_ASCENT = 6, 8, 7


@functools.lru_cache(maxsize=4)
def read_font_file(name: str) -> bytes | None:
    """Return width, height and the columns of 256 characters; None if font5x8.bin is missing."""
    if name == DEFAULT_FONT_FILE and not Path(name).exists():
        return None
    data = Path(name).read_bytes()
    if not data or len(data) != 2 + 256 * data[0]:
        raise RuntimeError(f"{name} is not a font in the format of {DEFAULT_FONT_FILE}.")
    return data


def character_cell(char: str, font_file: bytes | None) -> Image.Image:
    """Return the image of a character, with the gap to the next character."""
    if font_file:
        width, height = font_file[:2]
        start = 2 + width * (ord(char) if ord(char) < 256 else ord("?"))
        return fonts.from_columns(font_file[start:start + width]).crop((0, 0, width + 1, height))

    char = char if char.isprintable() else " "
    own = fonts.cell_in(fonts.load_x11(OWN_FONT), char) if char.isascii() else None
    if own:
        # This font has its gap at the left.
        return own.image.crop((1, 0, 1 + CELL_WIDTH, CELL_HEIGHT))
    other = fonts.find_cell(fonts.SMALL, char)
    if other is None or other.image.height > CELL_HEIGHT:
        return character_cell("?", None)
    top = other.ascent - CELL_ASCENT
    return other.image.crop((0, top, CELL_WIDTH, top + CELL_HEIGHT))


class Drawing:
    """Draw into buf. Each byte is a column of 8 rows, with the top pixel in the lowest bit.

    A colour is 0 for dark, and anything else for lit. Drawing is clipped to the picture.
    """

    def __init__(self, buf: memoryview, width: int, height: int):
        self.buf = buf
        self.width, self.height = width, height
        self.pages = math.ceil(height / 8)
        self._rotation = 0

    @property
    def rotation(self) -> int:
        """Return the clockwise quarter turns for later drawing. width and height do not turn."""
        return self._rotation

    @rotation.setter
    def rotation(self, turns: int) -> None:
        if turns not in range(4):
            raise RuntimeError(f"rotation is {turns!r}, allowed: 0, 1, 2 or 3.")
        self._rotation = turns

    def _turned_size(self) -> tuple[int, int]:
        return (self.height, self.width) if self._rotation % 2 else (self.width, self.height)

    def _to_image(self) -> Image.Image:
        strip = fonts.from_columns(bytes(self.buf))
        image = Image.new("1", (self.width, self.height))
        for page in range(self.pages):
            image.paste(strip, (-page * self.width, page * 8))
        return image

    def _from_image(self, image: Image.Image) -> None:
        for page in range(self.pages):
            strip = image.crop((0, page * 8, self.width, page * 8 + 8)).transpose(Image.TRANSPOSE)
            self.buf[page * self.width:(page + 1) * self.width] = strip.tobytes("raw", "1;R")

    def pixel(self, x: int, y: int, color: int | None = None) -> int | None:
        """Set a pixel, or return its colour if none is given."""
        right, bottom = self.width - 1, self.height - 1
        x, y = ((x, y), (right - y, x), (right - x, bottom - y), (y, bottom - x))[self._rotation]
        if not (0 <= x <= right and 0 <= y <= bottom):
            return None
        index, bit = y // 8 * self.width + x, 1 << y % 8
        if color is None:
            return 1 if self.buf[index] & bit else 0
        self.buf[index] = self.buf[index] | bit if color else self.buf[index] & ~bit
        return None

    def fill(self, color: int) -> None:
        self.buf[:] = (b"\xff" if color else b"\0") * len(self.buf)

    def rect(self, x: int, y: int, width: int, height: int, color: int, *,
             fill: bool = False) -> None:
        """Draw a rectangle. As in Adafruit's library, a clipped outline runs along the edge."""
        limit_x, limit_y = self._turned_size()
        columns = range(max(x, 0), min(x + width, limit_x))
        rows = range(max(y, 0), min(y + height, limit_y))
        for row in rows if columns else []:
            is_solid = fill or row in (rows[0], rows[-1])
            for column in columns if is_solid else (columns[0], columns[-1]):
                self.pixel(column, row, color)

    def fill_rect(self, x: int, y: int, width: int, height: int, color: int) -> None:
        self.rect(x, y, width, height, color, fill=True)

    def hline(self, x: int, y: int, width: int, color: int) -> None:
        self.fill_rect(x, y, width, 1, color)

    def vline(self, x: int, y: int, height: int, color: int) -> None:
        self.fill_rect(x, y, 1, height, color)

    def line(self, x_0: int, y_0: int, x_1: int, y_1: int, color: int) -> None:
        steps = max(abs(x_1 - x_0), abs(y_1 - y_0), 1)

        def place(start: int, end: int, step: int) -> int:
            """Return the coordinate at this step. Half a pixel is rounded towards the start."""
            distance = (2 * step * abs(end - start) + steps - 1) // (2 * steps)
            return start + distance if end > start else start - distance

        for step in range(steps + 1):
            self.pixel(place(x_0, x_1, step), place(y_0, y_1, step), color)

    def circle(self, center_x: int, center_y: int, radius: int, color: int) -> None:
        """Draw an outline. As in Adafruit's library, the radius counts the centre pixel."""
        reach = radius - 1
        for short in range(math.ceil(reach / math.sqrt(2)) + 1 if radius > 0 else 0):
            long = round(math.sqrt(reach**2 - short**2))
            for x, y in ((short, long), (long, short)):
                for sign_x, sign_y in ((1, 1), (1, -1), (-1, 1), (-1, -1)):
                    self.pixel(center_x + sign_x * x, center_y + sign_y * y, color)

    def scroll(self, delta_x: int, delta_y: int) -> None:
        """Move the picture, ignoring rotation. The uncovered area keeps its old pixels."""
        image = self._to_image()
        image.paste(image.copy(), (delta_x, delta_y))
        self._from_image(image)

    def text(self, string: str, x: int, y: int, color: int, *,
             font_name: str = DEFAULT_FONT_FILE, size: int = 1) -> None:
        """Draw text. If font5x8.bin is missing, use a system font of the same size."""
        font_file, size = read_font_file(font_name), max(size, 1)
        for line_number, line in enumerate(string.split("\n")):
            for position, char in enumerate(line):
                cell = character_cell(char, font_file)
                self._stamp(cell, x + position * cell.width * size,
                            y + line_number * cell.height * size, color, size)

    def _stamp(self, cell: Image.Image, x: int, y: int, color: int, size: int) -> None:
        for index, is_lit in enumerate(cell.convert("L").tobytes()):
            if is_lit:
                row, column = divmod(index, cell.width)
                self.fill_rect(x + column * size, y + row * size, size, size, color)

    def image(self, img: Image.Image) -> None:
        """Replace the buffer by a Pillow image."""
        width, height = self._turned_size()
        if img.mode != "1":
            raise ValueError(f"The image has mode {img.mode}, and must have mode 1.")
        if img.size != (width, height):
            raise ValueError(f"The image is {img.width}x{img.height}, and must be "
                             f"{width}x{height}.")
        self._from_image(img.rotate(-90 * self._rotation, expand=True))
