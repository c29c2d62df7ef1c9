# SPDX-License-Identifier: GPL-2.0-only
"""A panel's framebuffer device, and the ioctls of drivers/tinyoled/uapi.h.

The guide of tinyoled-setup has a link to this file, so it uses only the standard library.
"""

from __future__ import annotations

import errno
import fcntl
import os
import struct
import time
from pathlib import Path

FBIOGET_VSCREENINFO = 0x4600
FBIOGET_FSCREENINFO = 0x4602
FBIOBLANK = 0x4611
FBIO_WAITFORVSYNC = 0x40044620
FB_BLANK_UNBLANK = 0
IOC_TEMPORARY = 0x000046B0
IOC_GET = 0xC02C46B1
IOC_SET = 0x402C46B2
IOC_KEEP = 0x400446B3
IOC_END = 0x000046B4
IOC_GET_USE = 0x800846B5
IOC_KEEP_CONSOLE = 0x000046B6
IOC_WAKE = 0x000046B8

# struct fb_var_screeninfo: xres_virtual, yres_virtual, yoffset and the depth.
MODE = struct.Struct("8x2I4x2I132x")
# struct fb_fix_screeninfo: the driver's name, smem_start and smem_len, and room for the rest.
FIXED = struct.Struct("16sLI52x")
SETTING = struct.Struct("32s3I")
USE = struct.Struct("2I")
# struct flock, for the whole file.
WRITE_LOCK = struct.pack("h30x", fcntl.F_WRLCK)

# Each lock has a descriptor of its own. Unlike with lockf(), no other close() releases it.
locks: dict[Framebuffer, int] = {}


def drop_inherited_locks() -> None:
    while locks:
        os.close(locks.popitem()[1])


os.register_at_fork(after_in_child=drop_inherited_locks)


class Framebuffer:
    def __init__(self, path: Path):
        self.path = path
        self.file = open(os.open(path, os.O_RDWR), "wb", buffering=0)
        self.number = os.fstat(self.file.fileno()).st_rdev
        name, _, memory = FIXED.unpack(
            fcntl.ioctl(self.file, FBIOGET_FSCREENINFO, bytes(FIXED.size)))
        self.is_tinyoled = bool(name.startswith(b"tinyoled"))
        # A player may have set a smaller yres, or a greater virtual height. The memory has room
        # for two pictures of four bytes a pixel.
        width, virtual_height = self.mode()[:2]
        self.size: tuple[int, int] = width, min(virtual_height, memory // (8 * width))

    def mode(self) -> tuple[int, ...]:
        return MODE.unpack(fcntl.ioctl(self.file, FBIOGET_VSCREENINFO, bytes(MODE.size)))

    def claim(self, wait_seconds: float = 0) -> bool:
        """Lock the device for this process. Return False after the timeout."""
        ours = [lock for other, lock in locks.items() if other.number == self.number]
        locks[self] = os.dup(ours[0]) if ours else os.open(self.path, os.O_RDWR)
        deadline = time.monotonic() + wait_seconds
        while True:
            try:
                fcntl.fcntl(locks[self], fcntl.F_OFD_SETLK, WRITE_LOCK)
                return True
            except BlockingIOError:
                if time.monotonic() >= deadline:
                    self.release()
                    return False
                time.sleep(0.05)

    def release(self) -> None:
        if self in locks:
            os.close(locks.pop(self))

    def is_claimed(self) -> bool:
        """Return True if any process holds the lock of claim()."""
        lock = fcntl.fcntl(self.file, fcntl.F_OFD_GETLK, WRITE_LOCK)
        return bool(struct.unpack_from("h", lock)[0] != fcntl.F_UNLCK)

    def unblank(self) -> None:
        fcntl.ioctl(self.file, FBIOBLANK, FB_BLANK_UNBLANK)

    def encode(self, pixels: bytes) -> bytes:
        """Convert a picture of one byte a pixel, 0 or 255, to the device's depth."""
        width, _, _, depth = self.mode()
        if depth == 1:
            # The leftmost pixel is the lowest bit.
            digits = pixels.translate(b"0" + b"1" * 255)
            rows = (int(digits[i:i + width][::-1], 2) for i in range(0, len(digits), width))
            return b"".join(row.to_bytes((width + 7) // 8, "little") for row in rows)
        data = bytearray(len(pixels) * depth // 8)
        for byte in range(depth // 8):
            data[byte::depth // 8] = pixels
        return bytes(data)

    def visible_range(self) -> tuple[int, int]:
        """Return the offset and the length of the visible rows, in bytes."""
        width, _, first_row, depth = self.mode()
        row_length = (width * depth + 7) // 8
        return first_row * row_length, self.size[1] * row_length

    def read(self) -> bytes:
        offset, length = self.visible_range()
        return os.pread(self.file.fileno(), length, offset)

    def write(self, data: bytes) -> None:
        os.pwrite(self.file.fileno(), data, self.visible_range()[0])

    def show(self, data: bytes) -> None:
        """Write the picture, and wait until the panel has it. This paces the caller's frames."""
        self.write(data)
        fcntl.ioctl(self.file, FBIO_WAITFORVSYNC, bytes(4))

    def close(self) -> None:
        self.release()
        self.file.close()


def driver_ioctl(descriptor: int, request: int) -> int:
    """Return the result of an ioctl that has no argument, and that the driver may lack."""
    try:
        return fcntl.ioctl(descriptor, request)
    except OSError as error:
        if error.errno == errno.ENOTTY:
            error.strerror = "The driver that is loaded is too old. Reboot to finish the upgrade."
        raise


class Temporary:
    """Settings that the kernel undoes however the program ends."""

    def __init__(self, framebuffer: Framebuffer):
        self.file = open(driver_ioctl(framebuffer.file.fileno(), IOC_TEMPORARY), "rb", buffering=0)

    def get(self, name: str) -> tuple[int, ...]:
        """Return a setting's value, least and greatest value, or raise FileNotFoundError."""
        answer = fcntl.ioctl(self.file, IOC_GET, SETTING.pack(name.encode(), 0, 0, 0))
        return SETTING.unpack(answer)[1:]

    def set(self, name: str, value: int) -> None:
        fcntl.ioctl(self.file, IOC_SET, SETTING.pack(name.encode(), value, 0, 0))

    def keep(self, wanted: bool) -> None:
        """Set whether the settings, "console" included, stay until the picture is replaced."""
        if wanted:
            driver_ioctl(self.file.fileno(), IOC_KEEP_CONSOLE)
        else:
            fcntl.ioctl(self.file, IOC_KEEP, bytes(4))

    def wake(self) -> None:
        """End idleness, and a sleep that another program has left with its picture."""
        driver_ioctl(self.file.fileno(), IOC_WAKE)

    def use(self) -> tuple[int, ...]:
        """Return how often the device is open, and whether the picture's program has left it."""
        return USE.unpack(fcntl.ioctl(self.file, IOC_GET_USE, bytes(USE.size)))

    def end(self) -> None:
        fcntl.ioctl(self.file, IOC_END)

    def close(self) -> None:
        self.file.close()
