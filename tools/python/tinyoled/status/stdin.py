# SPDX-License-Identifier: GPL-2.0-only
"""Reads standard input, and tells text from an input that nobody meant for the panel."""

from __future__ import annotations

import contextlib
import os
import select
import stat
import sys
import time

import psutil

from .text import Terminal


def is_piped() -> bool:
    mode = os.fstat(0).st_mode if sys.stdin else 0
    return stat.S_ISFIFO(mode) or stat.S_ISREG(mode) or stat.S_ISSOCK(mode)


def is_redirected() -> bool:
    """Return True if a pipeline or "<" gave us standard input, and False if the session did.

    cron and sshd give a pipe to the session's leader, and all its commands inherit that. Where
    the leader has ended or is another user's, the oldest ancestor that can be read stands in.
    """
    ours = oldest = os.fstat(0)
    if stat.S_ISSOCK(ours.st_mode):
        return False
    with contextlib.suppress(OSError, psutil.Error):
        # dash opens "<FILE" in the shell itself, and on a terminal sudo starts a new session.
        if not os.readlink("/proc/self/fd/0").startswith("pipe:") or psutil.Process().terminal():
            return True
        for ancestor in psutil.Process().parents():
            if os.getsid(ancestor.pid) != os.getsid(0):
                break
            oldest = os.stat(f"/proc/{ancestor.pid}/fd/0")
    # In a script, "&" gives a command /dev/null. So a pipe that outlives its session is our own.
    if oldest is ours and not psutil.pid_exists(os.getsid(0)):
        return True
    return not os.path.samestat(ours, oldest)


class Input:
    """Collect the text from standard input, if that is to be read."""

    def __init__(self, is_open: bool):
        self.is_open = is_open
        self.terminal = Terminal()
        # An empty pipeline, as from a grep without a match, is a text of no lines.
        self.may_be_empty = is_open and is_redirected()
        self.has_text = False

    def wait(self, seconds: float | None) -> None:
        """Wait for text or the end of input, for at most this time. None is no limit."""
        if self.is_open and select.select([0], [], [], seconds)[0]:
            data = os.read(0, 65536)
            self.terminal.feed(data)
            self.has_text = self.has_text or bool(data) or self.may_be_empty
            self.is_open = bool(data)
        elif not self.is_open and seconds:
            time.sleep(seconds)
