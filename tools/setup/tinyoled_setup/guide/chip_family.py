# SPDX-License-Identifier: GPL-2.0-only
"""Ask tinyoled-test which chips answer on an I2C bus. Its detect.c has the method."""

import errno
import fcntl
import re
from enum import Enum
from pathlib import Path

from ..errors import Refused
from ..processes import error_of, run

I2C_SLAVE = 0x0703
DISPLAY_OFF = b"\x00\xae"


class Family(Enum):
    """The names are those that detect.c prints. The values are for the user."""

    UNKNOWN = "It does not give its RAM back, so its chip is probably Solomon's, like the SSD1306."
    SH1106 = "Its chip is an SH1106 or its like, whatever it was sold as."
    SH1107 = "Its chip is an SH1107."
    CH1115 = "Its chip is a CH1115 or its like."
    NOT_READ = "Its chip is not known, as tinyoled-test is missing or old."


def find_without_tool(bus: Path) -> dict[int, str]:
    """Return the addresses that answer. The package tinyoled-dkms only recommends the tool."""
    results = {}
    for address in (0x3c, 0x3d):
        with open(bus, "r+b", buffering=0) as file:
            try:
                fcntl.ioctl(file, I2C_SLAVE, address)
                file.write(DISPLAY_OFF)
                results[address] = "NOT_READ"
            except OSError as error:
                if error.errno == errno.EBUSY:
                    results[address] = "BUSY"
    return results


def find_chips(bus: Path) -> dict[int, str]:
    """Return a family's name, or "BUSY", for each address that is in use."""
    try:
        done = run("tinyoled-test", "--chips", bus)
    except FileNotFoundError:
        return find_without_tool(bus)
    # The status for an unknown option.
    if done.returncode == 1:
        return find_without_tool(bus)
    if error := error_of(done):
        raise Refused(error)
    lines = re.findall(r"^0x(3[cd]) (\w+)$", done.stdout, re.MULTILINE)
    return {int(address, 16): name for address, name in lines}


def detect_families(bus: Path) -> dict[int, Family]:
    """Return the family at each address that answers. Detection turns the displays off."""
    results = find_chips(bus)
    families = {address: Family[name] for address, name in results.items() if name != "BUSY"}
    if results and not families:
        raise Refused(f"another driver has the I2C address {max(results):#x}. "
                      "'tinyoled-test --list' names it, and says what to do.")
    return families
