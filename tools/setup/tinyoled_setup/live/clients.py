# SPDX-License-Identifier: GPL-2.0-only
"""Panels without a node: an I2C bus's new_device takes a name and an address, and no more."""

from __future__ import annotations

import json
from dataclasses import astuple, dataclass
from pathlib import Path

from ..options import SETTINGS, options_on
from ..request import Request
from . import sysfs
from .system import STATE, NeedsReboot

RECORD = STATE / "clients.json"
# Beside the settings. The clock is the bus's, so the panel runs without it.
CARRIED = ("addr", "speed", "no_reset", "rotate", "flip_h", "flip_v")
NO_OVERLAYS = "as this system cannot apply an overlay at run time"


@dataclass(frozen=True)
class Client:
    adapter: str
    address: int
    name: str

    @property
    def device(self) -> Path:
        return sysfs.client_of(Path(self.adapter), self.address)

    def exists(self) -> bool:
        if not self.device.exists() or sysfs.node_of(self.device):
            return False
        return (self.device / "name").read_text().strip() == self.name


def ours() -> list[Client]:
    """Those that set-up has added, and that are still there."""
    if not RECORD.exists():
        return []
    recorded = [Client(*fields) for fields in json.loads(RECORD.read_text())]
    return [client for client in recorded if client.exists()]


def change_to(wanted: list[Client]) -> None:
    present = ours()
    for client in present:
        if client not in wanted:
            Path(client.adapter, "delete_device").write_text(f"{client.address:#x}")
    if not wanted:
        RECORD.unlink(missing_ok=True)
        return
    STATE.mkdir(exist_ok=True)
    RECORD.write_text(json.dumps([astuple(client) for client in wanted]))
    for client in wanted:
        if client not in present:
            Path(client.adapter, "new_device").write_text(f"{client.name} {client.address:#x}")


def options_of(request: Request, with_preset_pins: bool) -> dict[str, str]:
    options = {**request.panel.implies, **request.given}
    if options.get("no_reset") == "1" or not with_preset_pins:
        if "reset_pin" not in request.given:
            options.pop("reset_pin", None)
    return options


def settings_for(options: dict[str, str]) -> dict[str, str]:
    """A flip and a half turn become the flips that sysfs has."""
    settings = {option.name: options[option.name] for option in SETTINGS if option.name in options}
    for flip, setting in ("flip_h", "flip_horizontal"), ("flip_v", "flip_vertical"):
        flips = [options.get(flip) == "1", options.get(setting) == "1",
                 options.get("rotate") == "180"]
        settings[setting] = str(flips.count(True) % 2)
    return settings


def client_for(request: Request, options: dict[str, str], bus: str) -> Client:
    """Raises NeedsReboot unless new_device can carry the request. bus is a node's path."""
    if request.kind != "i2c":
        raise NeedsReboot(f"a panel on SPI, {NO_OVERLAYS}")

    known = options_on("i2c")
    beyond = [known[name].written(value) for name, value in options.items()
              if name not in CARRIED and known[name] not in SETTINGS]
    if options.get("rotate") in ("90", "270"):
        beyond.append(f"rotate={options['rotate']}")
    if beyond:
        raise NeedsReboot(f"{', '.join(beyond)}, {NO_OVERLAYS}")

    adapter = sysfs.adapter_of(bus)
    if not adapter:
        raise NeedsReboot(f"turning {request.bus} on, {NO_OVERLAYS}")
    client = Client(str(adapter), request.address, request.panel.compatible.partition(",")[2])
    if client.device.exists() and client.device not in [other.device for other in ours()]:
        holder = (client.device / "name").read_text().strip()
        raise NeedsReboot(f"address {request.address:#x} of {request.bus}, "
                          f"which {holder} has until then")
    return client
