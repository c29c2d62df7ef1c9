# SPDX-License-Identifier: GPL-2.0-only
"""Play recorded scenes through luma.oled, check the glass, and print bus clocks a frame.

Usage: luma_player.py DEVICE HEIGHT FILE...
"""

import sys
from pathlib import Path
from typing import Any

from luma.core.interface.serial import i2c, spi
from luma.oled.device import ssd1306
from PIL import Image

SIM = Path("/sys/kernel/debug/oledsim")
WIDTH = 128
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


def play(name: str, display: Any, recording: bytes) -> int:
    size: int = WIDTH * display.height
    frames = [recording[start:start + size] for start in range(0, len(recording), size)]
    for number, frame in enumerate(frames):
        display.display(Image.frombytes("L", display.size, frame).convert("1"))
        if not (SIM / name / "glass").read_bytes().endswith(frame):
            sys.exit(f"luma.oled shows a wrong picture in frame {number}")
        if number == 0:
            (SIM / "control").write_text(f"clear {name}")
    state = dict(line.split() for line in (SIM / name / "state").read_text().splitlines())
    return int(state["clocks"]) // (len(frames) - 1)


def main() -> None:
    name, height, *files = sys.argv[1:]
    display = ssd1306(connect(name), width=WIDTH, height=int(height))
    for file in map(Path, files):
        print(file.name, play(name, display, file.read_bytes()))


if __name__ == "__main__":
    main()
