# SPDX-License-Identifier: GPL-2.0-only
"""From requests to the lines of a Pi's entry: the buses that they need, and one job for a pin."""

from __future__ import annotations

from dataclasses import replace
from itertools import chain

from .below import check_below
from .buses import (Wired, other_holders, signals, software_bus, software_lines, switched_on,
                    users_bus, users_lines)
from .checks import Pins, check_apart, two_uses
from .entry import overlay_lines
from .errors import Refused
from .findings import Findings
from .firmware import Firmware
from .header import wiring_table
from .naming import bus_of
from .options import options_on
from .pi import ANY_PI, DEFAULT_BUS, Bus
from .request import Request

MISO, CE1 = 9, 7  # of spi0
GPIO_SPECIFIER = 12  # bytes: controller, pin and flags
CHOOSE_ANOTHER = "Choose another pin or bus."


class Wiring:
    def __init__(self, firmware: Firmware, requests: list[Request],
                 findings: Findings | None = None):
        self.firmware, self.pi = firmware, firmware.pi
        self.findings = findings or Findings()
        self.requests = [replace(request, bus=bus_of(firmware, request, self.findings))
                         for request in requests]
        # The pins that spi0 is to give up, if it can.
        self.taken = {pin for request in requests for pin in request.pins().values()}
        # A bus is here more than once if filters choose among the user's lines for it.
        self.buses = self.wire_all()

    def wire_all(self) -> list[Wired]:
        """spi0 is wired last, once it is known which of its spare pins other buses need."""
        buses = self.possible_buses()
        ours = {request.bus for request in self.requests}
        ways = {name: self.wire(name, bus) for name, bus in buses.items() if name != "spi0"}
        for wired in chain(*ways.values()):
            if wired.sure and ours & {"spi0", wired.name}:
                self.taken.update(map(str, wired.pins.values()))
        if "spi0" in buses:
            ways["spi0"] = self.wire("spi0", buses["spi0"])
        return [wired for name in buses for wired in ways[name]]

    def possible_buses(self) -> dict[str, Bus]:
        buses = dict(self.pi.buses)
        for line in software_lines(self.firmware):
            buses[software_bus(line)] = ANY_PI["i2c_gpio"]
        # Those that this Pi lacks, and that were not refused.
        for request in self.requests:
            if request.bus in ANY_PI:
                buses.setdefault(request.bus, ANY_PI[request.bus])
        return buses

    def wire(self, name: str, bus: Bus) -> list[Wired]:
        on_it = [request for request in self.requests if request.bus == name]
        selects = 0
        if bus.selects:
            selects = 1 + max((request.address for request in on_it), default=0)

        ways = self.as_the_user_has_it(name, bus, needed=bool(on_it))
        if not ways and on_it:
            ways = [self.as_the_entry_has_it(name, bus, selects)]
        elif not ways:
            ways = self.switched_on(name, bus)
        for wired in ways:
            if not self.pi.knows_pins_of(name):
                wired.sure = False
            if on_it and selects:
                self.check_select(wired, bus, selects - 1)
        return ways

    def as_the_user_has_it(self, name: str, bus: Bus, needed: bool) -> list[Wired]:
        """The user's line stands even if it may not apply: a second load would move the pins."""
        lines = users_lines(self.firmware, name)
        ways = [users_bus(name, bus, line) for line in lines]
        for line, wired in zip(lines, ways):
            if needed and not line.sure:
                self.findings.warn(line.reliance(name))
            elif needed and not wired.sure:
                self.findings.warn(f"{line.where} has parameters under a filter that set-up "
                                   f"cannot judge, so {name} may have other pins.")
            if len(lines) > 1:
                wired.sure = False
        return ways

    def as_the_entry_has_it(self, name: str, bus: Bus, selects: int) -> Wired:
        if name == "spi0":
            return self.spi0(bus, selects)
        count = min(selects, len(bus.selects))
        wired = Wired(name, signals(bus, count), overlay=bus.overlay.format(count))
        if count < selects and self.select_in_tree(name, selects - 1) is not None:
            # The stock overlay would take away the chip selects that the user has added.
            wired.overlay = ""
        return wired

    def switched_on(self, name: str, bus: Bus) -> list[Wired]:
        """A bus with no panel on it."""
        wired = switched_on(self.firmware, name, bus)
        if not wired:
            return []
        if name == "spi0" and wired.sure:
            return [replace(self.spi0(bus, 1), line=wired.line)]
        return [wired]

    def spi0(self, bus: Bus, selects: int) -> Wired:
        """A panel needs neither MISO nor a spare chip select, so they can do other jobs."""
        wired = Wired("spi0", signals(bus, 2))
        if selects > 2:
            # spi0's stock overlays would take away the chip selects that the user has added.
            return wired
        if selects == 1 and str(CE1) in self.taken:
            del wired.pins["CE1"]
            wired.overlay = "spi0-1cs"
        if str(MISO) in self.taken:
            del wired.pins["MISO"]
            wired.overlay = f"{wired.overlay or 'spi0-2cs'},no_miso"
        return wired

    def select_in_tree(self, name: str, select: int) -> int | None:
        """The GPIO of a chip select in the running system."""
        gpios = self.pi.tree.read(f"{self.pi.path(name)}/cs-gpios")
        specifier = gpios[select * GPIO_SPECIFIER:][:GPIO_SPECIFIER]
        if len(specifier) < GPIO_SPECIFIER:
            return None
        return int.from_bytes(specifier[4:8], "big")

    def check_select(self, wired: Wired, bus: Bus, select: int) -> None:
        """An overlay of the user's own may add chip selects beyond those of the stock overlays."""
        if f"CE{select}" in wired.pins:
            return
        certain = wired.sure
        if select >= len(bus.selects):
            pin = self.select_in_tree(wired.name, select)
            if pin is not None:
                wired.pins[f"CE{select}"] = pin
                return
            if self.firmware.overlays(r"(?!spi[0-9]-[0-9]cs|tinyoled-).*(spi|cs).*"):
                certain = False
        has = [signal[2:] for signal in wired.pins if signal.startswith("CE")]
        self.findings.conflict(f"cs is {select}, but {wired.title} has these chip selects: "
                               f"{', '.join(has) or 'none'}. Use one of them, as in cs=0.", certain)

    def check_pin_numbers(self, request: Request) -> None:
        for name, pin in request.pins().items():
            if pin.isdigit() and int(pin) <= self.pi.highest_pin:
                continue
            text = (f"{name} is {pin}, allowed: GPIO 0 to {self.pi.highest_pin}, as in "
                    f"{options_on(request.kind)[name].usage}. These are not the header's pin "
                    "positions.")
            if not pin.isdigit():
                raise Refused(text)
            self.findings.conflict(text, self.pi.is_target)

    def check_against_panels(self, wired: Wired, pins: Pins) -> None:
        for signal, number in wired.pins.items():
            if str(number) not in pins.uses:
                continue
            both = two_uses(number, pins.uses[str(number)], f"{signal} of {wired.title}")
            if signal == "MISO":
                self.findings.warn(f"{both} A panel needs no MISO, but nothing else on "
                                   f"{wired.name} can be read.")
            else:
                self.findings.conflict(f"{both} {CHOOSE_ANOTHER}", wired.sure)

    def check_against_bus(self, wired: Wired, ours: Wired) -> None:
        our_signals = {number: signal for signal, number in ours.pins.items()}
        for signal, number in wired.pins.items():
            if number in our_signals:
                both = two_uses(number, f"{our_signals[number]} of {ours.title}",
                                f"{signal} of {wired.title}")
                self.findings.conflict(f"{both} {CHOOSE_ANOTHER}", ours.sure and wired.sure)

    def check_pins(self) -> None:
        pins = Pins(self.findings)
        for request in self.requests:
            self.check_pin_numbers(request)
            pins.take_for(request, request.pins())

        # What the user's own lines do to each other is not for us to judge.
        names = {request.bus for request in self.requests}
        ours = [wired for wired in self.buses if wired.name in names]
        others = [wired for wired in self.buses if wired.name not in names]
        for index, wired in enumerate(ours + others + other_holders(self.firmware)):
            self.check_against_panels(wired, pins)
            for earlier in ours[:index]:
                if earlier.name != wired.name:
                    self.check_against_bus(wired, earlier)

    def lines(self) -> list[str]:
        """Those of the entry, once the remaining checks have passed."""
        check_apart(self.requests, [self.pi.path(request.bus) for request in self.requests],
                    self.findings)
        self.check_pins()
        lines = [f"dtoverlay={wired.overlay}" for wired in self.buses if wired.overlay]
        for request in self.requests:
            check_below(self.firmware, request, self.findings)
            parameters = [request.panel.name, *bus_parameters(request.bus), *request.parameters()]
            lines += overlay_lines(f"tinyoled-{request.kind}", parameters)
        return lines

    def diagram(self) -> str:
        """How each panel is to be wired. The entry need not be written."""
        pins = {wired.name: wired.pins for wired in self.buses}
        return "\n".join(wiring_table(request, pins.get(request.bus, {}))
                         for request in self.requests)


def bus_parameters(bus: str) -> list[str]:
    """What chooses this bus in tinyoled's overlays."""
    if bus in DEFAULT_BUS.values():
        return []
    if bus in ANY_PI and bus != "i2c_gpio":
        return [bus]
    return [f"i2c-path={bus}"]
