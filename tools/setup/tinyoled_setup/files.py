# SPDX-License-Identifier: GPL-2.0-only
"""Find, lock, replace and remove the system's files."""

import contextlib
import fcntl
import os
import shlex
import sys
import tempfile
from pathlib import Path

from .errors import Refused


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


def lock(folder: Path) -> None:
    """Wait until no other set-up has locked the folder, and hold it until this process ends."""
    handle = os.open(nearest_folder(folder), os.O_RDONLY)
    try:
        fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        print("Waiting for another tinyoled-setup to end.", file=sys.stderr)
        fcntl.flock(handle, fcntl.LOCK_EX)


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
