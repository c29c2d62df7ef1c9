# SPDX-License-Identifier: GPL-2.0-only
"""Check that the entry is in userconfig.txt on Volumio, whose updates replace config.txt."""

import sys

import pytest
from mock_system import I2C, PANEL, SPI, entry

pytestmark = pytest.mark.full

CONFIG = "initramfs volumio.initrd\ninclude volumioconfig.txt\ninclude userconfig.txt\n"
USERS = "# Add your custom config.txt options to this file"


@pytest.fixture
def users(system):
    system.given(CONFIG, board="pi4")
    (system.boot / "userconfig.txt").write_text(USERS)
    return system.boot / "userconfig.txt"


def test_enable_and_disable(system, users):
    before = system.files()
    assert "Warning" not in system.setup(f"enable {PANEL}")
    assert system.config == CONFIG
    assert users.read_text() == f"{USERS}\n" + entry(I2C, note=" (newline added)")
    assert system.setup("show") == f"{I2C}\n"
    assert "has this entry already" in system.setup(f"enable {PANEL}")
    system.setup("disable")
    assert system.files() == before


@pytest.mark.parametrize("command, lines", [("refresh", SPI), (f"enable {PANEL}", I2C)])
def test_the_entry_of_a_release_is_moved(system, users, command, lines):
    system.given(CONFIG + entry(SPI) + "dtoverlay=hifiberry-dac\n")
    users.unlink()
    assert system.setup("show") == f"{SPI}\n"
    assert "Warning" not in system.setup(command)
    assert system.config == CONFIG + "dtoverlay=hifiberry-dac\n"
    assert users.read_text() == entry(lines)


@pytest.mark.parametrize("line", ["dtparam=i2c_arm=off", "[gpio4=1]\ndtparam=i2c_arm=off"])
def test_refresh_leaves_an_entry_that_the_move_could_turn_off(system, users, line):
    system.given(f"{CONFIG}{line}\n{entry(I2C)}")
    system.setup("refresh")
    assert (system.config, users.read_text()) == (f"{CONFIG}{line}\n{entry(I2C)}", USERS)


def test_a_python_that_is_too_old_gets_a_plain_message(system):
    as_old = "import runpy, sys; sys.version_info = (3, 7, 3); runpy.run_path(sys.argv[1])"
    assert system.run(sys.executable, "-c", as_old, system.program, status=1).stderr == (
        "tinyoled-setup needs Python 3.9 or later, and this system has 3.7.\n")


def test_the_entry_of_a_release_is_removed(system, users):
    before = system.files()
    system.given(CONFIG + entry(SPI))
    system.setup("disable")
    assert system.files() == before


def test_the_entry_stays_below_a_line_that_makes_its_bus(system, users):
    lines = f"{I2C},i2c-path=i2c_gpio"
    system.given(f"{CONFIG}dtoverlay=i2c-gpio\n{entry(lines)}")
    system.setup("refresh")
    assert "Move your lines" in system.setup(f"enable i2c_gpio:{PANEL}")
    assert system.config.endswith(entry(lines))
    assert users.read_text() == USERS


def test_the_rest_of_config_txt_comes_after_the_entry(system, users):
    system.given(CONFIG + "dtparam=i2c_arm=off\n")
    assert "turns i2c1 off again" in system.refusal(f"enable {PANEL}")


def test_another_system_with_that_file_keeps_its_entry_in_config_txt(system, users):
    system.given("include userconfig.txt\n")
    system.enable(PANEL, I2C)
