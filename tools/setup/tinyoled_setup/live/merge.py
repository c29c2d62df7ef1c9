# SPDX-License-Identifier: GPL-2.0-only
"""The tree that the entry's lines would make of the running one, by Raspberry Pi's dtmerge."""

from __future__ import annotations

import tempfile
from pathlib import Path

from ..pi import Pi
from . import fdt
from .boot import is_panel, read_firmware
from .system import NeedsReboot, run


def overlays_in(lines: list[str]) -> list[list[str]]:
    """Each overlay's name, and its parameters with those of the dtparam lines after it."""
    overlays: list[list[str]] = []
    for line in lines:
        key, _, words = line.partition("=")
        if key == "dtoverlay":
            overlays.append([])
        overlays[-1] += words.split(",")
    return overlays


def merge(base: fdt.Node, lines: list[str], pi: Pi, share: Path) -> tuple[fdt.Node, list[str]]:
    """The new tree, and the paths of its new panels in the order of the lines."""
    merged = base
    panels: list[str] = []
    with tempfile.TemporaryDirectory() as folder:
        before, after = Path(folder, "before.dtb"), Path(folder, "after.dtb")
        before.write_bytes(fdt.flatten(base))
        for name, *parameters in overlays_in(lines):
            is_ours = name.startswith("tinyoled-")
            overlays = share if is_ours else read_firmware(pi).need_folder()
            complaint = run("dtmerge", before, after, overlays / f"{name}.dtbo", *parameters)
            if complaint:
                raise NeedsReboot(f"the overlay {name}, which does not fit the running system "
                                  f"({complaint})")
            known = merged.index()
            merged = fdt.unflatten(after.read_bytes())
            after.replace(before)

            added = [path for path, node in merged.walk() if is_panel(node) and path not in known]
            if is_ours and not added:
                raise NeedsReboot(f"the place of {parameters[0]}, which another overlay has")
            panels += added
    return merged, panels
