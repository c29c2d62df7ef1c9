# SPDX-License-Identifier: GPL-2.0-only
"""A panel of 128x64 for the host: a plain file, whose ioctls are logged. Locks and forks are real.

What the driver makes of those ioctls is for the selftests "settings" and "sharing".
"""

import atexit
import errno
import fcntl
import os
import struct
import traceback

from tinyoled import framebuffer as fb
from tinyoled import panel

WIDTH, HEIGHT = 128, 64
RANGES = {"brightness": (0, 255), "threshold": (1, 255), "shift_interval_ms": (0, 2**31 - 1),
          **dict.fromkeys(["console", "sleep", "invert", "keep_on_halt"], (0, 1))}
LOGGED = {fb.IOC_KEEP_CONSOLE: "keep", fb.IOC_KEEP: "do not keep", fb.IOC_END: "end",
          fb.IOC_WAKE: "wake", fb.FBIOBLANK: "unblank"}


class FakePanel:
    def __init__(self, folder, monkeypatch):
        self.node, self.log = folder / "fb0", folder / "log"
        self.node.write_bytes(bytes(WIDTH * HEIGHT * 8))
        self.log.touch()
        self.panel = panel.Panel(self.node, 0)
        self.panel.folder, self.panel.name = folder, "1-003c"
        (folder / "backlight/1-003c").mkdir(parents=True)
        self.values = dict.fromkeys(RANGES, 0)
        self.yres, self.virtual_rows, self.depth = HEIGHT, HEIGHT, 32
        self.open_count, self.is_abandoned, self.lacks = 1, False, None
        monkeypatch.setattr(fcntl, "ioctl", self.ioctl)
        monkeypatch.setattr(panel, "list_panels", lambda nodes: [self.panel])

    def ioctl(self, file, request, argument=None):
        if request == self.lacks:
            raise OSError(errno.ENOTTY, "Inappropriate ioctl for device")
        if request == fb.FBIOGET_FSCREENINFO:
            return struct.pack("16sLI", b"tinyoled", 0, WIDTH * HEIGHT * 8).ljust(len(argument))
        if request == fb.FBIOGET_VSCREENINFO:
            return struct.pack("7I132x", WIDTH, self.yres, WIDTH, self.virtual_rows, 0, 0,
                               self.depth)
        if request == fb.IOC_TEMPORARY:
            return os.open(os.devnull, os.O_RDONLY)
        if request == fb.IOC_GET_USE:
            return struct.pack("2I", self.open_count, self.is_abandoned)
        if request in (fb.IOC_GET, fb.IOC_SET):
            return self.setting(request, *struct.unpack("32sI8x", argument))
        if request != fb.FBIO_WAITFORVSYNC:
            self.note(LOGGED[request])

    def setting(self, request, raw_name, value):
        name = raw_name.rstrip(b"\0").decode()
        if name not in RANGES:
            raise FileNotFoundError
        if request == fb.IOC_SET:
            self.values[name] = value
            self.note(f"{name}={value}")
        return struct.pack("32s3I", raw_name, self.values[name], *RANGES[name])

    def note(self, call):
        with self.log.open("a") as log:
            print(call, file=log)

    def calls(self):
        """Return the ioctls that any process has made since the last time."""
        calls = self.log.read_text().splitlines()
        self.log.write_text("")
        return calls

    def paint(self, value):
        """Fill the picture, as a program does that knows nothing of the package."""
        with self.node.open("r+b") as file:
            file.write(bytes([value]) * (WIDTH * HEIGHT * 4))

    def shows(self):
        """Return the set of the picture's bytes."""
        return set(self.node.read_bytes()[:WIDTH * HEIGHT * 4])


def start(function):
    """Run a function as a process that ends as a program does. Return its id."""
    pid = os.fork()
    if pid:
        return pid
    try:
        function()
        atexit._run_exitfuncs()
        os._exit(0)
    except BaseException:
        traceback.print_exc()
        os._exit(1)


def finish(pid):
    assert os.waitpid(pid, 0)[1] == 0


def program(function):
    """Run a function as a whole program, without pytest's exit handlers."""
    finish(start(lambda: (atexit._clear(), function())))
