# SPDX-License-Identifier: GPL-2.0-only
"""An open panel. The luma device, Adafruit's classes and piped text all draw through it."""

from __future__ import annotations

import contextlib
import os
from typing import Any

from luma.core.error import DeviceDisplayModeError, DeviceNotFoundError, DevicePermissionError
from PIL import Image

from .framebuffer import Framebuffer
from .panel import Panel
from .settings import Settings

# How long to wait for the lock. The status screen and piped text hold it only briefly.
CLAIM_SECONDS = 2


class Client:
    """Lock a panel, clear it, and keep the console off it. A size that is given must match."""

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

    @property
    def may_keep_picture(self) -> bool:
        """Return True in the process that opened the panel, and in its children once it is gone."""
        return self.is_open and (os.getpid() == self.opener or not self.framebuffer.is_claimed())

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
            if name == "sleep" and not self.is_open:
                self.sleep_after_close(bool(value))
            else:
                self.settings.set(name, value)

    def wake(self) -> None:
        with self.panel.explained():
            if self.is_open:
                self.settings.wake()
            else:
                self.sleep_after_close(False)

    def sleep_after_close(self, asleep: bool) -> None:
        with contextlib.closing(Framebuffer(self.panel.framebuffer)) as framebuffer:
            with contextlib.closing(Settings(self.panel, framebuffer)) as settings:
                if not settings.set_lasting_sleep(asleep):
                    framebuffer.blank(asleep)

    def keep_sleep(self, wanted: bool) -> None:
        """Set whether a sleep that has begun lasts until the panel is woken."""
        if self.settings.is_asleep and self.may_keep_picture:
            with contextlib.suppress(DeviceNotFoundError), self.panel.explained():
                self.settings.set("sleep", 1)
                self.settings.set_lasting_sleep(wanted)

    def turn_backlight_on(self) -> None:
        self.settings.try_to_put(f"backlight/{self.panel.name}/bl_power", 0)

    def keep_picture(self, wanted: bool) -> None:
        """Set whether the picture and its settings outlast the program, even if it is killed."""
        if wanted == self.keeps_picture or not self.may_keep_picture:
            return
        self.keeps_picture = wanted
        with contextlib.suppress(DeviceNotFoundError), self.panel.explained():
            self.settings.keep(wanted)
            # The console would draw over the picture, so it must stay off for good.
            in_sysfs = self.settings.try_to_put("console", 0 if wanted else self.console_found)
            if wanted and not in_sysfs:
                self.settings.keep_with_console()
            self.settings.set("console", 0)

    def keep_picture_until_replaced(self) -> None:
        """Keep the picture, and let the console return once another picture has replaced it."""
        with self.panel.explained():
            self.keeps_picture = self.settings.keep_with_console()
        # This does nothing unless the driver is too old for keep_with_console().
        self.keep_picture(True)

    def close(self, lasting_settings: bool = False) -> None:
        """Clear the panel unless the picture is kept. A forked child undoes nothing."""
        with contextlib.suppress(DeviceNotFoundError), self.panel.explained():
            if lasting_settings and self.may_keep_picture:
                self.settings.make_lasting()
            if self.is_open and os.getpid() == self.opener:
                if not self.keeps_picture:
                    self.clear()
                self.settings.end(self.keeps_picture)
        self.settings.close()
        self.framebuffer.close()
