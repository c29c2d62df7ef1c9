# SPDX-License-Identifier: GPL-2.0-only
"""Carry out the commands. Each checks everything before it changes anything."""

import os
from pathlib import Path

from . import files
from .arguments.parser import read_requests
from .arguments.request import Request
from .board.raspberry_pi import Pi
from .config_txt import boot_partition
from .config_txt.boot_partition import copy_overlays, find_boot, find_config, overlay_copies
from .config_txt.entry import Entry, overlay_lines
from .config_txt.line import Line, parse_overlays
from .config_txt.parser import Config
from .errors import Findings, Refused
from .live.enable_disable import disable_now, enable_now
from .plan import plain_overlay
from .plan.panel_checks import check_chip_limits
from .plan.wiring import Wiring
from .tables.options import OPTIONS
from .tables.panels import ALL_PANELS

# 60-tinyoled.rules loads i2c-dev. raspi-config looks only for dtparam=i2c_arm=on.
SHARED_BUS = ("While the panel runs, other programs have its bus as /dev/i2c-N, even if\n"
              "raspi-config says that I2C is off.")


def no_boot() -> Refused:
    return Refused(f"no config.txt in {os.environ.get('TINYOLED_BOOT') or '/boot/firmware'}. "
                   "Is this a Raspberry Pi, with its boot partition mounted?")


def needs_plain_overlay(pi: Pi) -> bool:
    """Return True if our Pi overlays do not fit. Another board can still set up a Pi's card."""
    if pi.detected:
        return not pi.takes_overlays
    return pi.tree.exists and not find_boot()


def load_config(pi: Pi, findings: Findings) -> Config:
    config = find_config(pi)
    if not config:
        raise no_boot()
    boot_partition.check_overlay_folder(config, findings)
    for problem in config.include_errors:
        findings.warn(f"an included file is not checked: {problem}")
    return config


def check_system(pi: Pi, force: bool = False) -> None:
    """Check what enable needs for any panel: a boot partition that it can write to."""
    if needs_plain_overlay(pi):
        files.check_writable(plain_overlay.paths()[0].parent)
    else:
        boot_partition.check_writable(load_config(pi, Findings(force)))


def write_entry(entry: Entry, lines: list[str]) -> None:
    wanted = entry.file_with(lines)
    if wanted == entry.file_text:
        print(f"{entry.path} has this entry already.")
        return
    files.replace(entry.backup, entry.file_text.encode("latin-1"))
    files.replace(entry.path, wanted.encode("latin-1"))
    print(f"Set in {entry.path} (the old file is {entry.backup}):", *lines, sep="\n  ")
    dropped = [line for line in entry.lines() if line not in lines]
    if dropped:
        print("No longer in the entry:", *dropped, sep="\n  ")


def enable_in_config(pi: Pi, requests: list[Request], share: Path, write: bool,
                     findings: Findings) -> tuple[list[Request], list[str]]:
    """Return the requests with their buses chosen, and the lines of the entry."""
    config = load_config(pi, findings)
    wiring = Wiring(config, requests, findings)
    wiring.validate()
    lines = wiring.config_lines()
    boot_partition.check_writable(config)
    if write:
        copy_overlays(config, share)
        write_entry(config.entry, lines)
        print(wiring.diagram())
        if any(request.kind == "i2c" for request in requests):
            print(SHARED_BUS)
    return wiring.requests, lines


def enable(pi: Pi, arguments: list[str], share: Path, write: bool = True,
           force: bool = False) -> list[Path]:
    """Set up the panels that @arguments name, and return the sysfs folders of those that run.

    Without @write, only check and warn.
    """
    requests, findings = read_requests(arguments), Findings(force)
    for request in requests:
        check_chip_limits(request)
        for warning in request.warnings:
            findings.warn(warning)
    lines: list[str] = []
    if needs_plain_overlay(pi):
        overlay = plain_overlay.Overlay(pi.tree, requests, findings)
        check_system(pi)
        if write:
            overlay.write()
    else:
        requests, lines = enable_in_config(pi, requests, share, write, findings)
    for warning in findings.warnings:
        print(f"Warning: {warning}")
    return enable_now(pi, share, requests, lines) if write else []


def describe_user_line(line: Line) -> list[str]:
    """Return a user's own line for a panel, with a remark and the lines that continue it."""
    ours = {*ALL_PANELS, *(option.name for option in OPTIONS)}
    remark = f"your own line: {line.location}"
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
    """Print the panels that are set up, in the entry or by hand. Refuse if there are none."""
    config, source = find_config(pi), plain_overlay.paths()[0]
    entry = config.entry.lines() if config else []
    by_hand = config.overlays("tinyoled-.*") if config else []
    lines = list(entry)
    for line in by_hand:
        lines += describe_user_line(line)

    if entry or any(line.may_apply for line in by_hand):
        print("\n".join(lines))
    elif source.exists():
        print(source.read_text())
    else:
        raise Refused("\n".join(["no panel is set up", *lines]))


def names_every_panel(pi: Pi, arguments: list[str]) -> bool:
    """Return True if the arguments name exactly the panels of the entry."""
    config = find_config(pi)
    lines = config.entry.lines() if config else []
    in_entry = [word for line in parse_overlays(lines) for word in line.words if word in ALL_PANELS]
    try:
        requests = read_requests(arguments)
    except Refused:
        return False
    return sorted(in_entry) == sorted(request.panel.name for request in requests)


def remove_entry(config: Config) -> None:
    entry = config.entry
    if entry.text:
        files.replace(entry.path, entry.file_without().encode("latin-1"))
        print(f"Removed from {entry.path}:", *entry.lines(), sep="\n  ")
    for path in (entry.backup, *overlay_copies(config)):
        files.remove(path)
    for line in config.overlays("tinyoled-.*"):
        print(f"{line.citation} is your own, and stays. Its overlay is gone.")


def disable(pi: Pi) -> None:
    config = find_config(pi)
    for path in plain_overlay.paths():
        files.remove(path)
    if config:
        remove_entry(config)
    disable_now(pi)


def drop_repeated_options(entry: Entry) -> None:
    """Keep only the last value of each option. The first release wrote every value that was typed.

    The overlays take cs, vdd_pin and vcc_pin once: each changes the phandle that finds its node.
    """
    overlays = parse_overlays(entry.lines())
    if all(len(line.words) == len(line.parameters) for line in overlays):
        return
    lines = []
    for line in overlays:
        names = [word.partition("=")[0] for word in line.words]
        last = [word for i, word in enumerate(line.words) if names[i] not in names[i + 1:]]
        lines += overlay_lines(line.value, last)
    write_entry(entry, lines)


def refresh(pi: Pi, share: Path) -> None:
    config = find_config(pi)
    if not config and (pi.takes_overlays or os.environ.get("TINYOLED_BOOT")):
        raise no_boot()
    if config and (config.entry.text or config.overlays("tinyoled-.*") or overlay_copies(config)):
        copy_overlays(config, share)
        drop_repeated_options(config.entry)
