# SPDX-License-Identifier: GPL-2.0-only
"""Apply a new or removed entry to the running system, and print the outcome."""

import shlex
from dataclasses import replace
from pathlib import Path

from ..arguments.request import Request
from ..board.raspberry_pi import Pi
from ..tables.panels import PANELS
from . import sysfs
from .needs_reboot import NeedsReboot, is_live, live_change
from .rollback import Snapshot
from .start_stop import start_panels, stop_panels

TEST = "'tinyoled-test --pattern card'"
REBOOT = f"Next: 'sudo reboot', then {TEST}."


def enable_now(pi: Pi, share: Path, requests: list[Request], lines: list[str]) -> list[Path]:
    """Start the entry's panels and return their devices. If one fails, restore the old panels.

    @lines is empty unless the panels are in config.txt.
    """
    if not is_live(pi):
        print(REBOOT)
        return []
    try:
        with live_change():
            before = Snapshot()
            try:
                devices, clock_needs_reboot = start_panels(pi, share, requests, lines)
            except Exception:
                before.restore()
                raise
            lost = list(filter(sysfs.is_lost, devices))
    except NeedsReboot as what:
        print(f"A reboot is needed for {what}.", REBOOT, sep="\n")
        return []

    for request, device in zip(requests, devices):
        if device in lost:
            print(f"{request.panel.name} does not answer as {device.name}. Check its wiring and "
                  "address; the driver keeps trying.")
        else:
            print(f"{request.panel.name} is running now, as {device.name}.")
    if clock_needs_reboot:
        print("Only the I2C clock waits for a reboot, since the bus is on already.")
    print(f"Next: {TEST}.")
    return devices


def print_better_command(requests: list[Request], devices: list[Path], force: bool) -> None:
    """Print the command to use if the driver has found an SH1106 under an SSD1306's name."""
    better = list(requests)
    for index, (request, device) in enumerate(zip(requests, devices)):
        file = device / "suggested_panel"
        if not file.exists() or not (panel := PANELS.get(file.read_text().strip())):
            continue
        print(f"The chip at {device.name} is an {panel.chip.name} or its like, not an "
              f"{request.panel.chip.name}, so the picture is not right yet.")
        if (panel.width, panel.height) != (request.panel.width, request.panel.height):
            print("No listed panel has that chip and size: 'sudo tinyoled-setup guide' may help.")
        else:
            better[index] = replace(request, panel=panel)
    if better != requests:
        words = [request.spec for request in better] + (["--force"] if force else [])
        print(f"Use this instead:\n  sudo tinyoled-setup enable {shlex.join(words)}")


def disable_now(pi: Pi) -> None:
    """Stop the panels of the entry that was just removed."""
    if not is_live(pi):
        return
    try:
        with live_change():
            running = sysfs.panels()
            stop_panels(pi)
        for device in running:
            if not sysfs.is_bound(device):
                print(f"Stopped the panel {device.name}.")
    except NeedsReboot as what:
        print(f"A reboot is needed for {what}.")
