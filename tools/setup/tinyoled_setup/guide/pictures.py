# SPDX-License-Identifier: GPL-2.0-only
"""The pictures that tell glasses apart, each with its question. Most return the glasses left."""

from __future__ import annotations

from enum import Enum

from . import dialog
from .canvas import Canvas
from .shapes import LETTERS, ORIENTATIONS, F, Orientation, scaled
from .surveys import Glass, Rows

# The least that all glasses of a survey have in common is a band of this many rows.
BAND = 16
LINE = 8
# Glasses start at even columns.
BAR_WIDTH = 2


def common_rows(glasses: list[Glass]) -> tuple[int, int]:
    return max(glass.top for glass in glasses), min(glass.bottom for glass in glasses)


def common_centre(glasses: list[Glass]) -> tuple[int, int]:
    left, right = max(glass.left for glass in glasses), min(glass.right for glass in glasses)
    top, bottom = common_rows(glasses)
    return (left + right) // 2, (top + bottom) // 2


def print_orientations() -> None:
    for first in (0, 4):
        shapes = [scaled(each.apply(F), 2, 1) for each in ORIENTATIONS[first:first + 4]]
        print()
        for y in range(len(shapes[0])):
            line = ""
            for number, shape in enumerate(shapes, first + 1):
                label = str(number) if y == 0 else " "
                line += f"  {label}  {shape[y].replace('.', ' '):<13}"
            print(line.rstrip())
    print("\n  0  I see nothing, or none of these")


def ask_orientation(canvas: Canvas, glasses: list[Glass]) -> Orientation | None:
    """How the user sees the survey's picture."""
    x, y = common_centre(glasses)
    shape = scaled(F, 4, 3)
    canvas.clear()
    canvas.draw(shape, x - len(shape[0]) // 2, y - BAND // 2)
    canvas.show()

    dialog.ask("Hold the panel as it will be mounted. Which of these shapes does it show? "
               "The shape may be squat, or show twice. Ignore noise along an edge.")
    print_orientations()
    answer = dialog.read_number(0, len(ORIENTATIONS))
    return ORIENTATIONS[answer - 1] if answer else None


def ask_wiring(canvas: Canvas, glasses: list[Glass], upright: Orientation) -> list[Glass]:
    """One letter is on even rows, and one on odd rows."""
    if len({glass.rows for glass in glasses}) == 1:
        return glasses
    x, y = common_centre(glasses)
    canvas.clear()
    canvas.draw(scaled(upright.apply(LETTERS["A"]), 2, 1), x - BAND, y - BAND // 2, row_step=2)
    canvas.draw(scaled(upright.apply(LETTERS["H"]), 2, 1), x + 2, y - BAND // 2 + 1, row_step=2)
    canvas.show()

    answers = {
        Rows.ALL: "Two striped letters, close together",
        Rows.ODD_ONLY: "Only one letter",
        Rows.EVEN_THEN_ODD: "Two solid letters, far apart",
        None: "None of these",
    }
    rows = list(answers)[dialog.choose("What does the panel show now?", list(answers.values()))]
    return [glass for glass in glasses if glass.rows == rows]


def ask_height(canvas: Canvas, glasses: list[Glass], upright: Orientation) -> list[Glass]:
    """A letter on each line of text. They are not in a row in the alphabet, so none is guessed."""
    if len({(glass.top, glass.bottom) for glass in glasses}) == 1:
        return glasses
    stretch = 2 if glasses[0].rows == Rows.ODD_ONLY else 1
    tops = dict(zip(LETTERS, range(0, canvas.height, LINE * stretch)))
    x = common_centre(glasses)[0]
    canvas.clear()
    for letter, top in tops.items():
        canvas.draw(scaled(upright.apply(LETTERS[letter]), 1, stretch), x, top)
    canvas.show()

    def could_show(glass: Glass, seen: set[str]) -> bool:
        """The user may or may not name a letter that the glass's edge cuts."""
        whole, touched = set(), set()
        for letter, top in tops.items():
            bottom = top + LINE * stretch
            if glass.top <= top and bottom <= glass.bottom:
                whole.add(letter)
            if glass.top < bottom and top < glass.bottom:
                touched.add(letter)
        return whole <= seen <= touched

    dialog.ask("Which letters does the panel show now?")
    while True:
        answer = dialog.read("Type all of them, or 0 to start again").upper()
        seen = set(answer) - set(" ,")
        matches = [glass for glass in glasses if could_show(glass, seen)]
        if matches or answer == "0":
            return matches
        dialog.say("No glass that the guide knows shows just those. Please look again.")


def ask_first_column(canvas: Canvas, glasses: list[Glass]) -> list[Glass]:
    """A bar at each possible first column. A glass shows its own, and those further in."""
    columns = sorted({glass.left for glass in glasses}, reverse=True)
    if len(columns) == 1:
        return glasses
    top, bottom = common_rows(glasses)
    step = (bottom - top) // len(columns)
    canvas.clear()
    for index, column in enumerate(columns):
        canvas.fill(column, top + index * step + step // 4, BAR_WIDTH, step // 2)
    canvas.show()

    dialog.ask("How many straight bars does the panel show now? Count those at its very edge "
               "too, but not a strip of noise.")
    count = dialog.read_number(0, len(columns))
    return [glass for glass in glasses if count and glass.left == columns[count - 1]]


def show_frame(canvas: Canvas) -> None:
    """Every edge of the glass, and the way up."""
    size = max(2, min(canvas.width, canvas.height) // 8)
    shape = scaled(F, size, size)
    canvas.clear()
    canvas.fill(0, 0, canvas.width, 1)
    canvas.fill(0, canvas.height - 1, canvas.width, 1)
    canvas.fill(0, 0, 1, canvas.height)
    canvas.fill(canvas.width - 1, 0, 1, canvas.height)
    canvas.draw(shape, (canvas.width - len(shape[0])) // 2, (canvas.height - len(shape)) // 2)
    canvas.show()


class Verdict(Enum):
    RIGHT = "Yes"
    WRONG = "No, something is missing, striped, turned or out of place"
    DARK = "I see nothing"


def ask_verdict(canvas: Canvas) -> Verdict:
    show_frame(canvas)
    verdicts = list(Verdict)
    answer = dialog.choose("Does the panel show one upright F, in a thin frame that runs along "
                           "all four edges of the glass?", [verdict.value for verdict in verdicts])
    return verdicts[answer]
