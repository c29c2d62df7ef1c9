# SPDX-License-Identifier: GPL-2.0-only
"""Decide which of a Pi's buses a request means, and check that it exists when the entry loads."""

import re

from ..arguments.request import Request
from ..board.raspberry_pi import ANY_PI, DEFAULT_BUS
from ..config_txt.parser import Config
from ..config_txt.user_buses import bus_lines, gpio_bus_lines, gpio_bus_name, number_in
from ..errors import Findings, Refused


def hardware_bus(config: Config, request: Request, findings: Findings) -> str:
    name = request.bus or DEFAULT_BUS[request.kind]
    for line in gpio_bus_lines(config):
        if name == f"i2c{number_in(line, 'bus')}":
            findings.conflict(f"{name} means a bus in hardware, not the one of {line.citation}. "
                              f"For that use i2c-path={gpio_bus_name(line)}.",
                              line.certain and not bus_lines(config, name))
    try:
        return config.pi.bus_name(name)
    except Refused as problem:
        # Our overlays cannot name these buses, so --force would not help.
        if name.startswith("/dev/") or (request.kind == "spi" and name not in ANY_PI):
            raise
        findings.conflict(str(problem), config.pi.is_target)
        return name


def gpio_bus(config: Config, findings: Findings) -> str:
    """Return what i2c_gpio means: the bus of the user's own i2c-gpio line, if there is one."""
    lines = gpio_bus_lines(config)
    names = {gpio_bus_name(line) for line in lines}
    if not names or "i2c_gpio" in names:
        return "i2c_gpio"
    if len(names) > 1:
        findings.warn(f"i2c_gpio is taken to be the bus of {lines[-1].citation}. To choose, give "
                      f"i2c-path= one of {', '.join(sorted(names))}.")
    return gpio_bus_name(lines[-1])


def check_bus_exists(config: Config, name: str, findings: Findings) -> None:
    """Check that the bus is in the running tree, or that a line before the entry adds it."""
    pi, lines = config.pi, gpio_bus_lines(config, name)
    if "mux@" in name:
        lines = [line for line in config.overlays("i2c-mux") if line.may_apply]
    above = [line for line in lines if not line.after_entry]
    if lines and not above:
        findings.conflict(f"{lines[-1].citation} makes the panel's bus, so it must come before "
                          "the tinyoled entry. Move it up.")
    elif above and not any(line.certain for line in above):
        findings.warn(above[-1].filter_warning(name))
    elif not lines and "/" in name and pi.detected and not pi.tree.find(name):
        findings.conflict(f"the device tree has no {name}. Put the dtoverlay line that makes this "
                          "bus into config.txt first; once it is up, bus=/dev/i2c-N finds it.",
                          pi.is_target)


def choose_bus(config: Config, request: Request, findings: Findings) -> str:
    """Return our overlays' name for the request's bus, or else its path."""
    if request.bus == "i2c_gpio":
        name = gpio_bus(config, findings)
    else:
        name = hardware_bus(config, request, findings)
    if name == "/i2c@0":
        name = "i2c_gpio"
    check_bus_exists(config, name, findings)
    if "speed" in request.given and re.search(r"^i2c_gpio|^/i2c@|mux@", name):
        findings.conflict(f"{name} has no clock of its own, so speed does nothing there. Use "
                          "dtparam=i2c_arm_baudrate, or i2c-gpio's i2c_gpio_delay_us.")
    return name
