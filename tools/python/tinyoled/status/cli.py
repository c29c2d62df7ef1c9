# SPDX-License-Identifier: GPL-2.0-only
"""Show a status screen on an OLED panel, or else the lines that are piped in."""

from __future__ import annotations

import argparse
import contextlib
import signal
import sys
import time

from luma.core.error import Error

from .. import __version__
from ..client import Client
from ..framebuffer import Framebuffer
from ..panel import find
from . import systemd
from .images import InputError, read_picture
from .options import OptionError, Options, add_arguments, describe, merge
from .screen import POLL_SECONDS, SHIFT_SECONDS, presses, show_status
from .stdin import Input, is_piped
from .text import draw_text

# A shorter wait for a panel is not reported. At boot, the driver and udev may still be at work.
QUIET_WAIT_SECONDS = 5
# How long a pipe may be silent before the status screen starts.
SILENCE_SECONDS = 1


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


def show_image(options: Options, path: str) -> None:
    """Leave a picture on the panel. One that is refused leaves the panel as it is."""
    panel = find(options.panel)
    with panel.explained(), contextlib.closing(Framebuffer(panel.framebuffer)) as framebuffer:
        size = framebuffer.size
    try:
        with open(0 if path == "-" else path, "rb") as source:
            picture = read_picture(source, size)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    with contextlib.closing(Client(panel)) as screen:
        screen.keep_picture(True)
        screen.show(picture)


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
    mode.add_argument("--image", metavar="FILE", help="show this picture; - is standard input")
    mode.add_argument("text", nargs="?", choices=["-"], help="show standard input in any case")
    return parser.parse_args()


def run(options: Options, arguments: argparse.Namespace) -> None:
    reads_text = is_piped() and not arguments.status and arguments.image is None
    source = Input(is_open=bool(arguments.text) or reads_text)
    if source.is_open:
        source.wait(SILENCE_SECONDS)

    problem, problem_time, told = "", 0.0, ""
    while True:
        try:
            if arguments.image is not None:
                return show_image(options, arguments.image)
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
    signal.signal(signal.SIGUSR1, lambda *_: presses.put(True))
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
    except InputError as problem:
        name = "standard input" if arguments.image in (None, "-") else f"'{arguments.image}'"
        sys.exit(f"tinyoled-status: {name} {problem}.")
    except (OptionError, Error) as problem:
        message = f"tinyoled-status: {problem}"
        if not (isinstance(problem, OptionError) and systemd.is_service()):
            sys.exit(message)
        print(message, file=sys.stderr)
        sys.exit(systemd.EXIT_NO_RESTART)
