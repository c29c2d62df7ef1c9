# SPDX-License-Identifier: GPL-2.0-only
"""Lines outside the entry that load a display, ours or another driver's."""

from __future__ import annotations

import re

from .checks import overlap, place
from .findings import Findings
from .firmware import Firmware
from .line import Line
from .pi import DEFAULT_BUS, Pi
from .request import Request
from .values import integer

RIVALS = r"tinyoled-.*|ssd13.*|sh110.*|fbtft|mipi-dbi-spi"


def where_is(line: Line) -> tuple[str, int | None]:
    """The bus, and the address or chip select."""
    parameters = line.parameters
    kind = "spi" if re.search(r"spi|fbtft", line.name, re.I) else "i2c"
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


def check_rival(pi: Pi, line: Line, requests: list[Request], findings: Findings) -> None:
    whose = "a panel outside the entry" if "tinyoled" in line.name else "another driver"
    bus, address = where_is(line)
    for request in requests:
        if not line.applies:
            break
        if request.value("label") == line.parameters.get("label"):
            findings.warn(f"{line.where} has the label {request.value('label')} too, and only "
                          "one panel gets its links. Give each its own.")
        if overlap(pi.path(bus), pi.path(request.bus)) and address == request.address:
            findings.conflict(f"{line.where} loads {whose} at {place(request)} of {request.bus}. "
                              "Remove that line, or put # before it.", line.sure)
            return
    findings.warn(f"{line.where} loads {whose}. If it is for the same panel, remove it.")


def check_rivals(firmware: Firmware, requests: list[Request], findings: Findings) -> None:
    """Refuses a line that claims what a panel needs, and warns of each other one."""
    for line in firmware.overlays(RIVALS):
        check_rival(firmware.pi, line, requests, findings)
