# SPDX-License-Identifier: GPL-2.0-only
"""What the firmware makes of the rest of config.txt, and of the files that it includes."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass, field
from pathlib import Path

from .entry import Config, lines_of, read_text
from .errors import Refused
from .files import system
from .pi import Pi

OVERLAYS = ("tinyoled-i2c.dtbo", "tinyoled-spi.dtbo")


@dataclass
class Line:
    """A setting, or an overlay with the parameters of the dtparam lines that follow it."""

    key: str
    name: str
    where: str
    applies: bool  # no filter is known to keep it from this board
    sure: bool  # and none might
    later: bool  # than the entry
    parameters: dict[str, str] = field(default_factory=dict)


def find_boot() -> Path | None:
    given = os.environ.get("TINYOLED_BOOT")
    for boot in [Path(given)] if given else [system("boot/firmware"), system("boot")]:
        # Since Raspberry Pi OS 12, /boot/config.txt is only a notice.
        if (boot / "config.txt").is_file() and (
                given or boot.name == "firmware" or (boot / "overlays").is_dir()):
            return boot
    return None


def pairs(text: str) -> dict[str, str]:
    words = (word.partition("=") for word in text.split(",") if word.strip())
    return {name.strip(): value.strip() if equals else "on" for name, equals, value in words}


class Firmware:
    def __init__(self, boot: Path, pi: Pi):
        self.boot, self.pi = boot, pi
        self.config = config = Config(boot / "config.txt")
        self.lines: list[Line] = []
        # The one in force of each kind: True, False, or None if there is no telling.
        self.filters: dict[str, bool | None] = {}
        self.overlay: Line | None = None
        self.later = False

        self.read(config.path, config.before, 1, ())
        self.filters, self.overlay, self.later = {}, None, True
        self.read(config.path, config.after, len(lines_of(config.before + config.entry)) + 1, ())

    def set_filter(self, name: str) -> None:
        model = re.match(r"(?:pi|cm)([0-9])", name)
        if name == "all":
            self.filters = {}
        elif model:
            matches = max(int(model[1]), 3) == self.pi.family
            self.filters["model"] = matches if self.pi.known else None
        else:
            self.filters[name] = False if name in ("none", "tryboot") else None

    def read(self, path: Path, text: str, first: int, parents: tuple[Path, ...]) -> None:
        for number, raw in enumerate(lines_of(text), first):
            raw = raw.split("#")[0].strip()
            match = re.match(r"(\w+)[ \t=]+(.*)", raw)
            if raw.startswith("["):
                self.set_filter(raw.strip("[]").lower())
            elif match and match[1].lower() == "include":
                file = (self.boot / match[2].lstrip("/")).resolve()
                if file.is_file() and file not in (path, *parents):
                    self.read(file, read_text(file), 1, (path, *parents))
            elif match:
                states = self.filters.values()
                self.add(Line(match[1].lower(), match[2], f"{path}, line {number} ({raw})",
                              False not in states, all(states), self.later))

    def add(self, line: Line) -> None:
        if line.key in ("dtoverlay", "device_tree_overlay"):
            name, rest = (*re.split(r"[,:]", line.name, maxsplit=1), "")[:2]
            line.key, line.name, line.parameters = "dtoverlay", name.strip(), pairs(rest)
            self.overlay = line if line.name else None
        elif line.key in ("dtparam", "device_tree_param"):
            # A parameter that the overlay lacks goes to the base tree.
            line.key, line.parameters = "dtparam", pairs(line.name)
            if self.overlay and line.applies:
                self.overlay.parameters.update(line.parameters)
        self.lines.append(line)

    def overlays(self, pattern: str) -> list[Line]:
        return [line for line in self.lines
                if line.key == "dtoverlay" and re.fullmatch(pattern, line.name, re.I)]

    def setting(self, key: str, default: str = "") -> str:
        values = [line.name for line in self.lines if line.key == key and line.applies]
        return values[-1] if values else default

    def switched_on(self, *names: str) -> Line | None:
        """The dtparam line that has the last word on a bus, if that word is "on"."""
        found = [(line, line.parameters[name]) for line in self.lines for name in names
                 if line.key == "dtparam" and line.sure and name in line.parameters]
        return found[-1][0] if found and found[-1][1] in ("on", "1", "yes", "true") else None

    def prefix(self, os_prefix: str) -> str:
        """What the firmware puts before an overlay's name. It need not end in a slash."""
        plain = self.setting("overlay_prefix", "overlays/")
        own = f"{self.boot}/{os_prefix}{plain}"
        if not plain.startswith("/") and Path(own + "README").exists():
            return own
        return f"{self.boot}/{plain.lstrip('/')}"

    def need_folder(self) -> Path:
        os_prefix = self.setting("os_prefix")
        folder = Path(self.prefix(os_prefix) + OVERLAYS[0]).parent
        if not folder.is_dir():
            raise Refused(f"the firmware looks for overlays in {folder}, which is not there. "
                          + (f"It heeds os_prefix={os_prefix} only if the overlays' folder there "
                             "has a README." if os_prefix else "Is the boot partition mounted?"))
        return folder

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
        found = [file for name in OVERLAYS for depth in range(4)
                 for file in self.boot.glob("*/" * depth + "*" + name)]
        return sorted({file for file in found + self.places() if file.exists()})
