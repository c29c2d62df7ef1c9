# SPDX-License-Identifier: GPL-2.0-only
"""Parse one line of config.txt, and tell whether it applies at the next boot."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from ..tables.value_types import NO

OLD_KEYS = {"device_tree_overlay": "dtoverlay", "device_tree_param": "dtparam"}


@dataclass
class Line:
    text: str
    key: str
    value: str  # for dtoverlay, only the overlay's name
    own_words: list[str]  # the parameters of dtoverlay or dtparam, as they are written
    continued: list[Line] = field(default_factory=list)  # the dtparam lines after a dtoverlay
    location: str = ""  # the file, and the line's number
    after_entry: bool = False
    excluded_by: str = ""  # the filters that do not hold on this board
    unjudged: str = ""  # the filters that only the next boot decides

    @property
    def words(self) -> list[str]:
        return [word for line in (self, *self.continued) for word in line.own_words]

    @property
    def parameters(self) -> dict[str, str]:
        """Return the last value of each parameter. One that has no value is "on"."""
        pairs = (word.partition("=") for word in self.words)
        return {name.strip(): value.strip() if equals else "on" for name, equals, value in pairs}

    @property
    def may_apply(self) -> bool:
        """Return True unless a filter rules this line out."""
        return not self.excluded_by

    @property
    def certain(self) -> bool:
        """Return True if every filter above this line is known to hold."""
        return self.may_apply and not self.unjudged

    @property
    def citation(self) -> str:
        """Return the line's location and text, for a message."""
        if self.may_apply and self.unjudged:
            return f"{self.location} ({self.text}, if {self.unjudged} holds)"
        return f"{self.location} ({self.text})"

    def filter_warning(self, bus: str) -> str:
        """Return the warning for a line that sets up a panel's bus, and may not apply."""
        return (f"{self.citation} sets up {bus}. Set-up cannot judge that filter, so the entry "
                "leaves the bus to your line. The panel may work only when the filter holds.")


def parse_line(text: str) -> Line | None:
    """Return the line that this text holds, or None for a comment, a filter or an empty line."""
    match = re.match(r"(\w+)[ \t=]+(.*)", text)
    if not match:
        return None
    key, value, words = OLD_KEYS.get(match[1].lower(), match[1].lower()), match[2], ""
    if key == "dtoverlay":
        value, words = (*re.split(r"[,:]", value, maxsplit=1), "")[:2]
    elif key == "dtparam":
        words = value
    return Line(text, key, value.strip(), [word for word in words.split(",") if word.strip()])


def parse_overlays(entry_lines: list[str]) -> list[Line]:
    """Return the dtoverlay lines of our entry, each with the dtparam lines that continue it."""
    overlays: list[Line] = []
    for line in filter(None, map(parse_line, entry_lines)):
        if line.key == "dtoverlay":
            overlays.append(line)
        elif overlays:
            overlays[-1].continued.append(line)
    return overlays


def effective_lines(lines: list[Line]) -> list[Line]:
    """Return the last unconditional line, and the conditional lines after it."""
    found: list[Line] = []
    for line in lines:
        if line.certain:
            found = []
        if line.may_apply:
            found.append(line)
    return found


def is_on(value: str) -> bool:
    return value.lower() not in (*NO, "disabled")
