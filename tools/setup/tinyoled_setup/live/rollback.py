# SPDX-License-Identifier: GPL-2.0-only
"""Restore the panels that ran before a failed change or a trial."""

from __future__ import annotations

import atexit
import contextlib
import signal
import sys
from typing import Iterator

from . import new_device, overlay_stack, sysfs
from .needs_reboot import live_change


class Snapshot:
    """Our overlays and I2C clients, and the sysfs settings of every running panel."""

    def __init__(self) -> None:
        self.overlays = overlay_stack.loaded()
        self.clients = new_device.added()
        self.settings = {panel: sysfs.read_settings(panel) for panel in sysfs.panels()}

    def restore(self) -> None:
        new_device.change_to([client for client in new_device.added() if client in self.clients])
        overlay_stack.change_to(self.overlays)
        new_device.change_to(self.clients)
        for panel, settings in self.settings.items():
            if panel.exists() and not overlay_stack.available():
                sysfs.set_bound(panel, True)
            sysfs.wait_until_ready(lambda: panel, f"the earlier panel {panel.name}")
            sysfs.write_settings(panel, settings)


class Trial:
    """A with block whose changes are undone at its end, even after Ctrl-C, SIGTERM or SIGHUP.

    Close the files of buses and panels before each change, and before the end. A change that
    fails raises NeedsReboot, and so does an end that cannot undo the changes.
    """

    before: Snapshot | None = None

    def __enter__(self) -> Trial:
        self.handlers = {number: signal.signal(number, lambda number, _: sys.exit(128 + number))
                         for number in (signal.SIGTERM, signal.SIGHUP)}
        # For a Ctrl-C that comes as __exit__() begins, before it can block signals.
        atexit.register(self.undo)
        return self

    def __exit__(self, *exception: object) -> None:
        try:
            self.undo()
        finally:
            for number, handler in self.handlers.items():
                signal.signal(number, handler)

    @contextlib.contextmanager
    def change(self) -> Iterator[None]:
        """Run a block that changes the system. Take the snapshot before the first."""
        with live_change():
            self.before = self.before or Snapshot()
            yield

    def undo(self) -> None:
        with live_change():
            before, self.before = self.before, None
            if before:
                before.restore()
