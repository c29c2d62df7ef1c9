# SPDX-License-Identifier: GPL-2.0-only
"""Draws alerts, each dark on a lit band at the top. The readings get the rows that are left."""

from __future__ import annotations

import functools
from typing import Sequence

from PIL import Image

from .. import fonts
from .layout import MARGIN, Layout
from .readings import Reading
from .text import HEADER_ROWS

PADDING = 2
layout_for = functools.lru_cache(maxsize=2)(Layout)


@functools.lru_cache(maxsize=32)
def draw_band(text: str, width: int) -> tuple[Image.Image, bool]:
    """Return an alert's band, and whether its text is whole. A long text loses its end."""
    band = Image.new("1", (width - 2 * MARGIN, HEADER_ROWS - 2 * MARGIN), "white")
    room = band.width - 2 * PADDING
    font = next((font for font in (fonts.BOLD, fonts.PLAIN) if fonts.width(text, font) <= room),
                fonts.MEDIUM)
    starts = (text, *(text[:end].rstrip() + "..." for end in range(len(text) - 1, 0, -1)))
    shown = next((start for start in starts if fonts.width(start, font) <= room), text[0])
    ink = fonts.render(shown, font).image
    band.paste(0, ((band.width - ink.width) // 2, (band.height - ink.height) // 2), ink)
    return band, shown == text


def draw_with_alerts(size: tuple[int, int], large: bool, readings: Sequence[Reading],
                     alerts: Sequence[str], page: int) -> Image.Image:
    """Return a page under the alerts. If the panel is too low for all alerts, they take turns."""
    picture = Image.new("1", size)
    count = min(len(alerts), max(size[1] // HEADER_ROWS, 1))
    first = page * count if count < len(alerts) else 0
    readings = list(readings)
    for row in range(count):
        alert = alerts[(first + row) % len(alerts)]
        band, is_whole = draw_band(alert, size[0])
        picture.paste(band, (MARGIN, row * HEADER_ROWS + MARGIN))
        if not is_whole:
            readings.append(Reading("file", alert))

    top = count * HEADER_ROWS
    if size[1] - top >= HEADER_ROWS:
        picture.paste(layout_for((size[0], size[1] - top), large).draw(readings, page)[0], (0, top))
    return picture
