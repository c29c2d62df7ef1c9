# SPDX-License-Identifier: GPL-2.0-only
"""The device class. luma.core's base class does the rest."""

from __future__ import annotations

import atexit
import contextlib
import os
from typing import Iterator

import luma.core.device
from luma.core.error import DeviceDisplayModeError, DeviceNotFoundError, DevicePermissionError
from PIL import Image

from .framebuffer import Framebuffer
from .panel import find

BACKLIGHT_ON, BACKLIGHT_OFF = 0, 4


class device(luma.core.device.device):
    """A panel of the tinyoled driver, used as luma.oled's devices are.

    :param panel: a label, a name such as 1-003c, or a path. Needless if there is only one.
    :param rotate: quarter turns clockwise, on top of the panel's own orientation.
    :param width, height: if given, they must be the panel's.
    """

    def __init__(self, panel: str | os.PathLike[str] | None = None, *, rotate: int = 0,
                 width: int | None = None, height: int | None = None, mode: str = "1"):
        if panel is not None and not isinstance(panel, (str, os.PathLike)):
            raise TypeError("Leave the serial interface out: the driver has the bus.")
        if mode != "1" or rotate not in range(4):
            raise DeviceDisplayModeError('mode must be "1", and rotate 0, 1, 2 or 3.')
        self._panel = find(panel)
        self._originals: dict[str, int] = {}
        with self._explained():
            self._framebuffer = Framebuffer(self._panel.framebuffer)
        try:
            self._take(rotate, width, height)
        except BaseException:
            self._framebuffer.close()
            raise
        # As the base class does, but so that cleanup() can take it back.
        atexit.register(self.cleanup)

    def _take(self, rotate: int, width: int | None, height: int | None) -> None:
        size = self._framebuffer.size
        if (width or size[0], height or size[1]) != size:
            raise DeviceDisplayModeError(
                f"The panel {self._panel} is set up as {size[0]}x{size[1]}. "
                "Leave width and height out, or set up another panel.")
        if not self._framebuffer.claim():
            raise DevicePermissionError(f"Another program draws on the panel {self._panel}. If it "
                                        "is the status screen: sudo systemctl stop tinyoled-status")
        self.capabilities(*size, rotate)
        self.set("console", 0)
        self.clear()
        self.show()

    @contextlib.contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except PermissionError as error:
            raise DevicePermissionError(
                f"No permission for {error.filename}. Join the group video: "
                "'sudo adduser $USER video', then log in again.") from None
        except OSError as error:
            raise DeviceNotFoundError(
                f"The panel {self._panel} is gone ({error.strerror}). Open it anew.") from error

    def get(self, setting: str) -> int:
        """One of the driver's settings that are numbers, by its name in sysfs."""
        with self._explained():
            return self._panel.get(setting)

    def set(self, setting: str, value: int) -> None:
        """Change one until cleanup()."""
        self._originals.setdefault(setting, self.get(setting))
        with self._explained():
            self._panel.put(setting, value)

    def display(self, image: Image.Image) -> None:
        assert image.mode == self.mode, 'The image must have mode "1"'
        assert image.size == self.size, f"The image must have the size {self.size}"
        with self._explained():
            self._framebuffer.show(self.preprocess(image))

    def contrast(self, level: int) -> None:
        assert 0 <= level <= 255
        self.set(f"{self._panel.backlight}/brightness", level)

    def hide(self) -> None:
        self.set(f"{self._panel.backlight}/bl_power", BACKLIGHT_OFF)

    def show(self) -> None:
        with self._explained():
            self._framebuffer.unblank()
            self._panel.put(f"{self._panel.backlight}/bl_power", BACKLIGHT_ON)
            self._panel.put("wake", 1)

    def command(self, *ignored: object) -> None:
        raise NotImplementedError("The driver has the bus. For commands such as invert there "
                                  "are settings: device.set('invert', 1).")

    data = command

    def cleanup(self) -> None:
        """Clear the panel and give it back as it was found. With persist, leave all as it is."""
        atexit.unregister(self.cleanup)
        if not self.persist and not self._framebuffer.file.closed:
            with contextlib.suppress(DeviceNotFoundError), self._explained():
                self.clear()
                for setting, value in self._originals.items():
                    self._panel.put(setting, value)
        self._framebuffer.close()
