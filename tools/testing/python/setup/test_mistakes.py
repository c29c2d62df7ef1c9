# SPDX-License-Identifier: GPL-2.0-only
"""Check that set-up refuses a mistyped command, and says what may be meant."""

import pytest
from helpers import cases
from mock_system import PANEL

pytestmark = pytest.mark.full


@cases("words", "message", [
    ("ssd1036-128x64", "Did you mean ssd1306-128x64?"),
    ("sh1107", "Did you mean sh1107-128x128 or sh1107-64x128 or sh1107-80x128?"),
    ("pioled sh1160-128x64,addr=3d", "Did you mean sh1106-128x64?"),
    ("oled", "unknown panel 'oled'. The names"),
    ("ssd1680-128x64", "unknown panel 'ssd1680-128x64'. The names"),
    ("ssd1327", "the SSD1327 is a greyscale OLED controller"),
    ("pioled spi:ssd1322_nhd", "the SSD1322 is a greyscale"),
    ("ssd1351-128x128", "the SSD1351 is a colour OLED controller"),
    ("dtoverlay=ssd1331-spi", "the SSD1331 is a colour"),
    ("--display st7735", "the ST7735 is a colour LCD"),
    ("sh1106-spi", "its chip and its size. Did you mean sh1106-128x64"),
    ("ssd1306-100x50", "add width= and height="),
    ("", "name a panel"),
    ("'pioled\nkernel=b'", "unknown panel"),
    # Buses
    ("i2c:zjy049", "zjy049 cannot be wired to i2c"),
    (f"usb:{PANEL}", "the bus is 'usb'"),
    (f"spi:{PANEL},i2c3", "more than one bus"),
    (f"{PANEL},port=a", "the port is 'a'"),
    # Names of options
    (f"{PANEL},rotat=180", "Did you mean rotate?"),
    (f"{PANEL},adress=0x3c", "Did you mean addr?"),
    (f"{PANEL},reset_pn=4", "Did you mean reset_pin?"),
    (f"{PANEL},contast=100", "Did you mean brightness?"),
    (f"{PANEL},colour=1", "unknown option 'colour'. On i2c"),
    (f"{PANEL},sleep=1", "unknown option 'sleep'. On i2c"),
    ("pioled,dc_pin=4", "unknown option 'dc_pin'. It is for bus=spi"),
    (f"{PANEL},port=0,device=0", "unknown option 'device'. It is for bus=spi"),
    (f"{PANEL},normal", "For normal alone use rotate=180"),
    (f"{PANEL},offset=1", "page_offset for the first page (the stock overlay's offset)"),
    (f"spi:{PANEL} --gpio-mode BOARD", "never header positions"),
    # Values
    (f"spi:{PANEL},cs=8", "cs=0 is GPIO 8"),
    (f"{PANEL},brightness=0.5", "Adafruit's 0.0 to 1.0"),
    (f"{PANEL},rotate=45", "rotate is 45, allowed: 0, 90, 180 or 270, as in rotate=180"),
    (f"{PANEL},rotate", "rotate has no value"),
    (f"{PANEL},addr=78", "Is 0x3c meant?"),
    (f"{PANEL},addr=0x78", "0x78 on a module means 0x3c"),
    (f"{PANEL},addr=7A", "Is 0x3d meant?"),
    (f"{PANEL},speed=400", "Is 400k meant?"),
    (f"{PANEL},reset_pin=pin22", "not its pin positions"),
    ("'pioled,label=a\nkernel=b'", "up to 40 letters"),
    ("pioled,label=grün", "up to 40 letters"),
])
def test_enable_refuses(system, words, message):
    system.given("a=1\n")
    assert message in system.refusal(f"enable {words}")


def test_a_misspelt_command(system):
    assert "Did you mean enable?" in system.refusal(f"enabel {PANEL}")


def test_disable_takes_no_names(system):
    system.setup(f"enable {PANEL}")
    assert "it is for all panels" in system.refusal(f"disable {PANEL}")
