# SPDX-License-Identifier: GPL-2.0-only
"""status_frames.py luma|tinyoled: microseconds of CPU time for a frame, then for its drawing."""

import sys
from pathlib import Path
from typing import Any

import tinyoled
from luma.core.device import dummy
from luma.core.interface.serial import i2c
from luma.core.render import canvas
from luma.oled.device import ssd1306

FRAMES = 200


def cpu_time() -> int:
    """Of every task, the kernel's own among them, in nanoseconds."""
    return sum(int(file.read_text().split()[0]) for file in Path("/proc").glob("[0-9]*/schedstat"))


def frame_time(device: Any) -> int:
    before = cpu_time()
    for frame in range(FRAMES):
        with canvas(device) as draw:
            for row, line in enumerate(("IP 192.0.2.17", f"Load {frame / 100:.2f}",
                                        f"Temp {40 + frame % 9} C", f"Mem {30 + frame % 7}%")):
                draw.text((0, 16 * row), line, fill="white")
    return (cpu_time() - before) // FRAMES // 1000


print(frame_time(ssd1306(i2c(port=3)) if sys.argv[1] == "luma" else tinyoled.device()),
      frame_time(dummy(mode="1")))
