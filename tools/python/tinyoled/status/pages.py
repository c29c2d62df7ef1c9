# SPDX-License-Identifier: GPL-2.0-only
"""Shares readings out among pages: as few as legible text allows, and then as large as fits."""

from __future__ import annotations

import math
from typing import NamedTuple, Sequence

from .. import fonts
from .readings import Reading
from .rows import LINE_GAP, STYLES, Gauge, Line, Look, Row, Style, draw_rows, line_width
from .wrapping import wrap_evenly

# Rows that stay on one page, if they can.
Group = list[Row]
# As high as usual text is, and narrow enough for every font.
TALL_LINE = Line("lj")


class Plan(NamedTuple):
    pages: list[list[Row]]
    look: Look


def pair_up(readings: Sequence[Reading]) -> list[tuple[Reading, ...]]:
    """The temperature shares a row with the CPU before it, and the uptime with the host name."""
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
        """Infinite if they are too wide."""
        images = draw_rows(rows, look, self.width)
        if images is None:
            return math.inf
        return float(sum(image.height + gap for image in images) - gap)

    def each_fits(self, rows: Sequence[Row], look: Look) -> bool:
        images = draw_rows(rows, look, self.width)
        return images is not None and all(image.height <= self.height for image in images)

    def least_looks(self, gauges: Sequence[Gauge]) -> list[Look]:
        """In which the gauges and text fit: of the least style, or of a smaller one if need be."""
        for style in reversed(STYLES[:STYLES.index(self.least_style) + 1]):
            looks = (Look(style, stacked=False, needs_bars=True),
                     Look(style, stacked=True, needs_bars=True),
                     Look(style, stacked=False, needs_bars=False))
            fitting = [look for look in looks if self.each_fits([*gauges, TALL_LINE], look)]
            if fitting:
                return fitting
        return []

    def largest_look(self, pages: Sequence[Sequence[Row]], least: Look) -> Look:
        """One for all pages. Text grows only if the rows keep more than the least gap."""
        for style in reversed(STYLES[STYLES.index(least.style):]):
            for stacked, gap in ((True, LINE_GAP + 2), (False, LINE_GAP + 1)):
                look = Look(style, stacked, needs_bars=least.needs_bars)
                if all(self.height_of(page, look, gap) <= self.height for page in pages):
                    return look
        return least

    def text_groups(self, text: str, look: Look) -> list[Group]:
        """The small font is better than a second line, or than a second page."""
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
        """Two texts share a line if they fit in join_font."""
        if pair[0].label:
            return [[Gauge(pair)]]
        if join_font and len(pair) == 2:
            widest = Line(pair[0].value, pair[1].widest)
            if line_width(widest, min(look.style.text, join_font)) <= self.width:
                return [[Line(pair[0].value, pair[1].value)]]
        return [group for reading in pair for group in self.text_groups(reading.value, look)]

    def paginate(self, groups: Sequence[Group], look: Look) -> list[list[Row]]:
        """As few pages as will do, about equally full."""
        heights = [int(self.height_of(group, look)) for group in groups]
        count = len(fill_pages(groups, heights, self.height))
        limit = self.height
        while limit and len(fill_pages(groups, heights, limit - 1)) == count:
            limit -= 1
        return fill_pages(groups, heights, limit) or [[]]

    def plan(self, readings: Sequence[Reading]) -> Plan | None:
        """None if a gauge fits in no style."""
        pairs = pair_up(readings)
        join_fonts: list[fonts.Font | None] = [None]
        if self.least_style.text <= fonts.BOLD:
            join_fonts += [fonts.MEDIUM, fonts.SMALL]
        # Of the plans with the fewest pages, the first one wins.
        plans = []
        for look in self.least_looks([Gauge(pair) for pair in pairs if pair[0].label]):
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
