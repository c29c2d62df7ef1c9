# SPDX-License-Identifier: GPL-2.0-only
"""Find the bus, the address and the pins, from detection and the user's answers."""

import pytest
from helpers import cases
from tinyoled_setup.board.raspberry_pi import Pi
from tinyoled_setup.board.running_tree import RunningTree
from tinyoled_setup.config_txt.parser import Config
from tinyoled_setup.errors import Refused
from tinyoled_setup.guide.chip_family import Family, detect_families
from tinyoled_setup.guide.preview import Preview
from tinyoled_setup.guide.wiring_questions import choose_bus, connect_panel

MODULE, ZJY049, CG = "1", "2", "3"
ENTER = ""


@pytest.fixture
def preview(tmp_path, monkeypatch):
    monkeypatch.setenv("TINYOLED_ROOT", str(tmp_path))
    (tmp_path / "config.txt").write_text("")
    pi = Pi(RunningTree())
    return Preview(trial=None, pi=pi, config=Config(tmp_path, pi), share=None, force=False)


@cases("answers", "connection message", [
    ([ZJY049, "22", "23", ENTER], "vcc_pin=22 vdd_pin=23", "pin 15"),
    ([ZJY049, "none", "No", ENTER], "", "against the datasheet"),
    ([CG, "GPIO 27", "", "4", ENTER], "vcc_pin=27 reset_pin=4", "wired to RES"),
    ([ZJY049, "99", "22", "", ENTER], "vcc_pin=22", "99"),
    ([ZJY049, "10", "22", "", ENTER], "vcc_pin=22", "GPIO 10"),
    ([CG, "22", "", "22", "4", ENTER], "vcc_pin=22 reset_pin=4", "GPIO 22"),
])
def test_pins_of_a_bare_panel(preview, types, capsys, answers, connection, message):
    types(answers)
    connect_panel(preview)
    assert preview.connection == connection.split()
    assert message in " ".join(capsys.readouterr().out.split())


@pytest.mark.parametrize("detections, answers, connection, first_config", [
    ([{0x3c: Family.UNKNOWN}], [], [], "ssd1306-128x64"),
    ([{0x3d: Family.SH1107}], [], ["addr=0x3d"], "sh1107-128x128"),
    ([{0x3c: Family.CH1115, 0x3d: Family.SH1107}], ["1"], [], "ch1115-128x64"),
    ([{0x3c: Family.CH1115, 0x3d: Family.SH1107}], ["2"], ["addr=0x3d"], "sh1107-128x128"),
    ([{}], ["y", ENTER], ["bus=spi"], "ssd1306-128x64"),
    ([{}, {0x3c: Family.SH1106}], ["", ENTER], [], "sh1106-128x64-154"),
], ids=["0x3c", "0x3d", "first of two", "second of two", "SPI", "loose wire"])
def test_bus_of_a_module(preview, types, detections, answers, connection, first_config):
    preview.detect = iter(detections).__next__
    types([MODULE, *answers])
    assert connect_panel(preview)[0].spec == first_config
    assert preview.connection == connection


@pytest.mark.parametrize("numbers, has_tree, answers, result", [
    ([10, 2], False, ["2"], "/dev/i2c-10"),
    ([7], False, ["y"], "/dev/i2c-7"),
    ([7], False, [ENTER], "the guide was stopped"),
    ([7], True, [], "/dev/i2c-7"),
    ([], True, [], "no I2C bus is up"),
], ids=["several", "a PC's only bus", "not that one", "a board's only bus", "none"])
def test_bus_on_another_board(preview, types, tmp_path, numbers, has_tree, answers, result):
    for number in numbers:
        adapter = tmp_path / f"sys/bus/i2c/devices/i2c-{number}"
        (adapter / "of_node").mkdir(parents=True)
        (adapter / "name").write_text("adapter\n")
    preview.pi.tree.exists = has_tree
    types(answers)
    if result.startswith("/dev"):
        assert choose_bus(preview) == result
    else:
        with pytest.raises(Refused, match=result):
            choose_bus(preview)


@pytest.fixture
def detect(tmp_path, monkeypatch):
    """Return a function that detects with a shell script in place of tinyoled-test."""
    def with_script(script):
        (tmp_path / "tinyoled-test").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "tinyoled-test").chmod(0o755)
        monkeypatch.setenv("PATH", str(tmp_path))
        return detect_families("/dev/i2c-1")
    return with_script


@cases("script", "families", [
    ("true", {}),
    ("echo 0x3c BUSY; echo 0x3d SH1106", {0x3d: Family.SH1106}),
    ("echo a warning from ld.so >&2; echo 0x3c CH1115", {0x3c: Family.CH1115}),
])
def test_detection(detect, script, families):
    assert detect(script) == families


@cases("script", "message", [
    ("echo 0x3c BUSY", "another driver has the I2C address 0x3c"),
    ("echo No permission; exit 4", "No permission"),
])
def test_detection_refuses(detect, script, message):
    with pytest.raises(Refused, match=message):
        detect(script)
