# SPDX-License-Identifier: GPL-2.0-only
"""A picture that is drawn in memory, and then written to a panel's framebuffer device."""

from __future__ import annotations

import contextlib
import fcntl
import os
import struct
from pathlib import Path
from typing import Iterator

from .shapes import Shape

FBIO_WAITFORVSYNC = 0x40044620
# As in drivers/tinyoled/uapi.h.
IOC_TEMPORARY, IOC_SET, IOC_KEEP_CONSOLE = 0x000046B0, 0x402C46B2, 0x000046B6
CONSOLE_OFF = struct.pack("32s3I", b"console", 0, 0, 0)


class Canvas:
    def __init__(self, device: Path):
        """From the panel's directory in sysfs."""
        self.sysfs = next(device.glob("graphics/fb*"))
        mode = next(device.glob("drm/card*/card*/modes")).read_text().strip()
        self.width, self.height = map(int, mode.split("x"))
        self.lit: set[tuple[int, int]] = set()

    def clear(self) -> None:
        self.lit.clear()

    def fill(self, left: int, top: int, width: int, height: int) -> None:
        for y in range(top, top + height):
            self.lit.update((x, y) for x in range(left, left + width))

    def draw(self, shape: Shape, left: int, top: int, row_step: int = 1) -> None:
        for y, row in enumerate(shape):
            for x, pixel in enumerate(row):
                if pixel == "#":
                    self.lit.add((left + x, top + y * row_step))

    @contextlib.contextmanager
    def console_kept_off(self) -> Iterator[None]:
        """Keep the console off what is shown in the block, until another picture replaces it."""
        with contextlib.ExitStack() as files:
            # An older driver stays loaded until the reboot, and may lack these ioctls.
            with contextlib.suppress(OSError), open(f"/dev/{self.sysfs.name}", "rb") as device:
                settings = files.enter_context(open(fcntl.ioctl(device, IOC_TEMPORARY), "rb"))
                fcntl.ioctl(settings, IOC_KEEP_CONSOLE)
                fcntl.ioctl(settings, IOC_SET, CONSOLE_OFF)
            yield

    def show(self) -> None:
        """Returns once the picture is on the glass."""
        depth = int((self.sysfs / "bits_per_pixel").read_text())
        stride = int((self.sysfs / "stride").read_text())
        # At every depth, a pixel's bits follow from the lowest up, and all ones are white.
        rows = [0] * self.height
        for x, y in self.lit:
            rows[y] |= (2**depth - 1) << (x * depth)

        handle = os.open(f"/dev/{self.sysfs.name}", os.O_WRONLY)
        try:
            os.write(handle, b"".join(row.to_bytes(stride, "little") for row in rows))
            fcntl.ioctl(handle, FBIO_WAITFORVSYNC, bytes(4))
        finally:
            os.close(handle)
