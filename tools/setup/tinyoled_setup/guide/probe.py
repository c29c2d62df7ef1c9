# SPDX-License-Identifier: GPL-2.0-only
"""What answers on an I2C bus, and which kind of chip it is."""

from __future__ import annotations

import errno
import fcntl
import os
from enum import Enum
from pathlib import Path

from ..errors import Refused

ADDRESSES = (0x3c, 0x3d)
I2C_SLAVE = 0x0703
# Control bytes.
COMMANDS, DATA, ONE_DATA = 0x00, 0x40, 0xc0
DISPLAY_OFF, FIRST_PAGE, COLUMN_HIGH = 0xae, 0xb0, 0x10
STATUS_ID, SH1107_ID = 0x3f, 0x07


class Family(Enum):
    """Only Sino Wealth's chips and their relatives give their RAM back, and only on I2C."""

    UNKNOWN = "It does not give its RAM back, so its chip is probably Solomon's, like the SSD1306."
    SH1106 = "Its chip is an SH1106 or its like, whatever it was sold as."
    SH1107 = "Its chip is an SH1107."
    CH1115 = "Its chip is a CH1115 or its like."


class Module:
    def __init__(self, handle: int):
        self.handle = handle

    def send(self, *data: int) -> None:
        os.write(self.handle, bytes(data))

    def seek(self, column: int) -> None:
        self.send(COMMANDS, FIRST_PAGE, column & 0x0f, COLUMN_HIGH | column >> 4)

    def write(self, column: int, value: int) -> None:
        self.seek(column)
        self.send(DATA, value)

    def read(self, column: int) -> int:
        self.seek(column)
        self.send(ONE_DATA)
        # The first byte is a dummy.
        return os.read(self.handle, 2)[1]

    def has_columns(self, first: int, second: int) -> bool:
        """With two values, so that neither a constant nor one byte under two addresses passes."""
        self.write(first, 0x5a)
        self.write(second, 0xc3)
        return self.read(first) == 0x5a and self.read(second) == 0xc3

    def family(self) -> Family:
        """Follows a command, so that the first read gives the status byte."""
        status = os.read(self.handle, 1)[0]
        if not self.has_columns(0, 1):
            return Family.UNKNOWN
        if status & STATUS_ID == SH1107_ID:
            return Family.SH1107
        if self.has_columns(3, 131):
            return Family.SH1106
        return Family.CH1115


def ask(handle: int, address: int) -> Family | None:
    """None if nothing answers. The display is off afterwards."""
    try:
        fcntl.ioctl(handle, I2C_SLAVE, address)
    except OSError as error:
        if error.errno != errno.EBUSY:
            raise
        raise Refused(f"another driver has the I2C address {address:#x}. "
                      "'tinyoled-test --list' names it, and says what to do.")

    module = Module(handle)
    try:
        module.send(COMMANDS, DISPLAY_OFF)
    except OSError:
        return None
    try:
        return module.family()
    except OSError:
        return Family.UNKNOWN


def find_modules(bus: Path) -> dict[int, Family]:
    """By address. One that another driver owns is an error only if nothing else answers."""
    found, refusal = {}, None
    handle = os.open(bus, os.O_RDWR)
    try:
        for address in ADDRESSES:
            try:
                family = ask(handle, address)
            except Refused as owned:
                family, refusal = None, owned
            if family:
                found[address] = family
    finally:
        os.close(handle)
    if refusal and not found:
        raise refusal
    return found
