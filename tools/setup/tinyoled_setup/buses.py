# SPDX-License-Identifier: GPL-2.0-only
"""The buses that the user's own lines in config.txt turn on, and the pins that they hold."""

from __future__ import annotations

import re
from dataclasses import dataclass

from .firmware import Firmware
from .line import Line, deciding, is_on
from .pi import Bus, Pi
from .values import integer

# The stock overlays' parameters that move one signal.
MOVES = {"i2c_gpio_sda": "SDA", "i2c_gpio_scl": "SCL",
         "cs0_pin": "CE0", "cs1_pin": "CE1", "cs2_pin": "CE2"}
# The base tree's parameters that turn a bus on or off.
SWITCHES = {"i2c0": ("i2c_vc", "i2c0"), "i2c1": ("i2c_arm", "i2c", "i2c1"), "spi0": ("spi",)}


@dataclass
class Wired:
    """A bus that is on, with the pins that it then holds."""

    name: str
    pins: dict[str, int]
    line: Line | None = None  # of the user's, if the pins follow from one
    overlay: str = ""  # that the entry must load
    sure: bool = True  # that the bus has these pins at the next boot

    @property
    def title(self) -> str:
        if self.line:
            return f"{self.name} (from {self.line.where})"
        return self.name


def signals(bus: Bus, selects: int) -> dict[str, int]:
    names = ("MISO", "MOSI", "SCLK") if bus.selects else ("SDA", "SCL")
    pins = dict(zip(names, bus.pins))
    for number, pin in enumerate(bus.selects[:selects]):
        pins[f"CE{number}"] = pin
    return pins


def number_in(line: Line, parameter: str, default: str = "") -> int | None:
    try:
        return integer(line.parameters.get(parameter, default))
    except ValueError:
        return None


def software_bus(line: Line) -> str:
    """Of an i2c-gpio line. Its parameter "bus" renames the node, and leaves the alias dangling."""
    number = number_in(line, "bus")
    if number:
        return f"/i2c@{number:x}"
    return "i2c_gpio"


def software_lines(firmware: Firmware) -> list[Line]:
    return [line for line in firmware.overlays("i2c-gpio") if line.applies]


def stock_pattern(pi: Pi, name: str) -> str:
    """Matches the stock overlays of a hardware bus that the firmware loads on this Pi."""
    pattern = re.escape(name)
    if name.startswith("spi"):
        pattern += "-[0-9]?cs(-inverted)?"
    if pi.family == 5 or not pi.known:
        pattern += "(-pi5)?"
    return pattern


def users_lines(firmware: Firmware, name: str) -> list[Line]:
    """The user's lines for a bus's stock overlay that may have the last word."""
    if name == "i2c_gpio" or name.startswith("/i2c@"):
        return deciding([line for line in software_lines(firmware) if software_bus(line) == name])
    return deciding(firmware.overlays(stock_pattern(firmware.pi, name)))


def users_bus(name: str, bus: Bus, line: Line) -> Wired:
    """As the user's own line for a stock overlay has it."""
    count = re.search(r"-([0-9])cs", line.name)
    # spi0-cs is the old name of spi0-2cs.
    wired = Wired(name, signals(bus, int(count[1]) if count else 2), line, sure=line.sure)
    for parameter, value in line.parameters.items():
        pair = re.fullmatch(r"pins_([0-9]+)_([0-9]+)", parameter)
        number = number_in(line, parameter)
        if pair and is_on(value):
            wired.pins.update(SDA=int(pair[1]), SCL=int(pair[2]))
        elif parameter in MOVES and number is not None:
            wired.pins[MOVES[parameter]] = number
        elif parameter == "no_miso" and is_on(value):
            wired.pins.pop("MISO", None)
        else:
            continue
        if parameter in line.filtered:
            wired.sure = False
    return wired


def switched_on(firmware: Firmware, name: str, bus: Bus) -> Wired | None:
    """The header's I2C or SPI bus, if a dtparam line may leave it on."""
    if name not in ("i2c1", "spi0"):
        return None
    words = firmware.parameter(*SWITCHES[name])
    turn_on = [line for line, value in words if is_on(value)]
    if not turn_on:
        return None
    sure = words[0][0].sure and len(turn_on) == len(words)
    return Wired(name, signals(bus, len(bus.selects)), turn_on[-1], sure=sure)


def other_holders(firmware: Firmware) -> list[Wired]:
    """Two common holders of pins that are no buses for a panel."""
    found = []
    for line in firmware.overlays("w1-gpio.*"):
        pin = number_in(line, "gpiopin", "4")
        if line.applies and pin is not None:
            found.append(Wired("1-Wire", {"data": pin}, line, sure=line.sure))

    lines = deciding([line for line in firmware.lines if line.key == "enable_uart"])
    turn_on = [line for line in lines if line.name == "1"]
    # The Pi 5 has that UART on a connector of its own.
    if turn_on and firmware.pi.family < 5:
        sure = firmware.pi.known and lines[0].sure and turn_on == lines
        found.append(Wired("the UART", {"TXD": 14, "RXD": 15}, turn_on[-1], sure=sure))
    return found
