# SPDX-License-Identifier: GPL-2.0-only
"""Carry out the commands. Each checks everything before it changes anything."""

from __future__ import annotations

import contextlib
import os
from pathlib import Path

from . import files
from .arguments.request import Request
from .board.raspberry_pi import Pi
from .config_txt import boot_partition
from .config_txt.boot_partition import copy_overlays, find_config, is_pc, overlay_copies
from .config_txt.editing import remove_from_config, without_repeated_options, write_entry
from .config_txt.line import Line
from .config_txt.own_lines import PARAMETERS
from .config_txt.parser import USER_FILE, Config
from .errors import Findings, Refused, print_warnings
from .live import adapter_rule, new_device
from .live.enable_disable import disable_now, enable_now, print_better_command
from .live.needs_reboot import is_live
from .live.start_stop import check_bus_users
from .plan import overlay_files, plain_overlay
from .plan.boot_loaders import ENVIRONMENT_FILES, boot_folder, find_boot_loader
from .plan.neighbours import check_neighbours
from .plan.panel_checks import check_chip_limits
from .plan.wiring import Wiring
from .stored import check_supplies, needs_plain_overlay, stored_requests

# 60-tinyoled.rules loads i2c-dev. raspi-config looks only for dtparam=i2c_arm=on.
SHARED_BUS = ("While the panel runs, other programs have its bus as /dev/i2c-N, even if\n"
              "raspi-config says that I2C is off.")


def no_boot() -> Refused:
    return Refused(f"no config.txt in {os.environ.get('TINYOLED_BOOT') or '/boot/firmware'}. "
                   "Is this a Raspberry Pi, with its boot partition mounted?")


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
    files.lock()
    if is_live(pi) and (clients := adapter_rule.clients()):
        new_device.record(list({*clients, *new_device.added()}))


def check_boot_files(force: bool) -> None:
    """Refuse to go on if that would replace or remove the backup of a file that was wiped."""
    for folder in boot_folder(), boot_folder() / "firmware":
        for name in "config.txt", USER_FILE, *ENVIRONMENT_FILES:
            files.check_not_wiped(folder / name, Findings(force))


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
    write_entry(wiring.config, wiring.config.entry, lines)
    print(wiring.diagram())
    if any(request.kind == "i2c" for request in wiring.requests):
        print(SHARED_BUS)


def stored_collisions(pi: Pi, config: Config) -> list[str]:
    """Return the conflicts with other overlays that the entry has already."""
    findings = Findings(force=True)
    with contextlib.suppress(Refused):
        wiring = Wiring(config, stored_requests(pi), Findings(force=True))
        check_neighbours(config, wiring.requests, wiring.buses, findings)
    return findings.conflicts


def make_plan(pi: Pi, requests: list[Request],
              findings: Findings) -> Wiring | plain_overlay.Overlay | adapter_rule.AdapterRule:
    """Check the requests, and return them in the form in which this system keeps its panels."""
    if is_pc(pi):
        return adapter_rule.AdapterRule(requests, findings)
    if needs_plain_overlay(pi):
        return plain_overlay.Overlay(pi.tree, requests, findings)
    config = load_config(pi, findings)
    findings.existing = lambda: stored_collisions(pi, config)
    wiring = Wiring(config, requests, findings)
    wiring.validate()
    return wiring


def enable(pi: Pi, requests: list[Request], share: Path, write: bool = True,
           force: bool = False) -> list[Path]:
    """Set up these panels, and return the sysfs folders of those that run.

    Without @write, only check and warn.
    """
    findings = Findings(force)
    for request in requests:
        check_chip_limits(request)
        for warning in request.warnings:
            findings.warn(warning)
    plan = make_plan(pi, requests, findings)
    lines = plan.config_lines() if isinstance(plan, Wiring) else []
    check_system(pi, force)
    check_supplies(pi, plan.requests, findings)
    if is_live(pi):
        check_bus_users(pi, plan.requests, findings)
    if write:
        if isinstance(plan, Wiring):
            write_config(plan, lines, share)
        else:
            plan.write()
    print_warnings(findings.warnings)
    devices = enable_now(pi, share, plan.requests, lines) if write else []
    print_better_command(requests, devices, bool(findings.conflicts))
    return devices


def other_files() -> list[Path]:
    """Return the files that describe set-up's panels outside config.txt."""
    paths = [overlay_files.paths()[0]]
    # With $TINYOLED_BOOT, the command is about another machine's card.
    if not os.environ.get("TINYOLED_BOOT"):
        paths.append(adapter_rule.rule_file())
    return list(filter(Path.exists, paths))


def describe_user_line(line: Line) -> list[str]:
    """Return a user's own line for a panel, with a remark and the lines that continue it."""
    remark = f"your own line: {line.location}"
    if line.excluded_by:
        remark += f"; not loaded here, because of {line.excluded_by}"
    elif line.unjudged:
        remark += f"; only with {line.unjudged}"
    lines = [f"{line.text}  # {remark}"]
    for more in line.continued:
        if PARAMETERS.intersection(more.parameters):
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

    in_config = entry or any(line.may_apply for line in by_hand)
    if other_files() and (not in_config or is_pc(pi) or needs_plain_overlay(pi)):
        print(other_files()[0].read_text())
    elif in_config:
        print("\n".join(lines))
    else:
        raise Refused("\n".join(["no panel is set up", *lines]))


def disable(pi: Pi) -> None:
    config = find_config(pi)
    overlay_files.remove()
    for path in other_files():
        files.remove(path)
    if config:
        remove_from_config(config)
    disable_now(pi)


def can_move(pi: Pi, config: Config) -> bool:
    """Return True if the entry passes every check in Volumio's file, above most of config.txt."""
    findings = Findings()
    try:
        Wiring(config, stored_requests(pi), findings).validate()
    except Refused:
        return False
    return not findings.warnings


def refresh(pi: Pi, share: Path) -> None:
    overlay_files.refresh(pi.tree)
    config = find_config(pi)
    if not config and not is_pc(pi) and not needs_plain_overlay(pi):
        raise no_boot()
    if config and (config.stored.text or config.overlays("tinyoled-.*") or overlay_copies(config)):
        copy_overlays(config, share)
        lines = without_repeated_options(config.stored)
        moves = config.stored is not config.entry and can_move(pi, config)
        if moves or lines != config.stored.lines():
            write_entry(config, config.entry if moves else config.stored, lines)
