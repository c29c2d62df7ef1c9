# SPDX-License-Identifier: GPL-2.0-only
"""Check what set-up learns from the other overlays of a mock Armbian."""

import pytest
from helpers import cases, run
from mock_system import PANEL, warnings

pytestmark = pytest.mark.full

CHECK = f"check {PANEL},i2c8"
BUS = "i2c@ff3e0000"
OLED = 'oled@3c { compatible = "solomon,ssd1306"; reg = <0x3c>; };'


@pytest.fixture
def tree(system):
    tree = system.use_other_board()
    (tree / "__symbols__").mkdir(exist_ok=True)
    (tree / "__symbols__/i2c8").write_text(f"/{BUS}\0")
    return tree


def add_overlay(system, name, body, folder="dtb/rockchip/overlay"):
    (system.boot / folder).mkdir(parents=True, exist_ok=True)
    (system.folder / "stock.dts").write_text(f"/dts-v1/; /plugin/; {body}")
    run("dtc", "-qo", system.boot / folder / f"{name}.dtbo", system.folder / "stock.dts")


def set_environment(system, line):
    (system.boot / "armbianEnv.txt").write_text(f"overlay_prefix=rk\n{line}\n")


def test_a_bus_without_pins(system, tree):
    assert system.setup(CHECK) == ""
    (tree / BUS / "pinctrl-0").unlink()
    assert "gives i2c8 no pins" in warnings(system.setup(f"enable {PANEL},i2c8"))

    for name, body in {"rk-i2c8-a": "&i2c8 { pinctrl-0 = <1>; };",
                       "rk-i2c8-b": f"&{{/{BUS}}} {{ pinctrl-0 = <1>; }};",
                       "rk-case": f"&i2c8 {{ pinctrl-0 = <1>; {OLED} }};",
                       "rk-i2c7": "&i2c7 { pinctrl-0 = <1>; }; &i2c8 { status; };",
                       "other-i2c8": "&i2c8 { pinctrl-0 = <1>; };"}.items():
        add_overlay(system, name, body)
    (system.boot / "dtb/rockchip/overlay/rk-broken.dtbo").write_text("x")
    set_environment(system, "")
    assert "Add i2c8-a or i2c8-b to overlays=" in system.setup(CHECK)
    set_environment(system, "overlays=uart1 i2c8-b")
    assert system.setup(CHECK) == ""


@pytest.mark.parametrize("is_running", [True, False], ids=["running", "no reboot yet"])
@cases("variable", "file folder body", [
    ("overlays", "rk-case", "dtb/rockchip/overlay", f"&i2c8 {{ {OLED} }};"),
    ("user_overlays", "case", "overlay-user", f"&{{/}} {{ {BUS} {{ {OLED} }}; }};"),
])
def test_one_with_a_node_for_the_panel_is_named(system, tree, variable, file, folder, body,
                                                is_running):
    add_overlay(system, file, body, folder)
    set_environment(system, f"{variable}=uart1 case")
    if is_running:
        (tree / BUS / "oled@3c").mkdir()
        (tree / BUS / "oled@3c/reg").write_bytes(b"\0\0\0\x3c")
    assert (f"remove case from the line {variable}= in {system.boot}/armbianEnv.txt"
            in system.refusal(f"enable {PANEL},i2c8"))
    assert system.setup(f"{CHECK},addr=0x3d") == ""
