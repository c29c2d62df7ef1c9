# SPDX-License-Identifier: GPL-2.0-only
"""Read the ways in which a user may name a bus."""

from __future__ import annotations

import re

from ..errors import Refused
from ..tables import other_programs
from .words import normalize, option_name

BUS_HELP = ("i2c, spi, a numbered one such as i2c3 or spi1, i2c_gpio, i2c_csi_dsi, "
            "/dev/i2c-N, or a path in the device tree")
# Up to here the N of /dev/i2c-N is that of the bus's alias.
LAST_ALIAS = 11


def read_bus(text: str) -> tuple[str, str]:
    """Return "i2c" or "spi", and the bus's name or path, which is empty for the default bus."""
    match = re.fullmatch(r"(i2c|spi)[_-]?([0-9]{0,2})", text.lower())
    if match and not match[2]:
        return match[1], ""
    if match:
        return match[1], match[1] + match[2]
    if re.fullmatch(r"i2c[_-](gpio|arm|csi[_-]dsi[01]?)", text.lower()):
        return "i2c", text.lower().replace("-", "_").replace("i2c_arm", "i2c1")
    if re.fullmatch(r"[\w@.-]*(/[\w@.-]+)+", text, re.A):
        if text.rsplit("/", 1)[1].startswith("spi"):
            return "spi", text
        return "i2c", text
    raise Refused(f"the bus is {text!r}, allowed: {BUS_HELP}, as in bus=spi.")


def numbered_bus(kind: str, number: str) -> str:
    """Return the bus for luma's "port", which is the number of a node in /dev."""
    if not re.fullmatch(r"[0-9]{1,3}", number):
        raise Refused(f"the port is {number!r}, allowed: the number of a bus, as in port=1.")
    if kind == "i2c" and int(number) > LAST_ALIAS:
        return f"/dev/i2c-{int(number)}"
    return f"{kind}{int(number)}"


def bus_in(word: str) -> str | None:
    """Return the bus that the word names, or None. A bare number may mean I2C or SPI."""
    typed, _, text = word.partition("=")
    name = option_name(typed)
    if name in ("bus", "i2c-path", *other_programs.INTERFACES):
        return text
    if name in other_programs.PORTS:
        return numbered_bus(other_programs.PORTS[name], text)
    if name in other_programs.WORDS and name not in ("i2c", "spi"):
        return None
    if normalize(typed).startswith(("i2c", "spi")) and text.lower() in ("", "1", "on"):
        return typed.lstrip("-")
    return None
