# SPDX-License-Identifier: GPL-2.0-only
"""Find, lock, replace and remove the system's files."""

import contextlib
import fcntl
import os
import shlex
import sys
import tempfile
from pathlib import Path

from .errors import Findings, Refused


def system_path(path: str) -> Path:
    """Return the path below /, or below $TINYOLED_ROOT."""
    return Path(os.environ.get("TINYOLED_ROOT") or "/") / path


def nearest_folder(path: Path) -> Path:
    """Return the folder, or else the nearest one above it that exists."""
    path = path.resolve()
    return next(filter(Path.is_dir, [path, *path.parents]))


def check_writable(folder: Path) -> None:
    folder = nearest_folder(folder)
    if os.statvfs(folder).f_flag & os.ST_RDONLY:
        mount = next(filter(os.path.ismount, [folder, *folder.parents]))
        raise Refused(f"{folder} is read-only. To change that until the reboot:\n"
                      f"  sudo mount -o remount,rw {shlex.quote(str(mount))}")
    if not os.access(folder, os.W_OK):
        raise Refused(f"cannot write to {folder}; use sudo")


def lock() -> None:
    """Wait until no other set-up runs, and keep others waiting until this process ends."""
    try:
        # Whoever can open the file can lock it, and so stall the kernel's hook in apt.
        handle = os.open(system_path("run/tinyoled-setup.lock"), os.O_WRONLY | os.O_CREAT, 0o600)
    except OSError:
        # A user who prepares a card of their own needs no root.
        return
    try:
        fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        print("Waiting for another tinyoled-setup to end.", file=sys.stderr)
        fcntl.flock(handle, fcntl.LOCK_EX)


def backup_of(path: Path) -> Path:
    return Path(f"{path.resolve()}.tinyoled-backup")


def check_not_wiped(path: Path, findings: Findings) -> None:
    """Refuse a file that has lost its contents, while its backup still has some."""
    def has_text(file: Path) -> bool:
        return file.exists() and bool(file.read_bytes().strip(b"\0 \t\r\n"))

    if has_text(backup := backup_of(path)) and not has_text(path):
        findings.conflict(f"{path} is empty or all NULs, as after a power cut. To get it back as "
                          "it was before set-up's last change:\n"
                          f"  sudo cp {shlex.join([str(backup), str(path)])}")


def replace(path: Path, data: bytes) -> None:
    """Replace the file atomically, and sync it to the disk."""
    check_writable(path.parent)
    handle, new = tempfile.mkstemp(prefix=path.name + ".", dir=path.parent)
    try:
        with open(handle, "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(handle)
    except OSError as error:
        os.unlink(new)
        raise Refused(f"cannot write beside {path} ({error.strerror}); is the disk full?")
    # FAT has no modes.
    with contextlib.suppress(OSError):
        os.chmod(new, path.stat().st_mode if path.exists() else 0o644)
    os.replace(new, path)
    handle = os.open(path.parent, os.O_RDONLY)
    os.fsync(handle)
    os.close(handle)


def update(path: Path, data: bytes) -> None:
    if not path.is_file() or path.read_bytes() != data:
        check_writable(path.parent)
        path.parent.mkdir(parents=True, exist_ok=True)
        replace(path, data)
        print(f"Wrote {path}")


def remove(path: Path, with_folder: bool = False) -> None:
    """Remove the file if it is there, and @with_folder also its folder if that is then empty."""
    if path.exists():
        check_writable(path.parent)
        path.unlink()
        print(f"Removed {path}")
        if with_folder:
            with contextlib.suppress(OSError):
                path.parent.rmdir()
