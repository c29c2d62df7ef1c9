# SPDX-License-Identifier: GPL-2.0-only
"""Run the guide from its first question to "enable". Nothing is written before the last answer."""

from __future__ import annotations

import signal
import sys
from pathlib import Path

from .. import actions
from ..arguments.parser import read_requests
from ..board.raspberry_pi import Pi
from ..config_txt.parser import Config
from ..errors import Findings, Refused, name_list
from ..live.needs_reboot import NeedsReboot, is_live
from ..live.rollback import Trial
from ..processes import SIGNALS
from ..tables.panels import ALL_PANELS
from . import dialog
from .dialog import STOPPED
from .screen import Screen
from .identify import identify
from .picture_questions import show_framed_f
from .preview import Preview
from .status_service import UNIT, paused, systemctl
from .wiring_questions import connect_panel, print_wiring

FAST_I2C_HZ = 400_000
BY_NAME = ("Name the panel instead: 'sudo tinyoled-setup enable PANEL'. For a panel on I2C, "
           "'sudo tinyoled-test --detect' helps to choose. The names are:\n"
           + name_list(ALL_PANELS))


def confirm_replacing(config: Config | None) -> None:
    """Raise Refused if panels are set up, and the user wants to keep them."""
    if lines := config.stored.lines() if config else list(map(str, actions.other_files())):
        dialog.paragraph("The guide sets up one panel, in place of all that is set up now:")
        print(*(f"  {line}" for line in lines), sep="\n")
        if not dialog.agrees("Go on?"):
            raise Refused(STOPPED)


def find_spec(preview: Preview) -> str:
    """Return the panel's spec, with its bus, address, pins and clock."""
    try:
        configs = connect_panel(preview)
        while not (spec := identify(preview, configs)):
            dialog.paragraph("No set-up gave a right picture.")
            if preview.config:
                print_wiring(preview, configs[0].spec, "The panel must be wired like this:")
            dialog.say("A grey or colour panel does not work with tinyoled. For an unlisted "
                       "glass, see Documentation/using/panels.md.")
            if not dialog.agrees("Try again?"):
                raise Refused("no panel was found. Nothing was changed.")
    except NeedsReboot as what:
        raise Refused(f"the guide cannot go on, as a reboot is needed for {what}. "
                      f"Nothing was changed. {BY_NAME}")
    if preview.pi.tree.exists and preview.is_on_i2c(spec) and dialog.agrees(
            "Run I2C at 400 kHz, for four times the frames? This is for the whole bus, so say "
            "yes only if every device on it takes 400 kHz, and the wires are short.",
            default=False):
        preview.connection.append(f"speed={FAST_I2C_HZ}")
    return preview.full_spec(spec)


def enable(pi: Pi, share: Path, spec: str, with_status: bool, force: bool) -> None:
    """Set the panel up, leave a picture on it, and print the equivalent command."""
    print()
    devices = actions.enable(pi, read_requests([spec]), share, force=force)
    command = f"sudo tinyoled-setup enable {spec}" + (" --force" if force else "")
    if devices and not systemctl("is-active"):
        screen = Screen(devices[0])
        with screen.console_kept_off():
            show_framed_f(screen)
    if with_status:
        command += f" && sudo systemctl enable --now {UNIT}"
        if not systemctl("enable", "--now"):
            dialog.say(f"The status screen did not start: see 'systemctl status {UNIT}'.")
    print(f"\nThis command would have done the same:\n  {command}")


def guide(pi: Pi, share: Path, force: bool) -> None:
    if not sys.stdin.isatty() or not sys.stdout.isatty():
        raise Refused(f"the guide asks questions, and so needs a terminal. {BY_NAME}")
    if not is_live(pi):
        raise Refused(f"the guide needs the running system that has the panel. {BY_NAME}")
    actions.check_system(pi, force)
    config = actions.load_config(pi, Findings(force)) if pi.takes_overlays else None
    dialog.say("This guide shows pictures on the panel, and asks what you see. Until the last "
               "answer, Ctrl-C stops it and leaves everything as it was.")
    try:
        confirm_replacing(config)
        with paused(), Trial() as trial:
            preview = Preview(trial, pi, config, share, force)
            spec = find_spec(preview)
            # "systemctl cat" fails if the unit is not installed.
            with_status = systemctl("cat") and dialog.agrees(
                "Show a status screen, with address, CPU and temperature, now and at each boot?")
        # Writing the entry and starting the panel must not stop halfway.
        for number in SIGNALS:
            signal.signal(number, signal.SIG_IGN)
    except KeyboardInterrupt:
        print()
        raise Refused(STOPPED)
    except NeedsReboot as what:
        raise Refused(f"the guide could not undo its trial: a reboot is needed for {what}. "
                      "No file was changed.")
    enable(pi, share, spec, with_status, preview.force)
