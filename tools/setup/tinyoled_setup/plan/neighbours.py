# SPDX-License-Identifier: GPL-2.0-only
"""Compare the panels with the other overlays in config.txt, by what their own files take."""

import contextlib
import functools
import re
import struct
from pathlib import Path

from ..arguments.request import Request
from ..board.fdt import name_of, parent_of
from ..board.overlay_effects import Effects
from ..board.raspberry_pi import Pi, buses_overlap
from ..config_txt.boot_partition import overlay_prefix
from ..config_txt.line import Line
from ..config_txt.parser import Config
from ..config_txt.user_buses import ActiveBus, other_pin_users
from ..errors import Findings, Refused, name_list
from ..tables.options import options_on
from .pin_conflicts import two_uses

CHANNEL = re.compile(r".*/mux@\w+/i2c@\w+")


@functools.cache
def read_overlays(config: Config) -> list[tuple[Line, Effects]]:
    """Return the user's lines that may apply, without those whose overlay cannot be read."""
    found, tree = [], None
    prefix = overlay_prefix(config, config.setting("os_prefix"))
    for line in config.overlays("(?!tinyoled-).+"):
        file = Path(f"{prefix}{line.value}.dtbo")
        with contextlib.suppress(Refused, OSError, ValueError, LookupError, struct.error):
            if line.may_apply and config.pi.takes_overlays and file.is_file():
                tree = tree or config.pi.tree.read_all()
                found.append((line, Effects(tree, file, line.words)))
    return found


def short_path(pi: Pi, path: str) -> str:
    """Return the path with a bus's name at its start, as in i2c1/mux@70/i2c@0."""
    for name in pi.buses:
        if path.startswith(f"{pi.bus_path(name)}/"):
            return name + path.removeprefix(pi.bus_path(name))
    return path


def check_channel(config: Config, request: Request, findings: Findings) -> None:
    """Refuse a multiplexer's channel that no overlay makes."""
    pi, path = config.pi, config.pi.bus_path(request.bus)
    lines = [line for line in config.overlays("i2c-mux") if line.may_apply]
    if not lines or not CHANNEL.fullmatch(path):
        return
    overlays = read_overlays(config)
    made = [node for _, effects in overlays for node in effects.devices if CHANNEL.fullmatch(node)]
    if path not in made and all(line in [read for read, _ in overlays] for line in lines):
        # A channel in the running tree may be from a HAT's EEPROM.
        findings.conflict(f"{lines[-1].citation} does not make {request.bus}. The channels are:\n"
                          + name_list([short_path(pi, node) for node in made] or ["none"]),
                          pi.is_target and not pi.tree.find(path))


def collisions(effects: Effects, request: Request, bus: str,
               bus_pins: dict[str, int]) -> dict[str, str]:
    """Return what both the overlay and the panel take, and its use for the panel."""
    found = {}
    for path, node in effects.devices.items():
        parent = parent_of(path)
        on_bus = parent == bus or (request.kind == "i2c" and buses_overlap(parent, bus))
        # Our overlay disables spidev.
        if on_bus and node.number("reg") == request.address and "spidev" not in name_of(path):
            found[f"{request.address_text} of {request.bus}"] = request.panel.name
    for path, pin in effects.pins:
        for name, ours in request.pins().items():
            if ours == str(pin):
                job = options_on(request.kind)[name].job
                found[f"GPIO {pin}"] = f"{job} of {request.panel.name} ({name})"
        for signal, number in bus_pins.items():
            # Every overlay for a device on the panel's bus turns that bus on.
            if number == pin and not f"{bus}/".startswith(f"{path}/"):
                found[f"GPIO {pin}"] = f"{signal} of {request.bus}"
    return found


def check_neighbours(config: Config, requests: list[Request], buses: list[ActiveBus],
                     findings: Findings) -> None:
    """Refuse a pin, chip select or address that another overlay takes too."""
    checked = [bus.line for bus in buses + other_pin_users(config)]
    by_name = {bus.name: bus for bus in buses}
    for line, effects in read_overlays(config):
        certain = config.pi.is_target and all(each.certain for each in (line, *line.continued))
        for request in requests if line not in checked else []:
            own = by_name.get(request.bus, ActiveBus("", {}))
            path = config.pi.bus_path(request.bus)
            for what, use in collisions(effects, request, path, own.pins).items():
                findings.conflict(f"{two_uses(what, use, line.citation)} Move the panel, remove "
                                  f"that line, or move its device: 'dtoverlay -h {line.value}' "
                                  "lists its parameters.", certain and own.certain)
