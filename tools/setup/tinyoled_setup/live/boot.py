# SPDX-License-Identifier: GPL-2.0-only
"""The panels that the system booted with, and what the user's own lines mean for a change."""

from __future__ import annotations

from pathlib import Path

from ..buses import users_lines
from ..firmware import Firmware, find_boot
from ..panels import NAMED
from ..pi import Pi
from ..rivals import where_is
from . import fdt
from .system import NeedsReboot

BOOT_TREE = Path("/sys/firmware/fdt")
COMPATIBLES = {panel.compatible for panel in NAMED.values()}
SUPPLIES = ("/tinyoled-vdd@", "/tinyoled-vcc@")


def read_firmware(pi: Pi) -> Firmware:
    boot = find_boot()
    if not boot:
        raise NeedsReboot("any change while the boot partition is not mounted")
    return Firmware(boot, pi)


def is_panel(node: fdt.Node) -> bool:
    return node.text("compatible") in COMPATIBLES


def users_places(pi: Pi) -> list[tuple[str, int | None]]:
    """The bus's path and the address of each panel that a line outside the entry loads."""
    places = [where_is(line) for line in read_firmware(pi).overlays("tinyoled-.*") if line.applies]
    return [(pi.path(bus), address) for bus, address in places]


def panels_to_stop(pi: Pi, whole_bus: str | None = None) -> list[str]:
    """The nodes of the boot's entry. Those of the user's own lines stay, except on whole_bus."""
    found = []
    for path, node in fdt.unflatten(BOOT_TREE.read_bytes()).walk():
        if is_panel(node) and node.enabled and fdt.name_of(path).startswith("display@"):
            bus = fdt.parent_of(path)
            if bus == whole_bus or (bus, node.number("reg")) not in users_places(pi):
                found.append(path)
    return found


def supplies_left_idle(tree: fdt.Node, stopped: list[str]) -> list[str]:
    """The regulators that only these panels use. Each holds its GPIO until it is disabled."""
    nodes = tree.index()
    users: dict[int | None, set[str]] = {}
    for path, node in nodes.items():
        for name in node.properties:
            if name.endswith("-supply"):
                users.setdefault(node.number(name), set()).add(path)

    running = {path for path, node in nodes.items() if node.enabled and path not in stopped}
    idle = []
    for path, node in nodes.items():
        own_users = users.get(node.number("phandle"), set())
        if path.startswith(SUPPLIES) and own_users & set(stopped) and not own_users & running:
            idle.append(path)
    return idle


def check_no_line_waits(pi: Pi, bus: str) -> None:
    """A bus that is off must not come up on other pins than the user's line gives it."""
    if "/" in bus or pi.tree.text(f"{pi.path(bus)}/status") != "disabled":
        return
    lines = users_lines(read_firmware(pi), bus)
    if lines:
        raise NeedsReboot(f"{bus}, which is set up by {lines[0].where}")
