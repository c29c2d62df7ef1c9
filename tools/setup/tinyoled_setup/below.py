# SPDX-License-Identifier: GPL-2.0-only
"""Lines below the entry. The firmware applies them later, so they can undo what the entry does."""

from __future__ import annotations

from .buses import SWITCHES, users_lines
from .checks import overlap
from .findings import Findings
from .firmware import Firmware
from .line import is_on
from .pi import Pi
from .request import Request

# Each is a label of the Pi 5's tree, and a parameter of it.
CAMERA_BUSES = ("i2c_csi_dsi", "i2c_csi_dsi0", "i2c_csi_dsi1")
MOVE_IT = "Move that line above the tinyoled entry"


def switches_of(pi: Pi, bus: str) -> list[str]:
    """The base tree's parameters that turn off this bus, or the bus that it branches from."""
    switches = dict(SWITCHES)
    if pi.family == 5:
        switches.update({name: (name,) for name in CAMERA_BUSES})
    else:
        # These share the controller of i2c0.
        switches.update(i2c10=SWITCHES["i2c0"], i2c_csi_dsi=SWITCHES["i2c0"])
    names: list[str] = []
    for name, parameters in switches.items():
        if overlap(pi.path(name), pi.path(bus)):
            names += parameters
    return names


def check_switches(firmware: Firmware, request: Request, findings: Findings) -> None:
    words = firmware.parameter(*switches_of(firmware.pi, request.bus))
    turn_off = [line for line, value in words if line.later and not is_on(value)]
    if turn_off:
        certain = words[0][0].sure and len(turn_off) == len(words)
        findings.conflict(f"{turn_off[-1].where} turns {request.bus} off again, and the panel "
                          f"with it. {MOVE_IT}, or remove it.", certain)


def check_clock(firmware: Firmware, request: Request, findings: Findings) -> None:
    speed = request.given["speed"]
    names = [f"{name}_baudrate" for name in (request.bus, *switches_of(firmware.pi, request.bus))]
    clocks = firmware.parameter(*names)
    for line in users_lines(firmware, request.bus):
        # Before the Pi 5, the overlays of these two buses leave the clock alone.
        if request.bus not in ("i2c0", "i2c1") or firmware.pi.family == 5:
            clocks.append((line, line.parameters.get("baudrate", "100000")))
    for line, clock in clocks:
        if line.later and clock != speed:
            findings.warn(f"{line.where} sets the clock of {request.bus} to {clock} Hz, in place "
                          f"of speed={speed}. {MOVE_IT}.")


def check_spidev(firmware: Firmware, request: Request, findings: Findings) -> None:
    """The overlays of spi0 turn no spidev node on."""
    for line in users_lines(firmware, request.bus):
        spidev = line.parameters.get(f"cs{request.address}_spidev", "on")
        if line.later and request.bus != "spi0" and is_on(spidev):
            findings.warn(f"{line.where} turns spidev on again, which then competes for the "
                          f"panel's chip select. {MOVE_IT}.")


def check_below(firmware: Firmware, request: Request, findings: Findings) -> None:
    check_switches(firmware, request, findings)
    if request.kind == "spi":
        check_spidev(firmware, request, findings)
    elif "speed" in request.given:
        check_clock(firmware, request, findings)
