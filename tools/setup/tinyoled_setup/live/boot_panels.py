# SPDX-License-Identifier: GPL-2.0-only
"""Decide which of the panels and supplies that the system booted with must stop."""

from __future__ import annotations

from pathlib import Path

from ..board import fdt
from ..board.raspberry_pi import Pi
from ..config_txt.boot_partition import find_config
from ..config_txt.parser import Config
from ..plan.other_displays import bus_and_address
from ..tables.panels import ALL_PANELS
from .needs_reboot import NeedsReboot

BOOT_TREE = Path("/sys/firmware/fdt")
COMPATIBLES = {panel.compatible for panel in ALL_PANELS.values()}
SUPPLIES = ("/tinyoled-vdd@", "/tinyoled-vcc@")


def read_config(pi: Pi) -> Config:
    config = find_config(pi)
    if not config:
        raise NeedsReboot("any change while the boot partition is not mounted")
    return config


def is_panel(node: fdt.Node) -> bool:
    return node.text("compatible") in COMPATIBLES


def is_users_panel(pi: Pi, bus_path: str, address: int | None) -> bool:
    """Return True if a line outside the entry may load a panel at this address."""
    lines = read_config(pi).overlays("tinyoled-.*")
    panels = [bus_and_address(line) for line in lines if line.may_apply]
    return (bus_path, address) in [(pi.bus_path(bus), number) for bus, number in panels]


def panels_to_stop(pi: Pi, whole_bus: str | None = None) -> list[str]:
    """Return the paths of the panels that the entry loaded at boot, and of all on @whole_bus."""
    paths = []
    for path, node in fdt.unflatten(BOOT_TREE.read_bytes()).walk():
        if is_panel(node) and node.enabled and fdt.name_of(path).startswith("display@"):
            bus = fdt.parent_of(path)
            if bus == whole_bus or not is_users_panel(pi, bus, node.number("reg")):
                paths.append(path)
    return paths


def supplies_to_stop(tree: fdt.Node, panels: list[str]) -> list[str]:
    """Return our regulators that only these panels use. Each holds its GPIO until disabled."""
    needed, released = set(), set()
    for path, node in tree.walk():
        supplies = {node.number(name) for name in node.properties if name.endswith("-supply")}
        if path in panels:
            released |= supplies
        elif node.enabled:
            needed |= supplies
    return [path for path, node in tree.walk()
            if path.startswith(SUPPLIES) and node.number("phandle") in released - needed]
