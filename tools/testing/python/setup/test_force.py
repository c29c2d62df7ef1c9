# SPDX-License-Identifier: GPL-2.0-only
"""Check which conflicts are warnings, which need --force, and which are always refused."""

import struct

import pytest
from helpers import cases
from mock_system import I2C, PANEL, SPI

pytestmark = pytest.mark.full

GPIO_BUS_3 = "dtoverlay=i2c-gpio,bus=3\n"


def check_needs_force(system, words, lines, message):
    assert message in system.refusal(f"enable {words}")
    assert "add --force" in system.refusal(f"check {words}")
    assert message in system.enable(f"{words} --force", lines)


@cases("words config", "lines warning", [
    (f"{PANEL},label=a spi:{PANEL},label=a", "",
     f"{I2C},label=a\n{SPI},label=a", "both have the label a"),
    (f"{PANEL},label=a", f"{SPI},label=a\n", f"{I2C},label=a", "has the label a too"),
    (f"{PANEL},speed=100k {PANEL},addr=3d,speed=400k", "",
     f"{I2C},speed=100000\n{I2C},addr=0x3d,speed=400000", "two speeds"),
    (f"{PANEL},vdd_pin=22,vcc_pin=22", "",
     f"{I2C},vdd_pin=22,vcc_pin=22", "VCC then comes on with VDD"),
])
def test_what_still_shows_a_picture_needs_no_force(system, words, config, lines, warning):
    system.given(config, board="pi4")
    assert warning in system.enable(words, lines)


@cases("words config", "lines message", [
    (f"i2c2:{PANEL}", "", f"dtoverlay=i2c2\n{I2C},i2c2", "has no bus i2c2"),
    (f"i2c9:{PANEL}", "", f"{I2C},i2c-path=i2c9", "has no bus i2c9"),
    (f"spi:{PANEL},cs=2", "", f"{SPI},cs=2", "has these chip selects: 0, 1"),
    (f"{PANEL},reset_pin=44", "", f"{I2C},reset_pin=44", "allowed: GPIO 0 to 27"),
    (f"spi:{PANEL},dc_pin=10", "", f"{SPI},dc_pin=10", "MOSI of spi0"),
    (f"{PANEL},reset_pin=4", "dtoverlay=w1-gpio\n", f"{I2C},reset_pin=4", "data of 1-Wire"),
    (PANEL, "dtoverlay=ssd1306\n", I2C, "loads another driver"),
    (PANEL, "overlay_prefix=mine/\n", I2C, "mine, which is not there"),
    (f"i2c3:{PANEL}", GPIO_BUS_3, f"dtoverlay=i2c3\n{I2C},i2c3", "means a bus in hardware"),
    (f"{PANEL},bus=/i2c@4", GPIO_BUS_3, f"{I2C},i2c-path=/i2c@4", "the device tree has no /i2c@4"),
    (f"{PANEL},reset_pin=5", "dtoverlay=i2c-gpio,bus=3,i2c_gpio_sda=5\ndtoverlay=i2c-gpio,bus=4\n",
     f"{I2C},reset_pin=5", "SDA of /i2c@3"),
])
def test_taken_only_by_force(system, words, config, lines, message):
    system.given(config, board="pi4")
    check_needs_force(system, words, lines, message)


@cases("words", "message", [
    (f"{PANEL},width=130", "width is 130"),
    (f"{PANEL} pioled", "both have address 0x3c"),
    (f"spi:{PANEL},dc_pin=25", "GPIO 25 has two uses"),
    (f"spi9:{PANEL}", "has no bus spi9"),
])
def test_refused_even_with_force(system, words, message):
    system.given("", board="pi4")
    assert message in system.refusal(f"enable --force {words}")


@pytest.fixture
def fourth_chip_select(system):
    """Give spi1 a chip select on GPIO 26, as an overlay of the user's own would."""
    system.given("", board="pi4")
    tree = system.copy_board()
    spi1 = tree / (tree / "aliases/spi1").read_text().strip("/\0")
    gpios = [struct.pack(">3I", 1, pin, 1) for pin in (18, 17, 16, 26)]
    (spi1 / "cs-gpios").write_bytes(b"".join(gpios))


def test_an_added_chip_select_needs_no_force(system, fourth_chip_select):
    assert system.enable(f"spi1:{PANEL},cs=3", f"{SPI},spi1,cs=3") == ""


def test_another_use_of_its_gpio_needs_force(system, fourth_chip_select):
    check_needs_force(system, f"spi1:{PANEL},cs=3,dc_pin=26", f"{SPI},spi1,cs=3,dc_pin=26",
                      "CE3 of spi1")
