# SPDX-License-Identifier: GPL-2.0-only
"""What all changes to the running system need: leave to make them, programs, and patience."""

from __future__ import annotations

import contextlib
import os
import signal
import subprocess
import time
from pathlib import Path
from typing import Callable, Iterator, TypeVar

# What set-up has applied since the boot.
STATE = Path("/run/tinyoled-setup")
SIGNALS = {signal.SIGINT, signal.SIGTERM, signal.SIGHUP}

Found = TypeVar("Found")


class NeedsReboot(Exception):
    """The running kernel cannot make a change. The text follows "A reboot is needed for"."""


def is_running_system() -> bool:
    """Whether the kernel booted from the files that set-up changes."""
    if os.environ.get("TINYOLED_BOOT") or os.environ.get("TINYOLED_ROOT"):
        return False
    try:
        in_chroot = not os.path.samefile("/", "/proc/1/root")
        # A container has a process 1 of its own, but sees no kernel thread.
        in_container = Path("/proc/2/comm").read_text() != "kthreadd\n"
    except OSError:
        return False
    return not in_chroot and not in_container


@contextlib.contextmanager
def signals_held() -> Iterator[None]:
    """Ctrl-C and its like take effect at the end of the block."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [])
    try:
        signal.pthread_sigmask(signal.SIG_BLOCK, SIGNALS)
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def run(*command: str | Path) -> str:
    """Returns the complaint of a program that fails, and else nothing."""
    path = os.environ.get("PATH", os.defpath) + ":/usr/sbin:/sbin"
    # In a session of its own, the program does not get the terminal's Ctrl-C.
    done = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True, errors="replace",
                          env={**os.environ, "PATH": path}, start_new_session=True)
    if done.returncode == 0:
        return ""
    return " ".join(done.stdout.split()) or f"{command[0]} failed"


def load_module(name: str) -> None:
    complaint = run("modprobe", name)
    if complaint:
        raise NeedsReboot(f"the module {name}, which the running kernel cannot load ({complaint})")


def wait_for(look: Callable[[], Found | None], seconds: int = 10) -> Found | None:
    deadline = time.monotonic() + seconds
    while (found := look()) is None and time.monotonic() < deadline:
        time.sleep(0.05)
    return found
