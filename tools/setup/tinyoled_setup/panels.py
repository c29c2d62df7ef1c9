# SPDX-License-Identifier: GPL-2.0-only
"""The panels, read from the driver's own tables, and the boards that carry one."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from pathlib import Path

HERE = Path(__file__).parent
ONE_BUS = {"zjy049": ("spi",), "cg-2832tswfg22": ("i2c",)}


@dataclass(frozen=True)
class Chip:
    name: str
    columns: int
    rows: int
    com_on_columns: bool


@dataclass(frozen=True)
class Panel:
    name: str
    compatible: str
    chip: Chip
    width: int
    height: int
    column: int
    buses: tuple[str, ...]  # the default first
    remark: str
    generic: bool
    has_com_pins: bool
    # For a preset: the board, and the options that the overlays set with it.
    board: str = ""
    implies: dict[str, str] = field(default_factory=dict)


def fields(text: str) -> dict[str, str]:
    return dict(re.findall(r'\.(\w+) = [&"]?(\w+)', text))


def read_panels() -> dict[str, Panel]:
    chips = {}
    for name, body in re.findall(r"^const struct tinyoled_controller (\w+)(.*?)^};",
                                 (HERE / "controllers.c").read_text(), re.M | re.S):
        f = fields(body)
        chips[name] = Chip(f["name"], int(f["columns"]), int(f["rows"]), "com_on_columns" in f)

    panels = {}
    for remark, vendor, name, body in re.findall(
            r'^/\* ([^\n]*) \*/\nPANEL\("(\w+)", "([\w-]+)",(.*?)}\)$',
            (HERE / "panels.def").read_text(), re.M | re.S):
        f = fields(body)
        panels[name] = Panel(name, f"{vendor},{name}", chips[f["controller"]], int(f["width"]),
                             int(f["height"]), int(f.get("column", 0)),
                             ONE_BUS.get(name, ("i2c", "spi")), remark, "generic" in f,
                             "OLED_COM_PINS" in body)
    return panels


PANELS = read_panels()


def preset(name: str, board: str, panel: str, buses: str, **implies: str) -> Panel:
    return replace(PANELS[panel], name=name, board=board, buses=tuple(buses.split()),
                   implies=implies)


PRESETS = [
    preset("pioled", "Adafruit PiOLED", "ssd1306-128x32", "i2c"),
    preset("bonnet", "Adafruit 128x64 OLED Bonnet", "ssd1306-128x64", "i2c"),
    preset("bonnet-223", "Adafruit 2.23 inch OLED Bonnet", "ssd1305-128x32", "i2c", reset_pin="4"),
    preset("waveshare-13", "Waveshare 1.3 inch OLED HAT", "sh1106-128x64", "spi i2c",
           reset_pin="25", rotate="180"),
    preset("waveshare-223", "Waveshare 2.23 inch OLED HAT", "ssd1305-128x32", "spi i2c",
           reset_pin="25"),
]
NAMED = {**PANELS, **{panel.name: panel for panel in PRESETS}}
