# SPDX-License-Identifier: GPL-2.0-only
"""Check that the plain overlay cannot stop a boot with another kernel's device tree."""

import os
import random
import shutil

import libfdt
import pytest
from helpers import run
from mock_system import PANEL, debian_trees, unpack_tree

pytestmark = pytest.mark.full

KERNELS = "6.1-arm64", "6.12-arm64"
# The first has lost a bus's path in 6.12. The second has labels only there.
SAMPLE = ["marvell/armada-8040-mcbin.dtb", "amlogic/meson-g12b-a311d-khadas-vim3.dtb"]
WITH_LABEL = f"{PANEL},i2c8,reset_pin=gpio1:17"
# Where each kind of system has its trees, what it loads, and the files that say so.
LOADERS = {
    "Armbian": ("boot/dtb/rockchip", "overlay-user/tinyoled.dtbo", {
        "boot/armbianEnv.txt": "a=1\n"}),
    "u-boot-menu": ("usr/lib/linux-image-2/rockchip", "dtbo/tinyoled.dtbo", {
        "usr/sbin/u-boot-update": "",
        "boot/extlinux/extlinux.conf": "label l0\n\tfdtdir /usr/lib/linux-image-2/\n"}),
    "extlinux": ("boot/dtb", "tinyoled.dtbo", {
        "boot/extlinux/extlinux.conf": "LABEL Armbian\n FDT ../dtb/board.dtb\n"}),
}


def shared_boards():
    """Return a sample of the boards that both kernels have. $TINYOLED_ALL_BOARDS gives all."""
    old, new = map(debian_trees, KERNELS)
    boards = sorted(str(file.relative_to(old)) for file in old.rglob("*.dtb"))
    boards = [board for board in boards if (new / board).exists()]
    assert set(SAMPLE) < set(boards)
    return boards if os.environ.get("TINYOLED_ALL_BOARDS") else (
        SAMPLE + random.Random(1).sample(boards, 4))


def paths_in(tree, pattern):
    return sorted(f"/{path.relative_to(tree)}" for path in tree.rglob(pattern) if path.is_dir())


def pin_in(tree):
    """Return a reset pin on a controller that has a label, if there is one."""
    for label in sorted(tree.glob("__symbols__/*")):
        cells = tree / label.read_text().strip("/\0") / "#gpio-cells"
        if cells.exists() and cells.read_bytes()[-1] in (2, 3):
            return f",reset_pin={label.name}" + ":1" * (cells.read_bytes()[-1] - 1)
    return ""


def outlasts_update(system, written_on, booted):
    """Set a panel up on every I2C bus, update the kernel, and apply what Armbian would load."""
    shutil.rmtree(system.root, ignore_errors=True)
    tree, system.boot = system.root / "proc/device-tree", system.root / "boot"
    unpack_tree(libfdt.Fdt(written_on.read_bytes()), 0, tree)
    (system.boot / "dtb").mkdir(parents=True)
    (system.boot / "armbianEnv.txt").write_text("a=1\n")
    overlay, buses = system.boot / "overlay-user/tinyoled.dtbo", paths_in(tree, "i2c@*")
    # A multiplexer's channel and its parent cannot have the same address.
    panels = " ".join(f"{PANEL},bus={bus},addr={0x30 + bus.count('/')}" for bus in buses)
    for pin in {"", pin_in(tree)} if buses else ():
        shutil.copy(written_on, system.boot / "dtb/board.dtb")
        system.setup(f"enable --force {panels}{pin}")
        assert overlay.exists()
        shutil.copy(booted, system.boot / "dtb/board.dtb")
        said = system.setup("refresh")
        assert overlay.exists() or (pin and "It is taken out" in said)
        if overlay.exists():
            run("fdtoverlay", "-i", booted, "-o", system.folder / "merged.dtb", overlay)


def test_on_the_boards_that_two_kernels_share(system):
    system.names_boot = False
    for board in shared_boards():
        print(board)
        old, new = (debian_trees(kernel) / board for kernel in KERNELS)
        outlasts_update(system, old, new)
        outlasts_update(system, new, old)


def test_a_bus_that_another_overlay_makes_later(system):
    system.use_other_board()
    base, tree = debian_trees() / "rockchip/rk3399-rockpro64.dtb", system.folder / "tree.dtb"
    system.setup(f"enable --force {PANEL},bus=/later/i2c@0")
    (system.folder / "bus.dts").write_text(
        '/dts-v1/; /plugin/; &{/} { later { i2c@0 { compatible = "i2c-gpio"; }; }; };')
    run("dtc", "-qo", system.folder / "bus.dtbo", system.folder / "bus.dts")
    run("fdtoverlay", "-i", base, "-o", tree, system.boot / "tinyoled.dtbo",
        system.folder / "bus.dtbo")
    assert run("fdtget", tree, "/later/i2c@0", "compatible", "/later/i2c@0/display@3c",
               "reg").stdout == "i2c-gpio\n60\n"


@pytest.mark.parametrize("change", ["no label", "no tree"])
@pytest.mark.parametrize("loader", LOADERS)
def test_a_label_is_checked_against_the_tree_that_boots(system, loader, change):
    (running := system.use_other_board() / "__symbols__").mkdir(exist_ok=True)
    (running / "gpio1").write_text("/pinctrl/gpio@ff730000\0")
    folder, loaded, files = LOADERS[loader]
    for name, text in {**files, f"{folder}/other.dtb": "another board's"}.items():
        (system.root / name).parent.mkdir(parents=True, exist_ok=True)
        (system.root / name).write_text(text)
    tree = system.root / folder / "board.dtb"
    shutil.copy(debian_trees() / "rockchip/rk3399-rockpro64.dtb", tree)
    run("fdtput", "-pts", tree, "/__symbols__", "gpio1", "/pinctrl/gpio@ff730000")
    system.setup(f"enable {WITH_LABEL}")
    assert system.setup("refresh") == ""
    assert loaded in system.files()

    if change == "no label":
        run("fdtput", "-d", tree, "/__symbols__", "gpio1")
    else:
        tree.unlink()
    assert "needs the label gpio1" in system.setup("refresh")
    assert list(system.boot.rglob("*.dtbo")) == []
    assert system.files().get("armbianEnv.txt", b"a=1\n") == b"a=1\n"
    assert "reset-gpios = <&gpio1 17 1>" in system.setup("show")
    assert "could stop the boot" in system.refusal(f"enable {WITH_LABEL}")
