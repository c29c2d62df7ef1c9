# SPDX-License-Identifier: GPL-2.0-only
"""Read the command line into one Request for each panel."""

from __future__ import annotations

import re

from ..errors import Refused, name_list
from ..tables import other_programs
from ..tables.options import options_on
from ..tables.panels import ALL_PANELS, PANELS, Panel
from .bus_names import bus_in, numbered_bus, read_bus
from .request import Request
from .typos import suggest
from .words import (CHIPS, LUMA_KEYS, OPTION_NAMES, PANEL_KEYS, PANEL_WORDS, close_options,
                    is_panel_name, normalize, option_name, our_name, panels_of, split_words,
                    unknown_panel)


def new_request(panel: Panel, texts: list[str]) -> Request:
    """Return a request without options, on the bus that @texts name."""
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
            request.warnings.append(f"{panel.name} is given the buses {request.bus} and "
                                    f"{name}. The last one counts.")
        request.bus = name or request.bus
    return request


def unknown_option(request: Request, typed: str, name: str) -> Refused:
    names = ["bus", *options_on(request.kind)]
    if name in other_programs.REFUSED:
        return Refused(f"{name} is no option here. {other_programs.REFUSED[name]}")
    if name in OPTION_NAMES:
        other = "spi" if request.kind == "i2c" else "i2c"
        hint = f" It is for bus={other}."
    else:
        hint = suggest(close_options(typed, names))
    return Refused(f"unknown option '{typed}'.{hint} On {request.kind} there are:\n"
                   + name_list(names))


def set_option(request: Request, name: str, value: str) -> None:
    """Set the option. As in a dtoverlay line, a later value replaces an earlier one."""
    given = request.given
    if given.get(name, value) != value:
        request.warnings.append(f"{name} is given as {given[name]} and as {value}. "
                                "The last one counts.")
    given[name] = value
    if given.get("no_reset") == "1" and "reset_pin" in given:
        request.warnings.append(f"no_reset and reset_pin contradict each other. {name} counts.")
        del given["reset_pin" if name == "no_reset" else "no_reset"]


def read_option(request: Request, word: str) -> None:
    typed, equals, text = word.partition("=")
    name = our_name(typed)
    if name == "inverted" and request.panel.generic:
        # A generic panel has mainline's defaults, so the word means the same as in a stock overlay.
        name = "com_invdir"
    if name == "reset_pin" and text.lower() == "none":
        name, text = "no_reset", "1"
    if name in other_programs.IGNORED:
        request.warnings.append(f"{name} is left out: {other_programs.IGNORED[name]}.")
        return

    option = options_on(request.kind).get(name)
    if not option:
        raise unknown_option(request, typed, name)
    value = option.read(text if equals else None)
    warning = option.value_type.warning(text, value)
    if warning:
        request.warnings.append(f"{word} {warning}")
    set_option(request, name, value)


def warn_of_listed_size(request: Request) -> None:
    """Warn if width= and height= describe another listed panel, whose COM wiring may differ."""
    panel, given = request.panel, request.given
    size = int(given.get("width", panel.width)), int(given.get("height", panel.height))
    if size == (panel.width, panel.height) or panel.generic:
        return
    if given.keys() & {"com_seq", "col_offset", "com_offset"}:
        return
    for other in panels_of(panel.chip.name.lower()):
        if (other.width, other.height) == size and not other.generic:
            request.warnings.append(f"{other.name} is listed with that size. If the picture is "
                                    "wrong, use that name, which also sets offsets and COM wiring.")


def sized_name(chip: str, words: list[str], from_luma: bool) -> tuple[str, list[str]]:
    """Return the name that a chip, width= and height= make, and the other words."""
    size, rest = {"width": "128", "height": "64"} if from_luma else {}, []
    for word in words:
        typed, _, text = word.partition("=")
        if option_name(typed) in ("width", "height"):
            size[option_name(typed)] = text
        else:
            rest.append(word)
    if len(size) < 2:
        raise unknown_panel(chip)
    return f"{chip.lower()}-{size['width']}x{size['height']}", rest


def luma_spec(name: str) -> str:
    """Return the panel and options that do what luma.oled's class does at this size."""
    chip, _, size = name.partition("-")
    table = other_programs.LUMA_PANELS
    return table.get((chip, size), table.get((chip, "WxH"), name)).replace("WxH", size)


def read_request(name: str, from_luma: bool, words: list[str]) -> Request:
    spec = name
    if name.lower() in CHIPS:
        name, words = sized_name(name, words, from_luma)
        spec = luma_spec(name) if from_luma else name
        listed, *options = spec.split(",")
        if listed not in PANELS:
            raise unknown_panel(name)
        panel, words = PANELS[listed], options + words
    else:
        panel = PANEL_WORDS[normalize(name)]
    buses = [bus_in(word) for word in words]
    request = new_request(panel, [bus for bus in buses if bus is not None])
    for word, bus in zip(words, buses):
        if bus is None:
            read_option(request, word)
    if spec != name:
        request.warnings.append(f"luma.oled's {name} is taken as {spec}. A full name is taken as "
                                "it is.")
    warn_of_listed_size(request)
    return request


def panel_in(word: str) -> tuple[str, str] | None:
    """Return the bus prefix and the name if the word names a panel, and None for an option."""
    key, equals, text = word.partition("=")
    if equals and normalize(key) not in PANEL_KEYS:
        return None
    bus, _, name = (text or word).rpartition(":")
    if is_panel_name(name):
        return bus, name
    if equals or bus or re.search(r"[0-9]{4}", name):
        raise unknown_panel(name)
    return None


def read_requests(arguments: list[str]) -> list[Request]:
    """Return the requests. Each begins at a panel's name, however the shell split the words."""
    # Each panel's name, and whether it follows luma's --display.
    names: list[tuple[str, bool]] = []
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
        names.append((name, normalize(word.partition("=")[0]) in LUMA_KEYS))
        if bus:
            groups[-1].append(f"bus={bus}")
    if not names:
        raise Refused(f"name a panel. The names are:\n{name_list(ALL_PANELS)}")
    return [read_request(*name, words) for name, words in zip(names, groups)]
