# SPDX-License-Identifier: GPL-2.0-only
"""List the test configurations, and work out which window of the picture each candidate shows."""

from enum import Enum
from typing import NamedTuple

from ..arguments.parser import read_requests
from ..arguments.request import Request
from ..tables.panels import PANELS
from .chip_family import Family
from .shapes import Orientation

SEG_REMAP, COM_REVERSE, COM_OFFSET, COM_PINS = 0xa1, 0xc8, 0xd3, 0xda
COM_ALTERNATE = 0x10

# Models without a name: u8g2's variants, and alternatives from Documentation/using/panels.md.
UNLISTED = [
    "ssd1306-128x64,com_seq=1",
    "ssd1305-128x32,col_offset=0",
    "ssd1305-128x64,col_offset=2",
    "ch1116-128x64,col_offset=4",
    "sh1106-128x64,width=72,height=40,col_offset=30,com_offset=12",
    "sh1106-128x64,width=64,height=32,col_offset=32",
]


class Rows(Enum):
    """Which rows a wiring of the COM pins shows. The values are what ask_rows() offers."""

    ALL = "Two striped letters, close together"
    ODD_ONLY = "Only one letter"
    EVEN_THEN_ODD = "Two solid letters, far apart"


class Candidate(NamedTuple):
    """A panel model, and the window of a test configuration's picture that it shows."""

    spec: str
    rows: Rows
    left: int
    right: int
    top: int
    bottom: int
    # How its own spec mirrors a picture, compared with the test configuration.
    orientation: Orientation

    @property
    def is_listed(self) -> bool:
        return self.spec in PANELS


def is_sequential(request: Request) -> bool:
    pins = request.panel.init.get(COM_PINS, (COM_ALTERNATE,))[0]
    return request.given.get("com_seq") == "1" or not pins & COM_ALTERNATE


def candidate_for(spec: str, test: Request) -> Candidate:
    """Return the model's window while the driver runs with the @test configuration."""
    request = read_requests([spec])[0]
    panel, given = request.panel, request.given
    left, width = int(given.get("col_offset", panel.column)), int(given.get("width", panel.width))
    height = int(given.get("height", panel.height))
    offset = int(given.get("com_offset", panel.init[COM_OFFSET][0]))

    # A test configuration for several heights scans in reverse: a low panel shows the last rows.
    bottom = test.panel.height
    if panel.chip.com_on_columns:
        left += -offset % panel.chip.columns
    else:
        bottom -= offset

    if is_sequential(request) == is_sequential(test):
        rows, top = Rows.ALL, bottom - height
    elif 2 * height <= bottom:
        rows, top = Rows.ODD_ONLY, bottom - 2 * height
    else:
        rows, top = Rows.EVEN_THEN_ODD, 0

    sent_by_only_one = panel.init.keys() ^ test.panel.init.keys()
    orientation = Orientation(flip_h=(SEG_REMAP in sent_by_only_one) != panel.mirrored,
                              flip_v=COM_REVERSE in sent_by_only_one)
    return Candidate(spec, rows, left, left + width, top, bottom, orientation)


class TestConfig:
    """A spec to load, and the models that light up under it. By default, only its own does."""

    def __init__(self, spec: str, *models: str):
        request = read_requests([spec])[0]
        self.spec = spec
        self.candidates = [candidate_for(model, request) for model in models or [spec]]


def modules(rows: int, columns: tuple[int, ...], vendors: tuple[str, ...]) -> list[str]:
    """Return the specs of the modules with a chip of this size and make, listed ones first."""
    specs = []
    for spec in [*PANELS, *UNLISTED]:
        panel = PANELS[spec.split(",")[0]]
        fits = panel.chip.rows == rows and panel.chip.columns in columns and panel.vendor in vendors
        if fits and not panel.generic and not panel.is_bare:
            specs.append(spec)
    return specs


def module_configs(family: Family) -> list[TestConfig]:
    """Return the test configurations for a module, in the order in which to try them."""
    readable = ("sinowealth", "chipwealth")
    sh1106 = TestConfig("sh1106-128x64-154", *modules(64, (132,), readable))
    sh1107 = TestConfig("sh1107-128x128", *modules(128, (128,), readable))
    return {
        Family.SH1106: [sh1106],
        Family.SH1107: [sh1107, sh1106],
        Family.CH1115: [TestConfig("ch1115-128x64"), sh1106],
        Family.UNKNOWN: [
            TestConfig("ssd1306-128x64", *modules(64, (128, 132), ("solomon", *readable))),
            # This panel may stay dark until its internal current reference is turned on.
            TestConfig("ssd1306-72x40"),
            sh1107,
            TestConfig("ssd1316-128x32"),
            TestConfig("ssd1316-128x32,com_invdir=1,com_seq=1"),
        ],
    }[Family.UNKNOWN if family == Family.NOT_READ else family]


def bare_panel_config(name: str) -> TestConfig:
    if name != "zjy049":
        return TestConfig(name)
    # Wide enough for either first column that is reported. flip_h cancels the driver's mirroring.
    return TestConfig("zjy049,width=112,col_offset=0,flip_h", "zjy049", "zjy049,col_offset=0")
