# SPDX-License-Identifier: GPL-2.0-only
"""Check that set-up reads the [filters] of config.txt as the board's firmware does."""

import re

import pytest
from helpers import cases
from mock_system import I2C, PANEL, SPI

pytestmark = pytest.mark.full

MODEL_FILTERS = "pi0 pi0w pi02 pi1 cm1 pi2 pi3 pi3+ cm3 cm3+ pi4 pi400 cm4 cm4s pi5 pi500 cm5"
SPI1 = "dtoverlay=spi1-1cs\n"
# Set-up cannot know whether this filter holds at the next boot.
UNKNOWN = "[gpio4=1]\n"


def become(system, model, compatible, soc):
    """Give the system the mock Pi for this SoC under another name. Return its device tree."""
    system.given("", board={"bcm2711": "pi4", "bcm2712": "pi5"}.get(soc, "pi3"))
    tree = system.copy_board()
    (tree / "compatible").write_text(f"raspberrypi,{compatible}\0brcm,{soc}\0")
    (tree / "model").write_text(f"Raspberry Pi {model}\0")
    return tree


@cases("model", "compatible soc filters", [
    ("B+", "model-b-plus", "bcm2835", "pi1"),
    ("CM1", "compute-module", "bcm2835", "pi1 cm1"),
    ("Zero", "model-zero", "bcm2835", "pi0"),
    ("ZeroW", "model-zero-w", "bcm2835", "pi0 pi0w"),
    ("Zero2W", "model-zero-2-w", "bcm2837", "pi0 pi0w pi02"),
    ("2B", "2-model-b-rev2", "bcm2837", "pi2"),
    ("3B", "3-model-b", "bcm2837", "pi3"),
    ("3A+", "3-model-a-plus", "bcm2837", "pi3 pi3+"),
    ("CM3", "3-compute-module", "bcm2837", "pi3 cm3"),
    ("CM3Plus", "3-compute-module", "bcm2837", "pi3 pi3+ cm3+"),
    ("4B", "4-model-b", "bcm2711", "pi4"),
    ("400", "400", "bcm2711", "pi4 pi400"),
    ("CM4", "4-compute-module", "bcm2711", "pi4 cm4"),
    ("CM4S", "4-compute-module-s", "bcm2711", "pi4 cm4s"),
    ("5B", "5-model-b", "bcm2712", "pi5"),
    ("500", "500", "bcm2712", "pi5 pi500"),
    ("CM5", "5-compute-module", "bcm2712", "pi5 cm5"),
])
def test_a_model_reads_the_lines_under_its_filters(system, model, compatible, soc, filters):
    become(system, model, compatible, soc)
    system.given("".join(f"[{name}]\n{I2C},label={name}\n" for name in MODEL_FILTERS.split()))
    shown = system.setup("show")
    assert " ".join(re.findall(r"label=(\S+) .*line \d+$", shown, re.M)) == filters
    assert "only with" not in shown


def test_a_model_uses_the_bus_under_its_filter(system):
    become(system, "CM4", "4-compute-module", "bcm2711")
    system.given(f"[cm4]\n{SPI1}")
    assert system.enable(f"spi1:{PANEL}", f"{SPI},spi1") == ""


def test_an_unlisted_model_gets_a_warning(system):
    become(system, "unlisted", "a-later-board", "bcm2711")
    system.given(f"[cm4]\n{SPI1}")
    assert "if [cm4] holds" in system.enable(f"spi1:{PANEL}", f"{SPI},spi1")


@cases("filters", "holds", [
    ("[board-type=0x11]", True), ("[board-type=0x14]", False),
    ("[0x1234ABCD]", True), ("[0x12345678]", False), ("[0x1]\n[0x1234abcd]", True),
    ("[cm4]", False), ("[pi5]\n[pi4]", True), ("[pi4]\n[pi400]", False),
    ("[pi5]\n[gpio4=1]", False), ("[none]", False), ("[none]\n[all]", True),
])
def test_a_4b_with_a_revision_and_a_serial_number(system, filters, holds):
    tree = become(system, "4B", "4-model-b", "bcm2711")
    (tree / "system").mkdir()
    (tree / "system/linux,revision").write_bytes(b"\0\xc0\x31\x14")
    (tree / "serial-number").write_text("100000001234abcd\0")
    system.given(f"{filters}\n{SPI1}")
    assert system.enable(f"spi1:{PANEL}", f"{SPI},spi1" if holds else f"{SPI1}{SPI},spi1") == ""


@pytest.mark.parametrize("unknown", [
    "[gpio4=1]", "[EDID=DEL-U2422H]", "[board-type=0x11]", "[0x12345678]", "[boot_count>2]"])
def test_a_filter_that_cannot_be_judged_is_named(system, unknown):
    system.given(f"{unknown}\ndtoverlay=i2c4,pins_6_7\n", board="pi4")
    warning = f"line 2 (dtoverlay=i2c4,pins_6_7, if {unknown} holds) sets up i2c4"
    assert warning in system.enable(f"i2c4:{PANEL}", f"{I2C},i2c4")


@cases("words config", "lines warning", [
    (f"spi1:{PANEL}", f"{UNKNOWN}dtoverlay=spi1-1cs,cs0_pin=5\n", f"{SPI},spi1", "sets up spi1"),
    (f"spi1:{PANEL},cs=1", UNKNOWN + SPI1, f"{SPI},spi1,cs=1", "has these chip selects: 0."),
    (f"spi:{PANEL},dc_pin=7", f"{UNKNOWN}dtoverlay=spi0-1cs,cs0_pin=5\n",
     f"{SPI},dc_pin=7", "sets up spi0"),
    (f"i2c_gpio:{PANEL}", f"{UNKNOWN}dtoverlay=i2c-gpio,i2c_gpio_sda=5\n",
     f"{I2C},i2c-path=i2c_gpio", "sets up i2c_gpio"),
    (f"{PANEL},i2c-path=i2c1/mux@70/i2c@0", f"{UNKNOWN}dtoverlay=i2c-mux\n",
     f"{I2C},i2c-path=i2c1/mux@70/i2c@0", "sets up i2c1/mux@70/i2c@0"),
    (f"i2c4:{PANEL}", f"dtoverlay=i2c4\n{UNKNOWN}dtparam=pins_6_7\n",
     f"{I2C},i2c4", "may have other pins"),
    (f"{PANEL},reset_pin=8", f"dtoverlay=i2c4\n{UNKNOWN}dtoverlay=i2c4,pins_6_7\n",
     f"{I2C},reset_pin=8", "SDA of i2c4"),
    (f"spi:{PANEL},dc_pin=2", f"{UNKNOWN}dtparam=i2c_arm=on\n", f"{SPI},dc_pin=2", "SDA of i2c1"),
    (f"spi:{PANEL},dc_pin=2", f"dtparam=i2c_arm=on\n{UNKNOWN}dtparam=i2c_arm=off\n",
     f"{SPI},dc_pin=2", "SDA of i2c1"),
    (f"{PANEL},reset_pin=7", f"{UNKNOWN}dtparam=spi=on\n", f"{I2C},reset_pin=7", "CE1 of spi0"),
    (f"{PANEL},reset_pin=4", f"{UNKNOWN}dtoverlay=w1-gpio\n",
     f"{I2C},reset_pin=4", "data of 1-Wire"),
    (f"{PANEL},reset_pin=14", f"{UNKNOWN}enable_uart=1\n",
     f"{I2C},reset_pin=14", "TXD of the UART"),
    (PANEL, f"{UNKNOWN}dtoverlay=ssd1306\n", I2C, "loads another driver at address 0x3c"),
])
def test_a_line_that_may_apply_gets_a_warning(system, words, config, lines, warning):
    system.given(config, board="pi4")
    assert warning in system.enable(words, lines)
