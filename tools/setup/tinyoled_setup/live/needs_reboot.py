# SPDX-License-Identifier: GPL-2.0-only
"""Tell whether the running system can be changed, and report a change that it cannot take."""

import contextlib
import os
from pathlib import Path
from typing import Iterator

from ..board.raspberry_pi import Pi
from ..config_txt.boot_partition import is_pc
from ..processes import signals_blocked


class NeedsReboot(Exception):
    """The running kernel cannot make a change. The text follows "A reboot is needed for"."""


def is_live(pi: Pi) -> bool:
    """Return True if the running system boots from the files that we change."""
    if os.environ.get("TINYOLED_BOOT") or os.environ.get("TINYOLED_ROOT"):
        return False
    try:
        in_chroot = not os.path.samefile("/", "/proc/1/root")
        # A container has a process 1 of its own, but sees no kernel thread.
        in_container = Path("/proc/2/comm").read_text() != "kthreadd\n"
    except OSError:
        return False
    return (pi.tree.exists or is_pc(pi)) and not in_chroot and not in_container


@contextlib.contextmanager
def live_change() -> Iterator[None]:
    """Block signals during a change, and turn any failure into NeedsReboot."""
    with signals_blocked():
        try:
            yield
        except NeedsReboot:
            raise
        # config.txt is right whatever happens here, so a reboot mends every failure.
        except Exception as problem:
            raise NeedsReboot(f"a change that failed on the running system ({problem})")
