# SPDX-License-Identifier: GPL-2.0-only
"""Turn the difference between two device trees into one overlay that a running kernel takes.

The kernel refuses an overlay that has a phandle for an existing node, and a bus's driver reads
its clock, pins and chip selects only when it probes. A failed overlay blocks the removal of
earlier ones, so whatever would fail raises NeedsReboot here.
"""

from __future__ import annotations

import re

from ..board import fdt
from ..plan.bus_pins import GPIO_SPECIFIER
from .needs_reboot import NeedsReboot
from .overlay_stack import add_fragment

# In our overlays and the stock ones for buses, only these properties refer to the overlay's nodes.
REFERENCES = re.compile(r"pinctrl-[0-9]+|.*-supply")
# A Pi 5's I2C buses get these from the overlay. They describe the children, not the controller.
CELL_COUNTS = {"#address-cells", "#size-cells"}


class TreeDiff:
    def __init__(self, base: fdt.Node, merged: fdt.Node, stopped: list[str]):
        """Compare the trees. The running tree is @base, plus the disabled nodes in @stopped."""
        self.old, self.new, self.stopped = base.index(), merged.index(), stopped
        self.by_phandle = {node.number("phandle"): path for path, node in self.new.items()}
        self.added = [path for path in self.new
                      if path not in self.old and fdt.parent_of(path) in self.old]
        self.clock_needs_reboot = False
        # The kernel needs none of the tables, and reads the aliases only at boot.
        self.changed = {path: properties for path in self.old
                        if path not in fdt.TABLES and (properties := self.changes_of(path))}
        # The overlay's own phandle for each new node that is referred to.
        self.phandles: dict[str, int] = {}

    def targets(self, value: bytes) -> list[str | None]:
        return [self.by_phandle.get(phandle) for phandle in fdt.numbers(value)]

    def is_same(self, name: str, old: bytes | None, new: bytes) -> bool:
        """Return True if a property is unchanged, apart from phandles that dtmerge renumbered."""
        if name == "phandle" or old == new:
            return True
        if old is None or not REFERENCES.fullmatch(name):
            return False
        phandles = [self.old[path].number("phandle") if path in self.old else None
                    for path in self.targets(new)]
        return phandles == fdt.numbers(old)

    def device_using(self, path: str) -> str | None:
        """Return the running device that this node describes, or whose pins it sets."""
        node = self.old[path]
        if "compatible" in node.properties:
            return path if self.is_running(path) else None
        for other_path, other in self.old.items():
            pins = fdt.numbers(other.properties.get("pinctrl-0", b""))
            if node.number("phandle") in pins and self.is_running(other_path):
                return other_path
        return None

    def is_running(self, path: str) -> bool:
        return self.old[path].enabled and (not path or self.is_running(fdt.parent_of(path)))

    def changes_of(self, path: str) -> dict[str, bytes]:
        """Return the properties to set. Raise NeedsReboot if a running device would miss one."""
        old, new = self.old[path], self.new[path]
        changes = {name: value for name, value in new.properties.items()
                   if not self.is_same(name, old.properties.get(name), value)}
        if old.enabled == new.enabled:
            changes.pop("status", None)
        if not new.enabled:
            return {name: value for name, value in changes.items() if name == "status"}

        device = self.device_using(path) if changes else None
        if device and changes.pop("clock-frequency", None):
            self.clock_needs_reboot = True
        if device and set(changes) - CELL_COUNTS:
            raise NeedsReboot(f"new pins or chip selects on {device}, which is running")
        return changes

    def check_address(self, panel: str) -> None:
        """Raise NeedsReboot if the panel's address is taken, or its chip select is missing."""
        bus_path = fdt.parent_of(panel)
        bus, address = self.new[bus_path], self.new[panel].number("reg") or 0
        for name, other in bus.children.items():
            if other is not self.new[panel] and other.enabled and other.number("reg") == address:
                raise NeedsReboot(f"the place that {bus_path}/{name} has until then")
        selects = len(bus.properties.get("cs-gpios", b"")) // GPIO_SPECIFIER
        if 0 < selects <= address:
            raise NeedsReboot(f"chip select {address}, which {bus_path} lacks until then")

    def live_path(self, path: str) -> str:
        """Return a new node's path. A stopped node from the boot stays, and keeps its name."""
        if path not in self.stopped:
            return path
        stem, _, address = path.rpartition("@")
        return f"{stem}-live@{address}"

    def resolve(self, content: fdt.Node, at: str, fixups: fdt.Node) -> None:
        """Rewrite the references in a fragment, and list those that the kernel must renumber."""
        for path, node in content.walk(at):
            for name in filter(REFERENCES.fullmatch, node.properties):
                values, own = [], []
                for position, target in enumerate(self.targets(node.properties[name])):
                    if target in self.old:
                        phandle = self.old[target].number("phandle")
                    elif target:
                        phandle = self.phandles.setdefault(target, len(self.phandles) + 1)
                        own.append(4 * position)
                    if not target or not phandle:
                        raise NeedsReboot(f"{name}, which refers to a node without a phandle")
                    values.append(phandle)
                node.properties[name] = fdt.cells(*values)
                if own:
                    fixups.make(path).properties[name] = fdt.cells(*own)

    def overlay(self, panels: list[str]) -> fdt.Node:
        """Return the overlay. Call this once: it changes the merged tree's nodes."""
        for panel in panels:
            self.check_address(panel)
        overlay, fixups = fdt.Node(), fdt.Node()

        def add_node(path: str) -> None:
            content = fdt.Node(children={fdt.name_of(self.live_path(path)): self.new[path]})
            add_fragment(overlay, fdt.parent_of(path), content)

        # The kernel adds devices in the order of the fragments, and removes them in reverse.
        for path, properties in self.changed.items():
            if not self.new[path].enabled:
                add_fragment(overlay, path, fdt.Node(properties))
        # Supplies and pins come before the buses, which may be new nodes with a panel inside.
        others = [path for path in self.added if path not in panels]
        for path in sorted(others, key=lambda path: len(self.new[path].children)):
            add_node(path)
        for path, properties in self.changed.items():
            if self.new[path].enabled:
                add_fragment(overlay, path, fdt.Node(properties))
        for path in panels:
            if path in self.added:
                add_node(path)

        for name, fragment in overlay.children.items():
            self.resolve(fragment, f"/{name}", fixups)
        for path, node in self.new.items():
            node.properties.pop("phandle", None)
            if path in self.phandles:
                node.properties["phandle"] = fdt.cells(self.phandles[path])
        if fixups.children:
            overlay.children["__local_fixups__"] = fixups
        return overlay
