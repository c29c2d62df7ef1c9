# SPDX-License-Identifier: GPL-2.0-only
"""Find a GPIO that has two uses."""

from ..arguments.request import Request
from ..board.raspberry_pi import Pi
from ..config_txt.parser import Config
from ..config_txt.user_buses import ActiveBus, other_pin_users
from ..errors import Findings, Refused
from ..tables.options import options_on

CHOOSE_ANOTHER = "Choose another pin or bus."


def two_uses(what: str, one: str, other: str) -> str:
    return f"{what} has two uses: {one}, and {other}."


class PanelPins:
    """The D/C, reset and supply pins of all panels. Panels may share a pin for the same job."""

    def __init__(self, findings: Findings):
        self.findings = findings
        # For each pin: its first job, and a description of that job for messages.
        self.jobs: dict[str, str] = {}
        self.uses: dict[str, str] = {}

    def claim(self, request: Request, pins: dict[str, str]) -> None:
        for name, pin in pins.items():
            job = options_on(request.kind)[name].job
            source = name if name in request.given else "by default"
            use = f"{job} of {request.panel.name} ({source})"
            jobs = {job, self.jobs.setdefault(pin, job)}
            both = two_uses(f"GPIO {pin}", self.uses.setdefault(pin, use), use)
            if jobs == {"VDD switch", "VCC switch"}:
                # regulator-fixed lets regulators share a GPIO.
                self.findings.warn(f"{both} VCC then comes on with VDD, before the controller is "
                                   "set up, which the datasheets advise against.")
            elif len(jobs) > 1:
                raise Refused(f"{both} Move one of them; no_reset frees the reset pin.")


def check_pin_numbers(pi: Pi, request: Request, findings: Findings) -> None:
    for name, pin in request.pins().items():
        if pin.isdigit() and int(pin) <= pi.highest_pin:
            continue
        text = (f"{name} is {pin}, allowed: GPIO 0 to {pi.highest_pin}, as in "
                f"{options_on(request.kind)[name].usage}. These are not the header's pin "
                "positions.")
        if not pin.isdigit():
            raise Refused(text)
        findings.conflict(text, pi.is_target)


def check_against_panels(bus: ActiveBus, pins: PanelPins, findings: Findings) -> None:
    for signal, number in bus.pins.items():
        if str(number) not in pins.uses:
            continue
        both = two_uses(f"GPIO {number}", pins.uses[str(number)], f"{signal} of {bus.title}")
        if signal == "MISO":
            findings.warn(f"{both} A panel needs no MISO, but nothing else on {bus.name} can be "
                          "read.")
        else:
            findings.conflict(f"{both} {CHOOSE_ANOTHER}", bus.certain)


def check_against_bus(bus: ActiveBus, ours: ActiveBus, findings: Findings) -> None:
    our_signals = {number: signal for signal, number in ours.pins.items()}
    for signal, number in bus.pins.items():
        if number in our_signals:
            both = two_uses(f"GPIO {number}", f"{our_signals[number]} of {ours.title}",
                            f"{signal} of {bus.title}")
            findings.conflict(f"{both} {CHOOSE_ANOTHER}", ours.certain and bus.certain)


def check_pins(config: Config, requests: list[Request], buses: list[ActiveBus],
               findings: Findings) -> None:
    """Check the panels' pins and buses on a Pi. Conflicts among the user's lines are ignored."""
    pins = PanelPins(findings)
    for request in requests:
        check_pin_numbers(config.pi, request, findings)
        pins.claim(request, request.pins())

    names = {request.bus for request in requests}
    ours = [bus for bus in buses if bus.name in names]
    others = [bus for bus in buses if bus.name not in names]
    for index, bus in enumerate(ours + others + other_pin_users(config)):
        check_against_panels(bus, pins, findings)
        for earlier in ours[:index]:
            if earlier.name != bus.name:
                check_against_bus(bus, earlier, findings)
