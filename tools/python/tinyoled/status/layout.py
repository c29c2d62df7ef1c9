# SPDX-License-Identifier: GPL-2.0-only
"""Draws the status screen: a header that stays, and below it one page at a time.

The header is the top 16 rows, which have another colour on two-colour modules.
"""

from __future__ import annotations

import functools
from typing import NamedTuple, Sequence

from PIL import Image

from .. import fonts
from .pages import Plan, Planner, pair_up
from .readings import Reading
from .rows import LINE_GAP, STYLES, Bar, Gauge, Line, Look, Row, Style, draw_rows, stack
from .text import HEADER_ROWS
from .wrapping import wrap, wrap_evenly

# Room for the shift against burn-in, so that no pixel leaves the panel or its colour's band.
MARGIN = 1
# Text is smaller than this only where it would not fit. Its digits are 10 and 15 pixels high.
LEAST_STYLE, LEAST_LARGE_STYLE = STYLES[5], STYLES[9]


class Band(NamedTuple):
    top: int
    height: int


def shape_of(reading: Reading) -> Reading:
    """Return the reading at its widest and with an empty bar, so that its plan can be cached."""
    if not reading.label:
        return reading
    value = max(reading.widest, reading.value, key=len)
    return reading._replace(value=value, share=None if reading.share is None else 0)


def as_text(reading: Reading) -> Reading:
    """Return the reading as a line of text, for a panel that is too narrow for a gauge."""
    return Reading("", f"{reading.label} {reading.value} {reading.unit}".strip())


class Layout:
    def __init__(self, size: tuple[int, int], large: bool = False):
        self.size = size
        self.width = size[0] - 2 * MARGIN
        self.least_style = LEAST_LARGE_STYLE if large else LEAST_STYLE
        self.header = Band(MARGIN, 0)
        self.body = Band(MARGIN, size[1] - 2 * MARGIN)
        if size[1] >= 2 * HEADER_ROWS:
            self.header = Band(MARGIN, HEADER_ROWS - 2 * MARGIN)
            self.body = Band(HEADER_ROWS + MARGIN, size[1] - HEADER_ROWS - 2 * MARGIN)
        # Planning takes far longer than drawing, and is needed only when a shape changes.
        self.plan_header = functools.lru_cache(maxsize=16)(self.make_header_plan)
        self.plan_body = functools.lru_cache(maxsize=2)(self.make_body_plan)

    def make_header_plan(self, shape: Reading) -> Plan | None:
        """Plan the header, or return None if it does not fit. Text may take two lines (IPv6)."""
        if shape.label:
            return Planner(self.width, self.header.height, self.least_style).plan([shape])
        for font in reversed(fonts.FONTS):
            look = Look(Style(font, font, font), Bar.IF_ROOM)
            if len(wrap(shape.value, font, self.width)) > 2:
                continue
            lines: list[Row] = [Line(text) for text in wrap_evenly(shape.value, font, self.width)]
            if stack(draw_rows(lines, look, self.width) or [], gap=1).height <= self.header.height:
                return Plan([lines], look)
        return None

    def make_body_plan(self, shapes: tuple[Reading, ...]) -> Plan | None:
        return Planner(self.width, self.body.height, self.least_style).plan(shapes)

    def draw_page(self, picture: Image.Image, band: Band, plan: Plan, readings: Sequence[Reading],
                  page: int) -> None:
        """Draw a page of the plan into the band, with the current readings and equal gaps."""
        gauges = (Gauge(pair) for pair in pair_up(readings) if pair[0].label)
        pages: list[list[Row]] = [[next(gauges) if isinstance(row, Gauge) else row for row in rows]
                                  for rows in plan.pages]
        images = draw_rows(pages[page % len(pages)], plan.look, self.width)
        if not images:
            return
        free = band.height - sum(image.height for image in images)
        least_gap = LINE_GAP if band == self.body else 1
        block = stack(images, gap=max(free // len(images), least_gap))
        picture.paste(block, (MARGIN, band.top + (band.height - block.height) // 2))

    def draw(self, readings: Sequence[Reading], page: int) -> tuple[Image.Image, int]:
        """Return the image of a page, and the number of pages. The page number wraps around."""
        picture = Image.new("1", self.size)
        rest = list(readings)
        # The first reading that fits there gets the header, unless it is the only one.
        for reading in readings if self.header.height and len(readings) > 1 else []:
            header = self.plan_header(shape_of(reading))
            if header:
                self.draw_page(picture, self.header, header, [reading], 0)
                rest.remove(reading)
                break

        body = self.plan_body(tuple(map(shape_of, rest)))
        if body is None and any(reading.label for reading in readings):
            return self.draw([as_text(reading) for reading in readings], page)
        if body is None:
            return picture, 1
        self.draw_page(picture, self.body, body, rest, page)
        return picture, len(body.pages)
