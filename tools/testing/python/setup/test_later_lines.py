# SPDX-License-Identifier: GPL-2.0-only
"""Check that set-up notices the lines below its entry that undo a part of it."""

import pytest
from helpers import cases
from mock_system import I2C, PANEL, entry, warnings

pytestmark = pytest.mark.full


@cases("board words later", "message", [
    ("pi4", PANEL, "dtparam=i2c_arm=off\n", "line 6 (dtparam=i2c_arm=off) turns i2c1 off"),
    ("pi4", PANEL, "dtparam=audio=on,i2c=0\n", "turns i2c1 off"),
    ("pi4", f"spi:{PANEL}", "dtparam=spi=off\n", "turns spi0 off"),
    ("pi4", f"i2c10:{PANEL}", "dtparam=i2c_vc=off\n", "turns i2c10 off"),
    ("pi4", f"i2c_gpio:{PANEL}", "dtoverlay=i2c-gpio,bus=3\n", "makes the panel"),
    ("pi4", f"{PANEL},i2c-path=i2c1/mux@70/i2c@0", "dtoverlay=i2c-mux\n", "makes the panel"),
    ("pi5", f"i2c11:{PANEL}", "dtparam=i2c_csi_dsi=off\n", "turns i2c11 off"),
])
def test_taken_only_by_force(system, board, words, later, message):
    system.given(entry(I2C) + later, board)
    assert message in system.refusal(f"enable {words}")
    assert message in warnings(system.setup(f"enable {words} --force"))


@cases("words later", "warning", [
    (PANEL, "[gpio4=1]\ndtparam=i2c_arm=off\n", "turns i2c1 off"),
    (f"{PANEL},speed=400k", "dtparam=i2c_arm_baudrate=50000\n",
     "line 6 (dtparam=i2c_arm_baudrate=50000) sets the clock of i2c1 to 50000"),
    (f"i2c0:{PANEL},speed=400k", "dtparam=i2c_vc_baudrate=50000\n", "clock of i2c0"),
    (f"i2c3:{PANEL},speed=400k", "dtoverlay=i2c3\n", "clock of i2c3 to 100000"),
    (f"spi1:{PANEL}", "dtoverlay=spi1-1cs\n", "line 6 (dtoverlay=spi1-1cs) turns spidev on again"),
])
def test_taken_with_a_warning(system, words, later, warning):
    system.given(entry(I2C) + later, board="pi4")
    assert warning in warnings(system.setup(f"enable {words}"))


@cases("board words later", "", [
    ("pi4", PANEL, "[pi5]\ndtparam=i2c_arm=off\n"),
    ("pi4", PANEL, "dtparam=i2c_arm=off\ndtparam=i2c_arm=on\n"),
    ("pi4", f"spi:{PANEL}", "dtparam=i2c_arm=off\n"),
    ("pi4", f"{PANEL},speed=400k", "dtparam=i2c_arm_baudrate=400000\n"),
    ("pi4", PANEL, "dtparam=i2c_arm_baudrate=50000\n"),
    ("pi4", f"i2c3:{PANEL}", "dtoverlay=i2c3\n"),
    ("pi4", f"spi1:{PANEL}", "dtoverlay=spi1-1cs,cs0_spidev=off\n"),
    ("pi5", f"i2c10:{PANEL}", "dtparam=i2c_vc=off\n"),
])
def test_taken_with_no_warning(system, board, words, later):
    system.given(entry(I2C) + later, board)
    assert warnings(system.setup(f"enable {words}")) == ""


def test_a_line_above_the_entry_undoes_nothing(system):
    system.given("dtparam=i2c_arm=off,i2c_arm_baudrate=50000\n", board="pi4")
    assert system.enable(f"{PANEL},speed=400k", f"{I2C},speed=400000") == ""
