# SPDX-License-Identifier: GPL-2.0-only
"""Check the panels against their chips' limits and against each other, on any board."""

from ..arguments.request import Request
from ..board.raspberry_pi import buses_overlap
from ..errors import Findings, Refused
from ..tables.options import options_on

# The lowest valid multiplex ratio.
MIN_COM_LINES = 16


def check_chip_limits(request: Request) -> None:
    """Refuse what the driver's panels/description.c and panels/overrides.c would refuse."""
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


def check_pairs(requests: list[Request], paths: list[str], findings: Findings) -> None:
    """Compare the address, label and speed of each two panels. @paths has their buses."""
    for index, (one, path) in enumerate(zip(requests, paths)):
        for other, other_path in zip(requests[:index], paths):
            both = f"{other.panel.name} and {one.panel.name}"
            if buses_overlap(path, other_path) and one.address == other.address:
                example = options_on(one.kind)["addr" if one.kind == "i2c" else "cs"].usage
                raise Refused(f"{both} both have {one.address_text} on one bus. "
                              f"Give each its own, as in {example}, or another bus.")
            if one.value("label") and one.value("label") == other.value("label"):
                findings.warn(f"{both} both have the label {one.value('label')}, and only one "
                              "panel gets its links. Give each its own.")
            speeds = {request.given.get("speed") for request in (one, other)} - {None}
            if one.kind == "i2c" and path == other_path and len(speeds) > 1:
                findings.warn(f"{both} ask for two speeds on one I2C bus. The last one counts.")
