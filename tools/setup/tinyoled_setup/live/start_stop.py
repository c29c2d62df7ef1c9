# SPDX-License-Identifier: GPL-2.0-only
"""Start and stop panels: by a run-time overlay if the system has those, or else by new_device."""

from __future__ import annotations

from pathlib import Path

from ..arguments.request import Request
from ..board import fdt
from ..board.raspberry_pi import Pi
from ..config_txt.user_buses import bus_lines
from ..errors import Findings
from ..plan.wiring import bus_parameters
from ..processes import error_of, processes_using, run, wait_for
from . import boot_panels, new_device, overlay_stack, sysfs
from .dtmerge import diff_for_lines
from .needs_reboot import NeedsReboot

DEFAULT_CLOCK = 100_000
SAVED_BRIGHTNESS = Path("/var/lib/systemd/backlight")
# The panels' devices, and whether a new I2C clock needs a reboot.
Started = tuple[list[Path], bool]


def has_overlays(pi: Pi) -> bool:
    return pi.takes_overlays and overlay_stack.available()


def bus_node(pi: Pi, bus: str) -> str:
    return (pi.tree.exists and pi.tree.find(bus)) or pi.bus_path(bus)


def check_bus_users(pi: Pi, requests: list[Request], findings: Findings) -> None:
    """Refuse to take an address on an I2C bus that a process has open."""
    for request in requests:
        adapter = sysfs.adapter_of(bus_node(pi, request.bus))
        bus = sysfs.dev_file(adapter)
        if not adapter or not bus or sysfs.is_bound(sysfs.client_of(adapter, request.address)):
            continue
        for number, command in processes_using(bus).items():
            if Path(command[0]).name != "tinyoled-run":
                findings.conflict(
                    f"process {number}, {' '.join(command)[:60]!r}, has {bus} open. If it draws on "
                    "the panel, it loses that address, and may send its pictures to another "
                    "device. Stop it, and start it afterwards as 'sudo tinyoled-run PROGRAM'.")


def load_module(name: str) -> None:
    if error := error_of(run("modprobe", name)):
        raise NeedsReboot(f"the module {name}, which the running kernel cannot load ({error})")


def check_no_pending_line(pi: Pi, bus: str) -> None:
    """Raise NeedsReboot if the bus is off and a user's line sets it up, perhaps on other pins."""
    if "/" not in bus and pi.tree.node(pi.bus_path(bus)).text("status") == "disabled":
        if lines := bus_lines(boot_panels.read_config(pi), bus):
            raise NeedsReboot(f"{bus}, which is set up by {lines[0].citation}")


def stop_panels(pi: Pi, whole_bus: str | None = None) -> None:
    """Stop every panel that set-up has configured, and the user's own panels on @whole_bus."""
    new_device.change_to([])
    overlay_stack.remove_panels()
    if not pi.takes_overlays:
        return
    nodes = boot_panels.panels_to_stop(pi, whole_bus)
    running = [node for node in nodes if pi.tree.node(node).text("status") != "disabled"]
    if running and has_overlays(pi):
        overlay_stack.disable(running + boot_panels.supplies_to_stop(pi.tree.read_all(), running))
    for device in filter(None, map(sysfs.device_of, running)):
        sysfs.set_bound(device, False)


def start_by_overlay(pi: Pi, share: Path, requests: list[Request], lines: list[str]) -> Started:
    stop_panels(pi)
    for request in requests:
        check_no_pending_line(pi, request.bus)
    diff, panels = diff_for_lines(pi, share, lines)
    overlay = diff.overlay(panels)

    for request, panel in zip(requests, panels):
        adapter = sysfs.adapter_of(fdt.parent_of(panel))
        # A device from new_device has no node, so the diff could not see it.
        if adapter and sysfs.client_of(adapter, request.address).exists():
            raise NeedsReboot(f"address {request.address:#x} of {request.bus}, which a device "
                              "from new_device has until then")
    for kind in {request.kind for request in requests}:
        load_module(f"tinyoled-{kind}")
    overlay_stack.push(overlay_stack.PANELS, overlay)
    devices = [sysfs.wait_until_ready(lambda: sysfs.device_of(node), request.panel.name)
               for request, node in zip(requests, map(diff.live_path, panels))]
    return devices, diff.clock_needs_reboot


def start_by_new_device(pi: Pi, requests: list[Request]) -> Started:
    clients, settings, clock_needs_reboot = [], [], False
    for request in requests:
        bus = bus_node(pi, request.bus)
        options = new_device.options_of(request, with_preset_pins=pi.takes_overlays)
        clients.append(new_device.client_for(request, options, bus))
        settings.append(new_device.settings_for(options))
        clock = pi.tree.node(bus).number("clock-frequency") or DEFAULT_CLOCK
        clock_needs_reboot |= int(options.get("speed", clock)) != clock

    # Loading the module binds the panels from the boot, so it comes before they are stopped.
    load_module("tinyoled-i2c")
    stop_panels(pi)
    for client, values in zip(clients, settings):
        # systemd-backlight would override brightness=. Our udev rule prevents that only for a node.
        if "brightness" in values:
            for file in SAVED_BRIGHTNESS.glob(f"*backlight:{client.device.name}"):
                file.unlink()
    new_device.change_to(clients)
    for client, values in zip(clients, settings):
        sysfs.wait_until_ready(lambda: client.device, client.name)
        sysfs.write_settings(client.device, values)
    return [client.device for client in clients], clock_needs_reboot


def start_panels(pi: Pi, share: Path, requests: list[Request], lines: list[str]) -> Started:
    """Replace set-up's running panels with these. A bus that was on at the boot keeps its clock."""
    if lines and has_overlays(pi):
        return start_by_overlay(pi, share, requests, lines)
    return start_by_new_device(pi, requests)


def free_i2c_bus(pi: Pi, share: Path, bus: str) -> Path:
    """Stop the panels, turn the bus on as a panel's entry would, and return its /dev/i2c-N."""
    load_module("i2c-dev")
    stop_panels(pi, whole_bus=bus_node(pi, bus))
    if not sysfs.adapter_of(bus_node(pi, bus)):
        if not has_overlays(pi):
            raise NeedsReboot(f"turning {bus} on, {new_device.NO_OVERLAYS}")
        check_no_pending_line(pi, bus)
        stock = pi.buses[bus].overlay if bus in pi.buses else ""
        lines = [f"dtoverlay={stock}"] if stock else []
        lines.append(",".join(["dtoverlay=tinyoled-i2c", *bus_parameters(bus)]))
        diff, _ = diff_for_lines(pi, share, lines, with_panels=False)
        overlay_stack.push(overlay_stack.PANELS, diff.overlay([]))
    file = wait_for(lambda: sysfs.dev_file(sysfs.adapter_of(bus_node(pi, bus))))
    if not file:
        raise NeedsReboot(f"{bus}, which did not come up ('dmesg' may say why)")
    return file
