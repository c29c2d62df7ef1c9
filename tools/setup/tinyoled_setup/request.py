# SPDX-License-Identifier: GPL-2.0-only
"""From what the user typed to the panels that are asked for."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from . import foreign
from .bus_words import bus_in, numbered_bus, read_bus
from .errors import Refused, listed
from .guesses import suggest
from .options import options_on
from .panels import NAMED, PANELS, Panel
from .values import Flag
from .words import (CHIPS, OPTION_NAMES, PANEL_KEYS, PANEL_WORDS, near_options, option_name,
                    panels_of, split_words, squashed, unknown_panel)


@dataclass
class Request:
    panel: Panel
    kind: str  # i2c or spi
    bus: str  # a name or a path; empty for the default
    given: dict[str, str]
    # Warnings about the way in which a word was taken.
    notes: list[str] = field(default_factory=list, compare=False)

    def value(self, name: str) -> str:
        """As given, or else as the overlay has it."""
        if name == "reset_pin" and self.given.get("no_reset") == "1":
            return ""
        default = self.panel.implies.get(name) or options_on(self.kind)[name].default
        return self.given.get(name, default)

    @property
    def address(self) -> int:
        return int(self.value("addr" if self.kind == "i2c" else "cs"), 0)

    def pins(self) -> dict[str, str]:
        """The GPIO that each pin option has on a Pi."""
        return {name: self.value(name) for name, option in options_on(self.kind).items()
                if option.job and self.value(name)}

    def parameters(self) -> list[str]:
        """For the overlay."""
        parameters = []
        for name, option in options_on(self.kind).items():
            value = self.given.get(name)
            if value is None or (value == "0" and isinstance(option.kind, Flag)):
                continue
            parameters.append(option.written(value))
        return parameters


def new_request(panel: Panel, texts: list[str]) -> Request:
    """A request with no options yet, on the bus that @texts name."""
    kinds = {read_bus(text)[0] for text in texts if not text.isdigit()}
    if len(kinds) > 1:
        raise Refused(f"{panel.name} is given more than one bus: {', '.join(texts)}. Keep one.")
    request = Request(panel, kinds.pop() if kinds else panel.buses[0], "", {})
    if request.kind not in panel.buses:
        raise Refused(f"{panel.name} cannot be wired to {request.kind}. Use bus={panel.buses[0]}.")

    for text in texts:
        if text.isdigit():
            text = numbered_bus(request.kind, text)
        name = read_bus(text)[1]
        if name and request.bus not in ("", name):
            request.notes.append(f"{panel.name} is given the buses {request.bus} and {name}. "
                                 "The last one counts.")
        request.bus = name or request.bus
    return request


def unknown_option(request: Request, typed: str, name: str) -> Refused:
    names = ["bus", *options_on(request.kind)]
    if name in foreign.DIFFERENT:
        return Refused(f"{name} is no option here. {foreign.DIFFERENT[name]}")
    if name in OPTION_NAMES:
        other = "spi" if request.kind == "i2c" else "i2c"
        hint = f" It is for bus={other}."
    else:
        hint = suggest(near_options(typed, names))
    return Refused(f"unknown option '{typed}'.{hint} On {request.kind} there are:\n{listed(names)}")


def set_option(request: Request, name: str, value: str) -> None:
    """As in a dtoverlay line, the last word counts."""
    given = request.given
    if given.get(name, value) != value:
        request.notes.append(f"{name} is given as {given[name]} and as {value}. "
                             "The last one counts.")
    given[name] = value
    if given.get("no_reset") == "1" and "reset_pin" in given:
        request.notes.append(f"no_reset and reset_pin contradict each other. {name} counts.")
        del given["reset_pin" if name == "no_reset" else "no_reset"]


def read_option(request: Request, word: str) -> None:
    typed, equals, text = word.partition("=")
    name = option_name(typed)
    name = foreign.SYNONYMS.get(name, name)
    if name == "inverted" and request.panel.generic:
        # These have mainline's defaults, as the stock overlays do.
        name = "com_invdir"
    if name == "reset_pin" and text.lower() == "none":
        name, text = "no_reset", "1"
    if name in foreign.NEEDLESS:
        request.notes.append(f"{name} is left out: {foreign.NEEDLESS[name]}.")
        return

    option = options_on(request.kind).get(name)
    if not option:
        raise unknown_option(request, typed, name)
    value = option.read(text if equals else None)
    doubt = option.kind.doubt(text, value)
    if doubt:
        request.notes.append(f"{word} {doubt}")
    set_option(request, name, value)


def note_listed_size(request: Request) -> None:
    """A glass of another size is wired in another way, too."""
    panel, given = request.panel, request.given
    size = int(given.get("width", panel.width)), int(given.get("height", panel.height))
    if size == (panel.width, panel.height) or panel.generic:
        return
    if given.keys() & {"com_seq", "col_offset", "com_offset"}:
        return
    for other in panels_of(panel.chip.name.lower()):
        if (other.width, other.height) == size and not other.generic:
            request.notes.append(f"{other.name} is listed with that size. If the picture is "
                                 "wrong, use that name, which also sets offsets and COM wiring.")


def sized_panel(chip: str, words: list[str]) -> tuple[Panel, list[str]]:
    """From luma's way to name a panel: its chip, width and height. Also the words that are left."""
    size, rest = {}, []
    for word in words:
        typed, _, text = word.partition("=")
        if option_name(typed) in ("width", "height"):
            size[option_name(typed)] = text
        else:
            rest.append(word)
    if len(size) < 2:
        raise unknown_panel(chip)
    name = f"{chip.lower()}-{size['width']}x{size['height']}"
    if name not in PANELS:
        raise unknown_panel(name)
    return PANELS[name], rest


def read_request(name: str, words: list[str]) -> Request:
    if name.lower() in CHIPS:
        panel, words = sized_panel(name, words)
    else:
        panel = PANEL_WORDS[squashed(name)]
    buses = [bus_in(word) for word in words]
    request = new_request(panel, [bus for bus in buses if bus is not None])
    for word, bus in zip(words, buses):
        if bus is None:
            read_option(request, word)
    note_listed_size(request)
    return request


def panel_in(word: str) -> tuple[str, str] | None:
    """The bus and the name, if the word is meant as a panel's."""
    key, equals, text = word.partition("=")
    if equals and squashed(key) not in PANEL_KEYS:
        return None
    bus, _, name = (text or word).rpartition(":")
    if squashed(name) in PANEL_WORDS or name.lower() in CHIPS:
        return bus, name
    if equals or bus or re.search(r"[0-9]{4}", name):
        raise unknown_panel(name)
    return None


def read_requests(arguments: list[str]) -> list[Request]:
    """A panel's name begins each request, however the shell has cut up the words."""
    names: list[str] = []
    # The words for each panel. Options before the first name are for the first panel.
    groups: list[list[str]] = [[]]
    for word in split_words(" ".join(arguments)):
        found = panel_in(word)
        if not found and not names and not groups[0] and not re.match(r"[\w-]+=", word):
            raise unknown_panel(arguments[0].split(",")[0])
        if not found:
            groups[-1].append(word)
            continue
        bus, name = found
        if names:
            groups.append([])
        names.append(name)
        if bus:
            groups[-1].append(f"bus={bus}")
    if not names:
        raise Refused(f"name a panel. The names are:\n{listed(NAMED)}")
    return [read_request(name, words) for name, words in zip(names, groups)]
