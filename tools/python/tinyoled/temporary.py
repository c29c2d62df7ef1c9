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
IOC_SLEEP = 0x000046B7
IOC_WAKE = 0x000046B8
SETTING = struct.Struct("32s3I")
USE = struct.Struct("2I")


class Setting(NamedTuple):
    value: int
    least: int
    most: int


class Use(NamedTuple):
    open_count: int  # how often the framebuffer device is open
    abandoned: bool  # the picture's program has ended, and did not ask to keep it


def optional_ioctl(descriptor: int, request: int) -> int | None:
    """Return the ioctl's result, or None if the loaded driver is too old to have it."""
    try:
        return fcntl.ioctl(descriptor, request)
    except OSError as error:
        if error.errno != errno.ENOTTY:
            raise
        return None


class Temporary:
    def __init__(self, descriptor: int):
        self.file = open(descriptor, "rb", buffering=0)

    @staticmethod
    def open(framebuffer: Framebuffer) -> Temporary | None:
        """Return None under a driver before 1.2, which an upgrade leaves loaded until reboot."""
        descriptor = optional_ioctl(framebuffer.file.fileno(), IOC_TEMPORARY)
        return None if descriptor is None else Temporary(descriptor)

    def get(self, name: str) -> Setting | None:
        """Return a setting's value and range, or None if the driver has no such setting."""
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
        return optional_ioctl(self.file.fileno(), IOC_KEEP_CONSOLE) is not None

    def set_lasting_sleep(self, asleep: bool) -> bool:
        """Begin or end a sleep that outlasts pictures. Return False under a driver before 1.3."""
        return optional_ioctl(self.file.fileno(), IOC_SLEEP if asleep else IOC_WAKE) is not None

    def use(self) -> Use:
        open_count, abandoned = USE.unpack(fcntl.ioctl(self.file, IOC_GET_USE, bytes(USE.size)))
        return Use(open_count, bool(abandoned))

    def end(self) -> None:
        fcntl.ioctl(self.file, IOC_END)

    def close(self) -> None:
        self.file.close()
