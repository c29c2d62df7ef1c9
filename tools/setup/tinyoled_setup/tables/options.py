# SPDX-License-Identifier: GPL-2.0-only
"""The table of options. The checks, the help, the overlays and the manual all come from it."""

from __future__ import annotations

from dataclasses import dataclass

from ..errors import Refused
from . import DRIVER
from .value_types import (Address, Brightness, ChipSelect, Choice, Flag, Hertz, Milliseconds, Name,
                          Number, Pin, Rotation, Switch, ValueType)

I2C, SPI, BOTH = ("i2c",), ("spi",), ("i2c", "spi")
# The most that a Pi's GPIO controller has. Pi.highest_pin is the limit of each board.
PIN = Pin(0, 57)
SWITCH = Switch(0, 1)


@dataclass
class Option:
    name: str
    value_type: ValueType
    example: str
    meaning: str
    buses: tuple[str, ...] = BOTH
    default: str = ""
    # The property that takes the value as it is, if there is one.
    dt_property: str = ""
    # For a pin: what it does. Panels may share a pin for the same job.
    job: str = ""

    @property
    def usage(self) -> str:
        return self.with_value(self.example)

    @property
    def is_text(self) -> bool:
        return not self.example[0].isdigit()

    def with_value(self, value: str) -> str:
        return self.name if isinstance(self.value_type, Flag) else f"{self.name}={value}"

    def read(self, text: str | None) -> str:
        """Return the value in its standard spelling. @text is None if no "=" was typed."""
        if text is None and isinstance(self.value_type, (Flag, Switch)):
            return "1"
        try:
            return self.value_type.read(text or "")
        except ValueError as hint:
            allowed = f"allowed: {self.value_type.allowed}, as in {self.usage}."
            if not text:
                raise Refused(f"{self.name} has no value, {allowed}")
            shown = text if text.isalnum() else repr(text)
            raise Refused(f"{self.name} is {shown}, {allowed} {hint}".strip())


def setting(name: str, value_type: ValueType, example: str, meaning: str,
            default: str = "") -> Option:
    return Option(name, value_type, example, meaning, default=default,
                  dt_property="tinyoled," + name.replace("_", "-"))


def number_setting(name: str, meaning: str, low: int, high: int, default: int) -> Option:
    """Return the option for a row of the driver's settings.def."""
    if high == 1:
        return setting(name, SWITCH, str(1 - default), meaning, str(default))
    if name.endswith("_ms"):
        return setting(name, Milliseconds(low, high), "600000", meaning, str(default))
    return setting(name, Number(low, high), "40", meaning, str(default))


SETTINGS = [
    setting("brightness", Brightness(0, 255), "40", "Brightness; the panel's own by default"),
    setting("conversion", Choice("auto", "threshold", "luminance", "dither"), "dither",
            "How colours become one bit", "auto"),
    *(number_setting(**row) for row in DRIVER["settings"]),
]

# In the order in which an entry has them.
OPTIONS = [
    Option("addr", Address(), "0x3d", "Address of the panel", I2C, "0x3c"),
    Option("cs", ChipSelect(0, 7), "1", "Chip select; only its spidev node is disabled", SPI, "0"),
    # The slowest is what the Pi's 16-bit divider makes of 250 MHz.
    Option("speed", Hertz(3_815, 3_400_000), "400000",
           "Clock of the whole bus in Hz; the controllers are rated for 400000", I2C),
    Option("speed", Hertz(0, 1_000_000_000), "4000000",
           "Clock in Hz, capped at the controller's limit; 0 is that limit", SPI, "10000000"),
    Option("dc_pin", PIN, "22", "GPIO of D/C", SPI, "24", job="D/C"),
    Option("reset_pin", PIN, "17", "GPIO of RES", I2C, job="reset"),
    Option("reset_pin", PIN, "17", "GPIO of RES", SPI, "25", job="reset"),
    Option("no_reset", Flag(), "1", "RES is not wired to a GPIO"),
    Option("vdd_pin", PIN, "22", "GPIO that switches VDD, high for on", job="VDD switch"),
    Option("vcc_pin", PIN, "23", "GPIO that switches VCC, high for on", job="VCC switch"),
    Option("rotate", Rotation(), "180", "Turn the picture clockwise",
           default="0", dt_property="rotation"),
    Option("flip_h", Flag(), "1", "Swap left and right", dt_property="flip-horizontal"),
    Option("flip_v", Flag(), "1", "Swap top and bottom", dt_property="flip-vertical"),
    Option("width", Number(1, 132), "96", "Columns of an unlisted panel",
           dt_property="solomon,width"),
    Option("height", Number(1, 128), "32", "Rows of an unlisted panel",
           dt_property="solomon,height"),
    Option("col_offset", Number(0, 131), "0", "First RAM column of the picture",
           dt_property="solomon,col-offset"),
    Option("com_offset", Number(0, 127), "32", "Rows by which the scan is offset",
           dt_property="solomon,com-offset"),
    Option("page_offset", Number(0, 15), "0", "First RAM page of the picture",
           dt_property="solomon,page-offset"),
    Option("seg_no_remap", SWITCH, "1", "Column 0 drives the first segment",
           dt_property="solomon,segment-no-remap"),
    Option("com_invdir", SWITCH, "1", "COM lines are scanned in reverse",
           dt_property="solomon,com-invdir"),
    Option("com_seq", SWITCH, "1", "COM pins are in sequence", dt_property="solomon,com-seq"),
    Option("com_lrremap", SWITCH, "1", "The halves of the COM pins are swapped",
           dt_property="solomon,com-lrremap"),
    Option("prechargep1", Number(1, 15), "2", "Clocks of phase 1",
           dt_property="solomon,prechargep1"),
    Option("prechargep2", Number(1, 15), "2", "Clocks of phase 2",
           dt_property="solomon,prechargep2"),
    Option("dclk_div", Number(1, 16), "1", "Divisor of the scan clock",
           dt_property="solomon,dclk-div"),
    Option("dclk_frq", Number(0, 15), "15", "Step of the oscillator; higher is faster",
           dt_property="solomon,dclk-frq"),
    Option("vcomh", Number(0, 255), "32", "Argument of the VCOMH command, DB",
           dt_property="solomon,vcomh"),
    Option("external_vcc", Flag(), "1", "VCC comes from outside, so the pump stays off",
           dt_property="solomon,external-vcc"),
    Option("label", Name(), "front", "A name for the stable links", dt_property="label"),
    *SETTINGS,
]


def options_on(kind: str) -> dict[str, Option]:
    return {option.name: option for option in OPTIONS if kind in option.buses}
