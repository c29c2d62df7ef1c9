# SPDX-License-Identifier: GPL-2.0-only
"""Check the table that tells the user where each wire goes."""

import pytest
from helpers import cases
from mock_system import PANEL

pytestmark = pytest.mark.full

POWER = ["GND pin 6 (ground)", "VCC pin 1 (3.3 V)"]


@cases("words config", "rows", [
    (PANEL, "", [*POWER, "SDA pin 3 (GPIO 2)", "SCL pin 5 (GPIO 3)"]),
    ("i2c4:bonnet-223", "dtoverlay=i2c4,pins_6_7\n",
     [*POWER, "SDA pin 31 (GPIO 6)", "SCL pin 26 (GPIO 7)", "RES pin 7 (GPIO 4)"]),
    (f"i2c_gpio:{PANEL}", "dtoverlay=i2c-gpio,bus=3,i2c_gpio_sda=5\n",
     [*POWER, "SDA pin 29 (GPIO 5)", "SCL pin 18 (GPIO 24)"]),
    (f"i2c10:{PANEL}", "", [*POWER, "SDA SDA of i2c10", "SCL SCL of i2c10"]),
    (f"spi1:{PANEL},cs=1", "",
     [*POWER, "SDA, D1 or DIN pin 38 (GPIO 20)", "SCL, D0 or CLK pin 40 (GPIO 21)",
      "CS pin 11 (GPIO 17)", "DC pin 18 (GPIO 24)", "RES pin 22 (GPIO 25)"]),
    ("zjy049,no_reset,vcc_pin=23", "",
     ["VSS pin 6 (ground)", "VDD pin 1 (3.3 V)",
      "VCC the glass's own supply, as in its datasheet, through the VCC switch",
      "SDA, D1 or DIN pin 19 (GPIO 10)", "SCL, D0 or CLK pin 23 (GPIO 11)", "CS pin 24 (GPIO 8)",
      "DC pin 18 (GPIO 24)", "VCC switch pin 16 (GPIO 23)"]),
])
def test_rows(system, words, config, rows):
    system.given(config, board="pi4")
    table = system.setup(f"enable {words}").partition("\nWiring")[2].splitlines()
    assert [" ".join(row.split()) for row in table if row.startswith("  ")] == rows
