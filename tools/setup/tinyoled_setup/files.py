# SPDX-License-Identifier: GPL-2.0-only
"""Find, replace and remove the system's files."""

import contextlib
import os
import tempfile
from pathlib import Path

from .errors import Refused


def system_path(path: str) -> Path:
    """Return the path below /, or below $TINYOLED_ROOT."""
    return Path(os.environ.get("TINYOLED_ROOT") or "/") / path


def check_writable(folder: Path) -> None:
    if not os.access(folder, os.W_OK):
        raise Refused(f"cannot write to {folder}; use sudo, and see that it is not read-only")


def replace(path: Path, data: bytes) -> None:
    """Replace the file atomically, and sync it to the disk."""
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
        path.parent.mkdir(parents=True, exist_ok=True)
        replace(path, data)
        print(f"Wrote {path}")


def remove(path: Path) -> None:
    if path.exists():
        path.unlink()
        print(f"Removed {path}")
