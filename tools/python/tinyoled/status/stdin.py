# SPDX-License-Identifier: GPL-2.0-only
"""Reads standard input. An empty one is no text: cron and ssh give that to every command."""

from __future__ import annotations

import os
import select
import stat
import sys

from .images import InputError
from .text import Terminal, is_text


def is_piped() -> bool:
    mode = os.fstat(0).st_mode if sys.stdin else 0
    return stat.S_ISFIFO(mode) or stat.S_ISREG(mode) or stat.S_ISSOCK(mode)


class Input:
    """Collect the text from standard input, if that is to be read."""

    def __init__(self, is_open: bool):
        self.is_open = is_open
        self.terminal = Terminal()
        self.has_text = False

    def wait(self, seconds: float | None) -> None:
        """Wait for text or the end of input, for at most this time. None is no limit."""
        if self.is_open and select.select([0], [], [], seconds)[0]:
            data = os.read(0, 65536)
            if not self.has_text and not is_text(data):
                raise InputError("is not text in UTF-8. To show a picture, use --image -")
            self.terminal.feed(data)
            self.has_text = self.has_text or bool(data)
            self.is_open = bool(data)
