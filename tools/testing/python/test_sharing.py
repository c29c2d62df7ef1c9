# SPDX-License-Identifier: GPL-2.0-only
"""Check what a program leaves behind when it ends or forks, and who may have the panel."""

import contextlib
import os
import time

import pytest
import tinyoled
from fake_panel import HEIGHT, WIDTH, finish, program, start
from helpers import cases
from luma.core.error import DeviceNotFoundError, DevicePermissionError
from PIL import Image
from tinyoled import client, framebuffer
from tinyoled.adafruit import SSD1306_I2C

OPENING = ["console=0", "wake", "sleep=0", "unblank"]
KEEPING = ["keep", "console=0"]


def drawn():
    device = tinyoled.device()
    device.display(Image.new("1", device.size, 1))
    return device


@pytest.fixture
def device(fake):
    device = drawn()
    yield device
    device.cleanup()


@cases("code", "picture calls", [
    ("pass", 0, ["end"]),
    ("d.persist = True", 255, [*KEEPING, "end"]),
    ("d.persist = True; d.persist = False", 0, [*KEEPING, "do not keep", "console=0", "end"]),
    ("d.cleanup = lambda *a: None", 255, [*KEEPING, "end"]),
    ("d.cleanup = lambda device: None", 255, [*KEEPING, "end"]),
    ("d.persist = True; d.hide()", 255, [*KEEPING, "sleep=1", "end"]),
    ("d.show(); d.persist = True", 255, [*OPENING[1:], *KEEPING, "end"]),
])
def test_what_a_program_leaves(fake, code, picture, calls):
    program(lambda: exec(code, {"d": drawn()}))
    assert (fake.shows(), fake.calls()) == ({picture}, OPENING + calls)
    assert sorted(file.name for file in fake.panel.folder.rglob("*")) == [
        "1-003c", "backlight", "fb0", "log"]


def test_adafruit_s_interface_keeps_its_picture(fake):
    program(lambda: (display := SSD1306_I2C(WIDTH, HEIGHT), display.fill(1), display.show()))
    assert (fake.shows(), fake.calls()) == ({255}, [*OPENING, *KEEPING, *OPENING[1:], "end"])


def test_a_child_that_ends_beside_its_parent_undoes_nothing(fake, device):
    fake.calls()
    finish(start(device.cleanup))
    finish(start(lambda: (setattr(device, "persist", True), device.cleanup())))
    assert (fake.shows(), fake.calls()) == ({255}, [])


@pytest.mark.parametrize("sets_persist_early", [False, True])
@pytest.mark.parametrize("parent_cleans_up", [False, True])
def test_a_daemon_keeps_picture_and_settings(fake, parent_cleans_up, sets_persist_early):
    daemon_ends, daemon_runs = os.pipe()

    def daemon(device, parent):
        device.persist = sets_persist_early
        while os.getppid() == parent:
            time.sleep(0.01)
        if not sets_persist_early:
            device.persist = True
        device.display(Image.new("1", device.size, 1))
        fake.note("drawn")
        device.contrast(50)

    def parent():
        device, pid = tinyoled.device(), os.getpid()
        start(lambda: daemon(device, pid))
        if not parent_cleans_up:
            os._exit(0)

    program(parent)
    os.close(daemon_runs)
    assert os.read(daemon_ends, 1) == b""
    assert fake.calls()[-4:] == [*KEEPING, "drawn", "brightness=50"]
    assert (fake.shows(), fake.panel.sysfs("brightness").read_text()) == ({255}, "50")


def test_the_lock_outlasts_other_opens_in_its_process(fake, device, monkeypatch):
    monkeypatch.setattr(client, "CLAIM_SECONDS", 0)
    fake.node.read_bytes()
    tinyoled.device().cleanup()
    program(lambda: pytest.raises(DevicePermissionError, tinyoled.device).match("Another program"))
    device.cleanup()
    program(tinyoled.device)


@cases("yres virtual_rows", "", [(32, 64), (64, 128), (32, 128)])
def test_a_player_s_mode_does_not_change_the_size(fake, yres, virtual_rows):
    fake.yres, fake.virtual_rows = yres, virtual_rows
    with contextlib.closing(framebuffer.Framebuffer(fake.node)) as opened:
        assert opened.size == (WIDTH, HEIGHT)


@cases("code", "message", [
    ("d.set('inverted', 1)", "There is no setting 'inverted' to set"),
    ("d.set('errors', 1)", "There is no setting 'errors' to set"),
    ("d.set('threshold', 0)", "threshold is 0, allowed: 1 to 255"),
    ("d.set('invert', -1)", "invert is -1, allowed: 0 to 1"),
    ("d.set('invert', 'yes')", "invert is 'yes', allowed: a number"),
    ("d.get('inverted')", "There is no setting 'inverted' to get"),
    ("d.get('conversion')", "The setting 'conversion' is not a number"),
])
def test_a_bad_value_is_refused_by_name(fake, device, code, message):
    fake.panel.sysfs("conversion").write_text("auto\n")
    with pytest.raises(ValueError, match=message):
        exec(code, {"d": device})


def test_values_are_rounded(fake, device):
    fake.panel.sysfs("errors").write_text("3\n")
    device.contrast(127.5)
    device.set("invert", True)
    device.set("threshold", "9")
    assert [*map(device.get, ["brightness", "invert", "threshold", "errors"])] == [128, 1, 9, 3]


@pytest.mark.parametrize("code", ["d.contrast(9)", "d.hide()", "d.show()", "d.clear()",
                                  "d.get('invert')"])
def test_a_call_after_cleanup_is_an_error(device, code):
    device.cleanup()
    with pytest.raises(DeviceNotFoundError, match=r"cleanup\(\) has closed"):
        exec(code, {"d": device})


@pytest.mark.parametrize("name", ["IOC_TEMPORARY", "IOC_WAKE"])
def test_a_driver_without_an_ioctl_needs_a_reboot(fake, name):
    fake.lacks = getattr(framebuffer, name)
    with pytest.raises(DeviceNotFoundError, match="too old. Reboot"):
        tinyoled.device()
    assert not framebuffer.locks
