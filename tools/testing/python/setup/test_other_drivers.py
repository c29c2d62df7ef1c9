# SPDX-License-Identifier: GPL-2.0-only
"""Check that set-up notices the lines of config.txt that load a display driver."""

import pytest
from helpers import cases
from mock_system import I2C, PANEL, SPI, entry


@cases("words config", "message", [
    (PANEL, "a=1\ndtoverlay=ssd1306,inverted\n",
     "line 2 (dtoverlay=ssd1306,inverted) loads another driver"),
    (f"{PANEL},addr=3d", " dtoverlay = ssd1306\r\ndtparam=address=0x3d\r\n", "address 0x3d"),
    (f"spi:{PANEL}", "[pi4]\ndtoverlay=sh1106-spi:speed=4000000\n", "chip select 0"),
    (f"spi:{PANEL},cs=1", "dtoverlay=fbtft,spi0-1,ssd1306\n", "chip select 1"),
    (PANEL, f"{entry('')}{I2C}\n", "a panel outside the entry"),
])
def test_one_at_the_same_address_is_refused(system, words, config, message):
    system.given(config, board="pi4")
    assert message in system.refusal(f"enable {words}")


def test_a_comment_loads_nothing(system):
    system.given("#dtoverlay=ssd1306\n", board="pi4")
    assert system.enable(PANEL, I2C) == ""


@pytest.mark.parametrize("first, second", [
    ("", "dtoverlay=ssd1306,address=61"), ("[pi5]", "dtoverlay=ssd1306"), ("", SPI),
], ids=["at another address", "under another filter", "our own on another bus"])
def test_one_that_is_not_in_the_way_is_named(system, first, second):
    system.given(f"{first}\n{second}\n", board="pi4")
    assert f"line 2 ({second}) loads" in system.enable(PANEL, I2C)


def test_one_in_a_file_that_an_included_file_includes(system):
    system.given("include a.txt\ninclude missing.txt\n", board="pi4")
    (system.boot / "a.txt").write_text("include config.txt\ninclude b.txt\n")
    (system.boot / "b.txt").write_bytes(b"\xef\xbb\xbfdtoverlay=ssd1306\r\n")
    assert "b.txt, line 1 (dtoverlay=ssd1306)" in system.refusal(f"enable {PANEL}")


@pytest.mark.full
def test_an_included_file_that_cannot_be_read_gets_a_warning(system):
    system.given("include a.txt\n", board="pi4")
    (system.boot / "a.txt").write_bytes(b"a=1\rb=2\r")
    assert "Warning: an included file is not checked" in system.enable(PANEL, I2C)


@pytest.mark.full
def test_a_hand_written_panel_is_shown_and_kept(system):
    config = f"a=1\n{I2C},addr=0x3d\ndtparam=rotate=180\ndtparam=audio=on\n"
    shown = (f"{I2C},addr=0x3d  # your own line: {system.boot}/config.txt, line 2\n"
             "dtparam=rotate=180\n")
    system.given(config, board="pi4")
    assert system.setup("show") == shown
    system.setup("refresh")
    assert system.config == config
    assert system.files()["overlays/tinyoled-i2c.dtbo"] == system.overlay("tinyoled-i2c.dtbo")
    system.enable(f"spi:{PANEL}", SPI)
    assert system.setup("show") == f"{SPI}\n{shown}"


@pytest.mark.full
def test_a_hand_written_panel_for_another_model_does_not_count(system):
    system.given(f"[pi5]\n{I2C}\n", board="pi4")
    message = system.refusal("show")
    assert "no panel is set up" in message
    assert "not loaded here, because of [pi5]" in message
