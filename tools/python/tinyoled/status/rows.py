# SPDX-License-Identifier: GPL-2.0-only
"""Draws the rows of a page in one style: lines of text, and gauges with a label and a bar."""

from __future__ import annotations

import enum
import functools
from typing import NamedTuple, Sequence, Union

from PIL import Image, ImageDraw

from .. import fonts
from ..fonts import Font, Ink, compose, render
from .readings import Reading

# Pixels between the parts of a row, between two values, and between two lines.
GAP, VALUE_GAP, LINE_GAP = 3, 4, 2
MIN_BAR = 20
THIN_BAR_HEIGHT = 4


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


class Bar(enum.Enum):
    """Where a gauge has its bar."""

    BESIDE = enum.auto()  # between the label and the value
    ABOVE = enum.auto()  # after the label, with the value on a second line
    BELOW = enum.auto()  # under the label and the value, thin and as wide as the panel
    IF_ROOM = enum.auto()  # as BESIDE, but left out where it would be too short


class Look(NamedTuple):
    style: Style
    bar: Bar


class Line(NamedTuple):
    """A line of text. It is centred, unless it has a second text for the right edge."""

    text: str
    right: str = ""


class Gauge(NamedTuple):
    """The first reading gives the label and the bar. A second one adds its value."""

    readings: tuple[Reading, ...]


Row = Union[Line, Gauge]


def line_width(line: Line, font: Font) -> int:
    right = 2 * GAP + fonts.width(line.right, font) if line.right else 0
    return fonts.width(line.text, font) + right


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
    """Draw a gauge's values and units, right-aligned in fields that fit their widest values."""
    parts, x = [], -VALUE_GAP
    for reading in gauge.readings:
        number, unit = render(reading.value, style.value), render(reading.unit, style.label)
        x += VALUE_GAP + number_width(reading, style)
        parts += [(x - number.image.width, number), (x + 1, unit)]
        if reading.unit:
            x += 1 + unit.image.width
    return compose(x, parts)


def draw_head(gauge: Gauge, style: Style, bar_left: int, bar_right: int, height: int) -> Ink:
    """Draw a gauge's label, and its bar if there is room."""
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


# Cached, because each change of a text line plans the pages anew with the same gauges.
@functools.lru_cache(maxsize=64)
def draw_gauges(gauges: tuple[Gauge, ...], look: Look, width: int) -> list[Image.Image] | None:
    """Draw gauges with bars of equal length. Return None if they are too wide."""
    style = look.style
    values = [draw_values(gauge, style) for gauge in gauges]
    value_width = max(ink.image.width for ink in values)
    bar_left = max(fonts.width(gauge.readings[0].label, style.label) for gauge in gauges) + GAP
    bar_right = width if look.bar == Bar.ABOVE else width - value_width - GAP
    least_bar = MIN_BAR if look.bar in (Bar.BESIDE, Bar.ABOVE) else -GAP
    if value_width > width or bar_right - bar_left < least_bar:
        return None

    bar_height = render("0", style.label).ascent
    if look.bar != Bar.ABOVE:
        bar_height = max(bar_height, render("0", style.value).ascent - 2)
    if look.bar == Bar.BELOW:
        bar_right = bar_left
    images = []
    for gauge, value in zip(gauges, values):
        head = (0, draw_head(gauge, style, bar_left, bar_right, bar_height))
        tail = (width - value.image.width, value)
        if look.bar == Bar.ABOVE:
            image = stack([compose(width, [part]).image for part in (head, tail)], LINE_GAP)
        else:
            image = compose(width, [head, tail]).image
        share = gauge.readings[0].share
        if look.bar == Bar.BELOW and share is not None:
            image = stack([image, draw_bar(share, width, THIN_BAR_HEIGHT).image], gap=1)
        images.append(image)
    return images


def draw_rows(rows: Sequence[Row], look: Look, width: int) -> list[Image.Image] | None:
    """Draw each row, shrinking the text until all lines fit. Return None if a gauge cannot."""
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
