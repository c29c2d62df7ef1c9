# SPDX-License-Identifier: GPL-2.0-only
"""What must hold of the panels on any board."""

from __future__ import annotations

from .errors import Refused
from .findings import Findings
from .options import options_on
from .request import Request

# The lowest valid multiplex ratio.
MIN_COM_LINES = 16


def check_glass(request: Request) -> None:
    """The limits of the driver's panels/description.c and panels/overrides.c."""
    panel, chip = request.panel, request.panel.chip
    width = int(request.given.get("width", panel.width))
    height = int(request.given.get("height", panel.height))
    turned = chip.com_on_columns
    for name in ("com_seq", "com_lrremap"):
        if name in request.given and not panel.has_com_pins:
            raise Refused(f"the {chip.name} has no choice of COM pins. Leave {name} out.")
    if chip.name == "SSD1307":
        raise Refused("the SSD1307 needs a PWM, which set-up cannot describe. Write its node by "
                      "hand, after the binding's example.")
    for name, default, low, high in (
        ("width", panel.width, MIN_COM_LINES if turned else 1, chip.columns),
        ("height", panel.height, 1 if turned else MIN_COM_LINES, chip.rows),
        ("col_offset", panel.column, 0, chip.columns - width),
        ("page_offset", 0, 0, (chip.rows - height) // 8),
        ("com_offset", 0, 0, (chip.columns if turned else chip.rows) - 1),
    ):
        value = int(request.given.get(name, default))
        if low <= value <= high:
            continue
        source = "" if name in request.given else " by default"
        text = (f"{name} is {value}{source}, allowed: {low} to {high}, as in {name}={high}. The "
                f"{chip.name} has {chip.columns}x{chip.rows} of RAM, and the glass is "
                f"{width}x{height}.")
        if name == "col_offset" and (value, width, chip.name) == (2, 128, "SSD1306"):
            text += " A picture that is 2 columns off shows an SH1106: use sh1106-128x64."
        raise Refused(text)


def place(request: Request) -> str:
    if request.kind == "i2c":
        return f"address {request.address:#x}"
    return f"chip select {request.address}"


def overlap(one: str, other: str) -> bool:
    """Of two buses' paths. What is on a bus is heard on its multiplexer's channels too."""
    return f"{one}/".startswith(f"{other}/") or f"{other}/".startswith(f"{one}/")


def check_apart(requests: list[Request], paths: list[str], findings: Findings) -> None:
    for index, (one, path) in enumerate(zip(requests, paths)):
        for other, other_path in zip(requests[:index], paths):
            both = f"{other.panel.name} and {one.panel.name}"
            if overlap(path, other_path) and one.address == other.address:
                cure = options_on(one.kind)["addr" if one.kind == "i2c" else "cs"].usage
                raise Refused(f"{both} both have {place(one)} on one bus. "
                              f"Give each its own, as in {cure}, or another bus.")
            if one.value("label") and one.value("label") == other.value("label"):
                findings.warn(f"{both} both have the label {one.value('label')}, and only one "
                              "panel gets its links. Give each its own.")
            speeds = {request.given.get("speed") for request in (one, other)} - {None}
            if one.kind == "i2c" and path == other_path and len(speeds) > 1:
                findings.warn(f"{both} ask for two speeds on one I2C bus. The last one counts.")


def two_uses(pin: int | str, one: str, other: str) -> str:
    return f"GPIO {pin} has two uses: {one}, and {other}."


class Pins:
    """Gives each of the panels' own pins one job."""

    def __init__(self, findings: Findings):
        self.findings = findings
        # By pin: its job, and that in words, with the panel that has it first.
        self.jobs: dict[str, str] = {}
        self.uses: dict[str, str] = {}

    def take_for(self, request: Request, pins: dict[str, str]) -> None:
        for name, pin in pins.items():
            job = options_on(request.kind)[name].job
            source = name if name in request.given else "by default"
            use = f"{job} of {request.panel.name} ({source})"
            jobs = {job, self.jobs.setdefault(pin, job)}
            both = two_uses(pin, self.uses.setdefault(pin, use), use)
            if jobs == {"VDD switch", "VCC switch"}:
                # regulator-fixed lets regulators share a GPIO.
                self.findings.warn(f"{both} VCC then comes on with VDD, before the controller is "
                                   "set up, which the datasheets advise against.")
            elif len(jobs) > 1:
                raise Refused(f"{both} Move one of them; no_reset frees the reset pin.")
