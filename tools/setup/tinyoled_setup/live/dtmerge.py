# SPDX-License-Identifier: GPL-2.0-only
"""Apply config.txt lines to a copy of the running device tree, with Raspberry Pi's dtmerge."""

from pathlib import Path

from ..board.overlay_effects import dtmerge
from ..board.raspberry_pi import Pi
from ..config_txt.boot_partition import check_overlay_folder, overlay_folder
from ..config_txt.line import parse_overlays
from ..errors import Findings, Refused
from .boot_panels import SUPPLIES, is_panel, read_config
from .needs_reboot import NeedsReboot
from .tree_diff import TreeDiff


def stock_overlays(pi: Pi) -> Path:
    config = read_config(pi)
    check_overlay_folder(config, Findings())
    return overlay_folder(config)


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
        try:
            merged = dtmerge(merged, folder / f"{line.value}.dtbo", line.words)
        except Refused as error:
            raise NeedsReboot(f"the overlay {line.value}, which does not fit the running system "
                              f"({error})")
        added = [path for path, node in merged.walk() if is_panel(node) and path not in known]
        if is_ours and not added:
            raise NeedsReboot(f"the place of {line.words[0]}, which another overlay has")
        panels += added
    if not with_panels:
        merged.remove(panels.pop())
    return TreeDiff(base, merged, stopped), panels
