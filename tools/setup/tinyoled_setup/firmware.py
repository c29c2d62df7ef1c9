# SPDX-License-Identifier: GPL-2.0-only
"""What the firmware makes of the rest of config.txt, and of the files that it includes."""

from __future__ import annotations

import os
import re
from pathlib import Path

from .entry import Config, lines_of, read_text
from .errors import Refused
from .files import need_write, system
from .filters import Filters
from .findings import Findings
from .line import Line, deciding
from .pi import Pi

OVERLAYS = ("tinyoled-i2c.dtbo", "tinyoled-spi.dtbo")


def find_boot() -> Path | None:
    given = os.environ.get("TINYOLED_BOOT")
    places = [system("boot/firmware")]
    if given:
        places = [Path(given)]
    elif system("boot/overlays").is_dir():
        # Since Raspberry Pi OS 12, /boot/config.txt is only a notice.
        places.append(system("boot"))
    for boot in places:
        if (boot / "config.txt").is_file():
            return boot
    return None


def pairs(text: str) -> dict[str, str]:
    parameters = {}
    for word in text.split(","):
        name, equals, value = word.partition("=")
        if word.strip():
            parameters[name.strip()] = value.strip() if equals else "on"
    return parameters


class Firmware:
    def __init__(self, boot: Path, pi: Pi):
        self.boot, self.pi = boot, pi
        self.config = config = Config(boot / "config.txt")
        self.lines: list[Line] = []
        self.unread: list[str] = []  # why, for each included file that could not be read
        self.filters = Filters(pi)
        self.overlay: Line | None = None
        self.later = False

        self.read(config.path, config.before, 1, ())
        self.filters, self.overlay, self.later = Filters(pi), None, True
        self.read(config.path, config.after, len(lines_of(config.before + config.entry)) + 1, ())

    def read(self, path: Path, text: str, first: int, parents: tuple[Path, ...]) -> None:
        for number, raw in enumerate(lines_of(text), first):
            raw = raw.split("#")[0].strip()
            match = re.match(r"(\w+)[ \t=]+(.*)", raw)
            if raw.startswith("["):
                self.filters.add(raw)
            elif match and match[1].lower() == "include":
                self.include(match[2], (path, *parents))
            elif match:
                self.add(Line(match[1].lower(), match[2], raw, f"{path}, line {number}",
                              self.filters.failing, self.filters.unjudged, self.later))

    def include(self, name: str, parents: tuple[Path, ...]) -> None:
        file = (self.boot / name.lstrip("/")).resolve()
        if not file.is_file() or file in parents:
            return
        try:
            text = read_text(file)
        except (Refused, OSError) as problem:
            self.unread.append(str(problem))
            return
        self.read(file, text, 1, parents)

    def add(self, line: Line) -> None:
        if line.key in ("dtoverlay", "device_tree_overlay"):
            name, rest = (*re.split(r"[,:]", line.name, maxsplit=1), "")[:2]
            line.key, line.name, line.parameters = "dtoverlay", name.strip(), pairs(rest)
            if line.applies:
                self.overlay = line if line.name else None
        elif line.key in ("dtparam", "device_tree_param"):
            # A parameter that the overlay lacks goes to the base tree.
            line.key, line.parameters = "dtparam", pairs(line.name)
            if self.overlay and line.applies:
                self.overlay.parameters.update(line.parameters)
                self.overlay.continued.append(line)
                if line.unjudged:
                    self.overlay.filtered.update(line.parameters)
        self.lines.append(line)

    def overlays(self, pattern: str) -> list[Line]:
        return [line for line in self.lines
                if line.key == "dtoverlay" and re.fullmatch(pattern, line.name, re.I)]

    def setting(self, key: str, default: str = "") -> str:
        values = [line.name for line in self.lines if line.key == key and line.applies]
        return values[-1] if values else default

    def parameter(self, *names: str) -> list[tuple[Line, str]]:
        """The dtparam lines that may have the last word on a parameter, and the value in each."""
        lines = [line for line in self.lines
                 if line.key == "dtparam" and line.parameters.keys() & set(names)]
        found = []
        for line in deciding(lines):
            values = [value for name, value in line.parameters.items() if name in names]
            found.append((line, values[-1]))
        return found

    def prefix(self, os_prefix: str) -> str:
        """What the firmware puts before an overlay's name. It need not end in a slash."""
        plain = self.setting("overlay_prefix", "overlays/")
        own = f"{self.boot}/{os_prefix}{plain}"
        if not plain.startswith("/") and Path(own + "README").exists():
            return own
        return f"{self.boot}/{plain.lstrip('/')}"

    @property
    def folder(self) -> Path:
        """Where this boot looks for overlays."""
        return Path(self.prefix(self.setting("os_prefix")) + OVERLAYS[0]).parent

    def need_folder(self, findings: Findings | None = None) -> Path:
        if not self.folder.is_dir():
            os_prefix, hint = self.setting("os_prefix"), "Is the boot partition mounted?"
            if os_prefix:
                hint = (f"It heeds os_prefix={os_prefix} only if the overlays' folder there has a "
                        "README.")
            findings = findings or Findings()
            findings.conflict(f"the firmware looks for overlays in {self.folder}, which is not "
                              f"there. {hint}")
        return self.folder

    def need_write(self) -> None:
        if self.folder.is_dir():
            need_write(self.folder)
        need_write(self.config.path.parent)

    def places(self) -> list[Path]:
        """For the overlays: where this boot looks, and any other, such as Ubuntu's trial boot."""
        prefixes = {self.prefix(line.name) for line in self.lines if line.key == "os_prefix"}
        prefixes.discard(self.prefix(""))
        prefixes.add(self.prefix(self.setting("os_prefix")))
        # flash-kernel may run after every hook, and takes these along by itself.
        if system("etc/flash-kernel").is_dir() and not os.environ.get("TINYOLED_BOOT"):
            prefixes.add(f"{system('etc/flash-kernel')}/dtbs/overlays/")
        return [Path(prefix + name) for prefix in sorted(prefixes) for name in OVERLAYS]

    def copies(self) -> list[Path]:
        """Also those that an upgrade has moved, or that are left from other prefixes."""
        found = set(self.places())
        for name in OVERLAYS:
            for folders in ("", "*/", "*/*/", "*/*/*/"):
                found.update(self.boot.glob(f"{folders}*{name}"))
        return sorted(file for file in found if file.exists())
