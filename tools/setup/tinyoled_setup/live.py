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
