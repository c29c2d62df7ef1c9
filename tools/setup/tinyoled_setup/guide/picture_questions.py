# SPDX-License-Identifier: GPL-2.0-only
"""Draw each picture, ask what the panel shows, and rule out the candidates that would differ."""

from __future__ import annotations

from enum import Enum

from . import dialog
from .candidates import Candidate, Rows
from .screen import Screen
from .shapes import LETTERS, ORIENTATIONS, F, Orientation, Pixels, pixels_of, rectangle, scaled

# The windows of a test configuration share at least this many rows.
SHARED_ROWS = 16
LINE_HEIGHT = 8
# Windows start at even columns.
BAR_WIDTH = 2


def shared_rows(candidates: list[Candidate]) -> tuple[int, int]:
    """Return the top and bottom of the rows that every candidate shows."""
    return max(each.top for each in candidates), min(each.bottom for each in candidates)


def shared_centre(candidates: list[Candidate]) -> tuple[int, int]:
    left, right = max(each.left for each in candidates), min(each.right for each in candidates)
    return (left + right) // 2, sum(shared_rows(candidates)) // 2


def ask_orientation(screen: Screen, candidates: list[Candidate]) -> Orientation | None:
    """Show an F, and return how the user sees it turned and mirrored. None if it is not seen."""
    x, y = shared_centre(candidates)
    shape = scaled(F, 4, 3)
    screen.show(pixels_of(shape, x - len(shape[0]) // 2, y - SHARED_ROWS // 2))

    dialog.paragraph("Hold the panel as it will be mounted. Which of these shapes does it show? "
                     "The shape may be squat, or show twice. Ignore noise along an edge.")
    for first in (0, 4):
        drawings = [scaled(each.apply(F), 2, 1) for each in ORIENTATIONS[first:first + 4]]
        print()
        for index, rows in enumerate(zip(*drawings)):
            cells = [f"  {number if index == 0 else ' '}  {row.replace('.', ' '):<13}"
                     for number, row in enumerate(rows, first + 1)]
            print("".join(cells).rstrip())
    print("\n  0  I see nothing, or none of these")
    answer = dialog.read_number(0, len(ORIENTATIONS))
    return ORIENTATIONS[answer - 1] if answer else None


def ask_rows(screen: Screen, candidates: list[Candidate],
             upright: Orientation) -> list[Candidate]:
    """Find the wiring of the COM pins, from one letter on even rows and one on odd rows."""
    x, y = shared_centre(candidates)
    even, odd = (scaled(upright.apply(LETTERS[letter]), 2, 1) for letter in "AH")
    top = y - SHARED_ROWS // 2
    screen.show(pixels_of(even, x - 16, top, row_step=2)
                | pixels_of(odd, x + 2, top + 1, row_step=2))

    answers = [*(rows.value for rows in Rows), "None of these"]
    answer = answers[dialog.choose("What does the panel show now?", answers)]
    return [each for each in candidates if each.rows.value == answer]


def ask_height(screen: Screen, candidates: list[Candidate],
               upright: Orientation) -> list[Candidate]:
    """Find the window's top and bottom, from a different letter on each line of text."""
    stretch = 2 if candidates[0].rows == Rows.ODD_ONLY else 1
    height, x = LINE_HEIGHT * stretch, shared_centre(candidates)[0]
    tops = dict(zip(LETTERS, range(0, screen.height, height)))
    lit: Pixels = set()
    for letter, top in tops.items():
        lit |= pixels_of(scaled(upright.apply(LETTERS[letter]), 1, stretch), x, top)
    screen.show(lit)

    def could_show(window: Candidate, seen: set[str]) -> bool:
        """Return True if the letters fit. The user may or may not name one that an edge cuts."""
        whole = {name for name, top in tops.items() if window.top <= top <= window.bottom - height}
        touched = {name for name, top in tops.items() if window.top - height < top < window.bottom}
        return whole <= seen <= touched

    dialog.paragraph("Which letters does the panel show now?")
    while True:
        answer = dialog.read("Type all of them, or 0 to start again").upper()
        fitting = [each for each in candidates if could_show(each, set(answer) - set(" ,"))]
        if fitting or answer == "0":
            return fitting
        dialog.say("No glass that the guide knows shows just those. Please look again.")


def ask_first_column(screen: Screen, candidates: list[Candidate]) -> list[Candidate]:
    """Draw a bar at each candidate's left edge. The panel hides the bars left of its own."""
    columns = sorted({each.left for each in candidates}, reverse=True)
    top, bottom = shared_rows(candidates)
    step = (bottom - top) // len(columns)
    lit: Pixels = set()
    for index, column in enumerate(columns):
        lit |= rectangle(column, top + index * step + step // 4, BAR_WIDTH, step // 2)
    screen.show(lit)

    dialog.paragraph("How many straight bars does the panel show now? Count those at its very "
                     "edge too, but not a strip of noise.")
    count = dialog.read_number(0, len(columns))
    return [each for each in candidates if count and each.left == columns[count - 1]]


def narrow_down(screen: Screen, candidates: list[Candidate],
                upright: Orientation) -> list[Candidate]:
    """Ask each question on which the candidates differ, and return those that fit the answers."""
    if len({each.rows for each in candidates}) > 1:
        candidates = ask_rows(screen, candidates, upright)
    if len({(each.top, each.bottom) for each in candidates}) > 1:
        candidates = ask_height(screen, candidates, upright)
    if len({each.left for each in candidates}) > 1:
        candidates = ask_first_column(screen, candidates)
    return candidates


def show_framed_f(screen: Screen) -> None:
    """Show an upright F, in a frame along all four edges."""
    width, height = screen.width, screen.height
    size = max(2, min(width, height) // 8)
    shape = scaled(F, size, size)
    frame = rectangle(0, 0, width, height) - rectangle(1, 1, width - 2, height - 2)
    screen.show(frame | pixels_of(shape, (width - len(shape[0])) // 2, (height - len(shape)) // 2))


class Verdict(Enum):
    RIGHT = "Yes"
    WRONG = "No, something is missing, striped, turned or out of place"
    DARK = "I see nothing"


def ask_verdict(screen: Screen) -> Verdict:
    show_framed_f(screen)
    answer = dialog.choose("Does the panel show one upright F, in a thin frame that runs along "
                           "all four edges of the glass?", [verdict.value for verdict in Verdict])
    return list(Verdict)[answer]
