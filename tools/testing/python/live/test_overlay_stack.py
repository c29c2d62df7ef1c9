# SPDX-License-Identifier: GPL-2.0-only
"""Load and remove overlays in the order of a stack, through a stand-in for dtoverlay."""

import os
from pathlib import Path
from subprocess import CompletedProcess

import libfdt
import pytest
from tinyoled_setup.board.fdt import Node
from tinyoled_setup.live import overlay_stack as stack
from tinyoled_setup.live.needs_reboot import NeedsReboot


class Dtoverlay:
    """Record each call. As the real one, succeed whether or not the kernel obeys."""

    def __init__(self):
        self.calls, self.obeys = [], True

    def __call__(self, *command):
        name, removes = Path(command[-1]).stem, "-r" in command
        self.calls.append(("-" if removes else "+") + name.removeprefix("tinyoled-setup-"))
        if self.obeys and removes:
            (stack.MARKERS / name).rmdir()
        elif self.obeys:
            # The last fragment must make the marker.
            tree = libfdt.Fdt(command[-1].read_bytes())
            last = command[-1].read_bytes().count(b"fragment@") - 1
            fragment = tree.path_offset(f"/fragment@{last}")
            assert tree.getprop(fragment, "target-path").as_str() == "/chosen"
            marker = tree.get_name(tree.first_subnode(tree.first_subnode(fragment)))
            (stack.MARKERS / marker).mkdir(parents=True)
        return CompletedProcess(command, 0, "")


@pytest.fixture
def dtoverlay(tmp_path, monkeypatch, adapter):
    for name in "STATE", "MARKERS", "CONFIGFS":
        monkeypatch.setattr(stack, name, tmp_path / name)
    monkeypatch.setattr(stack, "run", Dtoverlay())
    return stack.run


def test_only_the_top_of_the_stack_changes(dtoverlay):
    stack.disable(["/first"])
    stack.push(stack.PANELS, Node())
    before = stack.loaded()
    stack.remove_panels()
    stack.disable(["/second"])
    stack.push(stack.PANELS, Node())
    assert dtoverlay.calls == ["+off-00", "+panels", "-panels", "+off-01", "+panels"]
    stack.change_to(before)
    assert dtoverlay.calls[5:] == ["-panels", "-off-01", "+panels"]
    assert stack.loaded() == before


def test_disabling_overlay_agrees_with_dtc(dtoverlay, dtc):
    stack.disable(["/i2c/display@3c"])
    assert dtc((stack.STATE / "tinyoled-setup-off-00.dtbo").read_bytes()) == dtc("""/ {
        fragment@0 { target-path = "/i2c/display@3c"; __overlay__ { status = "disabled"; }; };
        fragment@1 { target-path = "/chosen"; __overlay__ { tinyoled-setup-off-00 { }; }; };
    };""")


def test_overlay_that_the_kernel_refuses(dtoverlay):
    dtoverlay.obeys = False
    with pytest.raises(NeedsReboot, match="did not take"):
        stack.push(stack.PANELS, Node())
    assert list(stack.STATE.iterdir()) == []


def test_overlay_that_the_kernel_keeps(dtoverlay):
    stack.push(stack.PANELS, Node())
    dtoverlay.obeys = False
    with pytest.raises(NeedsReboot, match="holds on to"):
        stack.remove_panels()
    assert len(stack.loaded()) == 1


def test_open_bus_is_not_turned_off(dtoverlay, monkeypatch, tmp_path):
    overlay, bus_file = Node(), tmp_path / "i2c-1"
    monkeypatch.setattr(stack.sysfs, "dev_file", lambda adapter: bus_file)
    stack.add_fragment(overlay, "/i2c", Node({"status": b"okay\0"}))
    stack.push(stack.PANELS, overlay)
    with bus_file.open("w"), pytest.raises(NeedsReboot, match=f"process {os.getpid()} closes"):
        stack.remove_panels()
    assert dtoverlay.calls == ["+panels"]
    stack.remove_panels()
    assert dtoverlay.calls == ["+panels", "-panels"]
