# SPDX-License-Identifier: GPL-2.0-only
"""The command line. Each command checks everything before it changes anything."""

from __future__ import annotations

import os
import sys
import textwrap
from pathlib import Path

from . import files, live, plain
from .checks import check_glass
from .errors import Refused, guess, listed
from .firmware import OVERLAYS, Firmware, find_boot
from .options import BOTH, OPTIONS
from .panels import NAMED
from .pi import Pi
from .request import BUS_HELP, read_requests
from .rivals import check_rivals
from .tree import Tree
from .wiring import Wiring

USAGE = """Usage: tinyoled-setup enable [BUS:]PANEL[,OPTION]...  (one for each panel)
       tinyoled-setup check [BUS:]PANEL[,OPTION]...   (changes nothing)
       tinyoled-setup show
       tinyoled-setup disable
       tinyoled-setup refresh                        (puts the overlays back)

Example: sudo tinyoled-setup enable ssd1306-128x64,addr=0x3d,rotate=180
"""


def usage() -> str:
    lines = [USAGE, textwrap.fill(f"BUS is {BUS_HELP}. Without it: i2c, unless the panel comes "
                                  "wired for SPI.", 78), "", "Panels:", listed(NAMED), "Options:"]
    for option in OPTIONS:
        bus = "" if option.buses == BOTH else f"On {option.buses[0].upper()}. "
        default = f"; {option.default} by default" if option.default else ""
        lines.append(textwrap.fill(f"{bus}{option.meaning}. Takes {option.kind.allowed}{default}.",
                                   78, initial_indent=f"  {option.usage:<27} ",
                                   subsequent_indent=" " * 30))
    return "\n".join(lines)


def no_boot() -> Refused:
    return Refused(f"no config.txt in {os.environ.get('TINYOLED_BOOT') or '/boot/firmware'}. "
                   "Is this a Raspberry Pi, with its boot partition mounted?")


def copy_overlays(firmware: Firmware, share: Path) -> None:
    for target in firmware.places():
        name = next(filter(target.name.endswith, OVERLAYS))
        files.update(target, (share / name).read_bytes())


def write_entry(firmware: Firmware, lines: list[str]) -> None:
    config = firmware.config
    wanted = config.with_entry(lines)
    if wanted == config.text:
        print(f"{config.path} has this entry already.")
        return
    files.replace(config.backup, config.text.encode("latin-1"))
    files.replace(config.path, wanted.encode("latin-1"))
    print(f"Set in {config.path} (the old file is {config.backup}):", *lines, sep="\n  ")
    dropped = [line for line in config.lines() if line not in lines]
    if dropped:
        print("No longer in the entry:", *dropped, sep="\n  ")


def enable(pi: Pi, arguments: list[str], share: Path, write: bool) -> None:
    requests, boot = read_requests(arguments), find_boot()
    for request in requests:
        check_glass(request)

    if not pi.takes_overlays and (pi.known or pi.tree.exists and not boot):
        overlay = plain.Overlay(pi.tree, requests)
        files.need_write(plain.paths()[0].parent)
        if write:
            overlay.write()
        return
    if not boot:
        raise no_boot()

    firmware = Firmware(boot, pi)
    wiring = Wiring(firmware, requests)
    lines, notes = wiring.lines(), check_rivals(firmware, wiring.requests)
    files.need_write(firmware.need_folder())
    files.need_write(firmware.config.path.parent)
    if write:
        copy_overlays(firmware, share)
        write_entry(firmware, lines)
    for note in notes:
        print(note)
    if write:
        live.enable(pi, share, wiring.requests, lines)


def show(firmware: Firmware | None) -> None:
    source = plain.paths()[0]
    lines = firmware.config.lines() if firmware else []
    if not lines and not source.exists():
        raise Refused("no panel is set up")
    print("\n".join(lines) or source.read_text())


def disable(firmware: Firmware | None) -> None:
    for path in plain.paths():
        files.remove(path)
    if not firmware:
        return
    config = firmware.config
    if config.entry:
        files.replace(config.path, config.without_entry().encode("latin-1"))
        print(f"Removed from {config.path}:", *config.lines(), sep="\n  ")
    for path in (config.backup, *firmware.copies()):
        files.remove(path)
    for line in firmware.overlays("tinyoled-.*"):
        print(f"{line.where} is your own, and stays. Its overlay is gone.")


def refresh(firmware: Firmware | None, pi: Pi, share: Path) -> None:
    if not firmware and (pi.takes_overlays or os.environ.get("TINYOLED_BOOT")):
        raise no_boot()
    if not firmware:
        return
    if firmware.config.entry or firmware.overlays("tinyoled-.*") or firmware.copies():
        copy_overlays(firmware, share)


def run(command: str, arguments: list[str], share: Path) -> None:
    pi, commands = Pi(Tree()), ("enable", "check", "show", "disable", "refresh")
    if command not in commands:
        raise Refused(f"unknown command '{command}'.{guess(command, commands)}\n{USAGE}")
    if command in ("enable", "check"):
        return enable(pi, arguments, share, command == "enable")
    if arguments:
        raise Refused(f"{command} takes no arguments: it is for all panels. "
                      "To keep some, name those to 'enable'.")
    boot = find_boot()
    firmware = Firmware(boot, pi) if boot else None
    if command == "refresh":
        refresh(firmware, pi, share)
    elif command == "show":
        show(firmware)
    else:
        disable(firmware)
        live.disable(pi)


def main(arguments: list[str], share: Path) -> int:
    if not arguments or {"-h", "--help"} & set(arguments):
        print(usage(), file=sys.stdout if arguments else sys.stderr)
        return not arguments
    try:
        run(arguments[0], arguments[1:], share)
    except (Refused, OSError) as problem:
        hint = "; use sudo" if isinstance(problem, PermissionError) else ""
        print(f"tinyoled-setup: {problem}{hint}", file=sys.stderr)
        return 1
    return 0
