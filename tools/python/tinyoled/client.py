# SPDX-License-Identifier: GPL-2.0-only
"""An open panel. The luma device, Adafruit's classes and piped text all draw through it."""

from __future__ import annotations

import contextlib
import os
import stat
from typing import Any, Iterator

from luma.core.error import (DeviceDisplayModeError, DeviceNotFoundError, DevicePermissionError,
                             Error)
from PIL import Image

from .framebuffer import Framebuffer, Temporary
from .panel import Panel

# How long to wait for the lock. The status screen and piped text hold it only briefly.
CLAIM_SECONDS = 2


def whole_number(name: str, value: Any) -> int:
    try:
        return round(float(value))
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} is {value!r}, allowed: a number.") from None


def encode(image: Image.Image, framebuffer: Framebuffer) -> bytes:
    """Return the image at the device's depth. At 32 bits, the driver converts its colours."""
    if image.mode == "RGB" and framebuffer.mode()[3] == 32:
        return bytes(image.tobytes("raw", "BGRX"))
    return framebuffer.encode(image.convert("1").convert("L").tobytes())


class Client:
    """Lock a panel, clear it, and keep the console off it. A size that is given must match."""

    def __init__(self, panel: Panel, width: int | None = None, height: int | None = None):
        self.panel = panel
        self.opener = os.getpid()
        self.keeps_picture = False
        self.changed: set[str] = set()
        with panel.explained(), contextlib.ExitStack() as on_failure:
            self.framebuffer = Framebuffer(panel.framebuffer)
            on_failure.callback(self.framebuffer.close)
            self.size = self.framebuffer.size
            self.check_size(width, height)
            if not self.framebuffer.claim(CLAIM_SECONDS):
                raise DevicePermissionError(
                    f"Another program draws on the panel {panel}. "
                    f"'sudo fuser -v {panel.framebuffer}' names it.")

            self.settings = Temporary(self.framebuffer)
            on_failure.callback(self.settings.close)
            self.settings.set("console", 0)
            self.clear()
            self.wake()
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

    @contextlib.contextmanager
    def using(self) -> Iterator[None]:
        if not self.is_open:
            raise DeviceNotFoundError(f"cleanup() has closed the panel {self.panel}. Open it anew.")
        with self.panel.explained():
            yield

    def show(self, image: Image.Image) -> None:
        with self.using():
            self.framebuffer.show(encode(image, self.framebuffer))

    def clear(self) -> None:
        self.show(Image.new("1", self.size))

    def no_such_setting(self, name: str, verb: str) -> ValueError:
        return ValueError(f"There is no setting '{name}' to {verb}. The settings are 'brightness' "
                          f"and the numbers in {self.panel.folder or 'sysfs'}.")

    def get(self, name: str) -> int:
        """Return a setting, or another number of the panel's sysfs folder, such as "errors"."""
        with self.using():
            with contextlib.suppress(FileNotFoundError):
                return self.settings.get(name)[0]
            file = self.panel.sysfs(name)
            if not file.is_file() or not file.stat().st_mode & stat.S_IRUSR:
                raise self.no_such_setting(name, "get")
            text = file.read_text().strip()
        if not text.isdigit():
            raise ValueError(f"The setting '{name}' is not a number. It is in {file}.")
        return int(text)

    def set(self, name: str, value: Any) -> None:
        number = whole_number(name, value)
        with self.using():
            try:
                _, least, most = self.settings.get(name)
            except FileNotFoundError:
                raise self.no_such_setting(name, "set") from None
            if not least <= number <= most:
                raise ValueError(f"{name} is {value!r}, allowed: {least} to {most}.")
            self.settings.set(name, number)
        self.changed.add(name)

    def wake(self) -> None:
        """End sleep, blanking and idleness. bl_power stays as the owner has set it."""
        with self.using():
            self.settings.wake()
            self.settings.set("sleep", 0)
            self.framebuffer.unblank()

    def keep_picture(self, wanted: bool) -> None:
        """Set whether the picture and its settings outlast the program, even if it is killed."""
        if wanted == self.keeps_picture or not self.may_keep_picture:
            return
        self.keeps_picture = wanted
        with contextlib.suppress(DeviceNotFoundError), self.using():
            self.settings.keep(wanted)
            # In a daemon, the parent's end has undone this.
            self.settings.set("console", 0)

    def write_to_sysfs(self) -> None:
        """Make the program's settings last until the unbind. In a container, nothing can."""
        for name in self.changed - {"sleep"}:
            with contextlib.suppress(OSError, Error):
                self.panel.put(name, self.get(name))

    def close(self) -> None:
        """Clear the panel unless the picture is kept. A forked child undoes nothing."""
        with contextlib.suppress(DeviceNotFoundError), self.using():
            if os.getpid() == self.opener:
                if not self.keeps_picture:
                    self.clear()
                self.settings.end()
        self.settings.close()
        self.framebuffer.close()
