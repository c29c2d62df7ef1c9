# SPDX-License-Identifier: GPL-2.0-only
"""Find lines outside the entry that load a display, with our driver or with another."""

from __future__ import annotations

import re

from ..arguments.request import Request
from ..board.raspberry_pi import DEFAULT_BUS, Pi, buses_overlap
from ..config_txt.line import Line
from ..config_txt.parser import Config
from ..errors import Findings
from ..tables.value_types import integer

DISPLAY_OVERLAYS = r"tinyoled-.*|ssd13.*|sh110.*|fbtft|mipi-dbi-spi"


def bus_and_address(line: Line) -> tuple[str, int | None]:
    """Return the bus of a display's line, and its address or chip select."""
    parameters = line.parameters
    kind = "spi" if re.search(r"spi|fbtft", line.value, re.I) else "i2c"
    bus = parameters.get("i2c-path", DEFAULT_BUS[kind])
    text = parameters.get("cs", "0") if kind == "spi" else parameters.get("addr", "0x3c")
    for name in parameters:
        match = re.fullmatch(rf"({kind}[0-9]+|i2c_csi_dsi)(?:-([0-9]))?", name)
        if match:
            bus, text = match[1], match[2] or text
    try:
        return bus, integer(parameters.get("address", text))
    except ValueError:
        return bus, None


def check_display(pi: Pi, line: Line, requests: list[Request], findings: Findings) -> None:
    whose = "a panel outside the entry" if "tinyoled" in line.value else "another driver"
    bus, address = bus_and_address(line)
    for request in requests:
        if not line.may_apply:
            break
        if request.value("label") == line.parameters.get("label"):
            findings.warn(f"{line.citation} has the label {request.value('label')} too, and only "
                          "one panel gets its links. Give each its own.")
        if buses_overlap(pi.bus_path(bus), pi.bus_path(request.bus)) and address == request.address:
            findings.conflict(f"{line.citation} loads {whose} at {request.address_text} of "
                              f"{request.bus}. Remove that line, or put # before it.", line.certain)
            return
    findings.warn(f"{line.citation} loads {whose}. If it is for the same panel, remove it.")


def check_other_displays(config: Config, requests: list[Request], findings: Findings) -> None:
    """Refuse a display at the address of one of our panels, and warn of any other."""
    for line in config.overlays(DISPLAY_OVERLAYS):
        check_display(config.pi, line, requests, findings)
