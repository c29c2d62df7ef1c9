# SPDX-License-Identifier: GPL-2.0-only
"""Apply an overlay with Raspberry Pi's dtmerge, and find the devices and GPIOs that it takes."""

import re
import tempfile
from pathlib import Path
from typing import Iterator

from ..errors import Refused
from ..processes import error_of, run
from . import fdt

# dtmerge needs no other property of the base tree's devices.
STRUCTURE = re.compile(r"phandle|#.*-cells")


def dtmerge(tree: fdt.Node, overlay: Path, parameters: list[str]) -> fdt.Node:
    """Return a copy of the tree with the overlay applied. Raise Refused with dtmerge's error."""
    with tempfile.TemporaryDirectory() as folder:
        before, after = Path(folder, "before.dtb"), Path(folder, "after.dtb")
        before.write_bytes(fdt.flatten(tree))
        if error := error_of(run("dtmerge", before, after, overlay, *parameters)):
            raise Refused(error)
        return fdt.unflatten(after.read_bytes())


def outline(tree: fdt.Node) -> fdt.Node:
    """Return the tree without what its devices say, so that all that an overlay sets is new."""
    copy = fdt.Node()
    for path, node in tree.walk():
        copy.make(path).properties = {name: value for name, value in node.properties.items()
                                      if path in ("", *fdt.TABLES) or STRUCTURE.fullmatch(name)}
    return copy


class Effects:
    """The enabled nodes that an overlay adds or changes, even if @tree has that overlay already."""

    def __init__(self, tree: fdt.Node, overlay: Path, words: list[str]):
        # A dtparam line below an overlay may be for the base tree.
        own = fdt.unflatten(overlay.read_bytes()).make("/__overrides__").properties
        words = [word.strip() for word in words if word.partition("=")[0].strip() in own]
        self.nodes = dtmerge(outline(tree), overlay, words).index()
        changed = [path for path, node in self.nodes.items() if path not in ("", *fdt.TABLES)
                   and not all(map(STRUCTURE.fullmatch, node.properties))]

        self.paths = {node.number("phandle"): path for path, node in self.nodes.items()}
        for path, node in tree.walk():
            self.paths[node.number("phandle")] = path
            self.nodes[path].properties = {**node.properties, **self.nodes[path].properties}
        self.devices = {path: self.nodes[path] for path in changed if self.nodes[path].enabled}
        self.gpio = tree.make("/__symbols__").text("gpio")
        self.pins = [(path, pin) for path in self.devices for pin in self.pins_of(path)]

    def pins_of(self, path: str) -> Iterator[int]:
        """Yield the pins of the header's GPIO controller that a node takes."""
        node = self.nodes[path]
        for name, value in node.properties.items():
            if name == "pinctrl-0":
                for phandle in fdt.numbers(value):
                    yield from self.pins_in_group(self.paths.get(phandle, ""))
            elif name == "interrupt-parent" and self.paths.get(node.number(name)) == self.gpio:
                yield from fdt.numbers(node.properties.get("interrupts", b""))[::2]
            elif name == "gpios" and fdt.parent_of(path) == self.gpio:
                # A hog names no controller.
                yield from fdt.numbers(value)[::2]
            elif re.fullmatch(r"(.*[-,])?gpios?", name):
                yield from self.pins_in_specifiers(fdt.numbers(value))

    def pins_in_specifiers(self, cells: list[int]) -> Iterator[int]:
        while len(cells) > 1:
            controller = self.paths.get(cells[0], "")
            if controller == self.gpio:
                yield cells[1]
            cells = cells[1 + (self.nodes[controller].number("#gpio-cells") or 0):]

    def pins_in_group(self, path: str) -> Iterator[int]:
        """Yield the pins of a pinctrl group. The Pi 5 may give them by name, as in "gpio3"."""
        if path.startswith(f"{self.gpio}/"):
            for _, group in self.nodes[path].walk():
                yield from fdt.numbers(group.properties.get("brcm,pins", b""))
                yield from map(int, re.findall(rb"gpio([0-9]+)", group.properties.get("pins", b"")))
