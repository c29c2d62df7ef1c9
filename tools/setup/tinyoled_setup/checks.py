# SPDX-License-Identifier: GPL-2.0-only
"""What must hold of the panels on any board."""

from __future__ import annotations

from .errors import Refused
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
        if not low <= value <= high:
            mislabelled = name == "col_offset" and (value, width, chip.name) == (2, 128, "SSD1306")
            raise Refused(
                f"{name} is {value}{'' if name in request.given else ' by default'}, allowed: "
                f"{low} to {high}, as in {name}={high}. The {chip.name} has {chip.columns}x"
                f"{chip.rows} of RAM, and the glass is {width}x{height}."
                + " A picture that is 2 columns off shows an SH1106: use sh1106-128x64."
                * mislabelled)


def place(request: Request) -> str:
    return (f"address {request.address:#x}" if request.kind == "i2c"
            else f"chip select {request.address}")


def overlap(one: str, other: str) -> bool:
    """Of two buses' paths. What is on a bus is heard on its multiplexer's channels too."""
    return f"{one}/".startswith(f"{other}/") or f"{other}/".startswith(f"{one}/")


def check_apart(requests: list[Request], paths: list[str]) -> None:
    for index, (one, path) in enumerate(zip(requests, paths)):
        for other, other_path in zip(requests[:index], paths):
            both = f"{other.panel.name} and {one.panel.name}"
            if overlap(path, other_path) and one.address == other.address:
                cure = options_on(one.kind)["addr" if one.kind == "i2c" else "cs"].usage
                raise Refused(f"{both} both have {place(one)} on one bus. "
                              f"Give each its own, as in {cure}, or another bus.")
            if one.value("label") and one.value("label") == other.value("label"):
                raise Refused(f"{both} both have the label {one.value('label')}. "
                              "Give each its own.")
            speeds = {request.given.get("speed") for request in (one, other)} - {None}
            if one.kind == "i2c" and path == other_path and len(speeds) > 1:
                raise Refused(f"{both} ask for two speeds on one I2C bus. Keep one.")


class Pins:
    """Gives each pin one job."""

    def __init__(self) -> None:
        self.jobs: dict[str, tuple[str, str]] = {}

    def take(self, pin: object, job: str, use: str, cure: str) -> None:
        first_job, first_use = self.jobs.setdefault(str(pin), (job, use))
        if first_job != job:
            raise Refused(f"GPIO {pin} has two uses: {first_use}, and {use}. {cure}")

    def take_for(self, request: Request, pins: dict[str, str]) -> None:
        for name, pin in pins.items():
            job = options_on(request.kind)[name].job
            by = name if name in request.given else "by default"
            self.take(pin, job, f"{job} of {request.panel.name} ({by})",
                      "Move one of them; no_reset frees the reset pin.")
