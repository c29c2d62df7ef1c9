# SPDX-License-Identifier: GPL-2.0-only
"""The panels of the driver's table, and the presets for boards that carry one."""

from dataclasses import dataclass, field, replace

from . import DRIVER

# The two datasheet panels. Their flex cable is wired for one bus.
BARE_GLASS = {"zjy049": ("spi",), "cg-2832tswfg22": ("i2c",)}


@dataclass(frozen=True)
class Chip:
    name: str
    columns: int
    rows: int
    com_on_columns: bool


@dataclass(frozen=True)
class Panel:
    name: str
    vendor: str
    chip: Chip
    width: int
    height: int
    width_mm: int  # 0 if the glass is not known
    height_mm: int
    column: int  # the first RAM column of the picture
    mirrored: bool
    # The arguments of each opcode in the init table.
    init: dict[int, tuple[int, ...]]
    buses: tuple[str, ...]  # the default first
    remark: str
    generic: bool
    # For a preset: the board, the name of its panel, and the options that the overlays set with it.
    board: str = ""
    base_panel: str = ""
    preset_options: dict[str, str] = field(default_factory=dict)

    @property
    def device_name(self) -> str:
        """Return the name that new_device takes."""
        return self.base_panel or self.name

    @property
    def compatible(self) -> str:
        return f"{self.vendor},{self.device_name}"

    @property
    def is_bare(self) -> bool:
        """Return True for glass without a module, which needs a VCC supply of its own."""
        return self.name in BARE_GLASS

    @property
    def has_com_pins(self) -> bool:
        """Return True if com_seq and com_lrremap apply, even if the init table sets neither."""
        return not self.chip.com_on_columns


def read_init(text: str) -> dict[int, tuple[int, ...]]:
    """Return each opcode's arguments, from hexadecimal commands such as "d5 80, a1"."""
    commands = [bytes.fromhex(command) for command in text.split(",")]
    return {command[0]: tuple(command[1:]) for command in commands}


def read_panels() -> dict[str, Panel]:
    chips = {chip["name"]: Chip(**chip) for chip in DRIVER["chips"]}
    panels = {}
    for row in DRIVER["panels"]:
        name = row["name"]
        values = row.copy()
        values.update(chip=chips[row["chip"]], init=read_init(row["init"]))
        panels[name] = Panel(**values, buses=BARE_GLASS.get(name, ("i2c", "spi")))
    return panels


PANELS = read_panels()


def preset(name: str, board: str, panel: str, buses: str, **options: str) -> Panel:
    return replace(PANELS[panel], name=name, board=board, base_panel=panel,
                   buses=tuple(buses.split()), preset_options=options)


PRESETS = [
    preset("pioled", "Adafruit PiOLED", "ssd1306-128x32", "i2c"),
    preset("bonnet", "Adafruit 128x64 OLED Bonnet", "ssd1306-128x64", "i2c"),
    preset("bonnet-223", "Adafruit 2.23 inch OLED Bonnet", "ssd1305-128x32", "i2c", reset_pin="4"),
    preset("waveshare-13", "Waveshare 1.3 inch OLED HAT", "sh1106-128x64", "spi i2c",
           reset_pin="25", rotate="180"),
    preset("waveshare-223", "Waveshare 2.23 inch OLED HAT", "ssd1305-128x32", "spi i2c",
           reset_pin="25"),
]
ALL_PANELS = {**PANELS, **{panel.name: panel for panel in PRESETS}}
