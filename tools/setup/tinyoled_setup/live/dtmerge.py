# SPDX-License-Identifier: GPL-2.0-only
"""Apply config.txt lines to a copy of the running device tree, with Raspberry Pi's dtmerge."""

import tempfile
from pathlib import Path

from ..board import fdt
from ..board.raspberry_pi import Pi
from ..config_txt.boot_partition import check_overlay_folder, overlay_folder
from ..config_txt.line import parse_overlays
from ..errors import Findings
from .boot_panels import SUPPLIES, is_panel, read_config
from .needs_reboot import NeedsReboot
from .processes import error_of, run
from .tree_diff import TreeDiff


def stock_overlays(pi: Pi) -> Path:
    config = read_config(pi)
    check_overlay_folder(config, Findings())
    return overlay_folder(config)


def dtmerge(tree: fdt.Node, overlay: Path, parameters: list[str]) -> fdt.Node:
    """Return a copy of the tree with the overlay applied."""
    with tempfile.TemporaryDirectory() as folder:
        before, after = Path(folder, "before.dtb"), Path(folder, "after.dtb")
        before.write_bytes(fdt.flatten(tree))
        if error := error_of(run("dtmerge", before, after, overlay, *parameters)):
            raise NeedsReboot(f"the overlay {overlay.stem}, which does not fit the running system "
                              f"({error})")
        return fdt.unflatten(after.read_bytes())


def diff_for_lines(pi: Pi, share: Path, lines: list[str],
                   with_panels: bool = True) -> tuple[TreeDiff, list[str]]:
    """Return what the lines would change in the running tree, and the paths of their panels."""
    base = pi.tree.read_all()
    stopped = [path for path, node in base.walk()
               if not node.enabled and (is_panel(node) or path.startswith(SUPPLIES))]
    for path in stopped:
        base.remove(path)

    merged, panels = base, []
    for line in parse_overlays(lines):
        is_ours = line.value.startswith("tinyoled-")
        folder = share if is_ours else stock_overlays(pi)
        known = merged.index()
        merged = dtmerge(merged, folder / f"{line.value}.dtbo", line.words)
        added = [path for path, node in merged.walk() if is_panel(node) and path not in known]
        if is_ours and not added:
            raise NeedsReboot(f"the place of {line.words[0]}, which another overlay has")
        panels += added
    if not with_panels:
        merged.remove(panels.pop())
    return TreeDiff(base, merged, stopped), panels
