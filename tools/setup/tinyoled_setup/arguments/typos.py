# SPDX-License-Identifier: GPL-2.0-only
"""Suggest names for a misspelt word. Only close ones are offered, as others would mislead."""

from typing import Iterable

MAX_SUGGESTIONS = 3
MIN_PREFIX = 3
# A shorter word is one typo away from too many others.
MIN_FOR_A_TYPO = 4


def one_typo_apart(typed: str, name: str) -> bool:
    """Return True if one character is missing, extra or wrong, or two neighbours are swapped."""
    while typed and name and typed[0] == name[0]:
        typed, name = typed[1:], name[1:]
    if typed[1:] in (name, name[1:]) or typed == name[1:]:
        return True
    return typed[:2] == name[:2][::-1] and typed[2:] == name[2:]


def close_matches(word: str, names: Iterable[str]) -> list[str]:
    word, names = word.lower(), list(names)
    found = []
    if len(word) >= MIN_PREFIX:
        found = [name for name in names if name.startswith(word)]
    if not found and len(word) >= MIN_FOR_A_TYPO:
        found = [name for name in names if one_typo_apart(word, name)]
    return found


def suggest(names: list[str]) -> str:
    """Return " Did you mean ...?", or "" if there are no names."""
    if not names:
        return ""
    return f" Did you mean {' or '.join(names[:MAX_SUGGESTIONS])}?"


def suggest_for(word: str, names: Iterable[str]) -> str:
    return suggest(close_matches(word, names))
