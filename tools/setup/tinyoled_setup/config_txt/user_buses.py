# SPDX-License-Identifier: GPL-2.0-only
"""Find the buses that the user's own lines in config.txt turn on, and the pins that they hold."""

from __future__ import annotations

import re
from dataclasses import dataclass

from ..board.raspberry_pi import Bus, Pi
from ..tables.value_types import integer
from .line import Line, effective_lines, is_on
from .parser import Config

# The stock overlays' parameters that move one signal.
PIN_PARAMETERS = {"i2c_gpio_sda": "SDA", "i2c_gpio_scl": "SCL",
                  "cs0_pin": "CE0", "cs1_pin": "CE1", "cs2_pin": "CE2"}
# The base tree's parameters that turn a bus on or off.
SWITCHES = {"i2c0": ("i2c_vc", "i2c0"), "i2c1": ("i2c_arm", "i2c", "i2c1"), "spi0": ("spi",)}


@dataclass
class ActiveBus:
    """A bus that is on, with the pins that it then holds."""

    name: str
    pins: dict[str, int]
    line: Line | None = None  # the user's line that sets these pins, if any
    overlay: str = ""  # the stock overlay that the entry must load, if any
    certain: bool = True  # False if the bus may have other pins at the next boot

    @property
    def title(self) -> str:
        if self.line:
            return f"{self.name} (from {self.line.citation})"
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


def gpio_bus_name(line: Line) -> str:
    """Return the bus of an i2c-gpio line. bus= renames the node, and leaves the alias dangling."""
    number = number_in(line, "bus")
    if number:
        return f"/i2c@{number:x}"
    return "i2c_gpio"


def gpio_bus_lines(config: Config, name: str | None = None) -> list[Line]:
    """Return the i2c-gpio lines that may apply: all, or those for the bus with this name."""
    return [line for line in config.overlays("i2c-gpio")
            if line.may_apply and name in (None, gpio_bus_name(line))]


def stock_pattern(pi: Pi, name: str) -> str:
    """Return a regular expression for the names of a hardware bus's stock overlays on this Pi."""
    pattern = re.escape(name)
    if name.startswith("spi"):
        pattern += "-[0-9]?cs(-inverted)?"
    if pi.family == 5 or not pi.detected:
        pattern += "(-pi5)?"
    return pattern


def bus_lines(config: Config, name: str) -> list[Line]:
    """Return the user's effective lines that load this bus's stock overlay."""
    if name == "i2c_gpio" or name.startswith("/i2c@"):
        return effective_lines(gpio_bus_lines(config, name))
    return effective_lines(config.overlays(stock_pattern(config.pi, name)))


def bus_from_line(name: str, bus: Bus, line: Line) -> ActiveBus:
    """Return the bus with the pins that the user's line for its stock overlay gives it."""
    count = re.search(r"-([0-9])cs", line.value)
    # spi0-cs is the old name of spi0-2cs.
    pins = signals(bus, int(count[1]) if count else 2)
    active = ActiveBus(name, pins, line, certain=line.certain)
    for parameter, value in line.parameters.items():
        pair = re.fullmatch(r"pins_([0-9]+)_([0-9]+)", parameter)
        number = number_in(line, parameter)
        if pair and is_on(value):
            active.pins.update(SDA=int(pair[1]), SCL=int(pair[2]))
        elif parameter in PIN_PARAMETERS and number is not None:
            active.pins[PIN_PARAMETERS[parameter]] = number
        elif parameter == "no_miso" and is_on(value):
            active.pins.pop("MISO", None)
        else:
            continue
        if any(more.unjudged and parameter in more.parameters for more in line.continued):
            active.certain = False
    return active


def bus_from_dtparam(config: Config, name: str, bus: Bus) -> ActiveBus | None:
    """Return the header's I2C or SPI bus if a dtparam line may leave it on."""
    if name not in ("i2c1", "spi0"):
        return None
    settings = config.parameter(*SWITCHES[name])
    turn_on = [line for line, value in settings if is_on(value)]
    if not turn_on:
        return None
    certain = settings[0][0].certain and len(turn_on) == len(settings)
    return ActiveBus(name, signals(bus, len(bus.selects)), turn_on[-1], certain=certain)


def other_pin_users(config: Config) -> list[ActiveBus]:
    """Return 1-Wire and the UART if they are on. They hold pins, but can carry no panel."""
    found = []
    for line in config.overlays("w1-gpio.*"):
        pin = number_in(line, "gpiopin", "4")
        if line.may_apply and pin is not None:
            found.append(ActiveBus("1-Wire", {"data": pin}, line, certain=line.certain))

    lines = effective_lines([line for line in config.lines if line.key == "enable_uart"])
    turn_on = [line for line in lines if line.value == "1"]
    # The Pi 5 has that UART on a connector of its own.
    if turn_on and config.pi.family < 5:
        certain = config.pi.detected and lines[0].certain and turn_on == lines
        found.append(ActiveBus("the UART", {"TXD": 14, "RXD": 15}, turn_on[-1], certain=certain))
    return found
