# SPDX-License-Identifier: GPL-2.0-only
"""Show a status screen on an OLED panel, or else the lines that are piped in."""

from __future__ import annotations

import argparse
import itertools
import os
import signal
import stat
import sys
import time
from typing import Callable

from luma.core.error import Error

from .layout import Layout, Row
from .luma_device import device
from .readings import read_all

UPDATE_SECONDS = 2
UPDATES_A_PAGE = 2
SHIFT_MS = 120_000
# No panel holds more of one line.
MAX_LINE = 4096


def show_status(screen: device) -> None:
    layout = Layout(screen.size)
    for update in itertools.count():
        pages = layout.pages(read_all())
        screen.display(layout.draw(pages[update // UPDATES_A_PAGE % len(pages)], spread=True))
        time.sleep(UPDATE_SECONDS)


def show_lines(screen: device) -> None:
    layout = Layout(screen.size)
    screen.persist = True
    rows: list[Row] = []
    for line in sys.stdin.buffer:
        _, form_feed, text = line.decode(errors="replace").rpartition("\f")
        text = text[-MAX_LINE:].rstrip().replace("\t", " ")
        rows = ([] if form_feed else rows) + layout.wrap(text, layout.fonts[0])
        rows = rows[-layout.capacity:]
        screen.display(layout.draw(rows, spread=False))


def is_piped() -> bool:
    mode = os.fstat(0).st_mode if sys.stdin else 0
    return stat.S_ISFIFO(mode) or stat.S_ISREG(mode)


def run(panel: str | None, show: Callable[[device], None]) -> None:
    screen = device(panel)
    try:
        if not screen.get("shift_interval_ms"):
            screen.set("shift_interval_ms", SHIFT_MS)
        show(screen)
    finally:
        screen.cleanup()


def main() -> None:
    parser = argparse.ArgumentParser(prog="tinyoled-status", description=__doc__)
    parser.add_argument("-p", "--panel", help="a label or a path, if there are several")
    parser.add_argument("-w", "--wait", action="store_true",
                        help="wait for a panel that is not there, or that goes away")
    parser.add_argument("lines", nargs="?", choices=["-"], help="show standard input in any case")
    arguments = parser.parse_args()
    for number in (signal.SIGTERM, signal.SIGINT, signal.SIGHUP):
        signal.signal(number, lambda *_: sys.exit())

    show = show_lines if arguments.lines or is_piped() else show_status
    told = ""
    while True:
        try:
            return run(arguments.panel, show)
        except Error as problem:
            if not arguments.wait:
                sys.exit(f"tinyoled-status: {problem}")
            if str(problem) != told:
                told = str(problem)
                print(f"tinyoled-status: waiting. {told}", file=sys.stderr)
            time.sleep(UPDATE_SECONDS)
