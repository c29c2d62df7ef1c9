# SPDX-License-Identifier: GPL-2.0-only
"""Pause and enable the status screen's systemd unit."""

import contextlib
import shutil
from typing import Iterator

from ..processes import run

UNIT = "tinyoled-status"


def systemctl(*command: str) -> bool:
    """Run a systemctl command on the unit. Return False if it fails, or there is no systemd."""
    return bool(shutil.which("systemctl")) and run("systemctl", *command, UNIT).returncode == 0


@contextlib.contextmanager
def paused() -> Iterator[None]:
    """Stop a running status screen during the block, as it would draw over the pictures."""
    was_running = systemctl("is-active")
    try:
        if was_running:
            systemctl("stop")
        yield
    finally:
        if was_running:
            systemctl("start")
