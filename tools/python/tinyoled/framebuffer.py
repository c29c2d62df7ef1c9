# SPDX-License-Identifier: GPL-2.0-only
"""One-bit pictures to a framebuffer device, at whatever depth it has."""

from __future__ import annotations

import fcntl
import os
import struct
from pathlib import Path

from PIL import Image

FBIOGET_VSCREENINFO = 0x4600
FBIOBLANK = 0x4611
FBIO_WAITFORVSYNC = 0x40044620
# struct fb_var_screeninfo: yres, xres_virtual, yoffset and the depth. A program may have left
# a smaller xres, but rows always have the panel's width.
MODE = struct.Struct("4x2I8x2I132x")


class Framebuffer:
    def __init__(self, path: Path):
        self.file = open(os.open(path, os.O_RDWR), "wb", buffering=0)
        height, width = self.mode()[:2]
        self.size = width, height

    def mode(self) -> tuple[int, ...]:
        return MODE.unpack(fcntl.ioctl(self.file, FBIOGET_VSCREENINFO, bytes(MODE.size)))

    def claim(self) -> bool:
        """Against other programs that ask too. The same program may open it again."""
        try:
            fcntl.lockf(self.file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return False
        return True

    def unblank(self) -> None:
        fcntl.ioctl(self.file, FBIOBLANK, 0)

    def show(self, image: Image.Image) -> None:
        """Returns once it is on the glass, since programs take their pace from that."""
        first_row, depth = self.mode()[2:]
        if depth == 1:
            data = image.tobytes("raw", "1;R")
        else:
            # Each byte of a pixel is 0 or 255.
            data = Image.merge("LA" if depth == 16 else "RGBA",
                               [image.convert("L")] * (depth // 8)).tobytes()
        os.pwrite(self.file.fileno(), data, first_row * len(data) // image.height)
        fcntl.ioctl(self.file, FBIO_WAITFORVSYNC, bytes(4))

    def close(self) -> None:
        self.file.close()
