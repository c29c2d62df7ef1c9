# SPDX-License-Identifier: GPL-2.0-only
"""Find out in which form this system keeps its panels, and read them back as requests."""

import contextlib

from .arguments.parser import read_requests
from .arguments.request import Request
from .board.raspberry_pi import DEFAULT_BUS, Pi
from .config_txt.boot_partition import find_config, is_pc, is_pi_card
from .config_txt.line import parse_overlays
from .errors import Findings, Refused
from .live import adapter_rule
from .live.start_stop import bus_node
from .plan import overlay_files, overlay_source

SUPPLIES = ("vdd_pin", "vcc_pin")


def needs_plain_overlay(pi: Pi) -> bool:
    if pi.detected:
        return not pi.takes_overlays
    return pi.tree.exists and not is_pi_card()


def stored_specs(pi: Pi) -> list[str]:
    if is_pc(pi):
        return adapter_rule.specs()
    if needs_plain_overlay(pi):
        source = overlay_files.paths()[0]
        if not source.exists():
            return []
        phandles = {node.number("phandle") or 0: path for path, node in pi.tree.read_all().walk()}
        return overlay_source.specs_in(source.read_text(), phandles)
    config = find_config(pi)
    return [",".join([f"bus={line.value.removeprefix('tinyoled-')}", *line.words])
            for line in parse_overlays(config.stored.lines() if config else [])
            if line.value.startswith("tinyoled-")]


def stored_requests(pi: Pi) -> list[Request]:
    """Return the panels that are set up. Refuse if an edit has made them unreadable."""
    try:
        return [read_requests([spec])[0] for spec in stored_specs(pi)]
    except (Refused, ValueError, LookupError) as problem:
        raise Refused("the panels that are set up cannot be read back, so name them to 'enable'. "
                      f"The cause: {problem}")


def location(pi: Pi, request: Request) -> tuple[str, int]:
    """Return the bus and address in one spelling."""
    return bus_node(pi, request.bus or DEFAULT_BUS[request.kind]), request.address


def check_supplies(pi: Pi, requests: list[Request], findings: Findings) -> None:
    """Refuse to drop the pin of a supply from a panel that is set up."""
    stored = []
    with contextlib.suppress(Refused):
        stored = stored_requests(pi)
    for old in stored:
        # The same panel may get another name, or move to another address.
        same = ([new for new in requests if location(pi, new) == location(pi, old)]
                or [new for new in requests if new.panel == old.panel])
        for name in SUPPLIES:
            if same and name in old.given and not any(name in new.given for new in same):
                findings.conflict(
                    f"{old.panel.name} is set up with {name}={old.given[name]}. Without it the "
                    "supply is not switched, against the datasheet. Give that option again, or "
                    "change a single one with 'tinyoled-setup set OPTION=VALUE'.")
