# SPDX-License-Identifier: GPL-2.0-only
"""From requests to the lines of a Pi's entry: the buses that they need, and one job for a pin."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from .checks import Pins, check_apart
from .entry import overlay_lines
from .errors import Refused
from .firmware import Firmware, Line
from .options import options_on
from .pi import DEFAULT_BUS, Bus
from .request import Request

MISO, CE1 = 9, 7
# The stock overlays' parameters that move one signal.
MOVES = {"i2c_gpio_sda": "SDA", "i2c_gpio_scl": "SCL",
         "cs0_pin": "CE0", "cs1_pin": "CE1", "cs2_pin": "CE2"}


@dataclass
class Wired:
    """A bus that is on, with the pins that it then holds."""

    name: str
    pins: dict[str, int]
    reason: str = ""
    overlay: str = ""  # that the entry must load


def pins_of(request: Request) -> dict[str, str]:
    return {name: request.value(name) for name, option in options_on(request.kind).items()
            if option.job and request.value(name)}


def signals(bus: Bus, selects: int) -> dict[str, int]:
    names = ("MISO", "MOSI", "SCLK") if bus.selects else ("SDA", "SCL")
    return {**dict(zip(names, bus.pins)),
            **{f"CE{n}": pin for n, pin in enumerate(bus.selects[:selects])}}


def users_bus(name: str, bus: Bus, line: Line) -> Wired:
    """As the user's own line for a stock overlay has it."""
    count = re.search(r"-([0-9])cs", line.name)
    pins = signals(bus, int(count[1]) if count else 0)
    for parameter, value in line.parameters.items():
        pair = re.fullmatch(r"pins_([0-9]+)_([0-9]+)", parameter)
        if pair:
            pins.update(SDA=int(pair[1]), SCL=int(pair[2]))
        elif parameter in MOVES and value.isdigit():
            pins[MOVES[parameter]] = int(value)
        elif parameter == "no_miso":
            pins.pop("MISO", None)
    return Wired(name, pins, f" (from {line.where})")


class Wiring:
    def __init__(self, firmware: Firmware, requests: list[Request]):
        self.firmware, self.pi = firmware, firmware.pi
        self.requests = [replace(request, bus=self.bus_of(request)) for request in requests]
        self.taken = {pin for request in requests for pin in pins_of(request).values()}
        self.buses = [wired for name, bus in self.pi.buses.items()
                      if (wired := self.wire(name, bus))]

    def bus_of(self, request: Request) -> str:
        for line in self.firmware.overlays("i2c-gpio"):
            number = line.parameters.get("bus", "")
            if line.applies and number.isdigit() and request.bus == f"i2c{number}":
                raise Refused(f"{request.bus} means a bus in hardware, not the one of "
                              f"{line.where}. For that use i2c-path=/i2c@{int(number):x}.")
        name = self.pi.name(request.bus or DEFAULT_BUS[request.kind])
        if "/" in name:
            self.check_path(name)
        if "speed" in request.given and (name == "i2c_gpio" or re.search(r"^/i2c@|mux@", name)):
            raise Refused(f"{name} has no clock of its own, so speed does nothing there. Use "
                          "dtparam=i2c_arm_baudrate, or i2c-gpio's i2c_gpio_delay_us.")
        return name

    def check_path(self, path: str) -> None:
        """The tree need not have it yet, if a line that makes such buses waits for the reboot."""
        maker = "i2c-mux" if "mux@" in path else "i2c-gpio" if path.startswith("/i2c@") else ""
        if not (maker and self.users_line(maker)) and self.pi.known and not self.pi.tree.find(path):
            raise Refused(f"the device tree has no {path}. Put the dtoverlay line that makes this "
                          "bus into config.txt first; once it is up, bus=/dev/i2c-N finds it.")

    def users_line(self, pattern: str, needed: bool = True) -> Line | None:
        lines = [line for line in self.firmware.overlays(pattern) if line.sure]
        if lines and lines[-1].later and needed:
            raise Refused(f"{lines[-1].where} sets up the panel's bus, so it must come before "
                          "the tinyoled entry. Move it up.")
        return lines[-1] if lines else None

    def wire(self, name: str, bus: Bus) -> Wired | None:
        on_it = [request for request in self.requests if request.bus == name]
        line = self.users_line(name.replace("_", "-") + r"(-[0-9]cs)?(-pi5)?", bool(on_it))
        switch = {"i2c1": ("i2c_arm", "i2c", "i2c1"), "spi0": ("spi",)}.get(name, ())
        enabled = self.firmware.switched_on(*switch)
        selects = 1 + max((request.address for request in on_it), default=0) if bus.selects else 0

        if line:
            wired = users_bus(name, bus, line)
        elif not on_it and not enabled:
            return None
        elif name == "spi0":
            wired = self.spi0(bus, selects)
        else:
            wired = Wired(name, signals(bus, selects), overlay=bus.overlay.format(selects))
        if enabled and not on_it and not line:
            wired.reason = f" (from {enabled.where})"
        if on_it and selects and f"CE{selects - 1}" not in wired.pins:
            self.check_select(wired, selects - 1)
        return wired

    def spi0(self, bus: Bus, selects: int) -> Wired:
        """A panel needs neither MISO nor a spare chip select, so they can do other jobs."""
        count = 1 if selects == 1 and str(CE1) in self.taken else 2
        wired = Wired("spi0", signals(bus, count), overlay="spi0-1cs" * (count == 1))
        if str(MISO) in self.taken:
            del wired.pins["MISO"]
            wired.overlay = f"spi0-{count}cs,no_miso"
        return wired

    def check_select(self, wired: Wired, select: int) -> None:
        """An overlay of the user's own may have added some to spi0. Each takes three cells."""
        count = len(self.pi.tree.read(f"{self.pi.path('spi0')}/cs-gpios")) // 12
        if wired.name != "spi0" or not 2 <= select < count:
            has = [signal[2:] for signal in wired.pins if signal.startswith("CE")]
            raise Refused(f"cs is {select}, but {wired.name}{wired.reason} has these chip selects: "
                          f"{', '.join(has) or 'none'}. Use one of them, as in cs=0.")

    def check_pins(self) -> None:
        ours = {request.bus for request in self.requests}
        pins = Pins()
        for request in self.requests:
            for name, pin in pins_of(request).items():
                if not pin.isdigit() or int(pin) > self.pi.highest_pin:
                    raise Refused(f"{name} is {pin}, allowed: GPIO 0 to {self.pi.highest_pin}, "
                                  f"as in {options_on(request.kind)[name].usage}. "
                                  "These are not the header's pin positions.")
            pins.take_for(request, pins_of(request))

        # What the user's own lines do to each other is not for us to judge.
        for wired in sorted(self.buses + self.others(), key=lambda wired: wired.name not in ours):
            for signal, number in wired.pins.items():
                if wired.name in ours or str(number) in pins.jobs:
                    use = f"{signal} of {wired.name}{wired.reason}"
                    pins.take(number, use, use, "Choose another pin or bus.")

    def others(self) -> list[Wired]:
        """Two common holders of pins that are no buses of ours."""
        found = [Wired("1-Wire", {"data": int(pin)}, f" (from {line.where})")
                 for line in self.firmware.overlays("w1-gpio.*")
                 if line.sure and (pin := line.parameters.get("gpiopin", "4")).isdigit()]
        if self.firmware.setting("enable_uart") == "1" and self.pi.family < 5:
            found.append(Wired("the UART", {"TXD": 14, "RXD": 15}, " (from enable_uart=1)"))
        return found

    def lines(self) -> list[str]:
        check_apart(self.requests, [self.pi.path(request.bus) for request in self.requests])
        self.check_pins()
        lines = [f"dtoverlay={wired.overlay}" for wired in self.buses if wired.overlay]
        for request in self.requests:
            by_path = "/" in request.bus or request.bus == "i2c_gpio"
            named = request.bus not in DEFAULT_BUS.values()
            bus = [f"i2c-path={request.bus}" if by_path else request.bus] if named else []
            lines += overlay_lines(f"tinyoled-{request.kind}",
                                   [request.panel.name, *bus, *request.parameters()])
        return lines
