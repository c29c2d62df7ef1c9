# SPDX-License-Identifier: GPL-2.0-only
"""Add panels through an I2C adapter's new_device file, which takes only a name and an address."""

import json
from pathlib import Path
from typing import NamedTuple

from ..arguments.request import Request
from ..tables.options import SETTINGS, options_on
from . import STATE, sysfs
from .needs_reboot import NeedsReboot

RECORD = STATE / "clients.json"
# These work without a node, as the settings do. A panel runs at any speed that its bus has.
NEED_NO_NODE = ("addr", "speed", "no_reset", "rotate", "flip_h", "flip_v")
NO_OVERLAYS = "as this system cannot apply an overlay at run time"


class Client(NamedTuple):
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


def added() -> list[Client]:
    """Return the I2C clients that set-up has added, and that still exist."""
    recorded = json.loads(RECORD.read_text()) if RECORD.exists() else []
    return [client for client in map(Client._make, recorded) if client.exists()]


def record(clients: list[Client]) -> None:
    RECORD.parent.mkdir(exist_ok=True)
    RECORD.write_text(json.dumps(clients))


def change_to(wanted: list[Client]) -> None:
    """Delete and add clients until set-up's own are exactly these."""
    present = added()
    for client in present:
        if client not in wanted:
            Path(client.adapter, "delete_device").write_text(f"{client.address:#x}")
    if not wanted:
        RECORD.unlink(missing_ok=True)
        return
    record(wanted)
    for client in wanted:
        if client not in present:
            Path(client.adapter, "new_device").write_text(f"{client.name} {client.address:#x}")


def options_of(request: Request, with_preset_pins: bool) -> dict[str, str]:
    """Return the given options, and those of the preset that apply."""
    options = {**request.panel.preset_options, **request.given}
    if options.get("no_reset") == "1" or not with_preset_pins:
        if "reset_pin" not in request.given:
            options.pop("reset_pin", None)
    return options


def settings_for(options: dict[str, str]) -> dict[str, str]:
    """Return the sysfs settings for the options. rotate=180 becomes both flips."""
    settings = {option.name: options[option.name] for option in SETTINGS if option.name in options}
    for flip, setting in ("flip_h", "flip_horizontal"), ("flip_v", "flip_vertical"):
        flips = [options.get(flip) == "1", options.get(setting) == "1",
                 options.get("rotate") == "180"]
        settings[setting] = str(flips.count(True) % 2)
    return settings


def need_node(options: dict[str, str]) -> str:
    """Return the options that only a node in the device tree can carry, for a message."""
    known = options_on("i2c")
    words = [known[name].with_value(value) for name, value in options.items()
             if name not in NEED_NO_NODE and known[name] not in SETTINGS]
    if options.get("rotate") in ("90", "270"):
        words.append(f"rotate={options['rotate']}")
    return ", ".join(words)


def client_for(request: Request, options: dict[str, str], bus_path: str) -> Client:
    """Return the client to add. Raise NeedsReboot if the request needs an overlay."""
    if request.kind != "i2c":
        raise NeedsReboot(f"a panel on SPI, {NO_OVERLAYS}")

    if need_node(options):
        raise NeedsReboot(f"{need_node(options)}, {NO_OVERLAYS}")

    adapter = sysfs.adapter_of(bus_path)
    if not adapter:
        raise NeedsReboot(f"turning {request.bus} on, {NO_OVERLAYS}")
    client = Client(str(adapter), request.address, request.panel.device_name)
    if client.device.exists() and client.device not in [other.device for other in added()]:
        holder = (client.device / "name").read_text().strip()
        raise NeedsReboot(f"address {request.address:#x} of {request.bus}, "
                          f"which {holder} has until then")
    return client
