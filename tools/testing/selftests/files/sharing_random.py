# SPDX-License-Identifier: GPL-2.0-only
"""Starts, kills and overlaps programs on a 128x64 panel, and judges the glass after each step.

Usage: sharing_random.py PANEL SEED STEPS
The programs are forks of this one, which saves the time of their imports.
"""

import atexit
import collections
import os
import random
import signal
import subprocess
import sys
import time
from pathlib import Path

import tinyoled
import tinyoled.status
from luma.core.error import DevicePermissionError
from PIL import Image, ImageChops
from python_lib import glass, seen, tile
from tinyoled.adafruit import SSD1306_I2C
from tinyoled.status.text import draw_text

NAME, SIZE = sys.argv[1], (128, 64)
FOLDER = Path("/sys/bus/i2c/devices", NAME)
OWNER_S = {"invert": 0, "shift_interval_ms": 0, "idle_dim_ms": 7200000}
TILES = ("t1000", "t0100", "t1100", "t1001")
OTHER_TILE = "t0010"
REFUSED = 3


def fork(function):
    pid = os.fork()
    if pid:
        return pid
    status = 1
    try:
        signal.signal(signal.SIGINT, lambda *_: sys.exit())
        function()
        status = 0
    except SystemExit as end:
        status = REFUSED if "Another program" in str(end) else int(bool(end.code))
    except DevicePermissionError:
        status = REFUSED
    except BaseException:
        sys.excepthook(*sys.exc_info())
    atexit._run_exitfuncs()
    os._exit(status)


def exit_code(pid):
    return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])


def kill(pid, number):
    os.kill(pid, number)
    assert exit_code(pid) in (0, -number)


def within(seconds, is_right, what):
    deadline = time.monotonic() + seconds
    while not is_right():
        assert time.monotonic() < deadline, what
        time.sleep(0.4)


def header(image):
    top = image.crop((0, 0, SIZE[0], 16))
    return top.crop(top.getbbox())


STATUS = header(Image.frombytes("L", SIZE, Path("/tmp/status").read_bytes()).convert("1"))


def status_command(*words, text=b""):
    reader, writer = os.pipe()
    os.write(writer, text)
    os.close(writer)
    os.dup2(reader, 0)
    sys.argv[1:] = words
    tinyoled.status.main()


def luma_program(picture, contrast, inverted, hidden):
    device = tinyoled.device()
    device.display(picture)
    device.set("invert", inverted)
    device.set("idle_dim_ms", 999000)
    if contrast:
        device.contrast(contrast)
    if hidden:
        device.hide()
    time.sleep(3600)


def adafruit_program(picture, contrast, inverted, hidden):
    display = SSD1306_I2C(*SIZE)
    display.image(picture)
    display.show()
    display.invert(inverted)
    if contrast:
        display.contrast(contrast)
    if hidden:
        display.poweroff()
    time.sleep(3600)


class World:
    def __init__(self):
        self.brightness = seen(NAME, "contrast")
        for name, value in OWNER_S.items():
            (FOLDER / name).write_text(str(value))
        self.service = fork(status_command)
        self.program = None

    def shows(self, picture, contrast=None, hidden=False):
        if hidden:
            return not seen(NAME, "lit")
        return glass(NAME) == picture and seen(NAME, "contrast") == (contrast or self.brightness)

    def check_program(self):
        within(3, lambda: self.shows(self.picture, self.contrast, self.hidden), "the program")

    def start(self):
        picture = tile(SIZE, random.choice(TILES))
        contrast = random.choice([None, random.randrange(1, 256)])
        inverted, hidden = random.random() < 0.5, random.random() < 0.25
        program = random.choice([luma_program, luma_program, adafruit_program])
        pid = fork(lambda: program(picture, contrast, inverted, hidden))
        if self.program:
            assert exit_code(pid) == REFUSED
            return
        self.program, self.contrast, self.hidden = pid, contrast, hidden
        self.picture = ImageChops.invert(picture) if inverted else picture
        time.sleep(1)

    def end(self):
        if self.program:
            kill(self.program, random.choice([signal.SIGINT, signal.SIGTERM, signal.SIGKILL]))
        self.program = None

    def text(self):
        line = f"Job {random.randrange(1000)}"
        code = exit_code(fork(lambda: status_command(text=line.encode())))
        assert code == (REFUSED if self.program else 0)
        time.sleep(random.uniform(0, 10))
        assert self.program or self.shows(draw_text([line], SIZE)), "the text"

    def other_program(self):
        """One that knows nothing of the package: a KMS client, or a plain writer."""
        if self.program:
            return
        command = random.choice(["flip", "paint"])
        other = subprocess.Popen(["/tmp/oledcheck", command, NAME, OTHER_TILE])
        time.sleep(random.uniform(1, 9))
        assert self.shows(tile(SIZE, OTHER_TILE)), command
        other.kill()
        other.wait()

    def restart_service(self):
        kill(self.service, random.choice([signal.SIGTERM, signal.SIGKILL]))
        self.service = fork(status_command)
        time.sleep(3)

    def owner(self):
        self.brightness = random.choice([level for level in range(1, 256)
                                         if level != self.brightness])
        (FOLDER / "backlight" / NAME / "brightness").write_text(str(self.brightness))
        self.contrast = None

    def rest(self):
        if self.program:
            time.sleep(15)
            return
        within(14, lambda: header(glass(NAME)) == STATUS, "the status screen")
        assert seen(NAME, "contrast") == self.brightness
        assert {name: int((FOLDER / name).read_text()) for name in OWNER_S} == OWNER_S


random.seed(int(sys.argv[2]))
world = World()
first_brightness = world.brightness
world.rest()
steps = [world.start, world.start, world.end, world.end, world.end, world.text,
         world.other_program, world.restart_service, world.owner, world.rest]
counts = collections.Counter()
for number in range(int(sys.argv[3])):
    step = random.choice(steps)
    print(number, step.__name__, flush=True)
    step()
    counts[step] += 1
    if world.program:
        world.check_program()
assert set(counts) == set(steps), "a kind of step never came"
world.end()
world.rest()
kill(world.service, signal.SIGTERM)
(FOLDER / "backlight" / NAME / "brightness").write_text(str(first_brightness))
