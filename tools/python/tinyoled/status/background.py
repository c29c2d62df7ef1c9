# SPDX-License-Identifier: GPL-2.0-only
"""Yields the panel to any other program, and takes it back for the status screen afterwards.

The kernel itself shows a KMS client in place of the framebuffer device. Any other program is
detected by its lock on that device, or by a change of the picture.
"""

from __future__ import annotations

import contextlib
import fcntl
import math
import time

from PIL import Image

from ..client import encode
from ..framebuffer import Framebuffer, Temporary
from ..panel import Panel

# How long the picture of a program that has ended stays, counted from its last change.
LEFT_PICTURE_SECONDS = 10


class Background:
    """Draw on a panel while no other program does. Methods raise OSError for Panel.explained()."""

    def __init__(self, panel: Panel):
        self.panel = panel
        self.framebuffer = Framebuffer(panel.framebuffer)
        self.size = self.framebuffer.size
        self.settings = Temporary(self.framebuffer)
        self.settings.set("console", 0)
        self.framebuffer.unblank()

        self.picture = self.framebuffer.read()
        self.picture_time = -math.inf
        self.is_ours = self.has_shown = False
        self.left_picture = b""

    def is_our_turn(self) -> bool:
        """Return True if we may draw. If not, close the device, to stay out of its open count."""
        if self.framebuffer.file.closed:
            self.framebuffer = Framebuffer(self.panel.framebuffer)
        picture = self.framebuffer.read()
        if picture != self.picture:
            self.picture, self.picture_time, self.is_ours = picture, time.monotonic(), False

        if not self.framebuffer.is_claimed() and (self.is_ours or self.is_free()):
            return True
        self.framebuffer.close()
        return False

    def is_free(self) -> bool:
        open_count, is_abandoned = self.settings.use()
        # The newest status screen wins, so that options can be tried while the service runs.
        if open_count == 2 and not self.has_shown and self.other_status_screen_shows():
            return True
        if open_count > 1:
            return False
        if is_abandoned or not any(self.picture):
            self.left_picture = b""
            return True
        self.left_picture = self.picture
        return time.monotonic() - self.picture_time >= LEFT_PICTURE_SECONDS

    def other_status_screen_shows(self) -> bool:
        """Return True if another status screen holds the shared flock() that show() takes."""
        try:
            fcntl.flock(self.framebuffer.file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return True
        fcntl.flock(self.framebuffer.file, fcntl.LOCK_UN)
        return False

    def replace_picture(self, data: bytes) -> bool:
        """Write the picture. Return False if a program has locked or drawn since is_our_turn()."""
        if not self.framebuffer.claim():
            return False
        try:
            if self.framebuffer.read() != self.picture:
                return False
            self.framebuffer.write(data)
            self.picture = data
            return True
        finally:
            self.framebuffer.release()

    def show(self, image: Image.Image) -> None:
        """Show the image. Call this only after is_our_turn() has returned True."""
        if self.replace_picture(encode(image, self.framebuffer)):
            self.is_ours = self.has_shown = True
            fcntl.flock(self.framebuffer.file, fcntl.LOCK_SH)

    def last_picture(self) -> bytes:
        """Return what to leave at exit: black, or with keep_on_halt the last program's picture."""
        if len(self.left_picture) == len(self.picture) and self.settings.get("keep_on_halt")[0]:
            return self.left_picture
        return bytes(len(self.picture))

    def close(self) -> None:
        with contextlib.suppress(OSError):
            if self.is_our_turn() and self.is_ours:
                self.replace_picture(self.last_picture())
            self.settings.end()
        self.settings.close()
        self.framebuffer.close()
