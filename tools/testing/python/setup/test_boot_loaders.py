# SPDX-License-Identifier: GPL-2.0-only
"""Check that the plain overlay is installed, on mock folders of Armbian, DietPi and Debian."""

import re
import shutil

import pytest
from helpers import cases
from mock_system import I2C, PANEL

pytestmark = pytest.mark.full

PANEL_ON_BUS = f"{PANEL},i2c8"
WITH_GPIO = f"{PANEL_ON_BUS},reset_pin=gpio1:17"


def user_overlays(text):
    """Return the names that the boot script loops over. U-Boot takes a CR for a letter."""
    lines = [line.lstrip(" \t").partition("=") for line in text.split("\n")]
    value = {name: value for name, _, value in lines}.get("user_overlays", "")
    return [name for name in re.split("[ \t]+", value) if name not in ("", "\r")]


@pytest.mark.parametrize("name", ["armbianEnv.txt", "dietpiEnv.txt", "orangepiEnv.txt"])
def test_the_overlay_is_installed_and_removed(system, name):
    system.use_other_board()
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


@pytest.mark.parametrize("newline", ["\n", "\r\n"], ids=["LF", "CRLF"])
@pytest.mark.parametrize("value", ['"fan"', "'fan rtc'", "fan # note", " #fan"])
def test_beside_quotes_or_a_comment_our_name_is_the_first_word_and_once(system, value, newline):
    system.use_other_board()
    text = f"a=1{newline}user_overlays={value}{newline}".encode()
    (system.boot / "armbianEnv.txt").write_bytes(text)
    for _ in range(2):
        system.setup(f"enable {PANEL_ON_BUS}")
        assert system.files()["armbianEnv.txt"] == text.replace(b"ys=", b"ys=tinyoled ")
    system.setup("disable")
    assert system.files() == {"armbianEnv.txt": text}


@pytest.mark.parametrize("value", ['"fan"', "fan # note"])
@cases("title", "copies newline",
       [("LF", " tinyoled" * 3, "\n"), ("CRLF", " tinyoled " * 2, "\r\n")])
def test_disable_removes_every_copy_of_our_name(system, value, title, copies, newline):
    system.use_other_board()
    (system.boot / "armbianEnv.txt").write_text("a=1\n")
    system.setup(f"enable {PANEL_ON_BUS}")
    (system.boot / "armbianEnv.txt").write_bytes(f"user_overlays={value}{copies}{newline}".encode())
    system.setup("disable")
    assert system.files() == {"armbianEnv.txt": f"user_overlays={value}{newline}".encode()}


def test_our_name_in_a_comment_of_the_users_stays(system):
    system.use_other_board()
    (system.boot / "armbianEnv.txt").write_text("user_overlays=fan # not tinyoled\n")
    assert "knows no comments" in system.refusal(f"enable {PANEL_ON_BUS}")
    system.setup("disable")
    assert system.files() == {"armbianEnv.txt": b"user_overlays=fan # not tinyoled\n"}


@cases("text", "left", [
    ("user_overlays=tinyoled fan\n", "user_overlays=fan\n"),
    ("user_overlays=a tinyoled b\n", "user_overlays=a b\n"),
    ("a=1\nuser_overlays=tinyoled\nb=2\n", "a=1\nb=2\n"),
])
def test_later_edits_stay(system, text, left):
    system.use_other_board()
    (system.boot / "armbianEnv.txt").write_text(text)
    system.setup(f"enable {PANEL_ON_BUS}")
    assert system.files()["armbianEnv.txt"] == text.encode()
    system.setup("disable")
    assert system.files() == {"armbianEnv.txt": left.encode()}


@cases("script", "by_hand", [("for o in ${user_overlays}; do", False), ("booti", True)])
@pytest.mark.parametrize("name", ["boot.cmd", "boot.ini"])
def test_a_boot_script_that_takes_no_overlays(system, name, script, by_hand):
    system.use_other_board()
    (system.boot / "armbianEnv.txt").touch()
    (system.boot / name).write_text(script)
    assert ("have the boot loader apply it" in system.setup(f"enable {PANEL_ON_BUS}")) == by_hand


def test_a_damaged_environment_file_is_refused(system):
    system.use_other_board()
    (system.boot / "armbianEnv.txt").write_text("a=1\n\0\0")
    assert "NUL bytes" in system.refusal(f"enable {PANEL_ON_BUS}")


def test_an_overlay_that_names_a_gpio_controller_by_number_is_not_installed(system):
    shutil.rmtree(system.use_other_board() / "__symbols__", ignore_errors=True)
    (system.boot / "armbianEnv.txt").write_text("a=1\n")
    assert "does not install it" in system.setup(f"enable {WITH_GPIO}")
    assert sorted(system.files()) == ["armbianEnv.txt", "tinyoled.dtbo", "tinyoled.dts"]
    assert system.files()["armbianEnv.txt"] == b"a=1\n"

    system.setup(f"enable {PANEL_ON_BUS}")
    installed = system.files()
    assert "the one that is installed would stay" in system.refusal(f"enable {WITH_GPIO}")
    system.setup(f"enable --force {WITH_GPIO}")
    system.setup("refresh")
    for name in "armbianEnv.txt", "overlay-user/tinyoled.dtbo":
        assert system.files()[name] == installed[name]


def use_u_boot_menu(system, settings=""):
    """The system test of "make install" runs the real u-boot-update."""
    tree = system.use_other_board()
    for name in "usr/sbin/u-boot-update", "boot/extlinux/extlinux.conf", "etc/default/u-boot":
        (system.root / name).parent.mkdir(parents=True)
        (system.root / name).write_text(settings)
    return tree


def test_u_boot_menu_cannot_find_an_overlay_that_is_not_installed(system):
    shutil.rmtree(use_u_boot_menu(system) / "__symbols__", ignore_errors=True)
    assert "tinyoled.dtbo.by-hand" in system.setup(f"enable {WITH_GPIO}")
    written = system.files()
    assert list(system.boot.rglob("*.dtbo")) == []
    (system.boot / "tinyoled.dtbo.by-hand").rename(system.boot / "tinyoled.dtbo")
    system.setup("refresh")
    assert system.files() == written
    system.setup("disable")
    assert list(system.root.rglob("*tinyoled*")) == []


@cases("line", "by_hand", [("fdtdir /dtbs/", False), ("FDT /a.dtb", False), ("", True)])
def test_a_menu_entry_takes_overlays_only_with_a_tree(system, line, by_hand):
    use_u_boot_menu(system)
    (system.boot / "extlinux/extlinux.conf").write_text(
        "default l1\nlabel l0\n\tmenu label Other\n\tfdt /b.dtb\n"
        f"label l1\n\t{line}\n\tfdtoverlays /boot/dtbo/tinyoled.dtbo\n")
    assert ("have the boot loader apply it" in system.setup(f"enable {PANEL_ON_BUS}")) == by_hand


@cases("settings", "folder", [
    ('#U_BOOT_FDT_OVERLAYS_DIR="/other/"', "dtbo"),
    ('U_BOOT_FDT_OVERLAYS_DIR="/boot/mine/" # moved', "mine"),
])
def test_the_folder_of_u_boot_menu(system, settings, folder):
    use_u_boot_menu(system, settings)
    assert "run 'sudo u-boot-update'" in system.setup(f"enable {PANEL_ON_BUS}")
    assert f"{folder}/tinyoled.dtbo" in system.files()
    system.setup("disable")
    assert list(system.root.rglob("*tinyoled*")) == []

    (system.boot / "extlinux/extlinux.conf").write_text("fdtoverlays /elsewhere/fan.dtbo\n")
    assert "have the boot loader apply it" in system.setup(f"enable {PANEL_ON_BUS}")
    assert not (system.boot / folder).exists()


def test_the_config_txt_of_raspi_firmware_is_not_taken_for_a_pis_card(system):
    system.use_other_board()
    (system.boot / "firmware/overlays").mkdir(parents=True)
    (system.boot / "firmware/config.txt").write_text("arm_64bit=1\n")
    assert "has no default bus" in system.refusal(f"enable {PANEL}")
    system.setup(f"enable {PANEL_ON_BUS}")
    assert sorted(system.files()) == ["firmware/config.txt", "tinyoled.dtbo", "tinyoled.dts"]
    assert system.files()["firmware/config.txt"] == b"arm_64bit=1\n"

    shutil.rmtree(system.root / "proc")
    assert "set TINYOLED_BOOT" in system.refusal(f"enable {PANEL}")
    system.boot, system.names_boot = system.boot / "firmware", True
    system.enable(PANEL, I2C)
