# SPDX-License-Identifier: GPL-2.0-only
"""Writes one-bit images to a framebuffer device, converted to the device's depth."""

from __future__ import annotations

import fcntl
import os
import struct
import time
from pathlib import Path

from PIL import Image

FBIOGET_VSCREENINFO = 0x4600
FBIOGET_FSCREENINFO = 0x4602
FBIOBLANK = 0x4611
FBIO_WAITFORVSYNC = 0x40044620
FB_BLANK_UNBLANK, FB_BLANK_POWERDOWN = 0, 4
# struct fb_var_screeninfo: yres, xres_virtual, yoffset and the depth. A program may have left
# a smaller xres, but rows always have the panel's width.
MODE = struct.Struct("4x2I8x2I132x")
# struct fb_fix_screeninfo starts with the driver's name, and is at most this long.
FIX_SIZE = 80


class Framebuffer:
    def __init__(self, path: Path):
        self.file = open(os.open(path, os.O_RDWR), "wb", buffering=0)
        height, width = self.mode()[:2]
        self.size = width, height

    def mode(self) -> tuple[int, ...]:
        return MODE.unpack(fcntl.ioctl(self.file, FBIOGET_VSCREENINFO, bytes(MODE.size)))

    def is_tinyoled(self) -> bool:
        return fcntl.ioctl(self.file, FBIOGET_FSCREENINFO, bytes(FIX_SIZE)).startswith(b"tinyoled")

    def claim(self, wait_seconds: float = 0) -> bool:
        """Take this package's per-process lock on the device. Return False after the timeout."""
        deadline = time.monotonic() + wait_seconds
        while True:
            try:
                fcntl.lockf(self.file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                return True
            except BlockingIOError:
                if time.monotonic() >= deadline:
                    return False
                time.sleep(0.05)

    def release(self) -> None:
        fcntl.lockf(self.file, fcntl.LOCK_UN)

    def is_claimed(self) -> bool:
        """Return True if another process holds the lock of claim()."""
        try:
            os.lockf(self.file.fileno(), os.F_TEST, 0)
        except (BlockingIOError, PermissionError):
            return True
        return False

    def blank(self, dark: bool) -> None:
        fcntl.ioctl(self.file, FBIOBLANK, FB_BLANK_POWERDOWN if dark else FB_BLANK_UNBLANK)

    def encode(self, image: Image.Image) -> bytes:
        depth = self.mode()[3]
        if depth == 1:
            return bytes(image.tobytes("raw", "1;R"))
        # Each byte of a pixel is 0 or 255.
        channels = [image.convert("L")] * (depth // 8)
        return bytes(Image.merge("LA" if depth == 16 else "RGBA", channels).tobytes())

    def visible_range(self) -> tuple[int, int]:
        """Return the offset and the length of the visible rows, in bytes."""
        first_row, depth = self.mode()[2:]
        width, height = self.size
        row_length = (width * depth + 7) // 8
        return first_row * row_length, height * row_length

    def read(self) -> bytes:
        offset, length = self.visible_range()
        return os.pread(self.file.fileno(), length, offset)

    def write(self, data: bytes) -> None:
        os.pwrite(self.file.fileno(), data, self.visible_range()[0])

    def show(self, image: Image.Image) -> None:
        """Write the image, and wait until the panel has it. This paces the caller's frames."""
        self.write(self.encode(image))
        fcntl.ioctl(self.file, FBIO_WAITFORVSYNC, bytes(4))

    def close(self) -> None:
        self.file.close()
