# SPDX-License-Identifier: GPL-2.0-only
"""For Python programs in a guest: the simulated glass, and pictures that oledcheck knows too."""

import io
import signal
import sys
import time
from pathlib import Path

from PIL import Image

SIM = Path("/sys/kernel/debug/oledsim")


def glass(name):
    return Image.open(io.BytesIO((SIM / name / "glass").read_bytes())).convert("1")


def seen(name, key):
    lines = (SIM / name / "state").read_text().splitlines()
    return int(dict(map(str.split, lines))[key])


def tile(size, name="t1000"):
    """The 2x2 pixels that the name gives row by row, all over the picture."""
    width, height = size
    rows = [bytes(255 * int(digit) for digit in pair) * (width // 2)
            for pair in (name[1:3], name[3:5])]
    return Image.frombytes("L", size, b"".join(rows) * (height // 2)).convert("1")


def ready():
    """Tell the test's script, and wait to be killed."""
    # A shell starts its background jobs with SIGINT ignored.
    signal.signal(signal.SIGINT, lambda *_: sys.exit())
    Path("/tmp/ready").touch()
    time.sleep(3600)
