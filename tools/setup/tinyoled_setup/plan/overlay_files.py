# SPDX-License-Identifier: GPL-2.0-only
"""Install the plain overlay, and keep it from a boot that it would stop."""

import os
import tempfile
from pathlib import Path

from .. import files
from ..board import fdt
from ..board.running_tree import RunningTree
from ..processes import run
from .boot_loaders import (OVERLAY, EnvironmentFile, Extlinux, UBootMenu, boot_folder,
                           find_boot_loader)
from .overlay_source import BY_PHANDLE, compiled, migrated

STEPS = """Before the next boot, have the boot loader apply it, in one of these ways:
  extlinux:  add 'fdtoverlays {for_u_boot}' to the entry in extlinux.conf, which needs
             a line 'fdt' or 'fdtdir'
  Otherwise: fdtoverlay -i BOARD.dtb -o NEW.dtb {binary}, and boot with NEW.dtb"""


def paths() -> tuple[Path, Path, Path]:
    """Return where the source goes, the compiled overlay, and one that no boot loader must find."""
    folder = boot_folder()
    return folder / "tinyoled.dts", folder / OVERLAY, folder / f"{OVERLAY}.by-hand"


def board_files(tree: RunningTree, place: Path) -> list[Path]:
    """Return the file, or the files below the folder that describe the running board."""
    if place.is_file():
        return [place]
    board = tree.node("/").text("compatible")
    return [file for file in sorted(place.rglob("*.dtb")) if fdt.string(board) in file.read_bytes()
            and fdt.unflatten(file.read_bytes()).text("compatible") == board]


def misfit(tree: RunningTree, blob: bytes) -> str:
    """Return why the overlay may fail at the next boot, or "". Only one with labels can."""
    labels = ", ".join(fdt.unflatten(blob).make("/__fixups__").properties)
    if not labels or not (places := (find_boot_loader() or Extlinux()).trees()):
        return ""
    boards = [file for place in places for file in board_files(tree, place)]
    problem = f"the overlay needs the label {labels}"
    if not boards:
        return f"{problem}, and {places[0]} has no device tree of this board to check it against."
    with tempfile.TemporaryDirectory() as folder:
        overlay = Path(folder, OVERLAY)
        overlay.write_bytes(blob)
        for board in boards:
            if run("fdtoverlay", "-i", board, "-o", f"{folder}/tree", overlay).returncode:
                return f"{problem}, and does not apply to the next boot's {board}."
    return ""


def must_hide(source: str) -> bool:
    """Return True if u-boot-menu could load this overlay, although set-up does not install it.

    Version 4.2.4 takes /boot/*.dtbo if /boot is a partition, and has no folder of overlays.
    """
    loader = find_boot_loader()
    return bool(BY_PHANDLE.search(source)) and isinstance(loader, UBootMenu) and loader.is_updated


def take_out() -> None:
    _, binary, hidden = paths()
    if binary.exists():
        files.update(hidden, binary.read_bytes())
        files.remove(binary)
    if loader := find_boot_loader():
        loader.remove()


def install(source: str, blob: bytes) -> None:
    loader, (source_file, binary, hidden) = find_boot_loader(), paths()
    if not must_hide(source):
        files.remove(hidden)
    else:
        binary = hidden
        if loader and not loader.is_installed():
            take_out()
    files.update(source_file, source.encode())
    files.update(binary, blob)
    if BY_PHANDLE.search(source):
        # Under another kernel's tree, the overlay could drive the pins of another controller.
        print("This tree has no labels, so the overlay names GPIO controllers by number, and "
              "set-up\ndoes not install it. Take it out before a kernel upgrade; write it "
              "anew after.")
    elif loader and loader.install(blob):
        return
    for_u_boot = f"/{binary.name}" if os.path.ismount(binary.parent) else binary
    print(STEPS.format(binary=binary, for_u_boot=for_u_boot))


def refresh(tree: RunningTree) -> None:
    """Bring the overlay to today's format, and take it out if it may fail at the next boot."""
    loader, (source_file, binary, _) = find_boot_loader(), paths()
    source = source_file.read_text() if source_file.exists() else ""
    copies = [file for file in (loader.overlay if loader else binary, binary) if file.exists()]
    if (new := migrated(source)) != source:
        for file in copies:
            files.update(file, compiled(new))
        files.update(source_file, new.encode())

    if must_hide(source) and loader and not loader.is_installed():
        take_out()
    elif copies and (problem := misfit(tree, copies[0].read_bytes())):
        take_out()
        print(f"Warning: {problem} It is taken out, since it could stop the boot, so the panel "
              "will stay dark. After the reboot, set it up again with 'sudo tinyoled-setup "
              "enable'. 'tinyoled-setup show' still has its options.")


def remove() -> None:
    loader = find_boot_loader()
    if isinstance(loader, EnvironmentFile):
        # This may refuse, so it comes first. u-boot-update must come last.
        loader.remove()
    for path in paths():
        files.remove(path)
    if isinstance(loader, UBootMenu):
        loader.remove()
