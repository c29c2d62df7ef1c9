# SPDX-License-Identifier: GPL-2.0-only
"""Run programs, find those that use a file, block signals and poll."""

from __future__ import annotations

import contextlib
import os
import signal
import subprocess
import time
from pathlib import Path
from typing import Callable, Iterator, TypeVar

SIGNALS = {signal.SIGINT, signal.SIGTERM, signal.SIGHUP}
Result = TypeVar("Result")


@contextlib.contextmanager
def signals_blocked() -> Iterator[None]:
    """Delay Ctrl-C, SIGTERM and SIGHUP until the end of the block."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [])
    try:
        signal.pthread_sigmask(signal.SIG_BLOCK, SIGNALS)
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def run(*command: str | Path) -> subprocess.CompletedProcess[str]:
    """Run a program to its end, and capture its output."""
    path = os.environ.get("PATH", os.defpath) + ":/usr/sbin:/sbin:/usr/local/bin"
    # In a session of its own, the program does not get the terminal's Ctrl-C.
    with signals_blocked():
        return subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True, errors="replace",
                              env={**os.environ, "PATH": path}, start_new_session=True)


def error_of(done: subprocess.CompletedProcess[str]) -> str:
    """Return a failed program's output as one line, or "" if the program succeeded."""
    if done.returncode == 0:
        return ""
    return " ".join(done.stdout.split()) or f"{done.args[0]} failed"


def wait_for(look: Callable[[], Result | None], seconds: int = 10) -> Result | None:
    """Call @look until it returns something, and return that. Return None on timeout."""
    deadline = time.monotonic() + seconds
    while (result := look()) is None and time.monotonic() < deadline:
        time.sleep(0.05)
    return result


def processes_using(file: Path) -> dict[str, list[str]]:
    """Return the command line of each process that has the device file open, by its id."""
    found = {}
    for process in filter(str.isdigit, os.listdir("/proc")):
        # A process may end, or close a file, during the search.
        with contextlib.suppress(OSError):
            for link in list(os.scandir(f"/proc/{process}/fd")):
                with contextlib.suppress(OSError):
                    # Under tinyoled-run, another device has the same path.
                    if os.readlink(link) == str(file) and file.samefile(link):
                        command = Path(f"/proc/{process}/cmdline").read_text(errors="replace")
                        found[process] = command.rstrip("\0").split("\0")
    return found
