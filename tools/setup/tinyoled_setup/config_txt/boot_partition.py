# SPDX-License-Identifier: GPL-2.0-only
"""Find the boot partition, and the folders in which the firmware looks for our overlays."""

from __future__ import annotations

import os
from pathlib import Path

from .. import files
from ..board.raspberry_pi import Pi
from ..errors import Findings
from ..files import system_path
from .parser import Config

OVERLAYS = ("tinyoled-i2c.dtbo", "tinyoled-spi.dtbo")


def find_boot() -> Path | None:
    given = os.environ.get("TINYOLED_BOOT")
    folders = [system_path("boot/firmware")]
    if given:
        folders = [Path(given)]
    elif system_path("boot/overlays").is_dir():
        # Since Raspberry Pi OS 12, /boot/config.txt is only a notice.
        folders.append(system_path("boot"))
    return next((boot for boot in folders if (boot / "config.txt").is_file()), None)


def is_pi_card() -> bool:
    """Return True if the user names a Pi's boot partition. Any Debian may have a config.txt."""
    return bool(os.environ.get("TINYOLED_BOOT") and find_boot())


def is_pc(pi: Pi) -> bool:
    """Return True for a machine without a device tree, unless it sets up a Pi's card."""
    return not pi.tree.exists and not os.environ.get("TINYOLED_BOOT")


def find_config(pi: Pi) -> Config | None:
    boot = find_boot()
    return Config(boot, pi) if boot else None


def overlay_prefix(config: Config, os_prefix: str) -> str:
    """Return what the firmware puts before an overlay's name. It need not end in a slash."""
    prefix = config.setting("overlay_prefix", "overlays/")
    with_os_prefix = f"{config.boot}/{os_prefix}{prefix}"
    if not prefix.startswith("/") and Path(with_os_prefix + "README").exists():
        return with_os_prefix
    return f"{config.boot}/{prefix.lstrip('/')}"


def overlay_folder(config: Config) -> Path:
    """Return the folder in which the next boot looks for overlays."""
    return Path(overlay_prefix(config, config.setting("os_prefix")) + OVERLAYS[0]).parent


def check_overlay_folder(config: Config, findings: Findings) -> None:
    if overlay_folder(config).is_dir():
        return
    os_prefix, hint = config.setting("os_prefix"), "Is the boot partition mounted?"
    if os_prefix:
        hint = f"It heeds os_prefix={os_prefix} only if the overlays' folder there has a README."
    findings.conflict(f"the firmware looks for overlays in {overlay_folder(config)}, which is not "
                      f"there. {hint}")


def check_writable(config: Config) -> None:
    if overlay_folder(config).is_dir():
        files.check_writable(overlay_folder(config))
    files.check_writable(config.entry.path.parent)


def overlay_targets(config: Config) -> list[Path]:
    """Return where our overlays belong: for the next boot, and for others such as a tryboot."""
    prefixes = {overlay_prefix(config, line.value)
                for line in config.lines if line.key == "os_prefix"}
    prefixes.discard(overlay_prefix(config, ""))
    prefixes.add(overlay_prefix(config, config.setting("os_prefix")))
    # flash-kernel may run after every hook, and copies these to the boot partition itself.
    if system_path("etc/flash-kernel").is_dir() and not os.environ.get("TINYOLED_BOOT"):
        prefixes.add(f"{system_path('etc/flash-kernel')}/dtbs/overlays/")
    return [Path(prefix + name) for prefix in sorted(prefixes) for name in OVERLAYS]


def overlay_copies(config: Config) -> list[Path]:
    """Return every copy of our overlays, including those left by upgrades and old prefixes."""
    found = set(overlay_targets(config))
    for name in OVERLAYS:
        for folders in ("", "*/", "*/*/", "*/*/*/"):
            found.update(config.boot.glob(f"{folders}*{name}"))
    return sorted(file for file in found if file.exists())


def copy_overlays(config: Config, share: Path) -> None:
    for target in overlay_targets(config):
        for name in OVERLAYS:
            if target.name.endswith(name):
                files.update(target, (share / name).read_bytes())
