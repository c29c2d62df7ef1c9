# SPDX-License-Identifier: GPL-2.0-only
"""Have the boot script of Armbian or DietPi, or Debian's u-boot-menu, apply the plain overlay."""

from __future__ import annotations

import contextlib
import os
import re
import struct
from pathlib import Path

from .. import files
from ..board import fdt
from ..board.running_tree import RunningTree
from ..config_txt.entry import read_text
from ..errors import Refused
from ..processes import error_of, run

OVERLAY = "tinyoled.dtbo"
USER_OVERLAYS = re.compile(r"^[ \t]*user_overlays=[^\r\n]*", re.M)
# Without a list, u-boot-update takes every overlay in its folder.
MENU_SETTING = ("# tinyoled-setup rewrites this file.\n"
                '[ -z "$U_BOOT_FDT_OVERLAYS" ] ||\n'
                f'\tU_BOOT_FDT_OVERLAYS="$U_BOOT_FDT_OVERLAYS {OVERLAY}"\n')


def boot_folder() -> Path:
    return Path(os.environ.get("TINYOLED_BOOT") or files.system_path("boot"))


def value_in(text: str, name: str) -> str:
    """Return the last value that the text gives to a variable, without quotes."""
    values: list[str] = re.findall(rf"^[ \t]*{name}=[\"']?([^\"'#\r\n]*)", text, re.M)
    return values[-1].strip() if values else ""


def with_name(text: str) -> str:
    """Return the environment file's text with our overlay in its last user_overlays."""
    if "tinyoled" in value_in(text, "user_overlays").split():
        return text
    # U-Boot's "env import -t" leaves a CR in the value, so a blank keeps that out of our name.
    lines = list(USER_OVERLAYS.finditer(text))
    if lines:
        at = lines[-1].end()
        added = " tinyoled " if text.startswith("\r", at) else " tinyoled"
    else:
        # This is above a last line that has no newline.
        at = text.rfind("\n") + 1
        added = "user_overlays=tinyoled" + (" \r\n" if "\r\n" in text else "\n")
    return text[:at] + added + text[at:]


def without_name(text: str) -> str:
    """Undo with_name(), and keep the names that the user has added since."""
    text = re.sub(r"(?m)^user_overlays=tinyoled( ?\r?\n|\Z)", "", text)
    start = r"(?m)^([ \t]*user_overlays="
    text = re.sub(start + r")tinyoled[ \t]+", r"\1", text)
    return re.sub(start + r".*?)[ \t]tinyoled( \r|(?!\S))",
                  lambda match: match[1] + match[2].lstrip(" "), text)


class EnvironmentFile:
    """armbianEnv.txt or dietpiEnv.txt."""

    def __init__(self, path: Path):
        self.path = path.resolve()
        self.backup = Path(f"{self.path}.tinyoled-backup")
        self.overlay = path.parent / "overlay-user" / OVERLAY

    def check(self) -> None:
        read_text(self.path)

    def install(self, blob: bytes) -> bool:
        """Return False if the board's boot script takes no overlays."""
        text = read_text(self.path)
        files.update(self.overlay, blob)
        if with_name(text) != text:
            files.replace(self.backup, text.encode("latin-1"))
            files.update(self.path, with_name(text).encode("latin-1"))
        script = boot_folder() / "boot.cmd"
        return not script.exists() or b"user_overlays" in script.read_bytes()

    def remove(self) -> None:
        files.update(self.path, without_name(self.path.read_bytes().decode("latin-1"))
                     .encode("latin-1"))
        files.remove(self.backup)
        files.remove(self.overlay, with_folder=True)

    def overlays_with_pins(self, tree: RunningTree, bus: str) -> dict[str, bool]:
        """Return the stock overlays that give the bus pins, and whether overlays= has each."""
        text, found = read_text(self.path), {}
        for prefix in value_in(text, "overlay_prefix").split():
            for file in sorted(boot_folder().glob("dtb/**/overlay/*.dtbo")):
                name = file.stem.removeprefix(f"{prefix}-")
                with contextlib.suppress(OSError, ValueError, LookupError, struct.error):
                    if name != file.stem and bus in targets_with_pins(tree, file):
                        found[name] = name in value_in(text, "overlays").split()
        return found


def targets_with_pins(tree: RunningTree, file: Path) -> list[str | None]:
    """Return the paths of the nodes in which an overlay sets pinctrl-0."""
    overlay, targets = fdt.unflatten(file.read_bytes()), []
    labels = overlay.make("/__fixups__").properties
    for name, fragment in overlay.children.items():
        if "pinctrl-0" in fragment.make("/__overlay__").properties:
            use = fdt.string(f"/{name}:target:0")
            names = [label for label, uses in labels.items() if use in uses]
            targets.append(tree.find(names[0] if names else fragment.text("target-path")))
    return targets


class UBootMenu:
    """u-boot-update rewrites extlinux.conf after each kernel update, from a folder of overlays."""

    def __init__(self) -> None:
        self.menu = boot_folder() / "extlinux/extlinux.conf"
        self.setting = files.system_path("etc/u-boot-menu/conf.d/zz-tinyoled.conf")
        root = files.system_path("")
        settings = [*root.glob("etc/default/u-boot"),
                    *sorted(root.glob("usr/share/u-boot-menu/conf.d/*.conf")),
                    *sorted(root.glob("etc/u-boot-menu/conf.d/*.conf"))]
        text = "\n".join(file.read_text(errors="replace") for file in settings)
        folder = value_in(text, "U_BOOT_FDT_OVERLAYS_DIR") or "/boot/dtbo"
        # The folder's path is the one that U-Boot sees, which starts at the partition.
        partition = boot_folder() if os.path.ismount(boot_folder()) else root
        self.overlay = partition / folder.lstrip("/") / OVERLAY

    def check(self) -> None:
        files.check_writable(self.setting.parent)

    def update_menu(self) -> None:
        if os.environ.get("TINYOLED_ROOT"):
            print("On that system, run 'sudo u-boot-update'.")
        elif error := error_of(run("u-boot-update")):
            raise Refused(f"u-boot-update failed. Run it again once this is mended: {error}")

    def install(self, blob: bytes) -> bool:
        """Return False if the menu lacks the overlay all the same, as when updates are off."""
        # If the user's overlays come from elsewhere, a new folder could take that one's place.
        if self.overlay.parent.is_dir() or b"fdtoverlays" not in self.menu.read_bytes():
            files.update(self.overlay, blob)
        files.update(self.setting, MENU_SETTING.encode())
        self.update_menu()
        return OVERLAY.encode() in self.menu.read_bytes()

    def remove(self) -> None:
        if self.overlay.exists() or self.setting.exists():
            files.remove(self.overlay, with_folder=True)
            files.remove(self.setting, with_folder=True)
            self.update_menu()


def find_boot_loader() -> EnvironmentFile | UBootMenu | None:
    for name in "dietpiEnv.txt", "armbianEnv.txt":
        if (boot_folder() / name).is_file():
            return EnvironmentFile(boot_folder() / name)
    # With $TINYOLED_BOOT, the partition may be another system's.
    if files.system_path("usr/sbin/u-boot-update").exists() and not os.environ.get("TINYOLED_BOOT"):
        if (boot_folder() / "extlinux/extlinux.conf").is_file():
            return UBootMenu()
    return None
