# SPDX-License-Identifier: GPL-2.0-only
"""The status screen's systemd unit."""

from __future__ import annotations

import contextlib
import shutil
from typing import Iterator

from ..live.system import run, signals_held

UNIT = "tinyoled-status"


def systemctl(*words: str) -> bool:
    if not shutil.which("systemctl"):
        return False
    with signals_held():
        complaint = run("systemctl", *words, UNIT)
    return not complaint


def is_installed() -> bool:
    return systemctl("cat")


def is_running() -> bool:
    return systemctl("is-active")


def enable() -> bool:
    return systemctl("enable", "--now")


@contextlib.contextmanager
def paused() -> Iterator[None]:
    """A running status screen would come back while the user looks at the guide's pictures."""
    if not is_running():
        yield
        return
    try:
        systemctl("stop")
        yield
    finally:
        systemctl("start")
