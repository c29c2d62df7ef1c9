# SPDX-License-Identifier: GPL-2.0-only
"""The run-time overlay for shapes that real Pis' trees have, and the mock trees lack."""

import subprocess
import unittest

from tinyoled_setup.live import fdt
from tinyoled_setup.live.difference import Difference
from tinyoled_setup.live.system import NeedsReboot

BASE = """/dts-v1/;
/ {
    gpio { compatible = "gpio"; pins { phandle = <7>; pins = <9 10 11>; }; };
    i2c { compatible = "i2c"; clock-frequency = <100000>; rtc@68 { reg = <0x68>; }; };
    spi0 { compatible = "spi"; pinctrl-0 = <7>; cs-gpios = <1 8 1>; };
    spi1 { compatible = "spi"; status = "disabled"; };
};
"""


def compiled(source: str) -> bytes:
    return subprocess.run(["dtc", "-q", "-O", "dtb"], input=source.encode(), check=True,
                          stdout=subprocess.PIPE).stdout


def difference(changes: str) -> Difference:
    merged = fdt.unflatten(compiled(f"{BASE} / {{ {changes} }};"))
    return Difference(fdt.unflatten(compiled(BASE)), merged, [])


def contents(overlay: fdt.Node) -> list[fdt.Node]:
    return [node for path, node in overlay.walk()
            if path.startswith("/fragment@") and path.endswith("/__overlay__")]


class Tests(unittest.TestCase):
    def test_flattening_agrees_with_dtc(self) -> None:
        again = subprocess.run(["dtc", "-q", "-I", "dtb", "-O", "dtb"], check=True,
                               input=fdt.flatten(fdt.unflatten(compiled(BASE))),
                               stdout=subprocess.PIPE).stdout
        self.assertEqual(again, compiled(BASE))

    def test_a_running_bus_takes_cell_counts_and_keeps_its_clock(self) -> None:
        found = difference("i2c { #address-cells = <1>; clock-frequency = <400000>; };")
        self.assertTrue(found.clock_waits)
        self.assertEqual(contents(found.overlay([])), [fdt.Node({"#address-cells": fdt.cells(1)})])

    def test_new_pins_of_a_running_bus_need_a_reboot(self) -> None:
        with self.assertRaisesRegex(NeedsReboot, "new pins or chip selects on /spi0"):
            difference("gpio { pins { pins = <10 11>; }; };")

    def test_a_new_phandle_for_the_same_pins_is_no_change(self) -> None:
        found = difference("gpio { pins { phandle = <8>; }; }; spi0 { pinctrl-0 = <8>; };")
        self.assertEqual(found.overlay([]), fdt.Node())

    def test_only_references_to_new_nodes_are_renumbered(self) -> None:
        overlay = difference("""gpio { pins { phandle = <8>; }; new { phandle = <9>; }; };
                                spi1 { status = "okay"; pinctrl-0 = <8 9>; };""").overlay([])
        pins, bus = contents(overlay)
        self.assertEqual(pins.children["new"].number("phandle"), 1)
        self.assertEqual(bus.properties["pinctrl-0"], fdt.cells(7, 1))
        self.assertEqual(overlay.make("/__local_fixups__/fragment@1/__overlay__").properties,
                         {"pinctrl-0": fdt.cells(4)})

    def test_a_taken_address_needs_a_reboot(self) -> None:
        with self.assertRaisesRegex(NeedsReboot, "/i2c/rtc@68"):
            difference("i2c { display@68 { reg = <0x68>; }; };").overlay(["/i2c/display@68"])

    def test_a_missing_chip_select_needs_a_reboot(self) -> None:
        with self.assertRaisesRegex(NeedsReboot, "chip select 1"):
            difference("spi0 { display@1 { reg = <1>; }; };").overlay(["/spi0/display@1"])


unittest.main()
