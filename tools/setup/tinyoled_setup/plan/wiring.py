# SPDX-License-Identifier: GPL-2.0-only
"""Check the requests against a Pi and its config.txt, and make the lines of the entry."""

from dataclasses import replace

from ..arguments.request import Request
from ..board.raspberry_pi import ANY_PI, DEFAULT_BUS
from ..config_txt.entry import overlay_lines
from ..config_txt.parser import Config
from ..errors import Findings
from .bus_choice import choose_bus
from .bus_pins import BusPlanner
from .later_lines import check_later_lines
from .neighbours import check_channel, check_neighbours
from .other_displays import check_other_displays
from .panel_checks import check_pairs
from .pin_conflicts import check_pins
from .wiring_table import wiring_table


class Wiring:
    """The panels on their buses. Making one refuses a bus or chip select that the Pi lacks."""

    def __init__(self, config: Config, requests: list[Request], findings: Findings):
        self.config, self.findings = config, findings
        self.requests = [replace(request, bus=choose_bus(config, request, findings))
                         for request in requests]
        self.buses = BusPlanner(config, self.requests, findings).active_buses()

    def validate(self) -> None:
        """Raise Refused for a conflict of addresses, pins or lines, and add the warnings."""
        paths = [self.config.pi.bus_path(request.bus) for request in self.requests]
        check_pairs(self.requests, paths, self.findings)
        check_pins(self.config, self.requests, self.buses, self.findings)
        for request in self.requests:
            check_later_lines(self.config, request, self.findings)
            check_channel(self.config, request, self.findings)
        check_other_displays(self.config, self.requests, self.findings)
        check_neighbours(self.config, self.requests, self.buses, self.findings)

    def config_lines(self) -> list[str]:
        """Return the lines of the entry. Refuse a parameter that is too long for config.txt."""
        lines = [f"dtoverlay={bus.overlay}" for bus in self.buses if bus.overlay]
        for request in self.requests:
            parameters = [request.panel.name, *bus_parameters(request.bus), *request.parameters()]
            lines += overlay_lines(f"tinyoled-{request.kind}", parameters)
        return lines

    def diagram(self) -> str:
        """Return a table for each panel that tells how to wire it."""
        pins = {bus.name: bus.pins for bus in self.buses}
        return "\n".join(wiring_table(request, pins.get(request.bus, {}))
                         for request in self.requests)


def bus_parameters(bus: str) -> list[str]:
    """Return the parameters that choose this bus in our overlays."""
    if bus in DEFAULT_BUS.values():
        return []
    if bus in ANY_PI and bus != "i2c_gpio":
        return [bus]
    return [f"i2c-path={bus}"]
