# SPDX-License-Identifier: GPL-2.0-only
"""Check that set-up learns from the other overlays' own files what they take."""

import os
import shutil
from pathlib import Path

import libfdt
import pytest
from helpers import TOP, bash, cases
from mock_system import I2C, PANEL, entry, unpack_tree

pytestmark = pytest.mark.full

MUX = f"{PANEL},i2c-path=i2c1/mux@"


@pytest.fixture(scope="module")
def built():
    """Return the folder of the mock overlays, and of the program behind the mock dtmerge."""
    return Path(bash('build_overlays; echo "$OVERLAYS"').stdout.strip())


@pytest.fixture
def pi(system, built, monkeypatch):
    monkeypatch.setenv("PATH", f"{TOP}/tools/testing/mock-pi:{built}:{os.environ['PATH']}")
    for name in "button", "hat", "i2c-mux", "i2c3", "spi1-1cs":
        shutil.copy(built / f"{name}.dtbo", system.boot / "overlays")
    system.given("", board="pi4")
    return system


def boot_with(pi, line):
    """Make the running tree that of a boot with this overlay."""
    tree = shutil.copy(f"{pi.root}.dtb", pi.folder / "booted.dtb")
    bash('dtoverlay "$1" "$2"', tree, line)
    pi.root = pi.folder / "booted"
    unpack_tree(libfdt.Fdt(tree.read_bytes()), 0, pi.root / "proc/device-tree")


def test_the_refusal_names_the_line_the_pin_and_a_way_out(pi):
    pi.given("# A button\ndtoverlay=button\n")
    assert pi.refusal(f"enable {PANEL}").startswith(
        f"tinyoled-setup: GPIO 3 has two uses: SCL of i2c1, and {pi.boot}/config.txt, line 2 "
        "(dtoverlay=button). Move the panel, remove that line, or move its device: "
        "'dtoverlay -h button' lists its parameters.\nTo go ahead all the same, add --force")


def test_an_entry_that_has_the_collision_already_keeps_working(pi):
    pi.given("dtoverlay=button\ndtoverlay=hat\n" + entry(I2C))
    for command in "refresh", f"enable {PANEL}", "set invert=1":
        pi.setup(command)
    assert pi.config.endswith(entry(f"{I2C},invert=1"))
    assert "GPIO 5 has two uses" in pi.refusal("set reset_pin=5")


def test_a_line_that_may_not_apply_gets_a_warning(pi):
    pi.given("[gpio4=1]\ndtoverlay=button\n")
    assert "GPIO 3 has two uses" in pi.enable(PANEL, I2C)


@cases("config words", "taken", [
    ("dtoverlay=button,pin=17", f"{PANEL},reset_pin=17", "GPIO 17"),
    ("dtoverlay=button\ndtparam=audio=on,pin=25", "waveshare-13", "GPIO 25"),
    ("dtoverlay=button:pin=10", "waveshare-13", "GPIO 10"),
    ("dtoverlay=missing\ndtoverlay=button", PANEL, "GPIO 3"),
    ("dtoverlay=hat", "waveshare-13", "chip select 0 of spi0"),
    ("dtoverlay=hat", f"{PANEL},addr=0x3d", "address 0x3d of i2c1"),
    ("dtoverlay=hat\ndtoverlay=i2c-mux", f"{MUX}70/i2c@1,addr=0x3d",
     "address 0x3d of i2c1/mux@70/i2c@1"),
    *(("dtoverlay=hat", f"{PANEL},vcc_pin={pin}", f"GPIO {pin}") for pin in (5, 12, 13, 16, 23)),
])
def test_a_collision(pi, config, words, taken):
    pi.given(config + "\n")
    assert f"{taken} has two uses" in pi.refusal(f"enable {words}")
    output = pi.setup(f"check --force {words}")
    assert output.startswith(f"Warning: {taken} has two uses")
    assert output.count("Warning") == 1


@cases("config words", "", [
    ("dtoverlay=button,pin=17", PANEL),
    ("dtoverlay=button", "waveshare-13"),
    ("[pi5]\ndtoverlay=button", PANEL),
    ("#dtoverlay=button", PANEL),
    ("dtoverlay=hat", f"{PANEL},reset_pin=17,vcc_pin=22"),
    ("dtoverlay=hat", "waveshare-13,cs=1"),
    ("dtoverlay=spi1-1cs\ndtoverlay=i2c3", f"spi1:{PANEL} i2c3:{PANEL}"),
    ("dtoverlay=i2c-mux,addr=0x71", f"{MUX}71/i2c@1"),
])
def test_no_collision(pi, config, words):
    pi.given(config + "\n")
    assert pi.setup(f"check {words}") == ""


def test_the_line_counts_and_not_what_the_pi_booted_with(pi):
    boot_with(pi, "button")
    pi.given("dtoverlay=button\n")
    assert "GPIO 3 has two uses" in pi.refusal(f"check {PANEL}")
    pi.given("dtoverlay=button,pin=17\n")
    assert pi.setup(f"check {PANEL}") == ""


@pytest.mark.parametrize("length", [0, 3, 60, 200])
def test_an_overlay_that_cannot_be_read_is_passed_over(pi, length):
    for file in (pi.boot / "overlays").iterdir():
        file.write_bytes(file.read_bytes()[:length])
    pi.given("dtoverlay=button\ndtoverlay=i2c-mux,addr=0x71\n")
    assert pi.setup(f"check {PANEL},addr=0x3d {MUX}70/i2c@0") == ""


def test_so_is_one_that_dtmerge_refuses_and_all_without_dtmerge(pi, monkeypatch):
    pi.given("dtoverlay=button,pin=three\n")
    assert pi.setup(f"check {PANEL}") == ""
    pi.given("dtoverlay=button\n")
    monkeypatch.setenv("PATH", os.defpath)
    assert pi.setup(f"check {PANEL}") == ""


@cases("line path", "paths", [
    ("i2c-mux,addr=0x71", "70/i2c@0", "i2c1/mux@71/i2c@0 i2c1/mux@71/i2c@1"),
    ("i2c-mux", "70/i2c@9", "i2c1/mux@70/i2c@0 i2c1/mux@70/i2c@1"),
])
def test_a_channel_that_no_line_makes_is_refused(pi, line, path, paths):
    pi.given(f"dtoverlay={line}\n")
    assert " ".join(sorted(pi.refusal(f"enable {MUX}{path}").split("\n")[1].split())) == paths
    assert "Warning" in pi.setup(f"enable --force {MUX}{path}")


def test_such_a_channel_is_only_a_warning_if_it_is_running(pi):
    boot_with(pi, "i2c-mux")
    pi.given("dtoverlay=i2c-mux,addr=0x71\n")
    assert "does not make" in pi.setup(f"check {MUX}70/i2c@0")
