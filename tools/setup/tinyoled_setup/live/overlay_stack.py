# SPDX-License-Identifier: GPL-2.0-only
"""Load and remove our run-time overlays, with Raspberry Pi's dtoverlay.

They form a stack: any that disable nodes from the boot, and on top the one with all panels.
Each adds a marker to /chosen: a node with the overlay's name. The marker shows whether the kernel
has the overlay, which dtoverlay's exit status does not.
"""

import shutil
from pathlib import Path

from ..board import fdt
from ..processes import error_of, processes_using, run
from . import STATE, sysfs
from .needs_reboot import NeedsReboot

CONFIGFS = Path("/sys/kernel/config/device-tree/overlays")
MARKERS = Path(sysfs.TREE, "chosen")
PREFIX = "tinyoled-setup-"
PANELS = PREFIX + "panels"
# A name, and the contents of a .dtbo file.
Overlay = tuple[str, bytes]


def available() -> bool:
    return CONFIGFS.is_dir() and all(map(shutil.which, ("dtoverlay", "dtmerge")))


def add_fragment(overlay: fdt.Node, target: str, content: fdt.Node) -> None:
    overlay.children[f"fragment@{len(overlay.children)}"] = fdt.Node(
        {"target-path": fdt.string(target or "/")}, {"__overlay__": content})


def loaded() -> list[Overlay]:
    """Return the stack from the bottom up, which is also the order of the names."""
    names = sorted(marker.name for marker in MARKERS.glob(PREFIX + "*"))
    return [(name, (STATE / f"{name}.dtbo").read_bytes()) for name in names]


def check_buses_closed(blob: bytes) -> None:
    """Raise NeedsReboot if an I2C bus of the overlay is open: i2c_del_adapter() would hang."""
    turned_on = []
    for fragment in fdt.unflatten(blob).children.values():
        if content := fragment.children.get("__overlay__"):
            target = fragment.text("target-path").rstrip("/")
            if content.text("status") == "okay":
                turned_on.append(f"{target}/")
            turned_on += [f"{target}/{name}/" for name in content.children]

    for device in sysfs.devices("i2c"):
        if f"{sysfs.node_of(device)}/".startswith(tuple(turned_on)):
            file = sysfs.dev_file(device)
            if file and (ids := list(processes_using(file))):
                raise NeedsReboot(f"a change of {file}, unless process {ids[0]} closes it first")


def unload(name: str, blob: bytes) -> None:
    check_buses_closed(blob)
    # dtoverlay removes the user's later overlays first, and then applies them again.
    run("dtoverlay", "-d", STATE, "-r", name)
    # dtoverlay keeps its list in /tmp, and forgets the overlay when that is cleaned.
    for folder in CONFIGFS.glob(f"*_{name}"):
        folder.rmdir()
    if (MARKERS / name).exists():
        raise NeedsReboot(f"removing the overlay {name}, which the kernel holds on to")
    (STATE / f"{name}.dtbo").unlink()


def load(name: str, blob: bytes) -> None:
    STATE.mkdir(exist_ok=True)
    file = STATE / f"{name}.dtbo"
    file.write_bytes(blob)
    error = error_of(run("dtoverlay", "-d", STATE, file))
    if not (MARKERS / name).exists():
        file.unlink()
        raise NeedsReboot("an overlay that the running kernel did not take "
                          f"({error or 'dtoverlay gave no reason'})")


def push(name: str, overlay: fdt.Node) -> None:
    """Add the marker to a new overlay, and load it on top of the stack."""
    add_fragment(overlay, "/chosen", fdt.Node(children={name: fdt.Node()}))
    load(name, fdt.flatten(overlay))


def change_to(wanted: list[Overlay]) -> None:
    """Unload and load as few overlays as possible, until the stack is this one."""
    stack = loaded()
    while stack != wanted[:len(stack)]:
        unload(*stack.pop())
    for overlay in wanted[len(stack):]:
        load(*overlay)


def remove_panels() -> None:
    change_to([(name, blob) for name, blob in loaded() if name != PANELS])


def disable(paths: list[str]) -> None:
    """Disable the nodes, which removes their devices in this order. Call remove_panels() first."""
    overlay = fdt.Node()
    for path in paths:
        add_fragment(overlay, path, fdt.Node({"status": fdt.string("disabled")}))
    push(f"{PREFIX}off-{len(loaded()):02}", overlay)
