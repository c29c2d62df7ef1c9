# SPDX-License-Identifier: GPL-2.0-only
"""The Raspberry Pi's buses and their pins, from its device trees and stock overlays."""

import os
from dataclasses import dataclass

from ..errors import Refused, name_list
from .running_tree import RunningTree


@dataclass(frozen=True)
class Bus:
    pins: tuple[int, ...] = ()  # SDA and SCL, or MISO, MOSI and SCLK
    selects: tuple[int, ...] = ()
    # The stock overlay that gives it its pins. {} is the number of chip selects.
    overlay: str = ""


EVERY_PI = {
    "i2c0": Bus((0, 1)), "i2c1": Bus((2, 3)), "i2c10": Bus(), "i2c_csi_dsi": Bus(),
    "i2c_gpio": Bus((23, 24), overlay="i2c-gpio"),
    "spi0": Bus((9, 10, 11), (8, 7)), "spi1": Bus((19, 20, 21), (18, 17, 16), "spi1-{}cs"),
}
PI_3 = {**EVERY_PI, "i2c2": Bus(), "spi2": Bus((40, 41, 42), (43, 44, 45), "spi2-{}cs")}
PI_4 = {
    **EVERY_PI,
    "i2c3": Bus((4, 5), overlay="i2c3"), "i2c4": Bus((8, 9), overlay="i2c4"),
    "i2c5": Bus((12, 13), overlay="i2c5"), "i2c6": Bus((22, 23), overlay="i2c6"),
    "spi2": PI_3["spi2"],
    "spi3": Bus((1, 2, 3), (0, 24), "spi3-{}cs"), "spi4": Bus((5, 6, 7), (4, 25), "spi4-{}cs"),
    "spi5": Bus((13, 14, 15), (12, 26), "spi5-{}cs"),
    "spi6": Bus((19, 20, 21), (18, 27), "spi6-{}cs"),
}
PI_5 = {
    **EVERY_PI,
    "i2c2": Bus((4, 5), overlay="i2c2-pi5"), "i2c3": Bus((6, 7), overlay="i2c3-pi5"),
    "i2c11": Bus(),
    "spi2": Bus((1, 2, 3), (0, 24), "spi2-{}cs-pi5"),
    "spi3": Bus((5, 6, 7), (4, 25), "spi3-{}cs-pi5"),
    "spi5": Bus((13, 14, 15), (12, 26), "spi5-{}cs-pi5"),
}
FAMILIES = {3: PI_3, 4: PI_4, 5: PI_5}
# The firmware maps a Pi 4's overlay to the Pi 5's, so its names suit an unknown board best.
ANY_PI = {**PI_5, "i2c2": Bus(overlay="i2c2"), **PI_4}
DEFAULT_BUS = {"i2c": "i2c1", "spi": "spi0"}
# The overlays do not load without these.
LABELS = ("gpio", "i2c_arm", "i2c0if", "i2c0mux", "i2c_csi_dsi", "spi0")


def buses_overlap(one: str, other: str) -> bool:
    """Return True if two bus paths are equal, or one is a multiplexer's channel on the other."""
    return f"{one}/".startswith(f"{other}/") or f"{other}/".startswith(f"{one}/")


class Pi:
    """The Pi that set-up runs on. On another machine, it has the buses of all models."""

    def __init__(self, tree: RunningTree):
        self.tree = tree
        compatible = tree.node("/").properties.get("compatible", b"").decode(errors="replace")
        compatible = compatible.rstrip("\0")
        self.detected = "brcm,bcm2" in compatible
        self.board = compatible.partition("\0")[0].removeprefix("raspberrypi,")
        self.family = {"bcm2712": 5, "bcm2711": 4}.get(compatible[-7:], 3)
        self.takes_overlays = self.detected and set(LABELS) <= set(tree.names("__symbols__"))
        # With $TINYOLED_BOOT alone, the boot partition may be on a card for another Pi.
        named_boot = os.environ.get("TINYOLED_BOOT") and not os.environ.get("TINYOLED_ROOT")
        self.is_target = not (self.detected and named_boot)

        self.buses = ANY_PI
        if self.detected:
            aliases = tree.names("aliases")
            self.buses = {name: bus for name, bus in FAMILIES[self.family].items()
                          if name in aliases or not name[3:].isdigit()}

    @property
    def highest_pin(self) -> int:
        """Return the highest GPIO that can be wired."""
        if not self.detected or ("compute-module" in self.board and self.family < 5):
            return 45
        # The first boards have four more on their header P5.
        if self.board in ("model-a", "model-b", "model-b-rev2"):
            return 31
        return 27

    def knows_pins_of(self, bus: str) -> bool:
        """Return False if the bus's pins depend on the model, and the target model is unknown."""
        if self.detected and self.is_target:
            return True
        return len({buses[bus].pins for buses in FAMILIES.values() if bus in buses}) <= 1

    def bus_path(self, bus: str) -> str:
        """Return the bus's device tree path, which is the same for all its names, if it has one."""
        first, slash, rest = bus.partition("/")
        if self.detected and first:
            first = self.tree.find(first) or first
        return first + slash + rest

    def bus_name(self, bus: str) -> str:
        """Return our overlays' name for the bus, or else its path. Refuse a bus that is absent."""
        if bus in self.buses:
            return bus
        path = None
        if self.detected or bus.startswith("/dev/"):
            path = self.tree.find(bus)
        if path and bus.startswith(("i2c", "/")) and "spi" not in path.rsplit("/", 1)[1]:
            for name in self.buses:
                if name != "i2c_gpio" and self.bus_path(name) == path:
                    return name
            return path
        if "/" in bus and "spi" not in bus:
            return bus
        board = self.tree.model if self.detected else "a Raspberry Pi"
        raise Refused(f"{board} has no bus {bus} for a panel. It has:\n"
                      f"{name_list(sorted(self.buses))}")
