# SPDX-License-Identifier: GPL-2.0-only
"""The guide from its first word to its last. Nothing is written before the last answer."""

from __future__ import annotations

import signal
import sys
from dataclasses import dataclass
from pathlib import Path

from .. import actions, live
from ..errors import Refused, listed
from ..findings import Findings
from ..firmware import Firmware
from ..live.system import SIGNALS
from ..panels import NAMED
from ..pi import Pi
from . import dialog, pictures, service
from .canvas import Canvas
from .identify import identify
from .places import place_panel, print_wiring
from .stage import Stage

FAST_I2C_HZ = 400_000
STOPPED = "the guide was stopped. Nothing was changed."
BY_NAME = ("Name the panel instead: 'sudo tinyoled-setup enable PANEL'. For a panel on I2C, "
           f"'sudo tinyoled-test --detect' helps to choose. The names are:\n{listed(NAMED)}")


@dataclass
class Decision:
    words: str
    status_screen: bool


def check_can_run(pi: Pi, force: bool) -> Firmware:
    if not sys.stdin.isatty() or not sys.stdout.isatty():
        raise Refused(f"the guide asks questions, and so needs a terminal. {BY_NAME}")
    if not live.may_change(pi) or not pi.takes_overlays:
        raise Refused("the guide needs a running Raspberry Pi with the Pi's own device tree. "
                      + BY_NAME)
    firmware = actions.need_firmware(pi, Findings(force))
    firmware.need_write()
    return firmware


def may_replace(firmware: Firmware) -> bool:
    lines = firmware.config.lines()
    if not lines:
        return True
    dialog.ask("The guide sets up one panel, in place of all that is set up now:")
    print(*(f"  {line}" for line in lines), sep="\n")
    return dialog.agrees("Go on?", default=True)


def find_panel(stage: Stage) -> str:
    surveys = place_panel(stage)
    while not (words := identify(stage, surveys)):
        dialog.ask("No set-up gave a right picture. The panel must be wired like this:")
        print_wiring(stage, surveys[0].words)
        dialog.say("A grey or colour panel does not work with tinyoled. For an unlisted glass, "
                   "see Documentation/panels.md.")
        if not dialog.agrees("Try again?", default=True):
            raise Refused("no panel was found. Nothing was changed.")
    return words


def decide(stage: Stage) -> Decision:
    words = find_panel(stage)
    if stage.bus_kind(words) == "i2c" and dialog.agrees(
            "Run I2C at 400 kHz, for four times the frames? This is for the whole bus, so say "
            "no if another device on it needs 100 kHz, or if the wires are long.", default=True):
        stage.place.append(f"speed={FAST_I2C_HZ}")
    status_screen = service.is_installed() and dialog.agrees(
        "Show a status screen, with address, CPU and temperature, now and at each boot?",
        default=True)
    return Decision(stage.placed(words), status_screen)


def carry_out(pi: Pi, share: Path, decision: Decision, force: bool) -> None:
    print()
    devices = actions.enable(pi, [decision.words], share, force=force)
    command = f"sudo tinyoled-setup enable {decision.words}"
    if force:
        command += " --force"
    if devices and not service.is_running():
        canvas = Canvas(devices[0])
        with canvas.console_kept_off():
            pictures.show_frame(canvas)
    if decision.status_screen:
        command += f" && sudo systemctl enable --now {service.UNIT}"
        if not service.enable():
            dialog.say(f"The status screen did not start: see 'systemctl status {service.UNIT}'.")
    print(f"\nThis command would have done the same:\n  {command}")


def decide_in_trial(pi: Pi, share: Path, firmware: Firmware, force: bool) -> Decision:
    """However this ends, the running system is as before."""
    with service.paused(), live.Trial(pi, share) as trial:
        try:
            return decide(Stage(trial, firmware, [], force))
        except live.NeedsReboot as what:
            raise Refused(f"the guide cannot go on, as a reboot is needed for {what}. "
                          f"Nothing was changed. {BY_NAME}")


def guide(pi: Pi, share: Path, force: bool) -> None:
    firmware = check_can_run(pi, force)
    dialog.say("This guide shows pictures on the panel, and asks what you see. Until the last "
               "answer, Ctrl-C stops it and leaves everything as it was.")
    try:
        if not may_replace(firmware):
            raise Refused(STOPPED)
        decision = decide_in_trial(pi, share, firmware, force)
        # What follows takes a moment, and must not stop halfway.
        for number in SIGNALS:
            signal.signal(number, signal.SIG_IGN)
    except KeyboardInterrupt:
        print()
        raise Refused(STOPPED)
    except live.NeedsReboot as what:
        raise Refused(f"the guide could not undo its trial: a reboot is needed for {what}. "
                      "config.txt was not changed.")
    carry_out(pi, share, decision, force)
