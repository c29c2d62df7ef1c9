# SPDX-License-Identifier: GPL-2.0-only
"""Check the overlay that set-up writes for boards without a Pi's firmware, on Debian's trees."""

import shutil

import pytest
from helpers import cases, run
from mock_system import PANEL

pytestmark = pytest.mark.full

ROCKPRO = "rockchip/rk3399-rockpro64"
PINE = "allwinner/sun50i-a64-pine64-plus"


def use_board(system, board):
    system.given("", board)
    shutil.rmtree(system.boot)
    system.boot.mkdir()


def merged_tree(system, board, words):
    """Apply the overlay with libfdt, as U-Boot would. Return a reader of the tree's properties."""
    use_board(system, board)
    overlay, tree = system.boot / "tinyoled.dtbo", system.folder / "tree.dtb"
    assert f"fdtoverlays {overlay}" in system.setup(f"enable '{words}'")
    run("fdtoverlay", "-i", f"{system.root}.dtb", "-o", tree, overlay)
    system.setup("disable")
    assert system.files() == {}
    return lambda *arguments: run("fdtget", tree, *arguments).stdout.strip()


def test_i2c_options_become_properties(system):
    read = merged_tree(system, ROCKPRO,
                       "sh1106-128x64,i2c8,addr=3d,speed=400k,rotate=180,flip_h,label=front")
    assert read("/i2c@ff3e0000", "status") == "okay"
    assert read("/i2c@ff3e0000", "clock-frequency") == "400000"
    for name, value in {"compatible": "sinowealth,sh1106-128x64", "reg": "61", "rotation": "180",
                        "flip-horizontal": "", "label": "front"}.items():
        assert read("/i2c@ff3e0000/display@3d", name) == value


def test_two_panels_share_a_switched_supply(system):
    read = merged_tree(system, ROCKPRO, "zjy049,bus=/spi@ff1c0000,dc_pin=gpio1:17,vcc_pin=gpio1:20 "
                                        f"{PANEL},i2c8,vcc_pin=gpio1:20")
    panel, gpio = "/spi@ff1c0000/display@0", read("/pinctrl/gpio@ff730000", "phandle")
    assert read(panel, "dc-gpios") == f"{gpio} 17 0"
    assert "reset-gpios" not in read("--properties", panel)
    assert read(panel, "spi-max-frequency") == "10000000"
    assert read(panel, "vcc-supply") == read("/tinyoled-vcc0", "phandle")
    assert read("/i2c@ff3e0000/display@3c", "vcc-supply") == read("/tinyoled-vcc0", "phandle")
    assert read("/tinyoled-vcc0", "gpio") == f"{gpio} 20 0"


def test_a_gpio_with_a_bank_and_a_line(system):
    bus, pinctrl = "/soc/i2c@1c2b000", "/soc/pinctrl@1c20800"
    read = merged_tree(system, PINE, f"pioled,bus={bus},reset_pin={pinctrl}:2:8")
    assert read(bus, "status") == "okay"
    assert read(f"{bus}/display@3c", "compatible") == "solomon,ssd1306-128x32"
    assert read(f"{bus}/display@3c", "reset-gpios") == f"{read(pinctrl, 'phandle')} 2 8 1"


def test_a_pi_whose_tree_lacks_labels_that_the_pis_overlays_need(system):
    read = merged_tree(system, "broadcom/bcm2711-rpi-4-b", f"{PANEL},bus=/soc/i2c@7e804000")
    assert read("/soc/i2c@7e804000/display@3c", "reg") == "60"


@cases("board words", "message", [
    (ROCKPRO, PANEL, "i2c7 i2c8"),
    (ROCKPRO, f"{PANEL},i2c9", "has no bus i2c9"),
    (ROCKPRO, f"{PANEL},i2c8,reset_pin=17", "gpio1:LINE"),
    (ROCKPRO, "zjy049,bus=/spi@ff1c0000", "dc_pin is needed"),
    (ROCKPRO, "zjy049,bus=/spi@ff1d0000,dc_pin=gpio1:17", "flash@0 has chip select 0 already"),
    (ROCKPRO, f"{PANEL},i2c8,reset_pin=gpio1:17,vdd_pin=/pinctrl/gpio@ff730000:17", "two uses"),
    (PINE, f"{PANEL},i2c1", "/soc/i2c@1c2b000"),
])
def test_refused(system, board, words, message):
    use_board(system, board)
    assert message in system.refusal(f"enable {words}")
