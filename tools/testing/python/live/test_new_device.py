# SPDX-License-Identifier: GPL-2.0-only
"""Add I2C clients without an overlay, and name what needs a reboot."""

import pytest
from helpers import cases
from tinyoled_setup.arguments.parser import read_requests
from tinyoled_setup.live import new_device
from tinyoled_setup.live.needs_reboot import NeedsReboot


@pytest.fixture(autouse=True)
def record(adapter, tmp_path, monkeypatch):
    monkeypatch.setattr(new_device, "RECORD", tmp_path / "run/clients.json")


def client_for(spec, bus_path="/i2c", on_a_pi=True):
    request = read_requests([spec])[0]
    return new_device.client_for(request, new_device.options_of(request, on_a_pi), bus_path)


def create_device(adapter, folder, name):
    """Do what the kernel does after a write to new_device."""
    (adapter.parent / folder).mkdir()
    (adapter.parent / folder / "name").write_text(name + "\n")


@cases("spec on_a_pi", "written", [
    ("sh1106-128x64,rotate=180,speed=400k,brightness=9", True, "sh1106-128x64 0x3c"),
    ("pioled,addr=0x3d", True, "ssd1306-128x32 0x3d"),
    ("bonnet-223,no_reset", True, "ssd1305-128x32 0x3c"),
    ("bonnet-223", False, "ssd1305-128x32 0x3c"),
])
def test_client(adapter, spec, on_a_pi, written):
    new_device.change_to([client_for(spec, on_a_pi=on_a_pi)])
    assert (adapter / "new_device").read_text() == written


@cases("spec bus_path", "reason", [
    ("spi:ssd1306-128x64", "/spi", "a panel on SPI"),
    ("ssd1306-128x64,rotate=90,height=32", "/i2c", "height=32, rotate=90, as this system"),
    ("bonnet-223", "/i2c", "reset_pin=4"),
    ("i2c3:ssd1306-128x64", "/i2c3", "turning i2c3 on"),
    ("i2c1:ssd1306-128x64,addr=0x3d", "/i2c", "address 0x3d of i2c1, which eeprom has"),
])
def test_needs_a_reboot(adapter, spec, bus_path, reason):
    create_device(adapter, "1-003d", "eeprom")
    with pytest.raises(NeedsReboot, match=reason):
        client_for(spec, bus_path)


@cases("options", "horizontal vertical", [
    ({"flip_h": "1"}, "1", "0"),
    ({"rotate": "180"}, "1", "1"),
    ({"rotate": "180", "flip_h": "1"}, "0", "1"),
    ({"flip_v": "1", "flip_vertical": "1"}, "0", "0"),
])
def test_settings(options, horizontal, vertical):
    assert new_device.settings_for({"addr": "0x3c", "brightness": "9", **options}) == {
        "brightness": "9", "flip_horizontal": horizontal, "flip_vertical": vertical}


def test_our_own_client_is_replaced(adapter):
    new_device.change_to([client_for("ssd1306-128x64")])
    create_device(adapter, "1-003c", "ssd1306-128x64")
    new_device.change_to([client_for("sh1106-128x64")])
    assert (adapter / "delete_device").read_text() == "0x3c"
    assert (adapter / "new_device").read_text() == "sh1106-128x64 0x3c"


def test_a_stranger_at_our_old_address_stays(adapter):
    new_device.change_to([client_for("ssd1306-128x64")])
    create_device(adapter, "1-003c", "eeprom")
    new_device.change_to([])
    assert not (adapter / "delete_device").exists()
