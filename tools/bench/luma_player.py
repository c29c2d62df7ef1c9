# SPDX-License-Identifier: GPL-2.0-only
"""Play recorded scenes through luma.oled, and check the glass.

Usage: luma_player.py DEVICE FILE...
Prints a line for each file: its name, then what "oledcheck play" prints.
"""

import sys
import time
from pathlib import Path
from typing import Any

from luma.core.interface.serial import i2c, spi
from luma.oled.device import ssd1306
from PIL import Image

SIM = Path("/sys/kernel/debug/oledsim")
DC_LINE = 10


class SimulatedGpio:
    """As much of RPi.GPIO as luma.oled uses, on the simulator's lines."""

    OUT, LOW, HIGH = 0, 0, 1

    def setup(self, line: int, direction: int) -> None:
        pass

    def output(self, line: int, level: int) -> None:
        (SIM / "control").write_text(f"line {line} {level}")


def connect(name: str) -> Any:
    if name.startswith("spi"):
        port, select = name[len("spi"):].split(".")
        return spi(gpio=SimulatedGpio(), port=int(port), device=int(select),
                   gpio_DC=DC_LINE, gpio_RST=None)
    port, address = name.split("-")
    return i2c(port=int(port), address=int(address, 16))


def play(name: str, display: Any, recording: bytes) -> list[int]:
    size: int = display.width * display.height
    frames = [recording[start:start + size] for start in range(0, len(recording), size)]
    times = []
    for number, frame in enumerate(frames):
        image = Image.frombytes("L", display.size, frame).convert("1")
        start = time.monotonic_ns()
        display.display(image)
        times.append((time.monotonic_ns() - start) // 1000)
        if not (SIM / name / "glass").read_bytes().endswith(frame):
            sys.exit(f"luma.oled shows a wrong picture in frame {number}")
        if number == 0:
            (SIM / "control").write_text(f"clear {name}")
            times.clear()
    state = dict(line.split() for line in (SIM / name / "state").read_text().splitlines())
    return [len(times), sum(times), max(times), int(state["clocks"]), int(state["messages"])]


def main() -> None:
    name, *files = sys.argv[1:]
    display = ssd1306(connect(name))
    for file in map(Path, files):
        print(file.name, *play(name, display, file.read_bytes()))


if __name__ == "__main__":
    main()
