# SPDX-License-Identifier: GPL-2.0-only
"""Find buses and panels in sysfs. A device is its folder in /sys/bus/*/devices."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Callable

from ..processes import wait_for
from ..tables.options import BOTH, SETTINGS
from .needs_reboot import NeedsReboot

BUSES = Path("/sys/bus")
TREE = "/sys/firmware/devicetree/base"


def devices(*kinds: str) -> list[Path]:
    return [device for kind in kinds for device in sorted(BUSES.glob(f"{kind}/devices/*"))]


def node_of(device: Path) -> str | None:
    """Return the device's path in the device tree."""
    link = device / "of_node"
    return os.path.realpath(link).removeprefix(TREE) if link.exists() else None


def device_of(node: str) -> Path | None:
    return next((device for device in devices(*BOTH) if node_of(device) == node), None)


def adapter_of(node: str) -> Path | None:
    """Return the I2C adapter of a bus's node or /dev/i2c-N, if the bus is on."""
    adapters = [device for device in devices("i2c") if device.name.startswith("i2c-")]
    return next((adapter for adapter in adapters
                 if node in (node_of(adapter), f"/dev/{adapter.name}")), None)


def client_of(adapter: Path, address: int) -> Path:
    """Return the device at this address, whether or not it exists."""
    return adapter.parent / f"{adapter.name.removeprefix('i2c-')}-{address:04x}"


def dev_file(device: Path | None) -> Path | None:
    """Return the file in /dev of an adapter or a framebuffer, if it exists."""
    return Path("/dev", device.name) if device and Path("/dev", device.name).exists() else None


def driver_for(device: Path) -> Path:
    bus = device.parent.parent
    return bus / f"drivers/tinyoled-{bus.name}"


def is_bound(device: Path) -> bool:
    return (driver_for(device) / device.name).exists()


def set_bound(device: Path, bound: bool) -> None:
    if is_bound(device) != bound:
        (driver_for(device) / ("bind" if bound else "unbind")).write_text(device.name)


def panels() -> list[Path]:
    """Return every device that the driver is bound to."""
    return list(filter(is_bound, devices(*BOTH)))


def wait_until_ready(find: Callable[[], Path | None], name: str) -> Path:
    """Return the panel that @find gives, once its probe has ended and its /dev/fbN exists."""
    def ready_panel() -> Path | None:
        device = find()
        # really_probe() adds the driver's files, such as "state", after the probe.
        if device and is_bound(device) and (device / "state").exists():
            return device if any(map(dev_file, device.glob("graphics/fb*"))) else None
        return None

    if panel := wait_for(ready_panel):
        return panel
    raise NeedsReboot(f"{name}, which the driver did not start ('dmesg' may say why)")


def is_lost(device: Path) -> bool:
    """Return True if the panel does not answer. The driver binds anyway, and keeps trying."""
    def state_unless_off() -> str | None:
        state = (device / "state").read_text().strip()
        return None if state == "off" else state

    return wait_for(state_unless_off, seconds=2) == "lost"


def setting_file(device: Path, name: str) -> Path:
    if name == "brightness":
        return Path("/sys/class/backlight", device.name, name)
    return device / name


def read_settings(device: Path) -> dict[str, str]:
    return {option.name: setting_file(device, option.name).read_text().strip()
            for option in SETTINGS}


def write_settings(device: Path, settings: dict[str, str]) -> None:
    present = read_settings(device)
    for name, value in settings.items():
        if present.get(name) != value:
            setting_file(device, name).write_text(value)
