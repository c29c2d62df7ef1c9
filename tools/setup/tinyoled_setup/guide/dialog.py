# SPDX-License-Identifier: GPL-2.0-only
"""Ask questions on the terminal. Repeat each until the answer is valid."""

import textwrap

STOPPED = "the guide was stopped. Nothing was changed."


def say(text: str) -> None:
    print(textwrap.fill(text, 78, break_on_hyphens=False))


def paragraph(text: str) -> None:
    print()
    say(text)


def read(prompt: str) -> str:
    """Return a typed line. The end of input stops the guide, as Ctrl-C does."""
    try:
        return input(f"{prompt}: ").strip()
    except EOFError:
        raise KeyboardInterrupt


def read_number(lowest: int, highest: int) -> int:
    while True:
        answer = read(f"Type a number, {lowest} to {highest}").rstrip(".)")
        if answer in map(str, range(lowest, highest + 1)):
            return int(answer)
        say("That is not one of the numbers.")


def choose(question: str, choices: list[str]) -> int:
    """Return the index of the user's choice."""
    paragraph(question)
    for number, choice in enumerate(choices, 1):
        print(f"  {number}  {choice}")
    return read_number(1, len(choices)) - 1


def agrees(question: str, default: bool = True) -> bool:
    paragraph(question)
    while answer := read("Yes or no [Y/n]" if default else "Yes or no [y/N]").lower():
        if answer in ("y", "yes", "n", "no"):
            return answer.startswith("y")
        say("That is neither y nor n.")
    return default
