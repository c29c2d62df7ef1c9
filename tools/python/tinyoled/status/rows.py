# SPDX-License-Identifier: GPL-2.0-only
"""Draws the rows of a page in one style: lines of text, and gauges with a label and a bar."""

from __future__ import annotations

import functools
from typing import NamedTuple, Sequence, Union

from PIL import Image, ImageDraw

from .. import fonts
from ..fonts import Font, Ink, compose, render
from .readings import Reading

# Between the parts of a row, between two values, and between two lines.
GAP, VALUE_GAP, LINE_GAP = 3, 4, 2
MIN_BAR = 20


class Style(NamedTuple):
    value: Font
    label: Font  # also of the unit
    text: Font


STYLES = (
    Style(fonts.TINY, fonts.TINY, fonts.TINY),
    Style(fonts.SMALL, fonts.TINY, fonts.SMALL),
    Style(fonts.MEDIUM, fonts.SMALL, fonts.MEDIUM),
    Style(fonts.PLAIN, fonts.SMALL, fonts.MEDIUM),
    Style(fonts.BOLD, fonts.SMALL, fonts.MEDIUM),
    Style(fonts.BOLD, fonts.MEDIUM, fonts.MEDIUM),
    Style(fonts.BOLD, fonts.PLAIN, fonts.BOLD),
    Style(fonts.LARGE, fonts.MEDIUM, fonts.BOLD),
    Style(fonts.LARGE, fonts.PLAIN, fonts.LARGE),
    Style(fonts.LARGER, fonts.BOLD, fonts.LARGER),
    Style(fonts.HUGE, fonts.BOLD, fonts.HUGE),
)


class Look(NamedTuple):
    style: Style
    stacked: bool  # a gauge's value is below its bar, and not beside it
    needs_bars: bool


class Line(NamedTuple):
    """Centred, unless it has a right part."""

    text: str
    right: str = ""


class Gauge(NamedTuple):
    """The first reading gives the label and the bar. A second one adds its value."""

    readings: tuple[Reading, ...]


Row = Union[Line, Gauge]


def line_width(line: Line, font: Font) -> int:
    if not line.right:
        return fonts.width(line.text, font)
    return fonts.width(line.text, font) + 2 * GAP + fonts.width(line.right, font)


@functools.lru_cache(maxsize=256)
def draw_line(line: Line, font: Font, width: int) -> Image.Image:
    if not line.right:
        return compose(width, [((width - line_width(line, font)) // 2,
                                render(line.text, font))]).image
    right = render(line.right, font)
    return compose(width, [(0, render(line.text, font)), (width - right.image.width, right)]).image


def draw_bar(share: float, width: int, height: int) -> Ink:
    image = Image.new("1", (width, height))
    draw = ImageDraw.Draw(image)
    right, bottom = width - 1, height - 1
    draw.rectangle((0, 0, right, bottom), outline=1)
    draw.point([(0, 0), (right, 0), (0, bottom), (right, bottom)], fill=0)
    inset = 2 if height >= 7 else 1
    length = round(min(share, 1) * (width - 2 * inset))
    if length:
        draw.rectangle((inset, inset, inset + length - 1, bottom - inset), fill=1)
    return Ink(image, height)


def number_width(reading: Reading, style: Style) -> int:
    return max(fonts.width(text, style.value) for text in (reading.value, reading.widest))


def draw_values(gauge: Gauge, style: Style) -> Ink:
    """Each with its unit, at the right of a field that is wide enough for later values."""
    parts, x = [], -VALUE_GAP
    for reading in gauge.readings:
        number, unit = render(reading.value, style.value), render(reading.unit, style.label)
        x += VALUE_GAP + number_width(reading, style)
        parts += [(x - number.image.width, number), (x + 1, unit)]
        if reading.unit:
            x += 1 + unit.image.width
    return compose(x, parts)


def draw_head(gauge: Gauge, style: Style, bar_left: int, bar_right: int, height: int) -> Ink:
    """The label, and the bar if there is room for it."""
    reading = gauge.readings[0]
    parts = [(0, render(reading.label, style.label))]
    if reading.share is not None and bar_right - bar_left >= MIN_BAR:
        parts.append((bar_left, draw_bar(reading.share, bar_right - bar_left, height)))
    return compose(max(bar_left, bar_right), parts)


def stack(images: Sequence[Image.Image], gap: int) -> Image.Image:
    result = Image.new("1", (max(image.width for image in images),
                             sum(image.height + gap for image in images) - gap))
    top = 0
    for image in images:
        result.paste(image, (0, top))
        top += image.height + gap
    return result


# A line of text that changes makes a new plan, which tries the same gauges again.
@functools.lru_cache(maxsize=256)
def draw_gauges(gauges: tuple[Gauge, ...], look: Look, width: int) -> list[Image.Image] | None:
    """With bars of one length. None if they are too wide."""
    style = look.style
    values = [draw_values(gauge, style) for gauge in gauges]
    value_width = max(ink.image.width for ink in values)
    bar_left = max(fonts.width(gauge.readings[0].label, style.label) for gauge in gauges) + GAP
    bar_right = width if look.stacked else width - value_width - GAP
    least_bar = MIN_BAR if look.needs_bars else -GAP
    if value_width > width or bar_right - bar_left < least_bar:
        return None

    bar_height = render("0", style.label).ascent
    if not look.stacked:
        bar_height = max(bar_height, render("0", style.value).ascent - 2)
    images = []
    for gauge, value in zip(gauges, values):
        head = (0, draw_head(gauge, style, bar_left, bar_right, bar_height))
        tail = (width - value.image.width, value)
        if look.stacked:
            images.append(stack([compose(width, [part]).image for part in (head, tail)], LINE_GAP))
        else:
            images.append(compose(width, [head, tail]).image)
    return images


def draw_rows(rows: Sequence[Row], look: Look, width: int) -> list[Image.Image] | None:
    """The lines get a smaller font if one of them is too wide. None if the gauges are too wide."""
    gauges = tuple(row for row in rows if isinstance(row, Gauge))
    drawn = draw_gauges(gauges, look, width) if gauges else []
    if drawn is None:
        return None

    lines = [row for row in rows if isinstance(row, Line)]
    fitting = (font for font in reversed(fonts.FONTS) if font <= look.style.text
               and all(line_width(line, font) <= width for line in lines))
    font = next(fitting, fonts.TINY)
    images = iter(drawn)
    return [draw_line(row, font, width) if isinstance(row, Line) else next(images) for row in rows]
