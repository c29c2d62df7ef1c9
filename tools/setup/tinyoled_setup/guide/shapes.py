# SPDX-License-Identifier: GPL-2.0-only
"""Draw letters and rectangles, and turn and mirror a shape in all eight ways."""

from dataclasses import dataclass

# Rows from the top, with # for a lit pixel and a dot for a dark one.
Shape = list[str]
# The x and y of each lit pixel.
Pixels = set[tuple[int, int]]

# No two of its eight orientations look alike.
F: Shape = "### #.. ##. #.. #..".split()

# Not neighbours in the alphabet, so that the user cannot guess one from the others.
LETTERS: dict[str, Shape] = {
    "A": ".###. #...# #...# ##### #...# #...# #...#".split(),
    "C": ".#### #.... #.... #.... #.... #.... .####".split(),
    "H": "#...# #...# #...# ##### #...# #...# #...#".split(),
    "K": "#...# #..#. #.#.. ##... #.#.. #..#. #...#".split(),
    "N": "#...# ##..# ##..# #.#.# #..## #..## #...#".split(),
    "S": ".#### #.... #.... .###. ....# ....# ####.".split(),
    "T": "##### ..#.. ..#.. ..#.. ..#.. ..#.. ..#..".split(),
    "U": "#...# #...# #...# #...# #...# #...# .###.".split(),
}


def scaled(shape: Shape, across: int, down: int) -> Shape:
    wide_rows = ["".join(pixel * across for pixel in row) for row in shape]
    return [row for row in wide_rows for _ in range(down)]


def pixels_of(shape: Shape, left: int, top: int, row_step: int = 1) -> Pixels:
    return {(left + x, top + y * row_step)
            for y, row in enumerate(shape) for x, pixel in enumerate(row) if pixel == "#"}


def rectangle(left: int, top: int, width: int, height: int) -> Pixels:
    return pixels_of(["#" * width] * height, left, top)


@dataclass(frozen=True)
class Orientation:
    """The options flip_h, flip_v and rotate, which act in this order."""

    rotate: int = 0
    flip_h: bool = False
    flip_v: bool = False

    @property
    def is_mirrored(self) -> bool:
        return self.flip_h != self.flip_v

    def apply(self, shape: Shape) -> Shape:
        if self.flip_h:
            shape = [row[::-1] for row in shape]
        if self.flip_v:
            shape = shape[::-1]
        for _ in range(self.rotate // 90):
            shape = ["".join(column) for column in zip(*reversed(shape))]  # clockwise
        return shape

    def options(self) -> list[str]:
        is_set = {f"rotate={self.rotate}": self.rotate != 0,
                  "flip_h": self.flip_h, "flip_v": self.flip_v}
        return [option for option in is_set if is_set[option]]


ORIENTATIONS = [
    Orientation(), Orientation(180), Orientation(flip_h=True), Orientation(flip_v=True),
    Orientation(90), Orientation(270), Orientation(90, flip_h=True), Orientation(270, flip_h=True),
]


def undoing(*steps: Orientation) -> Orientation:
    """Return the orientation that leaves a picture upright after these further steps."""
    for orientation in ORIENTATIONS:
        shape = orientation.apply(F)
        for step in steps:
            shape = step.apply(shape)
        if shape == F:
            return orientation
    raise AssertionError("the eight orientations undo each other")
