# SPDX-License-Identifier: GPL-2.0-only
"""Find what Armbian's stock overlays, and the user's own, do to a bus."""

import contextlib
import struct
from pathlib import Path
from typing import Iterator, NamedTuple

from ..board import fdt
from ..board.running_tree import RunningTree
from ..config_txt.entry import read_text
from .boot_loaders import EnvironmentFile, boot_folder
from .user_overlays import value_in


class BusOverlay(NamedTuple):
    name: str
    variable: str  # the one that loads it
    is_listed: bool
    bus: fdt.Node  # what it adds to the bus

    def has_device(self, address: int) -> bool:
        return any(child.number("reg") == address and child.enabled
                   for child in self.bus.children.values())


def additions(tree: RunningTree, file: Path, path: str) -> Iterator[fdt.Node]:
    """Yield what each fragment of an overlay adds to the node at this path."""
    overlay = fdt.unflatten(file.read_bytes())
    labels = overlay.make("/__fixups__").properties
    for name, fragment in overlay.children.items():
        names = [label for label, uses in labels.items() if fdt.string(f"/{name}:target:0") in uses]
        target = tree.find(names[0] if names else fragment.text("target-path"))
        nodes = fragment.make("/__overlay__").walk((target or "").rstrip("/"))
        yield from (node for node_path, node in nodes if target and node_path == path)


def overlays_for(loader: EnvironmentFile, tree: RunningTree, bus: str) -> list[BusOverlay]:
    text, found = read_text(loader.path), []
    prefix = value_in(text, "overlay_prefix") + "-"
    files = [(file, "overlays", file.stem.removeprefix(prefix))
             for file in boot_folder().glob("dtb/**/overlay/*.dtbo")
             if file.stem.startswith(prefix)]
    files += [(file, "user_overlays", file.stem)
              for file in loader.overlay.parent.glob("*.dtbo") if file != loader.overlay]
    for file, variable, name in sorted(files):
        with contextlib.suppress(OSError, ValueError, LookupError, struct.error):
            is_listed = name in value_in(text, variable).split()
            found += [BusOverlay(name, variable, is_listed, node)
                      for node in additions(tree, file, bus)]
    return found
