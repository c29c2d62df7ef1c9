# SPDX-License-Identifier: GPL-2.0-only
"""Small pictures as rows of text, and the eight ways to turn and mirror them."""

from __future__ import annotations

from dataclasses import dataclass

# Rows from the top, with # for a lit pixel and a dot for a dark one.
Shape = list[str]

# No two of its eight orientations look alike.
F: Shape = "### #.. ##. #.. #..".split()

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
    rows = []
    for row in shape:
        wide = "".join(pixel * across for pixel in row)
        rows += [wide] * down
    return rows


def turned_clockwise(shape: Shape) -> Shape:
    return ["".join(column) for column in zip(*reversed(shape))]


@dataclass(frozen=True)
class Orientation:
    """As the options flip_h, flip_v and rotate, which act in this order."""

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
            shape = turned_clockwise(shape)
        return shape

    def options(self) -> list[str]:
        words = []
        if self.rotate:
            words.append(f"rotate={self.rotate}")
        if self.flip_h:
            words.append("flip_h")
        if self.flip_v:
            words.append("flip_v")
        return words


ORIENTATIONS = [
    Orientation(), Orientation(180), Orientation(flip_h=True), Orientation(flip_v=True),
    Orientation(90), Orientation(270), Orientation(90, flip_h=True), Orientation(270, flip_h=True),
]


def undoing(*steps: Orientation) -> Orientation:
    """The orientation to give a picture, so that it is upright after these further steps."""
    for orientation in ORIENTATIONS:
        shape = orientation.apply(F)
        for step in steps:
            shape = step.apply(shape)
        if shape == F:
            return orientation
    raise AssertionError("the eight orientations undo each other")
