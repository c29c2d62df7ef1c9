# SPDX-License-Identifier: GPL-2.0-only
"""Find lines after the entry that undo what it does, since the firmware applies them later."""

from ..arguments.request import Request
from ..board.raspberry_pi import Pi, buses_overlap
from ..config_txt.line import is_on
from ..config_txt.parser import Config
from ..config_txt.user_buses import SWITCHES, bus_lines
from ..errors import Findings

# Each is a label of the Pi 5's tree, and a parameter of it.
CAMERA_BUSES = ("i2c_csi_dsi", "i2c_csi_dsi0", "i2c_csi_dsi1")
MOVE_IT = "Move that line above the tinyoled entry"


def switches_of(pi: Pi, bus: str) -> list[str]:
    """Return the base tree's parameters that turn off this bus, or its parent bus."""
    switches = dict(SWITCHES)
    if pi.family == 5:
        switches.update({name: (name,) for name in CAMERA_BUSES})
    else:
        # These share the controller of i2c0.
        switches.update(i2c10=SWITCHES["i2c0"], i2c_csi_dsi=SWITCHES["i2c0"])
    names: list[str] = []
    for name, parameters in switches.items():
        if buses_overlap(pi.bus_path(name), pi.bus_path(bus)):
            names += parameters
    return names


def check_switches(config: Config, request: Request, findings: Findings) -> None:
    settings = config.parameter(*switches_of(config.pi, request.bus))
    turn_off = [line for line, value in settings if line.after_entry and not is_on(value)]
    if turn_off:
        certain = settings[0][0].certain and len(turn_off) == len(settings)
        findings.conflict(f"{turn_off[-1].citation} turns {request.bus} off again, and the panel "
                          f"with it. {MOVE_IT}, or remove it.", certain)


def check_clock(config: Config, request: Request, findings: Findings) -> None:
    speed = request.given["speed"]
    names = [f"{name}_baudrate" for name in (request.bus, *switches_of(config.pi, request.bus))]
    clocks = config.parameter(*names)
    for line in bus_lines(config, request.bus):
        # Before the Pi 5, the overlays of these two buses leave the clock alone.
        if request.bus not in ("i2c0", "i2c1") or config.pi.family == 5:
            clocks.append((line, line.parameters.get("baudrate", "100000")))
    for line, clock in clocks:
        if line.after_entry and clock != speed:
            findings.warn(f"{line.citation} sets the clock of {request.bus} to {clock} Hz, in "
                          f"place of speed={speed}. {MOVE_IT}.")


def check_spidev(config: Config, request: Request, findings: Findings) -> None:
    """Warn of a later overlay that turns spidev on. Those of spi0 never do."""
    for line in bus_lines(config, request.bus):
        spidev = line.parameters.get(f"cs{request.address}_spidev", "on")
        if line.after_entry and request.bus != "spi0" and is_on(spidev):
            findings.warn(f"{line.citation} turns spidev on again, which then competes for the "
                          f"panel's chip select. {MOVE_IT}.")


def check_later_lines(config: Config, request: Request, findings: Findings) -> None:
    check_switches(config, request, findings)
    if request.kind == "spi":
        check_spidev(config, request, findings)
    elif "speed" in request.given:
        check_clock(config, request, findings)
