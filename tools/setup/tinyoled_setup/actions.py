# SPDX-License-Identifier: GPL-2.0-only
"""What the commands do. Each checks everything before it changes anything."""

from __future__ import annotations

import os
from pathlib import Path

from . import files, live, plain
from .checks import check_glass
from .errors import Refused
from .findings import Findings
from .firmware import OVERLAYS, Firmware, find_boot
from .line import Line
from .options import OPTIONS
from .panels import NAMED
from .pi import Pi
from .request import Request, read_requests
from .rivals import check_rivals
from .wiring import Wiring

# 60-tinyoled.rules loads i2c-dev. raspi-config looks only for dtparam=i2c_arm=on.
SHARED_BUS = ("While the panel runs, other programs have its bus as /dev/i2c-N, even if\n"
              "raspi-config says that I2C is off.")


def no_boot() -> Refused:
    return Refused(f"no config.txt in {os.environ.get('TINYOLED_BOOT') or '/boot/firmware'}. "
                   "Is this a Raspberry Pi, with its boot partition mounted?")


def find_firmware(pi: Pi) -> Firmware | None:
    boot = find_boot()
    if not boot:
        return None
    return Firmware(boot, pi)


def needs_plain_overlay(pi: Pi) -> bool:
    """A machine that is no Pi still sets up a Pi's card, if it has one."""
    if pi.known:
        return not pi.takes_overlays
    return pi.tree.exists and not find_boot()


def need_firmware(pi: Pi, findings: Findings) -> Firmware:
    firmware = find_firmware(pi)
    if not firmware:
        raise no_boot()
    firmware.need_folder(findings)
    for problem in firmware.unread:
        findings.warn(f"an included file is not checked: {problem}")
    return firmware


def check_system(pi: Pi, force: bool = False) -> None:
    """What enable needs, whichever panel it is given."""
    if needs_plain_overlay(pi):
        files.need_write(plain.paths()[0].parent)
    else:
        need_firmware(pi, Findings(force)).need_write()


def copy_overlays(firmware: Firmware, share: Path) -> None:
    for target in firmware.places():
        for name in OVERLAYS:
            if target.name.endswith(name):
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


def print_warnings(findings: Findings) -> None:
    for text in findings.warnings:
        print(f"Warning: {text}")


def enable_plain(pi: Pi, requests: list[Request], share: Path, write: bool,
                 findings: Findings) -> list[Path]:
    overlay = plain.Overlay(pi.tree, requests, findings)
    files.need_write(plain.paths()[0].parent)
    if write:
        overlay.write()
    print_warnings(findings)
    if not write:
        return []
    return live.enable(pi, share, requests, [])


def enable_in_config(pi: Pi, requests: list[Request], share: Path, write: bool,
                     findings: Findings) -> list[Path]:
    firmware = need_firmware(pi, findings)
    wiring = Wiring(firmware, requests, findings)
    lines = wiring.lines()
    check_rivals(firmware, wiring.requests, findings)
    firmware.need_write()
    if write:
        copy_overlays(firmware, share)
        write_entry(firmware, lines)
        print(wiring.diagram())
        if any(request.kind == "i2c" for request in wiring.requests):
            print(SHARED_BUS)
    print_warnings(findings)
    if not write:
        return []
    return live.enable(pi, share, wiring.requests, lines)


def enable(pi: Pi, arguments: list[str], share: Path, write: bool = True,
           force: bool = False) -> list[Path]:
    """Sets up the panels that @arguments name, and returns the sysfs folders of those that run.

    Without @write, only checks and warns.
    """
    requests, findings = read_requests(arguments), Findings(force)
    for request in requests:
        check_glass(request)
        for note in request.notes:
            findings.warn(note)
    if needs_plain_overlay(pi):
        return enable_plain(pi, requests, share, write, findings)
    return enable_in_config(pi, requests, share, write, findings)


def users_panel(line: Line) -> list[str]:
    """A hand-written line, with the dtparam lines that continue it."""
    ours = {*NAMED, *(option.name for option in OPTIONS)}
    remark = f"your own line: {line.place}"
    if line.excluded_by:
        remark += f"; not loaded here, because of {line.excluded_by}"
    elif line.unjudged:
        remark += f"; only with {line.unjudged}"
    lines = [f"{line.text}  # {remark}"]
    for more in line.continued:
        if ours.intersection(more.parameters):
            lines.append(more.text)
    return lines


def show(pi: Pi) -> None:
    """Raises Refused if no panel is set up, in the entry or by hand."""
    firmware, source = find_firmware(pi), plain.paths()[0]
    entry = firmware.config.lines() if firmware else []
    by_hand = firmware.overlays("tinyoled-.*") if firmware else []
    lines = list(entry)
    for line in by_hand:
        lines += users_panel(line)

    if entry or any(line.applies for line in by_hand):
        print("\n".join(lines))
    elif source.exists():
        print(source.read_text())
    else:
        raise Refused("\n".join(["no panel is set up", *lines]))


def names_every_panel(pi: Pi, arguments: list[str]) -> bool:
    """Whether these are the panels of the entry, no more and no fewer."""
    firmware = find_firmware(pi)
    lines = firmware.config.lines() if firmware else []
    in_entry = [word for line in lines for word in line.split(",") if word in NAMED]
    try:
        requests = read_requests(arguments)
    except Refused:
        return False
    return sorted(in_entry) == sorted(request.panel.name for request in requests)


def remove_entry(firmware: Firmware) -> None:
    config = firmware.config
    if config.entry:
        files.replace(config.path, config.without_entry().encode("latin-1"))
        print(f"Removed from {config.path}:", *config.lines(), sep="\n  ")
    for path in (config.backup, *firmware.copies()):
        files.remove(path)
    for line in firmware.overlays("tinyoled-.*"):
        print(f"{line.where} is your own, and stays. Its overlay is gone.")


def disable(pi: Pi) -> None:
    firmware = find_firmware(pi)
    for path in plain.paths():
        files.remove(path)
    if firmware:
        remove_entry(firmware)
    live.disable(pi)


def refresh(pi: Pi, share: Path) -> None:
    firmware = find_firmware(pi)
    if not firmware and (pi.takes_overlays or os.environ.get("TINYOLED_BOOT")):
        raise no_boot()
    if not firmware:
        return
    if firmware.config.entry or firmware.overlays("tinyoled-.*") or firmware.copies():
        copy_overlays(firmware, share)
