# SPDX-License-Identifier: GPL-2.0-only
"""Set-up's own run-time overlays, which go in and out through Raspberry Pi's dtoverlay.

They form a stack: any that disable nodes from the boot, and on top the one with all panels.
Each adds a node of its own name to /chosen. That node shows whether the kernel has the overlay,
which dtoverlay's exit status does not.
"""

from __future__ import annotations

import shutil
from dataclasses import dataclass
from pathlib import Path

from . import fdt, sysfs
from .system import STATE, NeedsReboot, run

CONFIGFS = Path("/sys/kernel/config/device-tree/overlays")
MARKS = Path(sysfs.TREE, "chosen")
PREFIX = "tinyoled-setup-"
PANELS = PREFIX + "panels"


@dataclass(frozen=True)
class Overlay:
    name: str
    blob: bytes


def available() -> bool:
    return CONFIGFS.is_dir() and all(map(shutil.which, ("dtoverlay", "dtmerge")))


def file_of(name: str) -> Path:
    return STATE / f"{name}.dtbo"


def add_fragment(overlay: fdt.Node, target: str, content: fdt.Node) -> None:
    overlay.children[f"fragment@{len(overlay.children)}"] = fdt.Node(
        {"target-path": fdt.string(target or "/")}, {"__overlay__": content})


def marked(name: str, overlay: fdt.Node) -> Overlay:
    add_fragment(overlay, "/chosen", fdt.Node(children={name: fdt.Node()}))
    return Overlay(name, fdt.flatten(overlay))


def loaded() -> list[Overlay]:
    """From the bottom of the stack, which is also the order of their names."""
    names = sorted(mark.name for mark in MARKS.glob(PREFIX + "*"))
    return [Overlay(name, file_of(name).read_bytes()) for name in names]


def check_buses_unused(overlay: Overlay) -> None:
    """i2c_del_adapter() waits, and cannot be interrupted, while the bus's device is open."""
    fragments = fdt.unflatten(overlay.blob).children.values()
    turned_on = []
    for fragment in fragments:
        if "__overlay__" in fragment.children:
            target = fragment.text("target-path").rstrip("/")
            content = fragment.children["__overlay__"]
            if content.text("status") == "okay":
                turned_on.append(f"{target}/")
            turned_on += [f"{target}/{name}/" for name in content.children]

    for device in sysfs.devices("i2c"):
        if f"{sysfs.node_of(device)}/".startswith(tuple(turned_on)):
            file = f"/dev/{device.name}"
            if Path(file).exists() and (process := sysfs.process_using(file)):
                raise NeedsReboot(f"a change of {file}, unless process {process} closes it first")


def remove(overlay: Overlay) -> None:
    check_buses_unused(overlay)
    # This takes off the user's later overlays, which would be in the way, and applies them again.
    run("dtoverlay", "-d", STATE, "-r", overlay.name)
    # dtoverlay keeps its list in /tmp, and forgets the overlay when that is cleaned.
    for folder in CONFIGFS.glob(f"*_{overlay.name}"):
        folder.rmdir()
    if (MARKS / overlay.name).exists():
        raise NeedsReboot(f"removing the overlay {overlay.name}, which the kernel holds on to")
    file_of(overlay.name).unlink()


def add(overlay: Overlay) -> None:
    STATE.mkdir(exist_ok=True)
    file_of(overlay.name).write_bytes(overlay.blob)
    complaint = run("dtoverlay", "-d", STATE, file_of(overlay.name))
    if not (MARKS / overlay.name).exists():
        file_of(overlay.name).unlink()
        raise NeedsReboot("an overlay that the running kernel did not take "
                          f"({complaint or 'dtoverlay gave no reason'})")


def change_to(wanted: list[Overlay]) -> None:
    stack = loaded()
    while stack != wanted[:len(stack)]:
        remove(stack.pop())
    for overlay in wanted[len(stack):]:
        add(overlay)


def remove_panels() -> None:
    change_to([overlay for overlay in loaded() if overlay.name != PANELS])


def disable(nodes: list[str]) -> None:
    """Their devices go away, in this order. The panels' overlay must be off the stack."""
    if not nodes:
        return
    overlay = fdt.Node()
    for node in nodes:
        add_fragment(overlay, node, fdt.Node({"status": fdt.string("disabled")}))
    add(marked(f"{PREFIX}off-{len(loaded()):02}", overlay))
