# SPDX-License-Identifier: GPL-2.0-only
"""
The glasses that a panel may be, and which part of RAM each of them shows.

A survey is a set-up under which many glasses show something. Each glass is then
a window on the survey's picture, and pictures.py finds out which window it is.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto

from ..panels import PANELS, Panel
from ..request import Request, read_requests
from .probe import Family
from .shapes import Orientation

SEG_REMAP, COM_REVERSE, COM_OFFSET, COM_PINS = 0xa1, 0xc8, 0xd3, 0xda
COM_ALTERNATE = 0x10

# Glasses without a name: variants that u8g2 has, and alternatives of Documentation/panels.md.
UNLISTED = [
    "ssd1306-128x64,com_seq=1",
    "ssd1305-128x32,col_offset=0",
    "ssd1305-128x64,col_offset=2",
    "ch1116-128x64,col_offset=4",
    "sh1106-128x64,width=72,height=40,col_offset=30,com_offset=12",
    "sh1106-128x64,width=64,height=32,col_offset=32",
]


class Rows(Enum):
    """What the wiring of the COM pins makes of the survey's rows."""

    ALL = auto()
    ODD_ONLY = auto()
    EVEN_THEN_ODD = auto()


@dataclass(frozen=True)
class Glass:
    """The words that set it up, and its window on the survey's picture."""

    words: str
    rows: Rows
    left: int
    right: int
    top: int
    bottom: int
    # How its own set-up draws a picture, compared with the survey.
    orientation: Orientation

    @property
    def is_listed(self) -> bool:
        return self.words in PANELS


@dataclass(frozen=True)
class Survey:
    words: str
    glasses: list[Glass]


def number(request: Request, option: str, default: int) -> int:
    return int(request.given.get(option, default))


def is_sequential(request: Request) -> bool:
    pins = request.panel.init.get(COM_PINS, (COM_ALTERNATE,))[0]
    return request.given.get("com_seq") == "1" or not pins & COM_ALTERNATE


def differs(one: Panel, other: Panel, opcode: int) -> bool:
    return (opcode in one.init) != (opcode in other.init)


def window(words: str, survey: Request) -> Glass:
    """A survey of several heights scans in reverse, so a low glass shows its last rows."""
    request = read_requests([words])[0]
    panel = request.panel
    left, width = number(request, "col_offset", panel.column), number(request, "width", panel.width)
    height = number(request, "height", panel.height)
    offset = number(request, "com_offset", panel.init[COM_OFFSET][0])

    bottom = survey.panel.height
    if panel.chip.com_on_columns:
        left += -offset % panel.chip.columns
    else:
        bottom -= offset

    if is_sequential(request) == is_sequential(survey):
        rows, top = Rows.ALL, bottom - height
    elif 2 * height <= bottom:
        rows, top = Rows.ODD_ONLY, bottom - 2 * height
    else:
        rows, top = Rows.EVEN_THEN_ODD, 0

    orientation = Orientation(flip_h=differs(panel, survey.panel, SEG_REMAP) != panel.mirrored,
                              flip_v=differs(panel, survey.panel, COM_REVERSE))
    return Glass(words, rows, left, left + width, top, bottom, orientation)


def survey_of(words: str, candidates: list[str]) -> Survey:
    request = read_requests([words])[0]
    return Survey(words, [window(candidate, request) for candidate in candidates])


def alone(words: str) -> Survey:
    return survey_of(words, [words])


def modules(rows: int, columns: tuple[int, ...], vendors: tuple[str, ...]) -> list[str]:
    """The glasses on chips of this size and make: listed ones first, in the table's order."""
    found = []
    for words in [*PANELS, *UNLISTED]:
        panel = PANELS[words.split(",")[0]]
        if panel.generic or panel.is_bare:
            continue
        if panel.chip.rows == rows and panel.chip.columns in columns and panel.vendor in vendors:
            found.append(words)
    return found


def module_surveys(family: Family) -> list[Survey]:
    """In the order in which to try them, if the user sees nothing."""
    readable = ("sinowealth", "chipwealth")
    sh1106 = survey_of("sh1106-128x64-154", modules(64, (132,), readable))
    sh1107 = survey_of("sh1107-128x128", modules(128, (128,), readable))
    ch1115 = alone("ch1115-128x64")
    if family == Family.SH1106:
        return [sh1106]
    if family == Family.SH1107:
        return [sh1107, sh1106]
    if family == Family.CH1115:
        return [ch1115, sh1106]
    return [
        survey_of("ssd1306-128x64", modules(64, (128, 132), ("solomon", *readable))),
        # Without its own current reference, this glass may stay dark.
        alone("ssd1306-72x40"),
        sh1107,
        alone("ssd1316-128x32"),
        alone("ssd1316-128x32,com_invdir=1,com_seq=1"),
    ]


def datasheet_survey(name: str) -> Survey:
    if name != "zjy049":
        return alone(name)
    # Wide enough for both first columns that are reported. The flip undoes the driver's own.
    return survey_of("zjy049,width=112,col_offset=0,flip_h", ["zjy049", "zjy049,col_offset=0"])
