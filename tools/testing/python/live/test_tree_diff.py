# SPDX-License-Identifier: GPL-2.0-only
"""Make the run-time overlay, also for shapes that real Pis' trees have and the mock trees lack."""

import pytest
from helpers import cases, run
from tinyoled_setup.board import fdt
from tinyoled_setup.live.needs_reboot import NeedsReboot
from tinyoled_setup.live.tree_diff import TreeDiff

BASE = """/ {
    gpio { compatible = "gpio"; pins { phandle = <7>; pins = <9 10 11>; }; };
    i2c { compatible = "i2c"; clock-frequency = <100000>; rtc@68 { reg = <0x68>; }; };
    spi0 { compatible = "spi"; pinctrl-0 = <7>; cs-gpios = <1 8 1>; spidev@0 { reg = <0>; }; };
    spi1 { compatible = "spi"; status = "disabled"; };
};"""


@pytest.fixture
def diff(dtc):
    """Return a function that compares BASE with BASE plus some changes."""
    def with_changes(changes, stopped=()):
        merged = fdt.unflatten(dtc(f"{BASE} / {{ {changes} }};"))
        return TreeDiff(fdt.unflatten(dtc(BASE)), merged, stopped)
    return with_changes


def contents(overlay):
    return [fragment.children["__overlay__"] for name, fragment in overlay.children.items()
            if name.startswith("fragment@")]


def test_flattening_agrees_with_dtc(dtc):
    blob = dtc(BASE + '/ { empty; odd = [01 02 03]; texts = "a", "bc"; four { }; };')
    assert dtc(fdt.flatten(fdt.unflatten(blob))) == blob


def test_fdtoverlay_makes_the_merged_tree(dtc, diff, tmp_path):
    changes = """vcc { phandle = <8>; };
                 spi1 { status = "okay"; display@0 { reg = <0>; vcc-supply = <8>; }; };"""
    (tmp_path / "base").write_bytes(dtc(BASE))
    (tmp_path / "overlay").write_bytes(fdt.flatten(diff(changes).overlay(["/spi1/display@0"])))
    run("fdtoverlay", "-i", "base", "-o", "merged", "overlay", cwd=tmp_path)
    assert fdt.unflatten((tmp_path / "merged").read_bytes()) == fdt.unflatten(
        dtc(f"{BASE} / {{ {changes} }};"))


def test_devices_go_first_and_panels_come_last(diff):
    overlay = diff("""vcc { }; spi1 { status = "okay"; };
                      spi0 { display@0 { reg = <0>; }; spidev@0 { status = "disabled"; }; };
                   """).overlay(["/spi0/display@0"])
    assert [fragment.text("target-path") for fragment in overlay.children.values()] == [
        "/spi0/spidev@0", "/", "/spi1", "/spi0"]


def test_panel_gets_another_name_than_the_stopped_one(diff):
    panels = ["/i2c/display@3c"]
    bus, = contents(diff("i2c { display@3c { reg = <0x3c>; }; };", panels).overlay(panels))
    assert list(bus.children) == ["display-live@3c"]


def test_running_bus_takes_cell_counts_and_keeps_its_clock(diff):
    found = diff("i2c { #address-cells = <1>; clock-frequency = <400000>; };")
    assert found.clock_needs_reboot
    assert contents(found.overlay([])) == [fdt.Node({"#address-cells": b"\0\0\0\1"})]


def test_new_phandle_for_the_same_pins_is_no_change(diff):
    found = diff("gpio { pins { phandle = <8>; }; }; spi0 { pinctrl-0 = <8>; };")
    assert found.overlay([]) == fdt.Node()
    assert not found.clock_needs_reboot


def test_only_references_to_new_nodes_are_renumbered(diff):
    overlay = diff("""gpio { pins { phandle = <8>; }; new { phandle = <9>; }; };
                      spi1 { status = "okay"; pinctrl-0 = <8 9>; };""").overlay([])
    pins, bus = contents(overlay)
    assert pins.children["new"].number("phandle") == 1
    assert bus.properties["pinctrl-0"] == fdt.cells(7, 1)
    assert overlay.make("/__local_fixups__/fragment@1/__overlay__").properties == {
        "pinctrl-0": fdt.cells(4)}


@cases("changes", "panels reason", [
    ("gpio { pins { pins = <10 11>; }; };", [], "new pins or chip selects on /spi0"),
    ("i2c { display@68 { reg = <0x68>; }; };", ["/i2c/display@68"], "/i2c/rtc@68"),
    ("spi0 { display@1 { reg = <1>; }; };", ["/spi0/display@1"], "chip select 1"),
])
def test_needs_a_reboot(diff, changes, panels, reason):
    with pytest.raises(NeedsReboot, match=reason):
        diff(changes).overlay(panels)
