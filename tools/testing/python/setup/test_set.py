# SPDX-License-Identifier: GPL-2.0-only
"""Check that "set" keeps the other options, and that "enable" keeps the pins of the supplies."""

import pytest
from helpers import cases
from mock_system import I2C, PANEL, entry

pytestmark = pytest.mark.full

ZJY = "dtoverlay=tinyoled-spi,zjy049"
TWO = f"{PANEL},label=left sh1106-128x64,addr=0x3d"


@cases("before change", "after", [
    ("zjy049,vcc_pin=23", "console=0", "zjy049,vcc_pin=23,console=0"),
    ("zjy049,spi1,dc_pin=5,reset_pin=6,vdd_pin=12,vcc_pin=13,rotate=90,label=front",
     "rotation=180 contrast=9",
     "zjy049,spi1,dc_pin=5,reset_pin=6,vdd_pin=12,vcc_pin=13,rotate=180,label=front,brightness=9"),
    ("i2c:waveshare-13,flip_h,speed=400k", "flip_h=0,speed=", "i2c:waveshare-13"),
    (f"spi:{PANEL},no_reset", "reset_pin=5", f"spi:{PANEL},reset_pin=5"),
    (f"i2c_gpio:{PANEL},invert", "bus=i2c3", f"i2c3:{PANEL},invert"),
    (TWO, "left flip_v", TWO.replace("left", "left,flip_v")),
    (TWO, "2 flip_v", f"{TWO},flip_v"),
    (TWO, "sh1106-128x64 flip_v", f"{TWO},flip_v"),
])
def test_set_does_what_enable_does_with_all_options(system, before, change, after):
    system.given("a=1\n", board="pi4")
    system.setup(f"enable {before}")
    assert "Warning" not in system.setup(f"set {change}")
    assert "has this entry already" in system.setup(f"enable {after}")


@cases("before change", "message", [
    ("", "invert=1", "no panel is set up"),
    (TWO, "invert=1", "2  sh1106-128x64,addr=0x3d"),
    (PANEL, "", "one or more options"),
    (PANEL, "rotate=45", "rotate is 45"),
    (PANEL, "rotat=", "Did you mean rotate"),
    (PANEL, "bus=spi", "more than one bus"),
    ("zjy049,vcc_pin=23", "vcc_pin=", "is set up with vcc_pin=23"),
])
def test_set_refuses(system, before, change, message):
    if before:
        system.setup(f"enable {before}")
    assert message in system.refusal(f"set {change}")


def test_an_entry_with_a_typing_error_is_replaced_by_enable_and_not_by_set(system):
    system.given(entry(f"{I2C},rotat=180"))
    assert "cannot be read back" in system.refusal("set invert=1")
    system.setup(f"enable {PANEL}")
    assert system.config == entry(I2C)


@pytest.mark.parametrize("words", ["zjy049,console=0", "zjy049,cs=1,vdd_pin=22", f"spi0:{PANEL}"])
def test_dropping_a_supplys_pin_needs_force(system, words):
    system.given(entry(f"{ZJY},vdd_pin=22,vcc_pin=23"), board="pi4")
    assert "supply is not switched" in system.refusal(f"enable {words}")
    system.setup(f"enable --force {words}")
    assert "vcc_pin" not in system.config


@pytest.mark.parametrize("words", ["zjy049,vcc_pin=5", "pioled", "zjy049,vcc_pin=23 zjy049,cs=1"])
def test_moving_that_pin_or_removing_its_panel_does_not(system, words):
    system.given(entry(f"{ZJY},vcc_pin=23"), board="pi4")
    assert "Warning" not in system.setup(f"enable {words}")


def test_on_another_board(system):
    system.use_other_board()
    first = "zjy049,bus=/spi@ff1c0000,dc_pin=gpio1:17,vcc_pin=gpio1:20,speed=2M,com_invdir=0"
    second = "pioled,i2c8,addr=3d,speed=400k,flip_h,label=b,reset_pin=gpio2:1,vcc_pin=gpio1:20"
    system.setup(f"enable {first},console=0 {second},conversion=dither")
    wanted = system.files()
    system.setup(f"enable {first} {second}")
    system.setup("set zjy049 console=0")
    system.setup("set b conversion=dither")
    assert system.files() == wanted
    assert "supply is not switched" in system.refusal(f"enable {PANEL},i2c8,addr=3d")
