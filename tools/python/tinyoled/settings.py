# SPDX-License-Identifier: GPL-2.0-only
"""One program's changes to the settings of a panel.

They are the driver's temporary settings, so the kernel undoes them however the program ends.
A setting that the ioctls lack is written to sysfs, and undone only by end().
"""

import errno
import stat
from typing import Any

from luma.core.error import Error

from .framebuffer import Framebuffer
from .panel import Panel
from .temporary import Temporary, Use


def whole_number(name: str, value: Any) -> int:
    try:
        return round(float(value))
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} is {value!r}, allowed: a number.") from None


class Settings:
    """Get and set settings. Methods raise ValueError, or OSError for Panel.explained()."""

    def __init__(self, panel: Panel, framebuffer: Framebuffer):
        self.panel = panel
        self.framebuffer = framebuffer
        self.temporary = Temporary.open(framebuffer)
        self.is_asleep = False
        self.changed: set[str] = set()
        self.found_in_sysfs: dict[str, int] = {}

    def get(self, name: str) -> int:
        setting = self.temporary.get(name) if self.temporary else None
        if setting:
            return setting.value
        self.check_file(name, "get", stat.S_IRUSR)
        try:
            return self.panel.get(name)
        except ValueError:
            raise ValueError(f"The setting '{name}' is not a number. It can be read and written "
                             f"in {self.panel.sysfs(name)}.") from None

    def set(self, name: str, value: Any) -> None:
        number = whole_number(name, value)
        setting = self.temporary.get(name) if self.temporary else None
        if self.temporary and setting:
            if not setting.least <= number <= setting.most:
                raise ValueError(f"{name} is {value!r}, allowed: {setting.least} to "
                                 f"{setting.most}.")
            self.temporary.set(name, number)
        elif name == "sleep":
            self.framebuffer.blank(bool(number))
        else:
            self.set_in_sysfs(name, number)
        self.changed.add(name)
        if name == "sleep":
            self.is_asleep = bool(number)

    def check_file(self, name: str, verb: str, permission: int) -> None:
        path = self.panel.sysfs(name)
        if not path.is_file() or not path.stat().st_mode & permission:
            # This raises ENODEV if the file is missing because the panel is gone.
            if not self.framebuffer.file.closed:
                self.framebuffer.mode()
            raise ValueError(f"There is no setting '{name}' to {verb}. The settings are "
                             f"'brightness' and the numbers in {self.panel.folder}.")

    def set_in_sysfs(self, name: str, number: int) -> None:
        self.check_file(name, "set", stat.S_IWUSR)
        found = self.get(name)
        try:
            self.panel.put(name, number)
        except OSError as error:
            if error.errno != errno.EINVAL:
                raise
            raise ValueError(f"The driver does not allow {number} for {name}.") from None
        self.found_in_sysfs.setdefault(name, found)

    def wake(self) -> None:
        """End sleep, blanking and idleness. Leave bl_power as the user has set it."""
        self.set_lasting_sleep(False)
        self.set("sleep", 0)
        self.framebuffer.blank(False)
        if not self.temporary:
            self.try_to_put("wake", 1)

    def set_lasting_sleep(self, asleep: bool) -> bool:
        """Begin or end the sleep of an "off" script. Return False if the driver is too old."""
        return self.temporary is not None and self.temporary.set_lasting_sleep(asleep)

    def try_to_put(self, name: str, value: int) -> bool:
        """Write a value to sysfs, where it lasts. Return False on failure, as in a container."""
        try:
            self.panel.put(name, value)
        except (OSError, Error):
            return False
        return True

    def make_lasting(self) -> None:
        for name in self.changed - {"sleep"}:
            self.try_to_put(name, self.get(name))

    def keep(self, wanted: bool) -> None:
        """Set whether the settings outlast the program, until the picture changes."""
        if self.temporary:
            self.temporary.keep(wanted)

    def keep_with_console(self) -> bool:
        """Keep the settings, "console" included. Return False if the driver cannot do that."""
        return self.temporary is not None and self.temporary.keep_with_console()

    def use(self) -> Use:
        return self.temporary.use() if self.temporary else Use(open_count=1, abandoned=False)

    def end(self, keep: bool) -> None:
        """End the temporary settings. Unless keep is set, also undo blanking and sysfs writes."""
        if self.temporary:
            self.temporary.end()
        elif "sleep" in self.changed and not keep:
            self.framebuffer.blank(False)
        if not keep:
            for name, value in self.found_in_sysfs.items():
                self.panel.put(name, value)

    def close(self) -> None:
        """Close the driver's file. From now on, get() and set() use sysfs."""
        if self.temporary:
            self.temporary.close()
        self.temporary = None
