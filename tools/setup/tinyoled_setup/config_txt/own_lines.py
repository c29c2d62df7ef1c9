# SPDX-License-Identifier: GPL-2.0-only
"""Tell the lines that set-up writes into its entry from those that the user has put there."""

import re

from ..board.raspberry_pi import ANY_PI
from ..tables.options import OPTIONS
from ..tables.panels import ALL_PANELS
from .line import parse_line

PARAMETERS = {*ALL_PANELS, "i2c-path", *(option.name for option in OPTIONS)}
# The stock overlays that give a bus its pins, as the entry loads them.
BUS_OVERLAY = re.compile(
    r"dtoverlay=(?:(i2c[2-6]|i2c-gpio)|(spi[0-6])-[1-3]cs(?:,no_miso)?)(-pi5)?")


def sort_lines(lines: list[str]) -> tuple[list[str], list[str], list[str]]:
    """Return the user's lines above the first panel, set-up's lines, and the user's other lines.

    @lines are those between the markers, with their ends.
    """
    codes = [line.partition("#")[0].strip() for line in lines]
    panels = [code for code in codes if code.startswith("dtoverlay=tinyoled-")]
    # spi0 may give up its pins for a panel on any bus.
    buses = {"spi0", *re.split("[,=]", ",".join(code for code in codes if code in panels
                                                or code.startswith("dtparam=")))}
    fixed = {codes.index("[all]")} if "[all]" in codes else set()
    fixed.update([index for index, code in enumerate(codes) if code == "dtoverlay="][-1:])

    above: list[str] = []
    own: list[str] = []
    below: list[str] = []
    users, in_panel = above, False
    for index, (text, code) in enumerate(zip(lines, codes)):
        line, stock = parse_line(code), BUS_OVERLAY.fullmatch(code)
        if line and line.key == "dtoverlay":
            in_panel = code in panels
            users = below if in_panel else users
        if stock:
            is_own = users is above and (stock[1] or stock[2]).replace("-", "_") in buses
        elif line and line.key == "dtparam":
            is_own = in_panel and all(word in ANY_PI or word.partition("=")[0] in PARAMETERS
                                      for word in line.own_words)
        else:
            is_own = code in panels or index in fixed
        if is_own:
            own.append(code)
        if not is_own or "#" in text:
            users.append(text[text.index("#"):] if is_own else text)
    # Above the entry, a filter would no longer hold for the lines below it.
    if any(line.lstrip().startswith("[") for line in above):
        return [], own, above + below
    return above, own, below
