# SPDX-License-Identifier: GPL-2.0-only
"""Which of a Pi's buses a request means, and whether that bus is there when the entry loads."""

from __future__ import annotations

import re

from .buses import number_in, software_bus, software_lines, users_lines
from .errors import Refused
from .findings import Findings
from .firmware import Firmware
from .line import Line
from .pi import ANY_PI, DEFAULT_BUS
from .request import Request


def hardware_bus(firmware: Firmware, request: Request, findings: Findings) -> str:
    name = request.bus or DEFAULT_BUS[request.kind]
    for line in software_lines(firmware):
        if name == f"i2c{number_in(line, 'bus')}":
            findings.conflict(f"{name} means a bus in hardware, not the one of {line.where}. "
                              f"For that use i2c-path={software_bus(line)}.",
                              line.sure and not users_lines(firmware, name))
    try:
        return firmware.pi.name(name)
    except Refused as problem:
        # The overlays have no way to name these, so there is nothing to force.
        if name.startswith("/dev/") or (request.kind == "spi" and name not in ANY_PI):
            raise
        findings.conflict(str(problem), firmware.pi.is_target)
        return name


def gpio_bus(firmware: Firmware, findings: Findings) -> str:
    """What i2c_gpio means: the bus of the user's own i2c-gpio line, if there is one."""
    lines = software_lines(firmware)
    names = {software_bus(line) for line in lines}
    if not names or "i2c_gpio" in names:
        return "i2c_gpio"
    if len(names) > 1:
        findings.warn(f"i2c_gpio is taken to be the bus of {lines[-1].where}. To choose, give "
                      f"i2c-path= one of {', '.join(sorted(names))}.")
    return software_bus(lines[-1])


def makers(firmware: Firmware, name: str) -> list[Line]:
    """The user's lines that may add this bus's node to the tree."""
    if "mux@" in name:
        return [line for line in firmware.overlays("i2c-mux") if line.applies]
    return [line for line in software_lines(firmware) if software_bus(line) == name]


def check_made(firmware: Firmware, name: str, findings: Findings) -> None:
    """The tree need not have the bus yet, if the line that makes it waits for the reboot."""
    pi, lines = firmware.pi, makers(firmware, name)
    above = [line for line in lines if not line.later]
    if lines and not above:
        findings.conflict(f"{lines[-1].where} makes the panel's bus, so it must come before the "
                          "tinyoled entry. Move it up.")
    elif above and not any(line.sure for line in above):
        findings.warn(above[-1].reliance(name))
    elif not lines and "/" in name and pi.known and not pi.tree.find(name):
        findings.conflict(f"the device tree has no {name}. Put the dtoverlay line that makes this "
                          "bus into config.txt first; once it is up, bus=/dev/i2c-N finds it.",
                          pi.is_target)


def bus_of(firmware: Firmware, request: Request, findings: Findings) -> str:
    """The overlays' own name of the request's bus, or else its path."""
    if request.bus == "i2c_gpio":
        name = gpio_bus(firmware, findings)
    else:
        name = hardware_bus(firmware, request, findings)
    if name == "/i2c@0":
        name = "i2c_gpio"
    check_made(firmware, name, findings)
    if "speed" in request.given and re.search(r"^i2c_gpio|^/i2c@|mux@", name):
        findings.conflict(f"{name} has no clock of its own, so speed does nothing there. Use "
                          "dtparam=i2c_arm_baudrate, or i2c-gpio's i2c_gpio_delay_us.")
    return name
