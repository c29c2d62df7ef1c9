# SPDX-License-Identifier: GPL-2.0-only
"""One of the user's lines in config.txt, and whether it counts at the next boot."""

from __future__ import annotations

from dataclasses import dataclass, field

from .values import NO


@dataclass
class Line:
    """A setting, or an overlay with the parameters of the dtparam lines that follow it."""

    key: str
    name: str
    text: str
    place: str  # the file, and the line's number
    excluded_by: str  # the filters that keep it from this board
    unjudged: str  # the filters that might
    later: bool  # than the entry
    parameters: dict[str, str] = field(default_factory=dict)
    # For an overlay: the dtparam lines that follow it, and the parameters that it may not get.
    continued: list[Line] = field(default_factory=list)
    filtered: set[str] = field(default_factory=set)

    @property
    def applies(self) -> bool:
        """Perhaps, at least."""
        return not self.excluded_by

    @property
    def sure(self) -> bool:
        return self.applies and not self.unjudged

    @property
    def where(self) -> str:
        if self.applies and self.unjudged:
            return f"{self.place} ({self.text}, if {self.unjudged} holds)"
        return f"{self.place} ({self.text})"

    def reliance(self, bus: str) -> str:
        """The warning for a line that sets up a panel's bus, and is not sure to apply."""
        return (f"{self.where} sets up {bus}. Set-up cannot judge that filter, so the entry "
                "leaves the bus to your line. The panel may work only when the filter holds.")


def deciding(lines: list[Line]) -> list[Line]:
    """Of lines that replace each other, those that may have the last word."""
    found: list[Line] = []
    for line in lines:
        if line.sure:
            found = []
        if line.applies:
            found.append(line)
    return found


def is_on(value: str) -> bool:
    """Of a parameter that is a switch."""
    return value.lower() not in (*NO, "disabled")
