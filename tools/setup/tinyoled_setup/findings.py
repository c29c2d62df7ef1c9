# SPDX-License-Identifier: GPL-2.0-only
"""What the checks find against the board, or against the user's own lines in config.txt."""

from __future__ import annotations

from .errors import Refused


class Findings:
    """Collects warnings. With @force, what would be refused is a warning too."""

    def __init__(self, force: bool = False):
        self.force = force
        self.warnings: list[str] = []

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)

    def conflict(self, text: str, certain: bool = True) -> None:
        """Raises Refused only if the conflict is certain. The caller must be able to go on."""
        if certain and not self.force:
            raise Refused(f"{text}\nTo go ahead all the same, add --force, or FORCE=1 to "
                          "'make install'.")
        self.warn(text)
