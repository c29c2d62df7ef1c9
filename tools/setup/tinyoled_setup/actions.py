# SPDX-License-Identifier: GPL-2.0-only
"""Carry out the commands. Each checks everything before it changes anything."""

from __future__ import annotations

import os
from pathlib import Path

from . import files
from .arguments.parser import read_requests
from .arguments.request import Request
from .board.raspberry_pi import Pi
from .config_txt import boot_partition
from .config_txt.boot_partition import copy_overlays, find_boot, find_config, is_pc, overlay_copies
from .config_txt.editing import remove_from_config, without_repeated_options, write_entry
from .config_txt.line import Line
from .config_txt.parser import USER_FILE, Config
from .errors import Findings, Refused, print_warnings
from .live import adapter_rule, new_device
from .live.enable_disable import disable_now, enable_now
from .live.needs_reboot import is_live
from .live.start_stop import bus_user_warnings
from .plan import plain_overlay
from .plan.boot_loaders import boot_folder, find_boot_loader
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
    if config.entries[1:] and config.entries[1].path.name == USER_FILE:
        findings.warn("Volumio's updates replace config.txt, and the entry with it. Move your "
                      f"lines for buses from there to {USER_FILE}, and run this again.")
    return config


def take_over(pi: Pi) -> None:
    """Wait for any other set-up. Then count the udev rule's panels as set-up's own."""
    files.lock(find_boot() or boot_folder())
    if is_live(pi) and (clients := adapter_rule.clients()):
        new_device.record(list({*clients, *new_device.added()}))


def check_system(pi: Pi, force: bool = False) -> None:
    """Check what enable needs for any panel: that it can write where the panels are kept."""
    if is_pc(pi):
        files.check_writable(adapter_rule.rule_file().parent)
    elif needs_plain_overlay(pi):
        files.check_writable(boot_folder())
        if loader := find_boot_loader():
            loader.check()
    else:
        boot_partition.check_writable(load_config(pi, Findings(force)))


def write_config(wiring: Wiring, lines: list[str], share: Path) -> None:
    copy_overlays(wiring.config, share)
    write_entry(wiring.config, lines)
    print(wiring.diagram())
    if any(request.kind == "i2c" for request in wiring.requests):
        print(SHARED_BUS)


def make_plan(pi: Pi, requests: list[Request],
              findings: Findings) -> Wiring | plain_overlay.Overlay | adapter_rule.AdapterRule:
    """Check the requests, and return them in the form in which this system keeps its panels."""
    if is_pc(pi):
        return adapter_rule.AdapterRule(requests, findings)
    if needs_plain_overlay(pi):
        return plain_overlay.Overlay(pi.tree, requests, findings)
    wiring = Wiring(load_config(pi, findings), requests, findings)
    wiring.validate()
    return wiring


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
    plan = make_plan(pi, requests, findings)
    lines = plan.config_lines() if isinstance(plan, Wiring) else []
    check_system(pi, force)
    if is_live(pi):
        print_warnings(bus_user_warnings(pi, plan.requests))
    if write:
        if isinstance(plan, Wiring):
            write_config(plan, lines, share)
        else:
            plan.write()
    print_warnings(findings.warnings)
    return enable_now(pi, share, plan.requests, lines) if write else []


def other_files() -> list[Path]:
    """Return the files that describe set-up's panels outside config.txt."""
    paths = [plain_overlay.paths()[0]]
    # With $TINYOLED_BOOT, the command is about another machine's card.
    if not os.environ.get("TINYOLED_BOOT"):
        paths.append(adapter_rule.rule_file())
    return list(filter(Path.exists, paths))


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
    config = find_config(pi)
    entry = config.stored.lines() if config else []
    by_hand = config.overlays("tinyoled-.*") if config else []
    lines = list(entry)
    for line in by_hand:
        lines += describe_user_line(line)

    if entry or any(line.may_apply for line in by_hand):
        print("\n".join(lines))
    elif other_files():
        print(other_files()[0].read_text())
    else:
        raise Refused("\n".join(["no panel is set up", *lines]))


def disable(pi: Pi) -> None:
    config, loader = find_config(pi), find_boot_loader()
    for path in (*plain_overlay.paths(), *other_files()):
        files.remove(path)
    if loader:
        loader.remove()
    if config:
        remove_from_config(config)
    disable_now(pi)


def refresh(pi: Pi, share: Path) -> None:
    config = find_config(pi)
    if not config and (pi.takes_overlays or os.environ.get("TINYOLED_BOOT")):
        raise no_boot()
    if config and (config.stored.text or config.overlays("tinyoled-.*") or overlay_copies(config)):
        copy_overlays(config, share)
        lines = without_repeated_options(config.stored)
        if config.stored is not config.entry or lines != config.entry.lines():
            write_entry(config, lines)
