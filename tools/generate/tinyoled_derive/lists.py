# SPDX-License-Identifier: GPL-2.0-only
"""The lists that follow from set-up's tables of panels, options and buses.

Each stands between a line with "derived: NAME" and one with "derived: end".
"""

import re
from typing import Callable, Iterator

from tinyoled_setup.tables.options import BOTH, OPTIONS, SETTINGS, Option
from tinyoled_setup.tables.other_programs import LUMA_PANELS
from tinyoled_setup.tables.panels import PANELS, PRESETS
from tinyoled_setup.board.raspberry_pi import PI_3, PI_4, PI_5
from tinyoled_setup.tables.value_types import Choice, Flag, Number


def row(*cells: str) -> str:
    return re.sub("  +", " ", f"| {' | '.join(cells)} |")


def table(*heads: str) -> list[str]:
    return [row(*heads), row(*["---"] * len(heads))]


def override_type(option: Option) -> str:
    """Return what follows a property's name in __overrides__."""
    if isinstance(option.value_type, Flag):
        return "?"
    if option.is_text:
        return ""
    return ":0"


def overrides(*buses: str) -> Iterator[str]:
    for panel in PANELS.values():
        if panel.buses == buses:
            yield f'\t\t{panel.name} = <&oled>, "compatible={panel.compatible}";'
    for option in OPTIONS:
        if option.dt_property and option.buses == buses:
            yield f'\t\t{option.name} = <&oled>, "{option.dt_property}{override_type(option)}";'


def presets() -> Iterator[str]:
    yield from table("Preset", "Board", "Bus")
    for panel in PRESETS:
        yield row(f"`{panel.name}`", panel.board, panel.buses[0].upper() + "".join(
            f"; `{bus}:{panel.name}` after resoldering" for bus in panel.buses[1:]))


def luma() -> Iterator[str]:
    yield from table("Class", "Size", "Is")
    for (chip, size), spec in LUMA_PANELS.items():
        yield row(f"`{chip}`", size.replace("WxH", "Any other, WxH"), f"`{spec}`")


def pins() -> Iterator[str]:
    yield from table("Bus", "Up to the Pi 3", "Pi 4", "Pi 5")
    boards = PI_3, PI_4, PI_5
    for name in sorted({name for board in boards for name, bus in board.items() if bus.pins}):
        cells = []
        for bus in (board.get(name) for board in boards):
            groups = (bus.pins, bus.selects) if bus else ()
            cells.append("; ".join(", ".join(map(str, group)) for group in groups if group))
        yield row(f"`{name}`", *cells)


def setting_properties() -> Iterator[str]:
    for option in SETTINGS:
        yield f"  {option.dt_property}:"
        if isinstance(option.value_type, Choice):
            yield "    $ref: /schemas/types.yaml#/definitions/string"
            yield f"    enum: [{', '.join(option.value_type.choices)}]"
        elif isinstance(option.value_type, Number):
            # A unit in the name gives the type.
            if not option.name.endswith("_ms"):
                yield "    $ref: /schemas/types.yaml#/definitions/uint32"
            yield f"    minimum: {option.value_type.low}"
            yield f"    maximum: {option.value_type.high}"
        if option.default:
            yield f"    default: {option.default}"
        yield f"    description: {option.meaning}."
        yield ""


def setting_files() -> Iterator[str]:
    for option in SETTINGS:
        if option.name == "brightness":
            yield "grant backlight/*/brightness"
        else:
            yield f"grant {option.name}"


def compatibles() -> Iterator[str]:
    yield from sorted(f"      - {panel.compatible}" for panel in PANELS.values())


def panels() -> Iterator[str]:
    yield from table("Compatible", "Pixels", "Chip", "Bus", "Glass, and source of its values")
    for panel in PANELS.values():
        bus = "Both" if panel.buses == BOTH else panel.buses[0].upper()
        yield row(f"`{panel.compatible}`", f"{panel.width}x{panel.height}", panel.chip.name, bus,
                  panel.remark)


def catalog() -> Iterator[str]:
    listed = (panel for panel in PANELS.values() if "i2c" in panel.buses and not panel.generic)
    for address, panel in enumerate(listed, 0x10):
        yield f'\tAT({address:x}, "{panel.compatible}", degrees); \\'


LISTS: dict[str, Callable[[], Iterator[str]]] = {
    "overrides": lambda: overrides(*BOTH),
    "i2c-overrides": lambda: overrides("i2c"),
    "spi-overrides": lambda: overrides("spi"),
    "presets": presets,
    "luma": luma,
    "pins": pins,
    "compatibles": compatibles,
    "panels": panels,
    "catalog": catalog,
    "setting-properties": setting_properties,
    "setting-files": setting_files,
}


def fill(region: re.Match[str]) -> str:
    begin, name, end = region.groups()
    text = "".join(line + "\n" for line in LISTS[name]())
    if "<!--" in begin:
        # In Markdown a table needs a blank line on either side.
        text = f"\n{text}\n"
    return begin + text + end


def with_lists(text: str) -> str:
    """Return the text of a file, with each of its lists written anew."""
    return re.sub(r"^(.*derived: ([\w-]+).*\n)(?:.*\n)*?(.*derived: end.*\n)", fill, text,
                  flags=re.M)
