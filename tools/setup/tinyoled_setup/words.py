# SPDX-License-Identifier: GPL-2.0-only
"""What the user typed, cut into words, and the names that the words stand for."""

from __future__ import annotations

import re

from . import foreign
from .errors import Refused, listed
from .guesses import guess, near, suggest
from .options import OPTIONS
from .panels import NAMED, PANELS, Panel
from .values import Flag, Switch


def squashed(name: str) -> str:
    return re.sub(r"[_-]", "", name.lower())


VENDORS = "|".join({panel.vendor for panel in NAMED.values()})
CHIPS = {panel.chip.name.lower() for panel in PANELS.values()}
PANEL_WORDS = {squashed(name): panel for name, panel in NAMED.items()}
# Before a panel's name, in luma's command line and in config.txt.
PANEL_KEYS = ("display", "d", "dtoverlay")
OPTION_NAMES = list(dict.fromkeys(["bus", *(option.name for option in OPTIONS)]))
OPTION_WORDS = {squashed(name): name for name in (*foreign.WORDS, "i2c-path", *OPTION_NAMES)}
# These stand alone, so the word after "--name" is not their value.
FLAGS = {"bgr", "debug", "inverse",
         *(option.name for option in OPTIONS if isinstance(option.kind, (Flag, Switch)))}


def option_name(word: str) -> str:
    """In our spelling, or in that of the program that has the word."""
    return OPTION_WORDS.get(squashed(word), word)


def takes_next_word(word: str) -> bool:
    """As in luma's "--rotate 2"."""
    if not word.startswith("-") or "=" in word:
        return False
    if squashed(word) in PANEL_KEYS:
        return True
    return squashed(word) in OPTION_WORDS and option_name(word) not in (*FLAGS, "i2c", "spi")


def split_words(text: str) -> list[str]:
    """Commas or blanks part words, but for the places where people put one inside a word."""
    for pattern, instead in (
        (r" *([=:]) *", r"\1"),
        (rf"(?<![\w=-])({VENDORS}),", ""),
        (r"(?<![\w=-])([a-z]+[0-9]{4})[ _-]+([0-9]+) ?[x×*_] ?([0-9]+)", r"\1-\2x\3"),
        (r"([_-]pin=(?:gpio|bcm)) ", r"\1"),
        (r"(?<=[0-9]) ([km]?hz|ms|s|min|h)\b", r"\1"),
    ):
        text = re.sub(pattern, instead, text, flags=re.I)
    words: list[str] = []
    for word in re.findall(r"[^, \t]+", text):
        if words and takes_next_word(words[-1]):
            words[-1] += f"={word}"
        else:
            words.append(word)
    return words


def near_options(word: str, names: list[str]) -> list[str]:
    """Those of @names that the word is a slip for, by their own name or by a synonym."""
    word = word.lstrip("-").replace("-", "_")
    found = near(word, names)
    for synonym in near(word, foreign.SYNONYMS):
        name = foreign.SYNONYMS[synonym]
        if name in names and name not in found:
            found.append(name)
    return found


def panels_of(chip: str) -> list[Panel]:
    return [panel for panel in PANELS.values() if panel.chip.name.lower() == chip]


def about_chip(name: str) -> str:
    """If the name has that of a chip in it, a sentence on that chip."""
    for chip in CHIPS:
        if chip not in squashed(name):
            continue
        names = [panel.name for panel in panels_of(chip)]
        if re.search(r"[0-9]x[0-9]", name.lower()):
            return (f" No listed {chip.upper()} panel has that name. For a glass of another "
                    f"size, add width= and height= to a listed name, such as {names[0]}.")
        return f" A panel's name is its chip and its size.{suggest(names)}"
    return ""


def unknown_panel(name: str) -> Refused:
    hint = about_chip(name)
    for chip, what in foreign.OTHER_CHIPS.items():
        if not hint and chip in squashed(name):
            return Refused(f"the {chip.upper()} is {what}. tinyoled drives these one-bit OLED "
                           f"controllers:\n{listed(sorted(map(str.upper, CHIPS)))}")
    hint = hint or guess(name.replace("_", "-"), NAMED)
    return Refused(f"unknown panel '{name}'.{hint} The names are:\n{listed(NAMED)}")
