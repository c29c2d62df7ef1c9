# SPDX-License-Identifier: GPL-2.0-only
"""Refusals, and the pieces that their messages are made of."""

import difflib
import textwrap
from typing import Iterable


class Refused(Exception):
    """Something cannot work. The text names cause and cure."""


def listed(names: Iterable[str]) -> str:
    return textwrap.fill(" ".join(names), 78, initial_indent="  ", subsequent_indent="  ",
                         break_on_hyphens=False, break_long_words=False)


def guess(word: str, names: Iterable[str]) -> str:
    """A sentence with the nearest of the names, or nothing if none is near."""
    word, names = word.lower(), list(names)
    near = [name for name in names if len(word) > 1 and name.startswith(word)]
    near = near[:3] or difflib.get_close_matches(word, names, 1, 0.5)
    return f" Did you mean {' or '.join(near)}?" if near else ""
