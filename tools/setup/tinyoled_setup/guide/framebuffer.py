# SPDX-License-Identifier: GPL-2.0-only
"""Show a picture on a running panel, through its /dev/fbN."""

import contextlib
import fcntl
import os
import struct
from pathlib import Path
from typing import Iterator

from .shapes import Pixels

# test_ioctls.py compares these with linux/fb.h and drivers/tinyoled/uapi.h.
FBIO_WAITFORVSYNC = 0x40044620
IOC_TEMPORARY, IOC_SET, IOC_KEEP_CONSOLE = 0x000046B0, 0x402C46B2, 0x000046B6
CONSOLE_OFF = struct.pack("32s3I", b"console", 0, 0, 0)


class Framebuffer:
    def __init__(self, device: Path):
        self.sysfs = next(device.glob("graphics/fb*"))
        mode = next(device.glob("drm/card*/card*/modes")).read_text().strip()
        self.width, self.height = map(int, mode.split("x"))

    @contextlib.contextmanager
    def console_kept_off(self) -> Iterator[None]:
        """Keep the console off the picture that the block shows, until another replaces it."""
        with contextlib.ExitStack() as files:
            # An older driver stays loaded until the reboot, and may lack these ioctls.
            with contextlib.suppress(OSError), open(f"/dev/{self.sysfs.name}", "rb") as device:
                settings = files.enter_context(open(fcntl.ioctl(device, IOC_TEMPORARY), "rb"))
                fcntl.ioctl(settings, IOC_KEEP_CONSOLE)
                fcntl.ioctl(settings, IOC_SET, CONSOLE_OFF)
            yield

    def show(self, lit: Pixels) -> None:
        """Light only these pixels, and wait until the panel shows them."""
        depth = int((self.sysfs / "bits_per_pixel").read_text())
        stride = int((self.sysfs / "stride").read_text())
        # At every depth, the leftmost pixel has the lowest bits, and all ones are white.
        rows = [0] * self.height
        for x, y in lit:
            rows[y] |= (2**depth - 1) << (x * depth)
        with open(os.open(f"/dev/{self.sysfs.name}", os.O_WRONLY), "wb", buffering=0) as file:
            file.write(b"".join(row.to_bytes(stride, "little") for row in rows))
            fcntl.ioctl(file, FBIO_WAITFORVSYNC, bytes(4))
