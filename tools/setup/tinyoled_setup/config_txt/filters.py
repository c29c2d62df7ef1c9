# SPDX-License-Identifier: GPL-2.0-only
"""Judge the filters of config.txt, by "Conditional filters" in Raspberry Pi's documentation."""

from __future__ import annotations

import re

from ..board.raspberry_pi import Pi
from ..tables.value_types import integer

# The model filters that hold on a board, by its compatible without "raspberrypi,".
MODELS = {
    "model-a": "pi1", "model-a-plus": "pi1",
    "model-b": "pi1", "model-b-i2c0": "pi1", "model-b-rev2": "pi1", "model-b-plus": "pi1",
    "compute-module": "pi1 cm1",
    "2-model-b": "pi2", "2-model-b-rev2": "pi2",
    "3-model-b": "pi3", "3-model-a-plus": "pi3 pi3+", "3-model-b-plus": "pi3 pi3+",
    "3-compute-module": "pi3 cm3", "3-compute-module-lite": "pi3 cm3",
    "3-compute-module-plus": "pi3 pi3+ cm3+",
    "4-model-b": "pi4", "400": "pi4 pi400",
    "4-compute-module": "pi4 cm4", "4-compute-module-s": "pi4 cm4s",
    "5-model-b": "pi5", "500": "pi5 pi500", "5-compute-module": "pi5 cm5",
    "model-zero": "pi0", "model-zero-w": "pi0 pi0w",
    "model-zero-2": "pi0 pi0w pi02", "model-zero-2-w": "pi0 pi0w pi02",
}
MODEL_FILTERS = {name for names in MODELS.values() for name in names.split()}
# In a revision code: the flag of the format that has a board type, and that type's lowest bit.
NEW_REVISION, TYPE_SHIFT = 1 << 23, 4


def is_model(pi: Pi, name: str) -> bool | None:
    board = pi.board
    # The CM3+ boots with the CM3's device tree.
    if board == "3-compute-module" and "Plus" in pi.tree.model:
        board = "3-compute-module-plus"
    if board not in MODELS or name not in MODEL_FILTERS:
        return None
    return name in MODELS[board].split()


def is_board_type(pi: Pi, text: str) -> bool | None:
    revision = pi.tree.node("/system").number("linux,revision") or 0
    if not revision & NEW_REVISION:
        return None
    try:
        return integer(text) == (revision >> TYPE_SHIFT) & 0xff
    except ValueError:
        return None


def has_serial(pi: Pi, text: str) -> bool | None:
    serial = pi.tree.node("/").text("serial-number").strip()
    if not re.fullmatch(r"[0-9a-f]{8,}", serial):
        return None
    return int(text, 16) == int(serial[-8:], 16)


def judge(pi: Pi, name: str) -> tuple[str, bool | None]:
    """Return the filter's type, and whether it holds on this Pi: None if that is unknown."""
    if re.match(r"(pi|cm)[0-9]", name):
        return "model", is_model(pi, name)
    if name.startswith("board-type="):
        return "model", is_board_type(pi, name.removeprefix("board-type="))
    if re.fullmatch(r"0x[0-9a-f]{1,8}", name):
        return "serial", has_serial(pi, name)
    if name in ("none", "tryboot"):
        return name, False
    # A GPIO's level, a monitor or a boot variable, which only the next boot decides.
    return re.split(r"[^a-z_]", name)[0], None


class Filters:
    """The filters in force at a line. A filter replaces the last of its type."""

    def __init__(self, pi: Pi):
        self.pi = pi
        self.by_type: dict[str, tuple[str, bool | None]] = {}

    def add(self, text: str) -> None:
        name = text[1:].partition("]")[0].strip().lower()
        if name == "all":
            self.by_type = {}
        else:
            filter_type, holds = judge(self.pi, name)
            self.by_type[filter_type] = text, holds

    def texts(self, result: bool | None) -> str:
        """Return the filters for which judge() gave this result."""
        return " ".join(text for text, holds in self.by_type.values() if holds is result)
