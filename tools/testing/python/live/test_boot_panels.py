# SPDX-License-Identifier: GPL-2.0-only
"""Stop the entry's panels from the boot and their supplies, and leave the user's own."""

from helpers import cases
from tinyoled_setup.board import fdt
from tinyoled_setup.board.raspberry_pi import Pi
from tinyoled_setup.board.running_tree import RunningTree
from tinyoled_setup.live import boot_panels

PANEL = 'compatible = "solomon,ssd1306-128x64";'
TREE = f"""/ {{
    tinyoled-vdd@1 {{ phandle = <1>; }};
    tinyoled-vcc@2 {{ phandle = <2>; }};
    board-supply {{ phandle = <3>; }};
    tinyoled-vcc@4 {{ phandle = <4>; }};
    i2c {{
        display@3c {{ {PANEL} reg = <0x3c>; vdd-supply = <1>; vcc-supply = <2>; }};
        display@3d {{ {PANEL} reg = <0x3d>; vdd-supply = <1>; vcc-supply = <3>; }};
        display@3e {{ {PANEL} reg = <0x3e>; vcc-supply = <2>; status = "disabled"; }};
        display@3f {{ compatible = "other,display"; reg = <0x3f>; }};
        oled@40 {{ {PANEL} reg = <0x40>; }};
    }};
}};"""
USERS_LINE = "dtoverlay=tinyoled-i2c,ssd1306-128x64,i2c-path=/i2c,addr=0x3d"


@cases("config whole_bus", "addresses", [
    ("", None, "3c 3d"),
    (USERS_LINE, None, "3c"),
    (USERS_LINE, "/i2c", "3c 3d"),
    (USERS_LINE.replace("/i2c", "/other"), None, "3c 3d"),
    ("[none]\n" + USERS_LINE, None, "3c 3d"),
])
def test_panels_to_stop(dtc, tmp_path, monkeypatch, config, whole_bus, addresses):
    monkeypatch.setenv("TINYOLED_ROOT", str(tmp_path))
    monkeypatch.setenv("TINYOLED_BOOT", str(tmp_path))
    monkeypatch.setattr(boot_panels, "BOOT_TREE", tmp_path / "fdt")
    (tmp_path / "fdt").write_bytes(dtc(TREE))
    (tmp_path / "config.txt").write_text(config + "\n")
    assert boot_panels.panels_to_stop(Pi(RunningTree()), whole_bus) == [
        f"/i2c/display@{address}" for address in addresses.split()]


@cases("addresses", "supplies", [
    ("3c", ["/tinyoled-vcc@2"]),
    ("3d", []),
    ("3c 3d", ["/tinyoled-vdd@1", "/tinyoled-vcc@2"]),
])
def test_supplies_to_stop(dtc, addresses, supplies):
    panels = [f"/i2c/display@{address}" for address in addresses.split()]
    assert boot_panels.supplies_to_stop(fdt.unflatten(dtc(TREE)), panels) == supplies
