# SPDX-License-Identifier: GPL-2.0-only
"""The steps from the panels that run to those that are asked for, and the way back."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from ..pi import DEFAULT_BUS, Pi
from ..request import Request
from ..wiring import bus_parameters
from . import boot, clients, fdt, overlays, sysfs
from .difference import Difference
from .merge import merge
from .system import NeedsReboot, load_module, wait_for

DEFAULT_CLOCK = 100_000
SAVED_BRIGHTNESS = Path("/var/lib/systemd/backlight")


@dataclass
class Started:
    devices: list[Path]
    clock_waits: bool


class Snapshot:
    """What runs now, with the settings that it has in sysfs."""

    def __init__(self) -> None:
        self.overlays = overlays.loaded()
        self.clients = clients.ours()
        self.settings = {panel: sysfs.read_settings(panel) for panel in sysfs.panels()}

    def restore(self) -> None:
        clients.change_to([client for client in clients.ours() if client in self.clients])
        overlays.change_to(self.overlays)
        clients.change_to(self.clients)
        for panel, settings in self.settings.items():
            if panel.exists() and not overlays.available():
                sysfs.bind(panel)
            if not wait_for(lambda: sysfs.if_ready(panel)):
                raise sysfs.not_started(f"the earlier panel {panel.name}")
            sysfs.write_settings(panel, settings)


def has_overlays(pi: Pi) -> bool:
    return pi.takes_overlays and overlays.available()


def stop_panels(pi: Pi, whole_bus: str | None = None) -> None:
    """Those of the entry, from the boot or since. On whole_bus, also the user's from the boot."""
    clients.change_to([])
    overlays.remove_panels()
    if not pi.takes_overlays:
        return

    nodes = boot.panels_to_stop(pi, whole_bus)
    running = [node for node in nodes if pi.tree.text(f"{node}/status") != "disabled"]
    if running and has_overlays(pi):
        overlays.disable(running + boot.supplies_left_idle(fdt.read_folder(sysfs.TREE), running))
    for device in filter(None, map(sysfs.device_of, running)):
        sysfs.unbind(device)


def stop_and_list(pi: Pi) -> list[Path]:
    running = sysfs.panels()
    stop_panels(pi)
    return [panel for panel in running if not sysfs.is_bound(panel)]


def base_tree() -> tuple[fdt.Node, list[str]]:
    """The running tree without our disabled nodes, and the paths of those."""
    tree = fdt.read_folder(sysfs.TREE)
    hidden = [path for path, node in tree.walk()
              if not node.enabled and (boot.is_panel(node) or path.startswith(boot.SUPPLIES))]
    for path in hidden:
        tree.remove(path)
    return tree, hidden


def start_by_overlay(pi: Pi, share: Path, requests: list[Request], lines: list[str]) -> Started:
    stop_panels(pi)
    for request in requests:
        boot.check_no_line_waits(pi, request.bus)
    base, hidden = base_tree()
    merged, panels = merge(base, lines, pi, share)
    difference = Difference(base, merged, hidden)
    overlay = difference.overlay(panels)

    for request, panel in zip(requests, panels):
        adapter = sysfs.adapter_of(fdt.parent_of(panel))
        # Without a node, the tree does not show the device.
        if adapter and sysfs.client_of(adapter, request.address).exists():
            raise NeedsReboot(f"address {request.address:#x} of {request.bus}, which a device "
                              "from new_device has until then")
    for kind in {request.kind for request in requests}:
        load_module(f"tinyoled-{kind}")
    overlays.add(overlays.marked(overlays.PANELS, overlay))
    devices = [sysfs.wait_for_node(difference.live_path(panel), request.panel.name)
               for request, panel in zip(requests, panels)]
    return Started(devices, difference.clock_waits)


def bus_node(pi: Pi, bus: str) -> str:
    return pi.tree.find(bus) or pi.path(bus)


def forget_saved_brightness(device: Path) -> None:
    """Keep systemd-backlight from restoring its value. Only a node can tell udev to do that."""
    for file in SAVED_BRIGHTNESS.glob(f"*backlight:{device.name}"):
        file.unlink()


def start_by_new_device(pi: Pi, requests: list[Request]) -> Started:
    wanted, settings, clock_waits = [], [], False
    for request in requests:
        bus = bus_node(pi, request.bus)
        options = clients.options_of(request, with_preset_pins=pi.takes_overlays)
        wanted.append(clients.client_for(request, options, bus))
        settings.append(clients.settings_for(options))
        clock = pi.tree.number(f"{bus}/clock-frequency") or DEFAULT_CLOCK
        if int(options.get("speed", clock)) != clock:
            clock_waits = True

    # First, since loading the module binds the panels from the boot too.
    load_module("tinyoled-i2c")
    stop_panels(pi)
    for client, values in zip(wanted, settings):
        if "brightness" in values:
            forget_saved_brightness(client.device)
    clients.change_to(wanted)
    for client, values in zip(wanted, settings):
        if not wait_for(lambda: sysfs.if_ready(client.device)):
            raise sysfs.not_started(client.name)
        sysfs.write_settings(client.device, values)
    return Started([client.device for client in wanted], clock_waits)


def start_panels(pi: Pi, share: Path, requests: list[Request], lines: list[str]) -> Started:
    if lines and has_overlays(pi):
        return start_by_overlay(pi, share, requests, lines)
    return start_by_new_device(pi, requests)


def turn_i2c_on(pi: Pi, share: Path, bus: str) -> None:
    """As an entry for a panel on this bus would, but without the panel."""
    boot.check_no_line_waits(pi, bus)
    stock = pi.buses[bus].overlay if bus in pi.buses else ""
    lines = [f"dtoverlay={stock}"] if stock else []
    lines.append(",".join(["dtoverlay=tinyoled-i2c", *bus_parameters(bus)]))
    base, hidden = base_tree()
    merged, (panel,) = merge(base, lines, pi, share)
    merged.remove(panel)
    overlays.add(overlays.marked(overlays.PANELS, Difference(base, merged, hidden).overlay([])))


def i2c_device(pi: Pi, bus: str) -> Path | None:
    adapter = sysfs.adapter_of(bus_node(pi, bus))
    if adapter and Path("/dev", adapter.name).exists():
        return Path("/dev", adapter.name)
    return None


def open_i2c(pi: Pi, share: Path, name: str) -> Path:
    bus = name or DEFAULT_BUS["i2c"]
    load_module("i2c-dev")
    stop_panels(pi, whole_bus=bus_node(pi, bus))
    if not sysfs.adapter_of(bus_node(pi, bus)):
        if not has_overlays(pi):
            raise NeedsReboot(f"turning {bus} on, {clients.NO_OVERLAYS}")
        turn_i2c_on(pi, share, bus)
    device = wait_for(lambda: i2c_device(pi, bus))
    if not device:
        raise NeedsReboot(f"{bus}, which did not come up ('dmesg' may say why)")
    return device
