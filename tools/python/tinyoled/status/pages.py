# SPDX-License-Identifier: GPL-2.0-only
"""Splits readings into the fewest legible pages, then picks the largest fonts that fit."""

from __future__ import annotations

import math
from typing import NamedTuple, Sequence

from .. import fonts
from .readings import Reading
from .rows import LINE_GAP, STYLES, Bar, Gauge, Line, Look, Row, Style, draw_rows, line_width
from .wrapping import wrap_evenly

# Rows that stay on one page, if they can.
Group = list[Row]
# A sample for measuring the height of text. It is narrow enough to fit in every font.
TALL_LINE = Line("lj")


class Plan(NamedTuple):
    pages: list[list[Row]]
    look: Look


def pair_up(readings: Sequence[Reading]) -> list[tuple[Reading, ...]]:
    """Group the readings into rows. CPU and temperature share a row, as do host and uptime."""
    pairs: list[tuple[Reading, ...]] = []
    for reading in readings:
        names = (pairs[-1][-1].name, reading.name) if pairs else None
        if names in (("cpu", "temperature"), ("host", "uptime")):
            pairs[-1] += (reading,)
        else:
            pairs.append((reading,))
    return pairs


def fill_pages(groups: Sequence[Group], heights: Sequence[int], limit: int) -> list[list[Row]]:
    pages: list[list[Row]] = []
    used = math.inf
    for group, height in zip(groups, heights):
        used += LINE_GAP + height
        if used > limit:
            pages.append([])
            used = height
        pages[-1] += group
    return pages


class Planner:
    def __init__(self, width: int, height: int, least_style: Style):
        self.width, self.height = width, height
        self.least_style = least_style

    def height_of(self, rows: Sequence[Row], look: Look, gap: int = LINE_GAP) -> float:
        """Return the height of the stacked rows, or infinity if they are too wide."""
        images = draw_rows(rows, look, self.width)
        if images is None:
            return math.inf
        return float(sum(image.height + gap for image in images) - gap)

    def each_fits(self, rows: Sequence[Row], look: Look) -> bool:
        images = draw_rows(rows, look, self.width)
        return images is not None and all(image.height <= self.height for image in images)

    def smallest_looks(self, gauges: Sequence[Gauge]) -> list[Look]:
        """Return each place for the bar that fits in least_style. If none does, shrink the text."""
        for style in reversed(STYLES[:STYLES.index(self.least_style) + 1]):
            looks = [Look(style, bar) for bar in Bar]
            fitting = [look for look in looks if self.each_fits([*gauges, TALL_LINE], look)]
            if fitting:
                return fitting
        return []

    def largest_look(self, pages: Sequence[Sequence[Row]], least: Look) -> Look:
        """Return the largest look that fits every page with more than the minimum gap."""
        for style in reversed(STYLES[STYLES.index(least.style):]):
            second_choice = Bar.BESIDE if least.bar == Bar.ABOVE else least.bar
            for bar, gap in ((Bar.ABOVE, LINE_GAP + 2), (second_choice, LINE_GAP + 1)):
                look = Look(style, bar)
                if all(self.height_of(page, look, gap) <= self.height for page in pages):
                    return look
        return least

    def text_groups(self, text: str, look: Look) -> list[Group]:
        """Wrap text into groups. Prefer the small font to a second line or a second page."""
        if fonts.width(text, min(look.style.text, fonts.SMALL)) <= self.width:
            return [[Line(text)]]
        for font in (fonts.MEDIUM, fonts.SMALL):
            lines = wrap_evenly(text, min(look.style.text, font), self.width)
            group: Group = [Line(line) for line in lines]
            if self.height_of(group, look) <= self.height:
                return [group]
        return [[row] for row in group]

    def groups_of(self, pair: tuple[Reading, ...], look: Look,
                  join_font: fonts.Font | None) -> list[Group]:
        """Return the rows of one or two readings. Two texts share a line if join_font fits."""
        if pair[0].label:
            return [[Gauge(pair)]]
        if join_font and len(pair) == 2:
            widest = Line(pair[0].value, pair[1].widest)
            if line_width(widest, min(look.style.text, join_font)) <= self.width:
                return [[Line(pair[0].value, pair[1].value)]]
        return [group for reading in pair for group in self.text_groups(reading.value, look)]

    def paginate(self, groups: Sequence[Group], look: Look) -> list[list[Row]]:
        """Split the groups into the fewest pages, and fill those about equally."""
        heights = [int(self.height_of(group, look)) for group in groups]
        count = len(fill_pages(groups, heights, self.height))
        limit = self.height
        while limit and len(fill_pages(groups, heights, limit - 1)) == count:
            limit -= 1
        return fill_pages(groups, heights, limit) or [[]]

    def plan(self, readings: Sequence[Reading]) -> Plan | None:
        """Return the pages and their look, or None if a gauge fits in no style."""
        pairs = pair_up(readings)
        join_fonts: list[fonts.Font | None] = [None]
        if self.least_style.text <= fonts.BOLD:
            join_fonts += [fonts.MEDIUM, fonts.SMALL]
        # Of the plans with the fewest pages, the first one wins.
        plans = []
        for look in self.smallest_looks([Gauge(pair) for pair in pairs if pair[0].label]):
            for font in join_fonts:
                groups = [group for pair in pairs for group in self.groups_of(pair, look, font)]
                pages = self.paginate(groups, look)
                # The small font is worth it only if all readings are then in view at once.
                if font != fonts.SMALL or len(pages) == 1:
                    plans.append(Plan(pages, look))
        if not plans:
            return None
        pages, look = min(plans, key=lambda plan: len(plan.pages))
        return Plan(pages, self.largest_look(pages, look))
