# SPDX-License-Identifier: GPL-2.0-only
"""Have the boot script of Armbian or its like, or Debian's u-boot-menu, apply the plain overlay."""

from __future__ import annotations

import os
import re
from pathlib import Path

from .. import files
from ..config_txt.entry import read_text
from ..errors import Refused
from ..processes import error_of, run
from .user_overlays import value_in, with_name, without_name

OVERLAY = "tinyoled.dtbo"
ENVIRONMENT_FILES = ("dietpiEnv.txt", "armbianEnv.txt", "orangepiEnv.txt")
# Without a list, u-boot-update takes every overlay in its folder.
MENU_SETTING = ("# tinyoled-setup rewrites this file.\n"
                '[ -z "$U_BOOT_FDT_OVERLAYS" ] ||\n'
                f'\tU_BOOT_FDT_OVERLAYS="$U_BOOT_FDT_OVERLAYS {OVERLAY}"\n')


def boot_folder() -> Path:
    return Path(os.environ.get("TINYOLED_BOOT") or files.system_path("boot"))


class EnvironmentFile:
    """One of ENVIRONMENT_FILES, which the board's boot script imports."""

    def __init__(self, path: Path):
        self.path = path.resolve()
        self.backup = files.backup_of(path)
        self.overlay = path.parent / "overlay-user" / OVERLAY

    def check(self) -> None:
        with_name(read_text(self.path))

    def is_installed(self) -> bool:
        return self.overlay.exists()

    def trees(self) -> list[Path]:
        """Return the files or folders that have the next boot's device tree."""
        scripts = [boot_folder() / name for name in ("boot.cmd", "boot.ini", "boot.scr")]
        if any(file.exists() and b"user_overlays" not in file.read_bytes() for file in scripts):
            return []
        # During a kernel update, the link "dtb" may not lead to the new folder yet.
        folders = sorted({folder.resolve() for folder in boot_folder().glob("dtb*")})
        name = value_in(read_text(self.path), "fdtfile")
        named = [folder / name for folder in folders if (folder / name).is_file()]
        return named or folders or [boot_folder() / "dtb"]

    def install(self, blob: bytes) -> bool:
        """Return False if the board's boot script takes no overlays."""
        text = read_text(self.path)
        files.update(self.overlay, blob)
        if with_name(text) != text:
            files.replace(self.backup, text.encode("latin-1"))
            files.update(self.path, with_name(text).encode("latin-1"))
        return bool(self.trees())

    def remove(self) -> None:
        if self.overlay.exists() or self.backup.exists():
            files.update(self.path, without_name(read_text(self.path)).encode("latin-1"))
            files.remove(self.backup)
            files.remove(self.overlay, with_folder=True)


class Extlinux:
    """extlinux.conf, whoever writes it."""

    def __init__(self) -> None:
        self.menu = boot_folder() / "extlinux/extlinux.conf"
        # The menu's paths are those that U-Boot sees, which start at the partition.
        self.partition = boot_folder() if os.path.ismount(boot_folder()) else files.system_path("")

    def default_entry(self) -> str:
        """Return the lines of the entry that boots if nobody chooses another."""
        text = self.menu.read_text(errors="replace") if self.menu.exists() else ""
        head, *entries = re.split(r"(?im)^[ \t]*label[ \t]+", text)
        default = re.findall(r"(?im)^[ \t]*default[ \t]+(\S+)", head)[-1:]
        chosen = [entry for entry in entries if entry.split()[:1] == default]
        return [*chosen, *entries, ""][0]

    def trees(self) -> list[Path]:
        """Return the entry's file or folder of device trees. Without one it takes no overlays."""
        names = re.findall(r"(?im)^[ \t]*(?:fdt|devicetree)(?:dir)?[ \t]+(/?)(\S*)",
                           self.default_entry())
        return [(self.partition if slash else self.menu.parent) / name for slash, name in names]


class UBootMenu(Extlinux):
    """u-boot-update rewrites extlinux.conf after each kernel update, from a folder of overlays."""

    def __init__(self) -> None:
        super().__init__()
        self.setting = files.system_path("etc/u-boot-menu/conf.d/zz-tinyoled.conf")
        root = files.system_path("")
        settings = [*root.glob("etc/default/u-boot"),
                    *sorted(root.glob("usr/share/u-boot-menu/conf.d/*.conf")),
                    *sorted(root.glob("etc/u-boot-menu/conf.d/*.conf"))]
        text = "\n".join(file.read_text(errors="replace") for file in settings)
        self.is_updated = value_in(text, "U_BOOT_UPDATE") in ("", "true")
        folder = value_in(text, "U_BOOT_FDT_OVERLAYS_DIR") or "/boot/dtbo"
        self.overlay = self.partition / folder.lstrip("/") / OVERLAY

    def check(self) -> None:
        files.check_writable(self.setting.parent)

    def is_installed(self) -> bool:
        return self.setting.exists()

    def update_menu(self) -> None:
        if os.environ.get("TINYOLED_ROOT"):
            print("On that system, run 'sudo u-boot-update'.")
        elif error := error_of(run("u-boot-update")):
            raise Refused(f"u-boot-update failed. Run it again once this is mended: {error}")

    def install(self, blob: bytes) -> bool:
        """Return False if the next boot lacks the overlay all the same, as when updates are off."""
        # If the user's overlays come from elsewhere, a new folder could take that one's place.
        if self.overlay.parent.is_dir() or b"fdtoverlays" not in self.menu.read_bytes():
            files.update(self.overlay, blob)
        files.update(self.setting, MENU_SETTING.encode())
        self.update_menu()
        return OVERLAY in self.default_entry() and bool(self.trees())

    def remove(self) -> None:
        if self.overlay.exists() or self.setting.exists() or OVERLAY in self.default_entry():
            files.remove(self.overlay, with_folder=True)
            files.remove(self.setting, with_folder=True)
            self.update_menu()


def find_boot_loader() -> EnvironmentFile | UBootMenu | None:
    for name in ENVIRONMENT_FILES:
        if (boot_folder() / name).is_file():
            return EnvironmentFile(boot_folder() / name)
    # With $TINYOLED_BOOT, the partition may be another system's.
    if files.system_path("usr/sbin/u-boot-update").exists() and not os.environ.get("TINYOLED_BOOT"):
        if (boot_folder() / "extlinux/extlinux.conf").is_file():
            return UBootMenu()
    return None
