# SPDX-License-Identifier: GPL-2.0-only
"""Finds a panel, accesses its sysfs files, and turns OS errors into luma's errors."""

from __future__ import annotations

import contextlib
import errno
import fnmatch
import grp
import os
from pathlib import Path
from typing import Iterator

from luma.core.error import DeviceNotFoundError, DevicePermissionError

from .framebuffer import Framebuffer

FB_MAJOR = 29
# Where to look below /dev. A container may have the node under only one of these names.
NODE_PATTERNS = ("fb[0-9]*", "tinyoled/by-*/*-fb")


def device_number(path: str | Path) -> int | None:
    """Return a character device's number, or None. In a container its name may be anything."""
    with contextlib.suppress(OSError, ValueError):
        if Path(path).is_char_device():
            return os.stat(path).st_rdev
    return None


def sysfs_folder(number: int) -> Path | None:
    """Return the sysfs folder of the I2C or SPI device behind a framebuffer device or a card."""
    link = Path(f"/sys/dev/char/{os.major(number)}:{os.minor(number)}/device")
    return link.resolve() if link.exists() else None


def permission_advice() -> str:
    with contextlib.suppress(KeyError):
        if grp.getgrnam("video").gr_gid in (os.getegid(), *os.getgroups()):
            return "udev has not given it to the group video, or not yet."
    return "Join the group video: 'sudo adduser $USER video', then log in again."


class Panel:
    def __init__(self, framebuffer: Path, number: int):
        self.framebuffer = framebuffer
        self.number = number
        self.folder = sysfs_folder(number)
        self.name = self.folder.name if self.folder else str(framebuffer)
        self.label = ""
        if self.folder and (self.folder / "of_node/label").exists():
            self.label = (self.folder / "of_node/label").read_text(errors="replace").rstrip("\0")

    def __str__(self) -> str:
        return repr(self.label or self.name)

    def is_tinyoled(self) -> bool:
        if self.folder:
            return (self.folder / "driver").resolve().name.startswith("tinyoled-")
        with self.explained(), contextlib.closing(Framebuffer(self.framebuffer)) as framebuffer:
            return framebuffer.is_tinyoled

    def is_called(self, name: str) -> bool:
        number = device_number(name)
        if name in (self.label, self.name) or number == self.number:
            return True
        folder = sysfs_folder(number) if number else Path(os.path.realpath(name))
        return self.folder is not None and folder == self.folder

    def sysfs(self, name: str) -> Path:
        if not self.folder:
            raise DevicePermissionError(f"The driver's ioctls have no setting '{name}', and /sys "
                                        "is not mounted here.")
        if name == "brightness":
            return self.folder / "backlight" / self.name / name
        return self.folder / name

    def put(self, name: str, value: int) -> None:
        self.sysfs(name).write_text(str(value))

    @contextlib.contextmanager
    def explained(self) -> Iterator[None]:
        """Turn an OSError into a luma error whose message says what to do."""
        try:
            yield
        except PermissionError as error:
            raise DevicePermissionError(
                f"No permission for {error.filename}. {permission_advice()}") from None
        except OSError as error:
            if error.errno == errno.ENOTTY:
                raise DeviceNotFoundError(error.strerror) from None
            raise DeviceNotFoundError(
                f"The panel {self} is gone ({error.strerror}). Open it anew.") from error


def list_panels(more_nodes: list[Path]) -> list[Panel]:
    nodes = [node for pattern in NODE_PATTERNS for node in sorted(Path("/dev").glob(pattern))]
    panels: dict[int, Panel] = {}
    for node in nodes + more_nodes:
        number = device_number(node)
        if number and os.major(number) == FB_MAJOR and number not in panels:
            panels[number] = Panel(node, number)
    return [panel for panel in panels.values() if panel.is_tinyoled()]


def why_no_panel() -> str:
    in_sysfs = sorted(Path("/sys/bus").glob("*/drivers/tinyoled-*/*/graphics/fb*"))
    if in_sysfs:
        node = f"/dev/{in_sysfs[0].name}"
        return f"The panel's device {node} is missing. A container needs '--device {node}'."
    if not Path("/sys/bus").exists():
        return "There is no tinyoled panel in /dev. A container needs '--device /dev/fbN'."
    return ("There is no tinyoled panel. 'tinyoled-test --list' says why, and "
            "'sudo tinyoled-setup enable PANEL' sets one up.")


def find(name: str | os.PathLike[str] | None = None, prefer: str = "*") -> Panel:
    """Return the named panel, or else the only one, trying first the names that match prefer."""
    panels = list_panels([Path(name)] if name else [])
    if not panels:
        raise DeviceNotFoundError(why_no_panel())

    if name:
        found = [panel for panel in panels if panel.is_called(os.fspath(name))]
    else:
        found = [panel for panel in panels if fnmatch.fnmatch(panel.name, prefer)] or panels
    if len(found) != 1:
        problem = "There are several panels" if found else f"No panel is called '{name}'"
        raise DeviceNotFoundError(
            f"{problem}. Name one of {', '.join(map(str, panels))}, as in "
            f"tinyoled.device({panels[0]}) or tinyoled-status --panel {panels[0]}.")
    return found[0]
