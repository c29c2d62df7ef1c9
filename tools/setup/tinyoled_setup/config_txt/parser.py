# SPDX-License-Identifier: GPL-2.0-only
"""Read the user's lines of config.txt and of the files that it includes, as the firmware does."""

from __future__ import annotations

import re
from pathlib import Path

from ..board.raspberry_pi import Pi
from ..errors import Refused
from .entry import Entry, lines_of, read_text
from .filters import Filters
from .line import Line, effective_lines, parse_line

USER_FILE = "userconfig.txt"
INCLUDES_USER_FILE = re.compile(r"^[ \t]*include[ \t=]+userconfig\.txt\b", re.M)
MAKES_A_BUS = re.compile(r"^[ \t]*dtoverlay=(i2c-mux|i2c-gpio|(i2c|spi)[0-9])", re.M)


def find_entries(boot: Path) -> list[Entry]:
    """Return the entry to write, and then any other that the firmware may read."""
    main = Entry(boot / "config.txt")
    include = INCLUDES_USER_FILE.search(main.file_text)
    if not include or "volumio" not in main.file_text.lower():
        return [main]
    # Volumio's updates replace config.txt. But the entry must come after the lines for its bus.
    users = Entry(boot / USER_FILE)
    if not users.text and MAKES_A_BUS.search(main.before, include.end()):
        return [main, users]
    return [users, main]


class Config:
    """The config.txt in the folder @boot: our entry, and the user's lines around it."""

    def __init__(self, boot: Path, pi: Pi):
        self.boot, self.pi = boot, pi
        self.entries = find_entries(boot)
        self.entry = self.entries[0]
        # The one that has the panels now. A stored one may be in another file than ours.
        self.stored = self.entries[-1] if self.entries[-1].text else self.entry
        self.lines: list[Line] = []
        self.include_errors: list[str] = []
        # The parser's state. The entry's [all] and empty dtoverlay reset the first two.
        self.filters = Filters(pi)
        self.overlay: Line | None = None
        self.after_entry = False

        self.include("config.txt", ())

    def read_around(self, entry: Entry, parents: tuple[Path, ...]) -> None:
        self.read(entry.path, entry.before, 1, parents)
        if entry.text or entry is self.entry:
            self.filters, self.overlay = Filters(self.pi), None
        self.after_entry |= entry is self.entry
        self.read(entry.path, entry.after, entry.last_line + 1, parents)

    def read(self, path: Path, text: str, first: int, parents: tuple[Path, ...]) -> None:
        for number, raw in enumerate(lines_of(text), first):
            raw = raw.split("#")[0].strip()
            line = parse_line(raw)
            if raw.startswith("["):
                self.filters.add(raw)
            elif line and line.key == "include":
                self.include(line.value, (path, *parents))
            elif line:
                self.add(line, f"{path}, line {number}")

    def include(self, name: str, parents: tuple[Path, ...]) -> None:
        file = (self.boot / name.lstrip("/")).resolve()
        for entry in self.entries:
            if entry.path == file and file not in parents:
                return self.read_around(entry, parents)
        if not file.is_file() or file in parents:
            return
        try:
            text = read_text(file)
        except (Refused, OSError) as problem:
            self.include_errors.append(str(problem))
            return
        self.read(file, text, 1, parents)

    def add(self, line: Line, location: str) -> None:
        line.location, line.after_entry = location, self.after_entry
        line.excluded_by, line.unjudged = self.filters.texts(False), self.filters.texts(None)
        if line.key == "dtoverlay" and line.may_apply:
            self.overlay = line if line.value else None
        elif line.key == "dtparam" and line.may_apply and self.overlay:
            self.overlay.continued.append(line)
        # A dtparam line is listed in any case: what its overlay lacks goes to the base tree.
        self.lines.append(line)

    def overlays(self, pattern: str) -> list[Line]:
        return [line for line in self.lines
                if line.key == "dtoverlay" and re.fullmatch(pattern, line.value, re.I)]

    def setting(self, key: str, default: str = "") -> str:
        values = [line.value for line in self.lines if line.key == key and line.may_apply]
        return values[-1] if values else default

    def parameter(self, *names: str) -> list[tuple[Line, str]]:
        """Return the effective dtparam lines for a parameter with these names, and their values."""
        lines = [line for line in self.lines
                 if line.key == "dtparam" and line.parameters.keys() & set(names)]
        found = []
        for line in effective_lines(lines):
            values = [value for name, value in line.parameters.items() if name in names]
            found.append((line, values[-1]))
        return found
