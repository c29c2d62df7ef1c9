# SPDX-License-Identifier: GPL-2.0-only
"""Finding a panel, and its files in sysfs."""

from __future__ import annotations

import os
from pathlib import Path

from luma.core.error import DeviceNotFoundError


class Panel:
    def __init__(self, graphics: Path):
        self.folder = graphics.parent.parent.resolve()
        self.framebuffer = Path("/dev", graphics.name)
        self.backlight = f"backlight/{self.folder.name}"
        label = self.folder / "of_node/label"
        self.label = label.read_text(errors="replace").rstrip("\0") if label.exists() else ""

    def __str__(self) -> str:
        return repr(self.label or self.folder.name)

    def is_called(self, name: str) -> bool:
        cards = [Path("/dev/dri", card.name) for card in self.folder.glob("drm/card*")]
        return (name in (self.label, self.folder.name)
                or Path(os.path.realpath(name)) in (self.framebuffer, self.folder, *cards))

    def get(self, setting: str) -> int:
        return int((self.folder / setting).read_text())

    def put(self, setting: str, value: int) -> None:
        # Without O_CREAT, so that a file which is gone is not taken for a lack of permission.
        with open(os.open(self.folder / setting, os.O_WRONLY), "w") as file:
            file.write(str(value))


def find(name: str | os.PathLike[str] | None = None) -> Panel:
    panels = [Panel(graphics) for graphics
              in sorted(Path("/sys/bus").glob("*/drivers/tinyoled-*/*/graphics/fb*"))]
    if not panels:
        raise DeviceNotFoundError(
            "There is no tinyoled panel. 'tinyoled-test --list' says why, and "
            "'sudo tinyoled-setup enable PANEL' sets one up.")

    found = [panel for panel in panels if not name or panel.is_called(os.fspath(name))]
    if len(found) != 1:
        problem = "There are several panels" if found else f"No panel is called '{name}'"
        raise DeviceNotFoundError(
            f"{problem}. Name one of {', '.join(map(str, panels))}, as in "
            f"tinyoled.device({panels[0]}) or tinyoled-status --panel {panels[0]}.")
    return found[0]
