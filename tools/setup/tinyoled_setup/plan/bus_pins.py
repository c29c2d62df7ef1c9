# SPDX-License-Identifier: GPL-2.0-only
"""Decide which of a Pi's buses are on at the next boot, with which pins and stock overlays."""

from __future__ import annotations

from dataclasses import replace
from itertools import chain

from ..arguments.request import Request
from ..board.raspberry_pi import ANY_PI, Bus
from ..config_txt.parser import Config
from ..config_txt.user_buses import (ActiveBus, bus_from_dtparam, bus_from_line, bus_lines,
                                     gpio_bus_lines, gpio_bus_name, signals)
from ..errors import Findings

MISO, CE1 = 9, 7  # of spi0
GPIO_SPECIFIER = 12  # bytes: controller, pin and flags


class BusPlanner:
    def __init__(self, config: Config, requests: list[Request], findings: Findings):
        self.config, self.pi = config, config.pi
        self.requests, self.findings = requests, findings
        # The pins that spi0 is to give up, if it can.
        self.taken = {pin for request in requests for pin in request.pins().values()}

    def active_buses(self) -> list[ActiveBus]:
        """Return the buses that are on. spi0 comes last, as others may take its spare pins."""
        buses = self.possible_buses()
        ours = {request.bus for request in self.requests}
        variants = {name: self.variants(name, bus)
                    for name, bus in buses.items() if name != "spi0"}
        for active in chain(*variants.values()):
            if active.certain and ours & {"spi0", active.name}:
                self.taken.update(map(str, active.pins.values()))
        if "spi0" in buses:
            variants["spi0"] = self.variants("spi0", buses["spi0"])
        return [active for name in buses for active in variants[name]]

    def possible_buses(self) -> dict[str, Bus]:
        buses = dict(self.pi.buses)
        for line in gpio_bus_lines(self.config):
            buses[gpio_bus_name(line)] = ANY_PI["i2c_gpio"]
        # With --force, a panel may be on a bus that this Pi lacks.
        for request in self.requests:
            if request.bus in ANY_PI:
                buses.setdefault(request.bus, ANY_PI[request.bus])
        return buses

    def variants(self, name: str, bus: Bus) -> list[ActiveBus]:
        """Return the bus once for each user's line that may set it up, or [] if it is off."""
        on_it = [request for request in self.requests if request.bus == name]
        selects = 0
        if bus.selects:
            selects = 1 + max((request.address for request in on_it), default=0)

        variants = self.from_user_lines(name, bus, needed=bool(on_it))
        if not variants and on_it:
            variants = [self.from_entry(name, bus, selects)]
        elif not variants:
            variants = self.without_panel(name, bus)
        for active in variants:
            if not self.pi.knows_pins_of(name):
                active.certain = False
            if on_it and selects:
                self.check_select(active, bus, selects - 1)
        return variants

    def from_user_lines(self, name: str, bus: Bus, needed: bool) -> list[ActiveBus]:
        """Use the user's lines even if they may not apply: a second overlay would move pins."""
        lines = bus_lines(self.config, name)
        variants = [bus_from_line(name, bus, line) for line in lines]
        for line, active in zip(lines, variants):
            if needed and not line.certain:
                self.findings.warn(line.filter_warning(name))
            elif needed and not active.certain:
                self.findings.warn(f"{line.citation} has parameters under a filter that set-up "
                                   f"cannot judge, so {name} may have other pins.")
            if len(lines) > 1:
                active.certain = False
        return variants

    def from_entry(self, name: str, bus: Bus, selects: int) -> ActiveBus:
        if name == "spi0":
            return self.spi0(bus, selects)
        count = min(selects, len(bus.selects))
        active = ActiveBus(name, signals(bus, count), overlay=bus.overlay.format(count))
        if count < selects and self.select_in_tree(name, selects - 1) is not None:
            # The stock overlay would take away the chip selects that the user has added.
            active.overlay = ""
        return active

    def without_panel(self, name: str, bus: Bus) -> list[ActiveBus]:
        """Return a bus that only a dtparam line turns on."""
        active = bus_from_dtparam(self.config, name, bus)
        if not active:
            return []
        if name == "spi0" and active.certain:
            return [replace(self.spi0(bus, 1), line=active.line)]
        return [active]

    def spi0(self, bus: Bus, selects: int) -> ActiveBus:
        """Return spi0, without MISO and CE1 if the panels can spare them and they are taken."""
        active = ActiveBus("spi0", signals(bus, 2))
        if selects > 2:
            # spi0's stock overlays would take away the chip selects that the user has added.
            return active
        if selects == 1 and str(CE1) in self.taken:
            del active.pins["CE1"]
            active.overlay = "spi0-1cs"
        if str(MISO) in self.taken:
            del active.pins["MISO"]
            active.overlay = f"{active.overlay or 'spi0-2cs'},no_miso"
        return active

    def select_in_tree(self, name: str, select: int) -> int | None:
        """Return the GPIO that this chip select has on the running system."""
        gpios = self.pi.tree.node(self.pi.bus_path(name)).properties.get("cs-gpios", b"")
        specifier = gpios[select * GPIO_SPECIFIER:][:GPIO_SPECIFIER]
        if len(specifier) < GPIO_SPECIFIER:
            return None
        return int.from_bytes(specifier[4:8], "big")

    def check_select(self, active: ActiveBus, bus: Bus, select: int) -> None:
        """Check that the bus has this chip select, which the user's own overlay may have added."""
        if f"CE{select}" in active.pins:
            return
        certain = active.certain
        if select >= len(bus.selects):
            pin = self.select_in_tree(active.name, select)
            if pin is not None:
                active.pins[f"CE{select}"] = pin
                return
            if self.config.overlays(r"(?!spi[0-9]-[0-9]cs|tinyoled-).*(spi|cs).*"):
                certain = False
        has = [signal[2:] for signal in active.pins if signal.startswith("CE")]
        self.findings.conflict(f"cs is {select}, but {active.title} has these chip selects: "
                               f"{', '.join(has) or 'none'}. Use one of them, as in cs=0.", certain)
