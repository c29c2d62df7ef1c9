# SPDX-License-Identifier: GPL-2.0-only
"""Check that the plain overlay is installed, on mock folders of Armbian, DietPi and Debian."""

import re
import shutil

import pytest
from helpers import cases, run
from mock_system import PANEL, warnings

pytestmark = pytest.mark.full

PANEL_ON_BUS = f"{PANEL},i2c8"


def use_board(system, board="rockchip/rk3399-rockpro64"):
    """Return the board's tree. Set-up must find /boot by itself."""
    system.given("", board)
    tree = system.copy_board()
    system.boot, system.names_boot = system.root / "boot", False
    system.boot.mkdir()
    return tree


def user_overlays(text):
    """Return the names that the boot script loops over. U-Boot takes a CR for a letter."""
    lines = [line.lstrip(" \t").partition("=") for line in text.split("\n")]
    value = {name: value for name, _, value in lines}.get("user_overlays", "")
    return [name for name in re.split("[ \t]+", value) if name not in ("", "\r")]


@pytest.mark.parametrize("name", ["armbianEnv.txt", "dietpiEnv.txt"])
def test_the_overlay_is_installed_and_removed(system, name):
    use_board(system)
    (system.boot / name).write_text("verbosity=1\n")
    for _ in range(2):
        assert "extlinux" not in system.setup(f"enable {PANEL_ON_BUS}")
    files = system.files()
    assert files[name] == b"verbosity=1\nuser_overlays=tinyoled\n"
    assert files[f"{name}.tinyoled-backup"] == b"verbosity=1\n"
    assert files["overlay-user/tinyoled.dtbo"] == files["tinyoled.dtbo"]
    system.setup("disable")
    assert list(system.boot.iterdir()) == [system.boot / name]


@pytest.mark.parametrize("newline", ["\n", "\r\n"], ids=["LF", "CRLF"])
@pytest.mark.parametrize("last", [True, False], ids=["last newline", "none"])
@cases("text", "names", [
    ("a=\xe9\nb=2\n", ""),
    ("#user_overlays=old\nb=2\n", ""),
    ("a=1\nuser_overlays=\n", ""),
    ("user_overlays=fan my-tinyoled tinyoled2 \nb=2\n", "fan my-tinyoled tinyoled2"),
    ("user_overlays=old\n\tuser_overlays=fan\n", "fan"),
])
def test_every_byte_returns(system, text, names, newline, last):
    system.given("", "rockchip/rk3399-rockpro64")
    (system.boot / "config.txt").unlink()
    file = system.boot / "armbianEnv.txt"
    text = (text if last else text[:-1]).replace("\n", newline)
    file.write_bytes(text.encode("latin-1"))
    system.setup(f"enable {PANEL_ON_BUS}")
    edited = file.read_bytes().decode("latin-1")
    assert user_overlays(edited) == [*names.split(), "tinyoled"]
    assert edited.count("\n") == edited.count(newline)
    system.setup("disable")
    assert system.files() == {"armbianEnv.txt": text.encode("latin-1")}


@cases("text", "left", [
    ("user_overlays=tinyoled fan\n", "user_overlays=fan\n"),
    ("user_overlays=a tinyoled b\n", "user_overlays=a b\n"),
    ("a=1\nuser_overlays=tinyoled\nb=2\n", "a=1\nb=2\n"),
])
def test_later_edits_stay(system, text, left):
    use_board(system)
    (system.boot / "armbianEnv.txt").write_text(text)
    system.setup(f"enable {PANEL_ON_BUS}")
    assert system.files()["armbianEnv.txt"] == text.encode()
    system.setup("disable")
    assert system.files() == {"armbianEnv.txt": left.encode()}


@cases("script", "by_hand", [("for o in ${user_overlays}; do", False), ("booti", True)])
def test_a_boot_script_that_takes_no_overlays(system, script, by_hand):
    use_board(system)
    (system.boot / "armbianEnv.txt").touch()
    (system.boot / "boot.cmd").write_text(script)
    assert ("have the boot loader apply it" in system.setup(f"enable {PANEL_ON_BUS}")) == by_hand


def test_a_damaged_environment_file_is_refused(system):
    use_board(system)
    (system.boot / "armbianEnv.txt").write_text("a=1\n\0\0")
    assert "NUL bytes" in system.refusal(f"enable {PANEL_ON_BUS}")


def test_an_overlay_that_names_a_gpio_controller_by_number_is_not_installed(system):
    shutil.rmtree(use_board(system) / "__symbols__", ignore_errors=True)
    (system.boot / "armbianEnv.txt").write_text("a=1\n")
    system.setup(f"enable {PANEL_ON_BUS}")
    assert "does not install it" in system.setup(f"enable {PANEL_ON_BUS},reset_pin=gpio1:17")
    assert sorted(system.files()) == ["armbianEnv.txt", "tinyoled.dtbo", "tinyoled.dts"]
    assert system.files()["armbianEnv.txt"] == b"a=1\n"


@cases("settings", "folder", [
    ('#U_BOOT_FDT_OVERLAYS_DIR="/other/"', "dtbo"),
    ('U_BOOT_FDT_OVERLAYS_DIR="/boot/mine/" # moved', "mine"),
])
def test_the_folder_of_u_boot_menu(system, settings, folder):
    """The system test of "make install" runs the real u-boot-update."""
    use_board(system)
    for name in "usr/sbin/u-boot-update", "boot/extlinux/extlinux.conf", "etc/default/u-boot":
        (system.root / name).parent.mkdir(parents=True)
        (system.root / name).write_text(settings)
    assert "run 'sudo u-boot-update'" in system.setup(f"enable {PANEL_ON_BUS}")
    assert f"{folder}/tinyoled.dtbo" in system.files()
    system.setup("disable")
    assert list(system.root.rglob("*tinyoled*")) == []

    (system.boot / "extlinux/extlinux.conf").write_text("fdtoverlays /elsewhere/fan.dtbo\n")
    assert "have the boot loader apply it" in system.setup(f"enable {PANEL_ON_BUS}")
    assert not (system.boot / folder).exists()


def test_a_bus_without_pins(system):
    tree = use_board(system)
    assert system.setup(f"check {PANEL_ON_BUS}") == ""
    (tree / "i2c@ff3e0000/pinctrl-0").unlink()
    assert "gives i2c8 no pins" in warnings(system.setup(f"enable {PANEL_ON_BUS}"))

    (tree / "__symbols__").mkdir(exist_ok=True)
    (tree / "__symbols__/i2c8").write_text("/i2c@ff3e0000\0")
    stock = system.boot / "dtb/rockchip/overlay"
    stock.mkdir(parents=True)
    (stock / "rk-broken.dtbo").write_text("x")
    for name, body in {"rk-i2c8-a": "&i2c8 { pinctrl-0 = <1>; };",
                       "rk-i2c8-b": "&{/i2c@ff3e0000} { pinctrl-0 = <1>; };",
                       "rk-i2c7": "&i2c7 { pinctrl-0 = <1>; }; &i2c8 { status; };",
                       "other-i2c8": "&i2c8 { pinctrl-0 = <1>; };"}.items():
        (system.folder / "stock.dts").write_text(f"/dts-v1/; /plugin/; {body}")
        run("dtc", "-qo", stock / f"{name}.dtbo", "-O", "dtb", system.folder / "stock.dts")
    (system.boot / "armbianEnv.txt").write_text("overlay_prefix=rk\n")
    assert "Add i2c8-a or i2c8-b to overlays=" in system.setup(f"check {PANEL_ON_BUS}")
    (system.boot / "armbianEnv.txt").write_text("overlay_prefix=rk\noverlays=uart1 i2c8-b\n")
    assert system.setup(f"check {PANEL_ON_BUS}") == ""
