# SPDX-License-Identifier: GPL-2.0-only
"""Check that the overlays go where Ubuntu and Armbian boot from, and survive a new kernel."""

import shutil

import pytest
from helpers import cases
from mock_system import PANEL

pytestmark = pytest.mark.full

UBUNTU = "[all]\nos_prefix=current/\n[tryboot]\nos_prefix=new/\n[all]\n"
OVERLAY = "tinyoled-i2c.dtbo"


def make_folders(system, names):
    """Make folders in the boot partition, with the README by which the firmware knows them."""
    for name in names.split():
        (system.boot / name).mkdir(parents=True, exist_ok=True)
        (system.boot / name / "README").touch()


def copies(system):
    return sorted(path for path in system.files() if path.endswith(OVERLAY))


def run_hook(system, folder):
    """Run a hook as installed, but for the place of the program. It must succeed."""
    script = (system.staged / "etc" / folder / "zzzz-tinyoled").read_text()
    return system.run("sh", "-c", script.replace("/usr/local", f"{system.staged}/usr/local"),
                      "hook", "6.18.0")


@cases("title", "config folders prefixes", [
    ("os_prefix", UBUNTU, "current/overlays overlays", ["current/overlays/"]),
    ("os_prefix, with a trial boot waiting", UBUNTU, "current/overlays new/overlays old/overlays",
     ["current/overlays/", "new/overlays/"]),
    ("os_prefix without a README", UBUNTU, "current", ["overlays/"]),
    ("overlay_prefix", "overlay_prefix=mine/\n", "mine", ["mine/"]),
    ("both prefixes", "os_prefix=a/\noverlay_prefix=b/\n", "a/b b", ["a/b/"]),
    ("a prefix that is no folder", "overlay_prefix=overlays/x-\n", "", ["overlays/x-"]),
])
def test_the_overlays_follow_the_prefix(system, title, config, folders, prefixes):
    system.given(config)
    make_folders(system, folders)
    system.setup(f"enable {PANEL}")
    assert copies(system) == [prefix + OVERLAY for prefix in prefixes]
    system.setup("disable")
    assert copies(system) == []
    assert system.config == config


def test_a_folder_that_is_not_there_is_refused(system):
    system.given("overlay_prefix=mine/\n")
    assert "mine, which is not there" in system.refusal(f"enable {PANEL}")


def test_ubuntu_keeps_the_overlays_through_a_kernel_upgrade(system):
    system.given("", board="pi4")
    system.copy_board()
    system.boot, system.names_boot = system.root / "boot/firmware", False
    (system.root / "etc/flash-kernel").mkdir(parents=True)
    make_folders(system, "current/overlays")
    system.given(UBUNTU)
    system.setup(f"enable {PANEL}")
    kept = system.root / "etc/flash-kernel/dtbs/overlays" / OVERLAY
    assert kept.read_bytes() == system.overlay(OVERLAY)

    make_folders(system, "new/overlays")
    assert run_hook(system, "initramfs/post-update.d").stdout == ""
    (system.boot / "current").rename(system.boot / "old")
    (system.boot / "new").rename(system.boot / "current")
    assert system.files()[f"current/overlays/{OVERLAY}"] == system.overlay(OVERLAY)
    system.setup("disable")
    assert list(system.root.rglob("*tinyoled*")) == []


def test_armbian_keeps_the_overlays_through_a_kernel_upgrade(system):
    assert run_hook(system, "kernel/postinst.d").stderr == ""
    assert copies(system) == []
    system.setup(f"enable {PANEL}")
    shutil.rmtree(system.boot / "overlays")
    run_hook(system, "kernel/postinst.d")
    assert system.files()[f"overlays/{OVERLAY}"] == system.overlay(OVERLAY)
    hooks = [path.name for path in (system.staged / "etc/kernel/postinst.d").iterdir()]
    assert max("zzz-copy-new-files", "zz-flash-kernel", *hooks) == "zzzz-tinyoled"


def test_refresh_fails_without_the_boot_partition_and_the_hook_does_not(system):
    system.given("", board="pi4")
    system.names_boot = False
    assert "boot partition mounted" in system.refusal("refresh")
    assert "boot partition mounted" in run_hook(system, "kernel/postinst.d").stderr
