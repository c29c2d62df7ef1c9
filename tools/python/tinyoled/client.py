# SPDX-License-Identifier: GPL-2.0-only
"""A program's hold on a panel: what the luma device, Adafruit's class and piped text share."""

from __future__ import annotations

import contextlib
import os
from typing import Any

from luma.core.error import DeviceDisplayModeError, DeviceNotFoundError, DevicePermissionError
from PIL import Image

from .framebuffer import Framebuffer
from .panel import Panel
from .settings import Settings

# The status screen has the lock for a moment at a time, and piped text for a few frames.
CLAIM_SECONDS = 2


class Client:
    """Starts with a black picture, and with the console off. A size that is given must match."""

    def __init__(self, panel: Panel, width: int | None = None, height: int | None = None):
        self.panel = panel
        self.opener = os.getpid()
        self.keeps_picture = False
        with panel.explained(), contextlib.ExitStack() as on_failure:
            self.framebuffer = Framebuffer(panel.framebuffer)
            on_failure.callback(self.framebuffer.close)
            self.size = self.framebuffer.size
            self.check_size(width, height)
            if not self.framebuffer.claim(CLAIM_SECONDS):
                raise DevicePermissionError(
                    f"Another program draws on the panel {panel}. "
                    f"'sudo fuser -v {panel.framebuffer}' names it.")

            self.settings = Settings(panel, self.framebuffer)
            on_failure.callback(self.settings.close)
            self.console_found = self.settings.get("console")
            self.settings.set("console", 0)
            self.clear()
            self.settings.wake()
            on_failure.pop_all()

    def check_size(self, width: int | None, height: int | None) -> None:
        if (width or self.size[0], height or self.size[1]) != self.size:
            raise DeviceDisplayModeError(
                f"The panel {self.panel} is set up as {self.size[0]}x{self.size[1]}. "
                "Give that size, or set up another panel.")

    @property
    def is_open(self) -> bool:
        return not self.framebuffer.file.closed

    def show(self, image: Image.Image) -> None:
        with self.panel.explained():
            self.framebuffer.show(image)

    def clear(self) -> None:
        self.show(Image.new("1", self.size))

    def get(self, name: str) -> int:
        with self.panel.explained():
            return self.settings.get(name)

    def set(self, name: str, value: Any) -> None:
        with self.panel.explained():
            self.settings.set(name, value)

    def wake(self) -> None:
        with self.panel.explained():
            self.settings.wake()

    def keep_picture(self, wanted: bool) -> None:
        """Arrange now that the picture and its settings stay, since the program may be killed."""
        if wanted == self.keeps_picture or not self.is_open or os.getpid() != self.opener:
            return
        self.keeps_picture = wanted
        with contextlib.suppress(DeviceNotFoundError), self.panel.explained():
            self.settings.keep(wanted)
            # The console would draw over the picture, so it must stay off for good.
            self.settings.try_to_put("console", 0 if wanted else self.console_found)
            self.settings.set("console", 0)

    def keep_picture_until_replaced(self) -> None:
        """As keep_picture(True), but the console returns after the picture's successor."""
        with self.panel.explained():
            self.keeps_picture = self.settings.keep_with_console()
        # For an older driver.
        self.keep_picture(True)

    def close(self, lasting_settings: bool = False) -> None:
        """In a forked child this only closes the files."""
        if self.is_open and os.getpid() == self.opener:
            with contextlib.suppress(DeviceNotFoundError), self.panel.explained():
                if lasting_settings:
                    self.settings.make_lasting()
                if not self.keeps_picture:
                    self.clear()
                self.settings.end(self.keeps_picture)
        self.settings.close()
        self.framebuffer.close()
