# SPDX-License-Identifier: GPL-2.0-only
"""Check that set-up refuses a value that the chip or the bus cannot take."""

from helpers import cases
from mock_system import PANEL


@cases("words", "message", [
    (f"{PANEL},reset_pin=99", "reset_pin is 99"),
    (f"spi:{PANEL},cs=8", "cs is 8"),
    (f"{PANEL},width=500", "width is 500"),
    (f"{PANEL},width=130", "width is 130, allowed: 1 to 128"),
    (f"{PANEL},height=128", "height is 128, allowed: 16 to 64"),
    ("sh1107-64x128,width=8", "width is 8, allowed: 16 to 128"),
    (f"{PANEL},com_offset=64", "com_offset is 64, allowed: 0 to 63"),
    (f"{PANEL},col_offset=2", "use sh1106-128x64"),
    ("ssd1306-64x48,width=100", "col_offset is 32 by default, allowed: 0 to 28"),
    (f"{PANEL},page_offset=1", "page_offset is 1, allowed: 0 to 0"),
    ("ssd1316-128x32,height=40", "height is 40, allowed: 16 to 39"),
    ("sh1107-64x128,com_seq", "Leave com_seq out"),
    ("ssd1307-generic", "needs a PWM"),
    (f"{PANEL},speed=0", "speed is 0"),
    (f"{PANEL},speed=10M", "speed is 10M"),
    (f"{PANEL},i2c9", "has no bus i2c9"),
])
def test_refused(system, words, message):
    assert message in system.refusal(f"enable {words}")


def test_an_offset_that_fits_the_chip_is_taken(system):
    system.enable("sh1106-128x64,col_offset=4", "dtoverlay=tinyoled-i2c,sh1106-128x64,col_offset=4")
