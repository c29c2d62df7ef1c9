# SPDX-License-Identifier: GPL-2.0-only
"""List the I2C adapters that are up."""

import re
from pathlib import Path

from ..files import system_path


def adapters() -> dict[str, Path]:
    """Return each adapter's folder in sysfs by its /dev/i2c-N, in the order of the numbers."""
    folders = system_path("sys/bus/i2c/devices").glob("i2c-[0-9]*")
    numbered = [folder for folder in folders if folder.name[4:].isdigit()]
    numbered.sort(key=lambda folder: int(folder.name[4:]))
    return {f"/dev/{folder.name}": folder for folder in numbered}


def adapter_name(folder: Path) -> str:
    """Return the name, with ? for each byte that might mean something to udev or a terminal."""
    name = (folder / "name").read_bytes().decode("latin-1").rstrip(" \t\r\n")
    return re.sub(r"[^A-Za-z0-9 _.,:/()@+-]", "?", name)
