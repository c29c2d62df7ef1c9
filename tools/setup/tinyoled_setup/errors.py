# SPDX-License-Identifier: GPL-2.0-only
"""Refusals and warnings."""

import textwrap
from typing import Callable, Iterable


class Refused(Exception):
    """The command cannot work. The message names the cause and what to do about it."""


class Findings:
    """The warnings of the checks. With @force, a conflict is only a warning."""

    def __init__(self, force: bool = False):
        self.force = force
        self.warnings: list[str] = []
        # The definite conflicts that were let through.
        self.conflicts: list[str] = []
        # Returns the conflicts that the system has already, which are only warnings too.
        self.existing: Callable[[], list[str]] = list

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)

    def conflict(self, text: str, certain: bool = True) -> None:
        """Raise Refused if the conflict is definite and not forced. Otherwise warn and return."""
        if certain and not self.force and text not in self.existing():
            raise Refused(f"{text}\nTo go ahead all the same, add --force, or FORCE=1 to "
                          "'make install'.")
        if certain:
            self.conflicts.append(text)
        self.warn(text)


def print_warnings(warnings: list[str]) -> None:
    for warning in warnings:
        print(f"Warning: {warning}")


def name_list(names: Iterable[str]) -> str:
    """Return the names as an indented paragraph, for a message."""
    return textwrap.fill(" ".join(names), 78, initial_indent="  ", subsequent_indent="  ",
                         break_on_hyphens=False, break_long_words=False)
