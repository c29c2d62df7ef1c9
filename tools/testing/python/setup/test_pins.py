# SPDX-License-Identifier: GPL-2.0-only
"""Check that each GPIO of a Pi 4 gets one use."""

import pytest
from helpers import cases
from mock_system import I2C, PANEL, SPI


@cases("words config", "message", [
    (f"{PANEL},reset_pin=28", "", "reset_pin is 28, allowed: GPIO 0 to 27"),
    (f"spi:{PANEL},dc_pin=25", "",
     f"GPIO 25 has two uses: D/C of {PANEL} (dc_pin), and reset of {PANEL} (by default)"),
    (f"spi:{PANEL},dc_pin=10", "", "MOSI of spi0"),
    (f"spi:{PANEL},dc_pin=8", "", "CE0 of spi0"),
    (f"spi:{PANEL},dc_pin=7,cs=1", "", "CE1 of spi0"),
    (f"spi3:{PANEL},cs=1", "", "CE1 of spi3"),
    (f"{PANEL},reset_pin=2", "", "SDA of i2c1"),
    (f"spi:{PANEL},reset_pin=3 {PANEL}", "", "SCL of i2c1"),
    ("bonnet-223,i2c3", "", "SDA of i2c3"),
    (f"{PANEL},i2c3 spi4:{PANEL}", "", "SCL of i2c3, and MISO of spi4"),
    (f"{PANEL},vdd_pin=22,reset_pin=22", "", "VDD switch"),
    (f"spi:{PANEL} {PANEL},reset_pin=24", "", "GPIO 24 has two uses"),
    (f"spi:{PANEL},dc_pin=2", "dtparam=i2c_arm=on\n", "SDA of i2c1 (from"),
    (f"{PANEL},reset_pin=11", "dtparam=spi\n", "SCLK of spi0 (from"),
    (f"{PANEL},reset_pin=6", "dtoverlay=i2c4,pins_6_7\n", "SDA of i2c4 (from"),
    ("bonnet-223", "dtoverlay=w1-gpio\n", "data of 1-Wire"),
    (f"{PANEL},reset_pin=14", "enable_uart=1\n", "TXD of the UART"),
])
def test_refused(system, words, config, message):
    system.given(config, board="pi4")
    assert message in system.refusal(f"enable {words}")


@cases("words config", "lines", [
    (f"spi:{PANEL},dc_pin=2", "dtparam=i2c_arm=on\ndtparam=i2c_arm=off\n", f"{SPI},dc_pin=2"),
    (f"spi:{PANEL},dc_pin=25,no_reset", "", f"{SPI},dc_pin=25,no_reset"),
    (f"spi:{PANEL},vdd_pin=22,vcc_pin=23 spi:{PANEL},cs=1,vdd_pin=22,vcc_pin=23 "
     f"{PANEL},reset_pin=25", "",
     f"{SPI},vdd_pin=22,vcc_pin=23\n{SPI},cs=1,vdd_pin=22,vcc_pin=23\n{I2C},reset_pin=25"),
    (f"{PANEL},i2c3,reset_pin=4", "[pi4]\ndtoverlay=i2c3,pins_2_3\n", f"{I2C},i2c3,reset_pin=4"),
    (f"spi:{PANEL},dc_pin=7", "dtparam=spi=on\n", f"dtoverlay=spi0-1cs\n{SPI},dc_pin=7"),
    (f"spi:{PANEL},cs=1,dc_pin=9", "", f"dtoverlay=spi0-2cs,no_miso\n{SPI},cs=1,dc_pin=9"),
])
def test_taken(system, words, config, lines):
    system.given(config, board="pi4")
    system.enable(words, lines)


@pytest.mark.full
@cases("words config", "lines", [
    (f"spi:{PANEL},dc_pin=9", "dtoverlay=spi0-1cs,no_miso\n", f"{SPI},dc_pin=9"),
    (f"spi:{PANEL},dc_pin=9,reset_pin=7", "",
     f"dtoverlay=spi0-1cs,no_miso\n{SPI},dc_pin=9,reset_pin=7"),
    (f"spi:{PANEL}", "dtoverlay=i2c4,pins_6_7\n", f"dtoverlay=spi0-1cs\n{SPI}"),
    (f"i2c4:{PANEL}", "dtparam=spi=on\ndtoverlay=i2c4,pins_6_7\n",
     f"dtoverlay=spi0-1cs\n{I2C},i2c4"),
    (PANEL, "dtparam=spi=on\ndtoverlay=i2c4,pins_6_7\n", I2C),
])
def test_spi0_gives_up_a_pin_that_it_does_not_need(system, words, config, lines):
    system.given(config, board="pi4")
    assert system.enable(words, lines) == ""


@pytest.mark.full
@cases("board bus option", "overlay", [
    ("pi4", "spi1", "reset_pin=19", "spi1-1cs"),
    ("pi4", "spi3", "reset_pin=1", "spi3-1cs"),
    ("pi4", "spi4", "reset_pin=5", "spi4-1cs"),
    ("pi4", "spi5", "reset_pin=13", "spi5-1cs"),
    ("pi4", "spi6", "reset_pin=19", "spi6-1cs"),
    ("pi5", "spi2", "dc_pin=1", "spi2-1cs-pi5"),
])
def test_miso_of_the_panels_bus_gets_a_warning(system, board, bus, option, overlay):
    system.given("", board)
    lines = f"dtoverlay={overlay}\n{SPI},{bus},{option}"
    assert f"MISO of {bus}" in system.enable(f"{bus}:{PANEL},{option}", lines)


@pytest.mark.full
@cases("words config", "lines warning", [
    (f"spi:{PANEL},dc_pin=9", "dtoverlay=spi0-1cs\n", f"{SPI},dc_pin=9", "MISO of spi0 (from"),
    (f"{PANEL},reset_pin=19", "dtoverlay=spi1-1cs\n", f"{I2C},reset_pin=19", "MISO of spi1 (from"),
])
def test_miso_of_the_users_bus_gets_a_warning(system, words, config, lines, warning):
    system.given(config, board="pi4")
    assert warning in system.enable(words, lines)
