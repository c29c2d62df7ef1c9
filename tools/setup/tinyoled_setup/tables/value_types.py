# SPDX-License-Identifier: GPL-2.0-only
"""The types of option values. Each turns what people type into one standard spelling."""

import re
from dataclasses import dataclass
from decimal import Decimal

YES, NO = ("1", "on", "yes", "y", "true"), ("0", "off", "no", "n", "false")


def integer(text: str) -> int:
    if not re.fullmatch(r"0x[0-9a-f]{1,8}|[0-9]{1,12}", text, re.I):
        raise ValueError
    return int(text, 16 if "x" in text.lower() else 10)


class ValueType:
    @property
    def allowed(self) -> str:
        raise NotImplementedError

    def read(self, text: str) -> str:
        """Return the standard spelling, or raise ValueError with an optional hint."""
        raise NotImplementedError

    def warning(self, text: str, value: str) -> str:
        """Return the end of a warning if @text, read as @value, may have meant something else."""
        return ""


class Flag(ValueType):
    """An option that is off unless it is given."""

    allowed = "no value, 1 or 0"

    def read(self, text: str) -> str:
        if text.lower() not in YES + NO:
            raise ValueError
        return "1" if text.lower() in YES else "0"


@dataclass
class Number(ValueType):
    low: int
    high: int

    @property
    def allowed(self) -> str:
        return f"{self.low} to {self.high}"

    def within(self, value: int) -> str:
        if not self.low <= value <= self.high:
            raise ValueError
        return str(value)

    def read(self, text: str) -> str:
        return self.within(integer(text))


class Switch(Number):
    """An option that is 0 or 1. Unlike a flag, it may be on by default."""

    @property
    def allowed(self) -> str:
        return "0 or 1"

    def read(self, text: str) -> str:
        return Flag().read(text)


class Milliseconds(Number):
    def read(self, text: str) -> str:
        match = re.fullmatch(r"([0-9]{1,10})(ms|s|min|h)", text.lower())
        if not match:
            return super().read(text)
        unit = {"ms": 1, "s": 1000, "min": 60_000, "h": 3_600_000}[match[2]]
        return self.within(int(match[1]) * unit)


class Hertz(Number):
    def read(self, text: str) -> str:
        match = re.fullmatch(r"([0-9]{1,12}(?:\.[0-9]{1,6})?)([km]?)(?:hz)?",
                             text.lower().replace("_", ""))
        if not match:
            return super().read(text)
        value = int(Decimal(match[1]) * {"": 1, "k": 10**3, "m": 10**6}[match[2]])
        if not match[2] and self.low <= value * 1000 <= self.high and value < self.low:
            raise ValueError(f"Is {match[1]}k meant?")
        return self.within(value)

    def warning(self, text: str, value: str) -> str:
        if 0 < int(value) < 10_000:
            return f"is {value} Hz, at which a picture takes seconds. Is {value}k meant?"
        return ""


class Brightness(Number):
    def read(self, text: str) -> str:
        if re.fullmatch(r"[01]?\.[0-9]+", text):
            raise ValueError("Adafruit's 0.0 to 1.0 is 0 to 255 here.")
        return super().read(text)


class ChipSelect(Number):
    def read(self, text: str) -> str:
        try:
            return super().read(re.sub(r"^(board\.)?ce", "", text.lower()))
        except ValueError:
            raise ValueError("That is the number of the chip select, not of its GPIO: on spi0, "
                             "cs=0 is GPIO 8 and cs=1 is GPIO 7.")


class Pin(Number):
    """A GPIO number on a Pi, or CONTROLLER:LINE on other boards."""

    @property
    def allowed(self) -> str:
        return "a GPIO number"

    def read(self, text: str) -> str:
        if re.fullmatch(r"[\w/@.-]+(:[0-9]{1,4}){1,2}", text, re.A):
            return text
        try:
            return super().read(re.sub(r"^(board\.)?(gpio|bcm|gp|d)[_-]?", "", text.lower()))
        except ValueError:
            raise ValueError("The header has GPIO 0 to 27, which are not its pin positions.")


class Address(ValueType):
    allowed = "a 7-bit address"

    def read(self, text: str) -> str:
        # The 78 that is printed on modules is hexadecimal.
        if text.isdigit() and text != "78":
            value = integer(text)
        else:
            value = integer("0x" + re.sub(r"^0x|h$", "", text.lower()))
        if value in (0x78, 0x7a):
            raise ValueError(f"Is {value // 2:#x} meant? {value:#x} on a module means "
                             f"{value // 2:#x}.")
        if not 0x08 <= value <= 0x77:
            raise ValueError
        return f"{value:#04x}"

    def warning(self, text: str, value: str) -> str:
        if text.isdigit() and value not in ("0x3c", "0x3d"):
            return (f"is read as decimal, {value}. Is that hexadecimal? Then write 0x before it. "
                    "Panels answer at 0x3c or 0x3d.")
        return ""


class Choice(ValueType):
    def __init__(self, *choices: str):
        self.choices = choices

    @property
    def allowed(self) -> str:
        return f"{', '.join(self.choices[:-1])} or {self.choices[-1]}"

    def read(self, text: str) -> str:
        if text[:1].isdigit():
            text = str(integer(text))
        if text.lower() not in self.choices:
            raise ValueError
        return text.lower()


class Rotation(Choice):
    """An angle in degrees, or in the quarter turns of luma and of Adafruit's framebuf."""

    QUARTERS = {"1": "90", "2": "180", "3": "270"}

    def __init__(self) -> None:
        super().__init__("0", *self.QUARTERS.values())

    def read(self, text: str) -> str:
        return super().read(self.QUARTERS.get(text, text))

    def warning(self, text: str, value: str) -> str:
        if text in self.QUARTERS:
            return f"is taken as quarter turns, as in luma.oled: rotate={value}."
        return ""


class Name(ValueType):
    allowed = "up to 40 letters, digits, - and _"

    def read(self, text: str) -> str:
        if not re.fullmatch(r"[A-Za-z0-9_-]{1,40}", text):
            raise ValueError
        return text
