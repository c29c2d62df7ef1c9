# SPDX-License-Identifier: GPL-2.0-only
"""Runs the status screen: decides when to read, to draw, and to turn the page."""

from __future__ import annotations

import contextlib
import math
import queue
import time
from typing import Sequence

from PIL import Image, ImageChops

from ..panel import find
from .alerts import draw_with_alerts, layout_for
from .background import Background
from .options import Options
from .own import Own, read_own
from .readings import Reading, read_all
from .stdin import Input

UPDATE_SECONDS = 2
# How often to look for an alert, for the end of another program, or for a panel.
POLL_SECONDS = 0.5
SHIFT_SECONDS = 120
SHIFTS = ((0, 0), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1))
# Filled by the handler of SIGUSR1. Blocking the signal would miss the threads that libraries start.
presses: queue.SimpleQueue[bool] = queue.SimpleQueue()


def wait_for_press() -> bool:
    """Return True at a SIGUSR1, or False after POLL_SECONDS."""
    try:
        return presses.get(timeout=POLL_SECONDS)
    except queue.Empty:
        return False


def shifted(picture: Image.Image, screen: Background) -> Image.Image:
    """Move the picture against burn-in. The driver's shift would move KMS clients too."""
    if screen.settings.get("shift_interval_ms")[0]:
        return picture
    return ImageChops.offset(picture, *SHIFTS[int(time.monotonic() / SHIFT_SECONDS) % len(SHIFTS)])


def draw(screen: Background, large: bool, readings: Sequence[Reading], own: Own,
         page: int) -> Image.Image:
    """Return a page. The owner's pictures come last, unless they would hide an alert."""
    if own.alerts:
        return shifted(draw_with_alerts(screen.size, large, readings, own.alerts, page), screen)
    layout = layout_for(screen.size, large)
    picture, count = layout.draw(readings, page)
    number = page % (count + len(own.pictures))
    if number >= count:
        return own.pictures[number - count]
    return shifted(picture if number == page % count else layout.draw(readings, number)[0], screen)


def show_status(options: Options, source: Input) -> None:
    """Show the status screen until text arrives on standard input."""
    panel = find(options.panel)
    with panel.explained(), contextlib.closing(Background(panel)) as screen:
        # The first rates count from here, and not from Python's busy start.
        read_all(options)
        alerts: list[str] = []
        page, page_time, update_time = 0, time.monotonic(), -math.inf
        while not source.has_text:
            is_pressed = wait_for_press()
            source.wait(0)
            own, now = read_own(options.file, screen.size), time.monotonic()
            if is_pressed or 0 < options.page_seconds <= now - page_time:
                page, page_time = page + 1, now
            elif own.alerts == alerts and now - update_time < UPDATE_SECONDS:
                continue
            if not screen.is_our_turn():
                page, page_time, update_time = 0, now, -math.inf
                continue
            if is_pressed or set(own.alerts) - set(alerts):
                screen.settings.wake()
            alerts, update_time = own.alerts, now
            screen.show(draw(screen, options.large, read_all(options, own.lines), own, page))
