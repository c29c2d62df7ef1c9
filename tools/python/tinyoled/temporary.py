# SPDX-License-Identifier: GPL-2.0-only
"""The driver's ioctls for temporary settings, as drivers/tinyoled/uapi.h defines them."""

from __future__ import annotations

import errno
import fcntl
import struct
from typing import NamedTuple

from .framebuffer import Framebuffer

IOC_TEMPORARY = 0x000046B0
IOC_GET = 0xC02C46B1
IOC_SET = 0x402C46B2
IOC_KEEP = 0x400446B3
IOC_END = 0x000046B4
IOC_GET_USE = 0x800846B5
IOC_KEEP_CONSOLE = 0x000046B6
SETTING = struct.Struct("32s3I")
USE = struct.Struct("2I")


class Setting(NamedTuple):
    value: int
    least: int
    most: int


class Use(NamedTuple):
    open_count: int  # of the framebuffer device
    abandoned: bool  # the picture's program has ended, and did not ask to keep it


class Temporary:
    def __init__(self, descriptor: int):
        self.file = open(descriptor, "rb", buffering=0)

    @staticmethod
    def open(framebuffer: Framebuffer) -> Temporary | None:
        """None under a driver before 1.2, which stays loaded from an upgrade until the reboot."""
        try:
            return Temporary(fcntl.ioctl(framebuffer.file, IOC_TEMPORARY))
        except OSError as error:
            if error.errno != errno.ENOTTY:
                raise
            return None

    def get(self, name: str) -> Setting | None:
        """None if the driver has no such setting."""
        try:
            answer = fcntl.ioctl(self.file, IOC_GET, SETTING.pack(name.encode(), 0, 0, 0))
        except FileNotFoundError:
            return None
        return Setting(*SETTING.unpack(answer)[1:])

    def set(self, name: str, value: int) -> None:
        fcntl.ioctl(self.file, IOC_SET, SETTING.pack(name.encode(), value, 0, 0))

    def keep(self, wanted: bool) -> None:
        fcntl.ioctl(self.file, IOC_KEEP, struct.pack("I", wanted))

    def keep_with_console(self) -> bool:
        """Keep the settings, "console" included. Return False under a driver before 1.3."""
        try:
            fcntl.ioctl(self.file, IOC_KEEP_CONSOLE)
        except OSError as error:
            if error.errno != errno.ENOTTY:
                raise
            return False
        return True

    def use(self) -> Use:
        open_count, abandoned = USE.unpack(fcntl.ioctl(self.file, IOC_GET_USE, bytes(USE.size)))
        return Use(open_count, bool(abandoned))

    def end(self) -> None:
        fcntl.ioctl(self.file, IOC_END)

    def close(self) -> None:
        self.file.close()
