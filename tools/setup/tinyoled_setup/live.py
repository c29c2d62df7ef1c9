# SPDX-License-Identifier: GPL-2.0-only
"""Changes to the running system."""

from __future__ import annotations

from pathlib import Path

from .pi import Pi
from .request import Request


def enable(pi: Pi, share: Path, requests: list[Request], lines: list[str]) -> None:
    """Follows the writing of the entry, which has these lines, and tells what comes next."""
    print("Next: 'sudo reboot', then 'tinyoled-test --pattern card'.")


def disable(pi: Pi) -> None:
    """Follows the removal of the entry."""


class NeedsReboot(Exception):
    """The running kernel cannot make a change. The text follows "A reboot is needed for"."""


class Trial:
    """Panels that are shown for a while. On exit, the running system is as it was before."""

    def __init__(self, pi: Pi, share: Path):
        self.has_overlays = False

    def __enter__(self) -> Trial:
        return self

    def __exit__(self, *exception: object) -> None:
        """Restores the running system, with SIGINT held back."""

    def open_i2c(self, bus: str) -> Path:
        """Remove the panels, turn the bus on, and return its /dev/i2c-N. Raises NeedsReboot."""
        raise NeedsReboot("turning I2C on")

    def show(self, requests: list[Request], lines: list[str]) -> list[Path]:
        """Run only these panels, and return their sysfs directories. Raises NeedsReboot."""
        raise NeedsReboot("the panels")
