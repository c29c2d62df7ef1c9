# SPDX-License-Identifier: GPL-2.0-only
"""Buses and panels as sysfs has them. A device is its folder in /sys/bus/*/devices."""

from __future__ import annotations

import contextlib
import os
from pathlib import Path

from ..options import BOTH, SETTINGS
from .system import NeedsReboot, wait_for

TREE = "/sys/firmware/devicetree/base"


def devices(kind: str) -> list[Path]:
    return sorted(Path(f"/sys/bus/{kind}/devices").glob("*"))


def node_of(device: Path) -> str | None:
    """The path in the device tree."""
    link = device / "of_node"
    if not link.exists():
        return None
    return os.path.realpath(link).removeprefix(TREE)


def device_of(node: str) -> Path | None:
    for kind in BOTH:
        for device in devices(kind):
            if node_of(device) == node:
                return device
    return None


def adapter_of(node: str) -> Path | None:
    """The I2C bus of a node, if that bus is up."""
    for device in devices("i2c"):
        if device.name.startswith("i2c-") and node_of(device) == node:
            return device
    return None


def client_of(adapter: Path, address: int) -> Path:
    """Where a device at this address is, or would be."""
    return adapter.parent / f"{adapter.name.removeprefix('i2c-')}-{address:04x}"


def driver_for(device: Path) -> Path:
    bus = device.parent.parent
    return bus / f"drivers/tinyoled-{bus.name}"


def is_bound(device: Path) -> bool:
    return (driver_for(device) / device.name).exists()


def panels() -> list[Path]:
    """All that the driver is bound to."""
    return [device for kind in BOTH for device in devices(kind) if is_bound(device)]


def bind(device: Path) -> None:
    if not is_bound(device):
        (driver_for(device) / "bind").write_text(device.name)


def unbind(device: Path) -> None:
    if is_bound(device):
        (driver_for(device) / "unbind").write_text(device.name)


def if_ready(device: Path | None) -> Path | None:
    """The device, once its probe has ended and its framebuffer device can be opened."""
    # The driver core adds the settings' files after the probe.
    if device and is_bound(device) and (device / "state").exists():
        for framebuffer in device.glob("graphics/fb*"):
            if Path("/dev", framebuffer.name).exists():
                return device
    return None


def not_started(name: str) -> NeedsReboot:
    return NeedsReboot(f"{name}, which the driver did not start ('dmesg' may say why)")


def wait_for_node(node: str, name: str) -> Path:
    device = wait_for(lambda: if_ready(device_of(node)))
    if not device:
        raise not_started(name)
    return device


def is_lost(device: Path) -> bool:
    """Whether the panel fails to answer. The driver binds anyway, and keeps trying."""
    def state_once_tried() -> str | None:
        state = (device / "state").read_text().strip()
        return None if state == "off" else state

    return wait_for(state_once_tried, seconds=2) == "lost"


def setting_file(device: Path, name: str) -> Path:
    if name == "brightness":
        return Path("/sys/class/backlight", device.name, name)
    return device / name


def read_settings(device: Path) -> dict[str, str]:
    """A loaded module of an earlier release may lack some."""
    files = {option.name: setting_file(device, option.name) for option in SETTINGS}
    return {name: file.read_text().strip() for name, file in files.items() if file.exists()}


def write_settings(device: Path, settings: dict[str, str]) -> None:
    present = read_settings(device)
    for name, value in settings.items():
        if present.get(name) != value:
            setting_file(device, name).write_text(value)


def process_using(file: str) -> str | None:
    """The id of a process that has the file open."""
    for process in filter(str.isdigit, os.listdir("/proc")):
        # Processes and their files come and go meanwhile.
        with contextlib.suppress(OSError):
            for link in list(os.scandir(f"/proc/{process}/fd")):
                with contextlib.suppress(OSError):
                    if os.readlink(link) == file:
                        return process
    return None
