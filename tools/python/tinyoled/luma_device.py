# SPDX-License-Identifier: GPL-2.0-only
"""tinyoled.device, a subclass of luma.core's device."""

from __future__ import annotations

import atexit
import contextlib
import os
from typing import Any

import luma.core.device
from luma.core.error import DeviceDisplayModeError
from PIL import Image

from .client import Client
from .panel import find


class device(luma.core.device.device):
    """A panel of the tinyoled driver, used as luma.oled's devices are.

    :param panel: a label, a name such as 1-003c, or a path. Optional if there is one panel.
    :param rotate: quarter turns clockwise, on top of the panel's own orientation.
    :param width, height: if given, they must be the panel's.
    """

    def __init__(self, panel: str | os.PathLike[str] | None = None, *, rotate: int = 0,
                 width: int | None = None, height: int | None = None, mode: str = "1"):
        if panel is not None and not isinstance(panel, (str, os.PathLike)):
            raise TypeError("Leave the serial interface out: the driver has the bus.")
        if mode != "1" or rotate not in range(4):
            raise DeviceDisplayModeError('mode must be "1", and rotate 0, 1, 2 or 3.')
        self._client = Client(find(panel), width, height)
        self.capabilities(*self._client.size, rotate)
        atexit.register(self._at_exit)

    def __setattr__(self, name: str, value: Any) -> None:
        """Keep the picture at exit once the program sets persist or replaces cleanup()."""
        super().__setattr__(name, value)
        if name in ("persist", "cleanup") and hasattr(self, "_client"):
            self._client.keep_picture(name == "cleanup" or bool(value))

    def _at_exit(self) -> None:
        # Ignore errors, as luma.core does: a common replacement for cleanup() raises TypeError.
        with contextlib.suppress(Exception):
            self.cleanup()
        # If the panel is still open, cleanup() was replaced in order to keep the picture.
        self._client.keep_picture(True)
        self._client.close()

    def get(self, setting: str) -> int:
        """Return a numeric setting of the driver, by its name in sysfs."""
        return self._client.get(setting)

    def set(self, setting: str, value: float) -> None:
        """Change a numeric setting until cleanup()."""
        self._client.set(setting, value)

    def display(self, image: Image.Image) -> None:
        assert image.mode == self.mode, 'The image must have mode "1"'
        assert image.size == self.size, f"The image must have the size {self.size}"
        self._client.show(self.preprocess(image))
        # A daemon may have set persist before its parent had ended.
        if self.persist:
            self._client.keep_picture(True)

    def contrast(self, level: float) -> None:
        assert 0 <= level <= 255, f"The contrast is {level}, allowed: 0 to 255"
        self.set("brightness", level)

    def hide(self) -> None:
        self.set("sleep", 1)

    def show(self) -> None:
        self._client.wake()

    def command(self, *ignored: object) -> None:
        raise NotImplementedError("The driver has the bus. For commands such as invert there "
                                  "are settings: device.set('invert', 1).")

    data = command

    def cleanup(self) -> None:
        """Clear the panel and restore its settings. With persist, keep picture and settings."""
        atexit.unregister(self._at_exit)
        self._client.keep_picture(bool(self.persist))
        if self.persist and self._client.may_keep_picture:
            self._client.write_to_sysfs()
        self._client.close()
