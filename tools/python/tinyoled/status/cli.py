# SPDX-License-Identifier: GPL-2.0-only
"""Show a status screen on an OLED panel, or else the lines that are piped in."""

from __future__ import annotations

import argparse
import contextlib
import signal
import sys
import time

import psutil
from luma.core.error import Error
from PIL import ImageChops

from .. import __version__
from ..client import Client
from ..panel import find
from . import systemd
from .background import Background
from .layout import Layout
from .options import OptionError, Options, add_arguments, describe, merge
from .readings import read_all
from .stdin import Input, is_piped
from .text import draw_text

UPDATE_SECONDS = 2
UPDATES_A_PAGE = 2
# How often the status screen checks whether another program has ended, or a panel has appeared.
POLL_SECONDS = 0.5
# A shorter wait for a panel is not reported. At boot, the driver and udev may still be at work.
QUIET_WAIT_SECONDS = 5
# How long a pipe may be silent before the status screen starts.
SILENCE_SECONDS = 1
SHIFT_SECONDS = 120
SHIFTS = ((0, 0), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1))


def shift_of(screen: Background) -> tuple[int, int]:
    """Return the offset against burn-in. The driver's shift would move KMS clients too."""
    if screen.settings.get("shift_interval_ms")[0]:
        return 0, 0
    return SHIFTS[int(time.monotonic() / SHIFT_SECONDS) % len(SHIFTS)]


def show_status(options: Options, source: Input) -> None:
    """Show the status screen until text arrives on standard input."""
    panel = find(options.panel)
    with panel.explained(), contextlib.closing(Background(panel)) as screen:
        layout = Layout(screen.size, options.large)
        # The first reading of the CPU counts from here, and not from Python's busy start.
        psutil.cpu_percent()
        time.sleep(POLL_SECONDS)
        update = 0
        while not source.has_text:
            if screen.is_our_turn():
                picture, _ = layout.draw(read_all(options), update // UPDATES_A_PAGE)
                screen.show(ImageChops.offset(picture, *shift_of(screen)))
                update += 1
                source.wait(UPDATE_SECONDS)
            else:
                update = 0
                source.wait(POLL_SECONDS)


def show_text(options: Options, source: Input) -> None:
    """Show the text from standard input until the input ends."""
    with contextlib.closing(Client(find(options.panel))) as screen:
        screen.keep_picture(True)
        if not screen.get("shift_interval_ms"):
            screen.set("shift_interval_ms", SHIFT_SECONDS * 1000)
        while True:
            screen.show(draw_text(source.terminal.lines(), screen.size))
            if not source.is_open:
                return
            source.wait(None)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tinyoled-status", description=__doc__)
    add_arguments(parser)
    parser.add_argument("-w", "--wait", action="store_true",
                        help="wait for a panel that is not there, or that goes away")
    parser.add_argument("--check", action="store_true", help="print the options in use, and exit")
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("-s", "--status", action="store_true",
                      help="show the status screen in any case")
    mode.add_argument("text", nargs="?", choices=["-"], help="show standard input in any case")
    return parser.parse_args()


def run(options: Options, arguments: argparse.Namespace) -> None:
    source = Input(is_open=bool(arguments.text) or (is_piped() and not arguments.status))
    if source.is_open:
        source.wait(SILENCE_SECONDS)

    problem, problem_time, told = "", 0.0, ""
    while True:
        try:
            if not arguments.text and not source.has_text:
                show_status(options, source)
            return show_text(options, source)
        except Error as error:
            if not arguments.wait:
                raise
            if str(error) != problem:
                problem, problem_time = str(error), time.monotonic()
            if problem != told and time.monotonic() - problem_time >= QUIET_WAIT_SECONDS:
                told = problem
                print(f"tinyoled-status: waiting. {told}", file=sys.stderr)
            time.sleep(POLL_SECONDS)


def main() -> None:
    arguments = parse_arguments()
    for number in (signal.SIGTERM, signal.SIGINT, signal.SIGHUP):
        signal.signal(number, lambda *_: sys.exit())
    try:
        options = merge(arguments)
        if arguments.check:
            print(describe(options))
        else:
            systemd.report_ready()
            run(options, arguments)
    except (OptionError, Error) as problem:
        message = f"tinyoled-status: {problem}"
        if not (isinstance(problem, OptionError) and systemd.is_service()):
            sys.exit(message)
        print(message, file=sys.stderr)
        sys.exit(systemd.EXIT_NO_RESTART)
