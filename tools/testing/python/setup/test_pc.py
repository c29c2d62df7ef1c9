# SPDX-License-Identifier: GPL-2.0-only
"""Check the udev rule for a machine without a device tree. The test of installing runs it."""

import pytest
from helpers import cases
from mock_system import PANEL

pytestmark = pytest.mark.full


@pytest.fixture
def pc(system):
    system.boot, system.names_boot = system.root / "etc/udev/rules.d", False
    (system.root / "sys/bus/i2c/devices").mkdir(parents=True)
    plug(system, 0, "SMBus I801 adapter at efa0", "pci/0000:00:1f.4")
    return system


def plug(system, number, name, parent="pci/usb1/1-2/1-2:1.0"):
    folder = system.root / f"sys/devices/{parent}/i2c-{number}"
    folder.mkdir(parents=True)
    (folder / "name").write_text(name + "\n", encoding="utf-8")
    (system.root / "sys/bus/i2c/devices" / folder.name).symlink_to(folder)


@pytest.mark.parametrize("bus", ["bus=/dev/i2c-7", "i2c7", "port=7"])
def test_enable_show_and_disable(pc, bus):
    plug(pc, 7, "AMDGPU DM i2c hw bus 1")
    assert "speed is left out" in pc.setup(f"enable pioled,{bus},speed=400k")
    rule = pc.setup("show")
    assert 'ATTR{name}=="AMDGPU DM i2c hw bus 1", DEVPATH=="*"' in rule
    assert "echo ssd1306-128x32 0x3c >new_device" in rule
    pc.setup("set brightness=9")
    pc.setup("set rotate=180")
    assert "# pioled,rotate=180,brightness=9\n" in pc.setup("show")
    pc.setup("refresh")
    pc.setup("disable")
    assert pc.files() == {}


@cases("name", "pattern", [
    ("i2c-tiny-usb at bus 001 device 005", "i2c-tiny-usb at bus *"),
    ("CP2112 SMBus Bridge on hidraw12", "CP2112 SMBus Bridge on hidraw*"),
    ('a", RUN+="x\\\n[b]|*$k%né ', "a?, RUN+??x???b????k?n??"),
])
def test_the_name_stays_text_and_outlasts_a_replug(pc, name, pattern):
    plug(pc, 7, name)
    pc.setup(f"enable {PANEL},i2c7")
    assert f'ATTR{{name}}=="{pattern}", DEVPATH' in pc.setup("show")


def test_adapters_of_one_name_are_told_apart_by_their_ports(pc):
    for number in 7, 8:
        plug(pc, number, f"CP2112 on hidraw{number}", f"usb1/1-{number}/0003:10C4:EA90.000{number}")
    pc.setup(f"enable {PANEL},i2c7")
    assert 'DEVPATH=="/devices/usb1/1-7/*/i2c-*"' in pc.setup("show")


@cases("words", "message", [
    (PANEL, "/dev/i2c-0  SMBus I801 adapter at efa0"),
    (f"{PANEL},i2c3", "Name that with bus="),
    (f"spi0:{PANEL}", "one of its I2C adapters"),
    (f"{PANEL},i2c0,rotate=90,reset_pin=4", "cannot have reset_pin=4, rotate=90"),
    (f"{PANEL},i2c0 pioled,bus=/dev/i2c-0", "both have address 0x3c"),
    (f"{PANEL},i2c7", "no udev rule can tell i2c-7 from another"),
])
def test_refused(pc, words, message):
    plug(pc, 7, "twin")
    plug(pc, 8, "twin")
    assert message in pc.refusal(f"enable {words}")


def test_commands_for_a_card_leave_the_rule_alone(pc):
    pc.setup(f"enable {PANEL},i2c0")
    pc.run("env", f"TINYOLED_BOOT={pc.folder}", pc.program, "disable")
    assert list(pc.files()) == ["65-tinyoled-panels.rules"]
