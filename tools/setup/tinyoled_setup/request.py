# SPDX-License-Identifier: GPL-2.0-only
"""From what the user typed to the panels that are asked for."""

from __future__ import annotations

import re
from dataclasses import dataclass

from .errors import Refused, guess, listed
from .options import OPTIONS, options_on
from .panels import NAMED, Panel
from .values import Flag

BUS_HELP = ("i2c, spi, a numbered one such as i2c3 or spi1, i2c_gpio, i2c_csi_dsi, "
            "/dev/i2c-N, or a path in the device tree")
VENDORS = "|".join({panel.vendor for panel in NAMED.values()})


def squashed(name: str) -> str:
    return re.sub(r"[_-]", "", name.lower())


PANEL_WORDS = {squashed(name): panel for name, panel in NAMED.items()}
OPTION_WORDS = {squashed(option.name): option.name for option in OPTIONS}


@dataclass
class Request:
    panel: Panel
    kind: str  # i2c or spi
    bus: str  # a name or a path; empty for the default
    given: dict[str, str]

    def value(self, name: str) -> str:
        """As given, or else as the overlay has it."""
        if name == "reset_pin" and self.given.get("no_reset") == "1":
            return ""
        default = self.panel.implies.get(name) or options_on(self.kind)[name].default
        return self.given.get(name, default)

    @property
    def address(self) -> int:
        return int(self.value("addr" if self.kind == "i2c" else "cs"), 0)

    def parameters(self) -> list[str]:
        return [option.written(self.given[name]) for name, option in options_on(self.kind).items()
                if name in self.given
                and not (isinstance(option.kind, Flag) and self.given[name] == "0")]


def read_bus(text: str) -> tuple[str, str]:
    """The kind of a bus, and its name or path."""
    match = re.fullmatch(r"(i2c|spi)[_-]?([0-9]{0,2})", text.lower())
    if match:
        return match[1], match[1] + match[2] if match[2] else ""
    if re.fullmatch(r"i2c[_-](gpio|arm|csi[_-]dsi[01]?)", text.lower()):
        return "i2c", text.lower().replace("-", "_").replace("i2c_arm", "i2c1")
    if re.fullmatch(r"[\w@.-]*(/[\w@.-]+)+", text, re.A):
        return "spi" if text.rsplit("/", 1)[1].startswith("spi") else "i2c", text
    raise Refused(f"the bus is {text!r}, allowed: {BUS_HELP}, as in bus=spi.")


def split_words(text: str) -> list[str]:
    """Commas or blanks part words, but for the places where people put one inside a word."""
    for pattern, instead in (
        (r" *([=:]) *", r"\1"),
        (rf"(?<![\w=-])({VENDORS}),", ""),
        (r"(?<![\w=-])([a-z]+[0-9]{4})[ _-]+([0-9]+) ?[x×*] ?([0-9]+)", r"\1-\2x\3"),
        (r"([_-]pin=(?:gpio|bcm)) ", r"\1"),
        (r"(?<=[0-9]) ([km]?hz|ms|s|min|h)\b", r"\1"),
    ):
        text = re.sub(pattern, instead, text, flags=re.I)
    return [word for word in re.split(r"[, \t]+", text) if word]


def unknown_panel(name: str) -> Refused:
    return Refused(f"unknown panel '{name}'.{guess(name.replace('_', '-'), NAMED)} "
                   f"The names are:\n{listed(NAMED)}")


def choose_bus(panel: Panel, texts: list[str]) -> tuple[str, str]:
    buses = [read_bus(text) for text in texts]
    kinds, names = {kind for kind, _ in buses}, {name for _, name in buses if name}
    if len(kinds) > 1 or len(names) > 1:
        raise Refused(f"{panel.name} is given more than one bus: {', '.join(texts)}. Keep one.")
    kind = kinds.pop() if kinds else panel.buses[0]
    if kind not in panel.buses:
        raise Refused(f"{panel.name} cannot be wired to {kind}. Use bus={panel.buses[0]}.")
    return kind, names.pop() if names else ""


def read_request(panel: Panel, words: list[str]) -> Request:
    buses, pairs = [], []
    for word in words:
        name, equals, text = word.partition("=")
        if squashed(name) in ("bus", "i2cpath"):
            buses.append(text)
        elif squashed(name).startswith(("i2c", "spi")) and text.lower() in ("", "1", "on"):
            buses.append(name)
        else:
            pairs.append((OPTION_WORDS.get(squashed(name), name), text if equals else None))

    request = Request(panel, *choose_bus(panel, buses), {})
    options = options_on(request.kind)
    for name, typed in pairs:
        if name not in options:
            other = "spi" if request.kind == "i2c" else "i2c"
            hint = (f" It is for bus={other}." if name in OPTION_WORDS.values()
                    else guess(name, ["bus", *options]))
            raise Refused(f"unknown option '{name}'.{hint} "
                          f"On {request.kind} there are:\n{listed(['bus', *options])}")
        value = options[name].read(typed)
        if request.given.setdefault(name, value) != value:
            raise Refused(f"{name} is given as {request.given[name]} and as {value}. Keep one.")
    if request.given.get("no_reset") == "1" and "reset_pin" in request.given:
        raise Refused("no_reset and reset_pin contradict each other. Keep one.")
    return request


def read_requests(arguments: list[str]) -> list[Request]:
    """A panel's name begins each request, however the shell has cut up the words."""
    groups: list[tuple[Panel, list[str]]] = []
    for word in split_words(" ".join(arguments)):
        bus, _, name = word.rpartition(":") if "=" not in word else ("", "", word)
        if squashed(name) in PANEL_WORDS:
            groups.append((PANEL_WORDS[squashed(name)], [f"bus={bus}"] if bus else []))
        elif not groups and re.match(r"[\w-]+=", word):
            break
        elif not groups and not bus:
            raise unknown_panel(arguments[0].split(",")[0])
        elif bus or re.match(r"[^=]*[0-9]{4}", name):
            raise unknown_panel(name)
        else:
            groups[-1][1].append(word)
    if not groups:
        raise Refused(f"name a panel. The names are:\n{listed(NAMED)}")
    return [read_request(*group) for group in groups]
