# SPDX-License-Identifier: GPL-2.0-only
"""Split the command line into words, and look up the panel and option names among them."""

import re

from ..errors import Refused, name_list
from ..tables import other_programs
from ..tables.options import OPTIONS
from ..tables.panels import ALL_PANELS, PANELS, Panel
from ..tables.value_types import Flag, Switch
from .typos import close_matches, suggest, suggest_for


def normalize(name: str) -> str:
    """Return the name in lower case, without blanks, hyphens and underscores."""
    return re.sub(r"[ \t_-]", "", name.lower())


VENDORS = "|".join({panel.vendor for panel in ALL_PANELS.values()})
CHIPS = {panel.chip.name.lower() for panel in PANELS.values()}
PANEL_WORDS = {normalize(name): panel for name, panel in ALL_PANELS.items()}
LONGEST_NAME = max(map(len, ALL_PANELS))
# These stand before a panel's name, in luma's command line and in config.txt.
LUMA_KEYS = ("display", "d")
PANEL_KEYS = (*LUMA_KEYS, "dtoverlay")
OPTION_NAMES = list(dict.fromkeys(["bus", *(option.name for option in OPTIONS)]))
OPTION_WORDS = {normalize(name): name
                for name in (*other_programs.WORDS, "i2c-path", *OPTION_NAMES)}
# These stand alone, so the word after "--name" is not their value.
FLAGS = {"bgr", "debug", "inverse",
         *(option.name for option in OPTIONS if isinstance(option.value_type, (Flag, Switch)))}


def option_name(word: str) -> str:
    """Return the standard spelling of our option or another program's, or else the word itself."""
    return OPTION_WORDS.get(normalize(word), word)


def our_name(word: str) -> str:
    """Return our option that the word means, also through a synonym, or else option_name()."""
    name = option_name(word)
    return other_programs.SYNONYMS.get(name, name)


def takes_next_word(word: str) -> bool:
    """Return True if the next word is this option's value, as in luma's "--rotate 2"."""
    if not word.startswith("-") or "=" in word:
        return False
    if normalize(word) in PANEL_KEYS:
        return True
    return normalize(word) in OPTION_WORDS and option_name(word) not in (*FLAGS, "i2c", "spi")


def is_panel_name(name: str) -> bool:
    """Return True for the name of a panel, a preset or a chip."""
    return normalize(name) in PANEL_WORDS or name.lower() in CHIPS


def count_name_words(words: list[str]) -> int:
    """Return how many of the first words spell the longest panel name, or 1 if none do."""
    key, _, start = words[0].rpartition("=")
    if not key or normalize(key) in PANEL_KEYS:
        start = start.rpartition(":")[2]
        for count in range(min(len(words), LONGEST_NAME), 1, -1):
            if is_panel_name("".join([start, *words[1:count]])):
                return count
    return 1


def split_words(text: str) -> list[str]:
    """Split at commas and blanks, except where people type one inside a name or a value."""
    for pattern, instead in (
        (r" *([=:]) *", r"\1"),
        (rf"(?<![\w=-])({VENDORS}),", ""),
        (r"(?<![\w=-])([a-z]+[0-9]{4})[ _-]+([0-9]+) ?[x×*_] ?([0-9]+)", r"\1-\2x\3"),
        (r"([_-]pin=(?:gpio|bcm)) ", r"\1"),
        (r"(?<=[0-9]) ([km]?hz|ms|s|min|h)\b", r"\1"),
    ):
        text = re.sub(pattern, instead, text, flags=re.I)
    words: list[str] = []
    for between_commas in text.split(","):
        rest = re.findall(r"[^ \t]+", between_commas)
        while rest:
            if words and takes_next_word(words[-1]):
                rest[0] = f"{words.pop()}={rest[0]}"
            count = count_name_words(rest)
            words.append("".join(rest[:count]))
            del rest[:count]
    return words


def close_options(word: str, names: list[str]) -> list[str]:
    """Return the @names that the word may be a typo of, directly or through a synonym."""
    word = word.lstrip("-").replace("-", "_")
    found = close_matches(word, names)
    for synonym in close_matches(word, other_programs.SYNONYMS):
        name = other_programs.SYNONYMS[synonym]
        if name in names and name not in found:
            found.append(name)
    return found


def panels_of(chip: str) -> list[Panel]:
    return [panel for panel in PANELS.values() if panel.chip.name.lower() == chip]


def chip_hint(name: str) -> str:
    """Return a hint for an unknown panel name that contains a supported chip, or ""."""
    for chip in CHIPS:
        if chip not in normalize(name):
            continue
        names = [panel.name for panel in panels_of(chip)]
        if re.search(r"[0-9]x[0-9]", name.lower()):
            return (f" No listed {chip.upper()} panel has that name. For a glass of another "
                    f"size, add width= and height= to a listed name, such as {names[0]}.")
        return f" A panel's name is its chip and its size.{suggest(names)}"
    return ""


def unknown_panel(name: str) -> Refused:
    hint = chip_hint(name)
    for chip, what in other_programs.OTHER_CHIPS.items():
        if not hint and chip in normalize(name):
            return Refused(f"the {chip.upper()} is {what}. tinyoled drives these one-bit OLED "
                           f"controllers:\n{name_list(sorted(map(str.upper, CHIPS)))}")
    hint = hint or suggest_for(name.replace("_", "-"), ALL_PANELS)
    return Refused(f"unknown panel '{name}'.{hint} The names are:\n{name_list(ALL_PANELS)}")
