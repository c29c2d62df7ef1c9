# SPDX-License-Identifier: GPL-2.0-only
"""Changes to the running system. Documentation/run-time.md has the overview."""

from __future__ import annotations

import atexit
import contextlib
import signal
import sys
from pathlib import Path
from typing import Iterator

from ..pi import Pi
from ..request import Request
from . import change
from .sysfs import is_lost
from .system import NeedsReboot, is_running_system, signals_held

__all__ = ["NeedsReboot", "Trial", "disable", "enable", "may_change"]

TEST = "'tinyoled-test --pattern card'"
REBOOT = f"Next: 'sudo reboot', then {TEST}."
ENDING_SIGNALS = (signal.SIGTERM, signal.SIGHUP)


def may_change(pi: Pi) -> bool:
    return is_running_system() and pi.tree.exists


@contextlib.contextmanager
def one_step() -> Iterator[None]:
    """No signal cuts the block short, and any failure becomes NeedsReboot."""
    with signals_held():
        try:
            yield
        except NeedsReboot:
            raise
        # The entry is written and good, so nothing here may make the command fail.
        except Exception as problem:
            raise NeedsReboot(f"a change that failed on the running system ({problem})")


def start_or_keep(pi: Pi, share: Path, requests: list[Request], lines: list[str]) -> change.Started:
    """If the panels cannot all start, those that ran before run on."""
    before = change.Snapshot()
    try:
        return change.start_panels(pi, share, requests, lines)
    except Exception:
        before.restore()
        raise


def enable(pi: Pi, share: Path, requests: list[Request], lines: list[str]) -> list[Path]:
    """Follows the writing of the entry, which has these lines, and tells what comes next.

    With a plain overlay there are no lines, and the steps up to the reboot are printed already.
    Returns the sysfs folders of the panels that have started.
    """
    if not may_change(pi):
        if lines:
            print(REBOOT)
        return []
    try:
        with one_step():
            started = start_or_keep(pi, share, requests, lines)
            lost = list(filter(is_lost, started.devices))
    except NeedsReboot as what:
        if lines:
            print(f"A reboot is needed for {what}.", REBOOT, sep="\n")
        return []

    for request, device in zip(requests, started.devices):
        if device in lost:
            print(f"{request.panel.name} does not answer as {device.name}. Check its wiring and "
                  "address; the driver keeps trying.")
        else:
            print(f"{request.panel.name} is running now, as {device.name}.")
    if lines and started.clock_waits:
        print("Only the I2C clock waits for a reboot, since the bus is on already.")
    if lines:
        print(f"Next: {TEST}.")
    return started.devices


def disable(pi: Pi) -> None:
    """Follows the removal of the entry."""
    if not may_change(pi):
        return
    try:
        with one_step():
            stopped = change.stop_and_list(pi)
    except NeedsReboot as what:
        print(f"A reboot is needed for {what}.")
        return
    for device in stopped:
        print(f"Stopped the panel {device.name}.")


def end_program(number: int, frame: object) -> None:
    sys.exit(128 + number)


class Trial:
    """Panels that are shown for a while. On exit, the running system is as it was before.

    That holds after Ctrl-C, SIGTERM and SIGHUP too. Close the files of the bus and the panels
    before each call, and before the exit. Both methods raise NeedsReboot, and so does an exit
    that cannot restore the system. Nothing is printed.
    """

    def __init__(self, pi: Pi, share: Path):
        self.pi, self.share = pi, share
        self.before: change.Snapshot | None = None

    def __enter__(self) -> Trial:
        self.handlers = {number: signal.signal(number, end_program) for number in ENDING_SIGNALS}
        # For a Ctrl-C that comes as __exit__() begins, before it can hold signals back.
        atexit.register(self.restore)
        return self

    def __exit__(self, *exception: object) -> None:
        try:
            self.restore()
        finally:
            for number, handler in self.handlers.items():
                signal.signal(number, handler)

    def restore(self) -> None:
        with one_step():
            before, self.before = self.before, None
            if before:
                before.restore()

    def prepare(self) -> None:
        if not may_change(self.pi):
            raise NeedsReboot("any change, since this is not the running system")
        if not self.before:
            self.before = change.Snapshot()

    def open_i2c(self, bus: str) -> Path:
        """Stop the panels, turn the bus on, and return its /dev/i2c-N. bus is as in a Request."""
        with one_step():
            self.prepare()
            return change.open_i2c(self.pi, self.share, bus)

    def show(self, requests: list[Request], lines: list[str]) -> list[Path]:
        """Run these panels instead of any others of set-up, and return their sysfs folders.

        The arguments are Wiring's. Each panel has its framebuffer device on return. A bus that
        was on before the trial keeps its clock.
        """
        with one_step():
            self.prepare()
            return change.start_panels(self.pi, self.share, requests, lines).devices
