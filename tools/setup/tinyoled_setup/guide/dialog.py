# SPDX-License-Identifier: GPL-2.0-only
"""Questions on the terminal. Each is asked again until the answer is one that it allows."""

from __future__ import annotations

import textwrap

WIDTH = 78


def say(text: str) -> None:
    print(textwrap.fill(text, WIDTH, break_on_hyphens=False))


def read(prompt: str) -> str:
    """The end of input stops the guide, as Ctrl-C does."""
    try:
        return input(f"{prompt}: ").strip()
    except EOFError:
        raise KeyboardInterrupt


def ask(question: str) -> None:
    print()
    say(question)


def read_number(lowest: int, highest: int) -> int:
    while True:
        answer = read(f"Type a number, {lowest} to {highest}").rstrip(".)")
        if answer in map(str, range(lowest, highest + 1)):
            return int(answer)
        say("That is not one of the numbers.")


def choose(question: str, choices: list[str]) -> int:
    """Returns the index of the choice."""
    ask(question)
    for number, choice in enumerate(choices, 1):
        print(f"  {number}  {choice}")
    return read_number(1, len(choices)) - 1


def agrees(question: str, default: bool) -> bool:
    ask(question)
    while True:
        answer = read("Yes or no [Y/n]" if default else "Yes or no [y/N]").lower()
        if not answer:
            return default
        if answer in ("y", "yes", "n", "no"):
            return answer.startswith("y")
        say("That is neither y nor n.")
