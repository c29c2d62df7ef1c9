# SPDX-License-Identifier: GPL-2.0-only
"""What a misspelt word may have meant. A far guess misleads, so there is none."""

from __future__ import annotations

from typing import Iterable

MAX_GUESSES = 3
MIN_PREFIX = 3
# A shorter word is one slip away from too many others.
MIN_FOR_A_SLIP = 4


def one_slip_apart(typed: str, name: str) -> bool:
    """One character is missing, extra or wrong, or two neighbours are swapped."""
    while typed and name and typed[0] == name[0]:
        typed, name = typed[1:], name[1:]
    if typed[1:] in (name, name[1:]) or typed == name[1:]:
        return True
    return typed[:2] == name[:2][::-1] and typed[2:] == name[2:]


def near(word: str, names: Iterable[str]) -> list[str]:
    word, names = word.lower(), list(names)
    found = []
    if len(word) >= MIN_PREFIX:
        found = [name for name in names if name.startswith(word)]
    if not found and len(word) >= MIN_FOR_A_SLIP:
        found = [name for name in names if one_slip_apart(word, name)]
    return found


def suggest(names: list[str]) -> str:
    """A sentence to append, or nothing."""
    if not names:
        return ""
    return f" Did you mean {' or '.join(names[:MAX_GUESSES])}?"


def guess(word: str, names: Iterable[str]) -> str:
    return suggest(near(word, names))
