# SPDX-License-Identifier: GPL-2.0-only
"""Check that no command loses a backup, or a line of the user's."""

import random
import re

import pytest
from helpers import cases
from mock_system import I2C, PANEL, entry
from tinyoled_setup.cli import main

MUX, AUDIO = "dtoverlay=i2c-mux\n", "dtparam=audio=on\n"
CONFIG_LINES = [
    "arm_64bit=1", "# gr\xfc\xdf $(x)", "", "\tgpu_mem = 16 ", "dtparam=audio=on", "[pi4]", "[pi5]",
    "[all]", "dtoverlay=vc4-kms-v3d", "dtparam=i2c_arm=on", "dtoverlay=i2c5"]
ENVIRONMENT_LINES = [
    "verbosity=1", "# \xe9", "", "overlays=uart1", "user_overlays=", "user_overlays=a",
    'user_overlays="a b"', "\tuser_overlays=my-tinyoled  b # note", "#user_overlays=c"]
PI_PANELS = [
    "pioled", "zjy049,spi1,dc_pin=5,reset_pin=6,vdd_pin=22,vcc_pin=23,rotate=90,label=front",
    f"i2c3:{PANEL} spi:{PANEL},dc_pin=9,reset_pin=7", f"i2c_gpio:{PANEL}"]
OTHER_PANELS = ["pioled,i2c8", f"{PANEL},i2c7,speed=400k {PANEL},i2c8,rotate=180"]


@pytest.mark.full
@pytest.mark.parametrize("wiped", [b"", bytes(40)], ids=["empty", "NULs"])
@pytest.mark.parametrize("name", ["config.txt", "armbianEnv.txt"])
def test_a_wiped_file_is_refused_and_its_backup_named(system, name, wiped):
    panel = PANEL
    if name != "config.txt":
        system.use_other_board()
        panel += ",i2c8"
    (system.boot / name).write_text("a=1\n")
    system.setup(f"enable {panel}")
    (system.boot / name).write_bytes(wiped)
    for command in f"enable {panel}", "set invert=1", "refresh", "disable":
        assert f"{system.boot}/{name}.tinyoled-backup" in system.refusal(command)


@cases("above inside", "before after", [
    ("", f"{I2C}\n{AUDIO}# why", "", f"{AUDIO}# why\n"),
    ("", f"{I2C} # front\ndtparam=rotate=180", "", "# front\n"),
    ("", f"{I2C}\ndtoverlay=rtc\ndtparam=addr=0x68", "", "dtoverlay=rtc\ndtparam=addr=0x68\n"),
    ("", f"dtoverlay=i2c4\ndtoverlay=i2c3\n{I2C},i2c3", "dtoverlay=i2c4\n", ""),
    ("[pi5]\n", f"{MUX}{I2C}", f"[pi5]\n[all]\n{MUX}", ""),
    ("", f"{AUDIO}[pi4]\n{I2C}", "", f"{AUDIO}[pi4]\n"),
])
def test_a_line_inside_the_entry_is_kept_outside(system, above, inside, before, after):
    system.given(above + entry(inside))
    system.setup("enable pioled")
    assert system.config == before + entry("dtoverlay=tinyoled-i2c,pioled") + after
    system.given(above + entry(inside))
    system.setup("disable")
    assert system.config == before + after


def is_within(lines, text):
    """Return True if the text has all these lines, in their order."""
    rest = iter(re.sub(r"(?<==)tinyoled | tinyoled( (?=\r))?", "", text).splitlines())
    return all(line in rest for line in lines)


@pytest.mark.parametrize("kind", ["config.txt", "userconfig.txt",
                                  pytest.param("armbianEnv.txt", marks=pytest.mark.full)])
def test_random_commands_lose_no_line_and_disable_restores_every_byte(system, monkeypatch, kind):
    chance, is_pi = random.Random(kind), kind != "armbianEnv.txt"
    if not is_pi:
        system.use_other_board()
    elif kind == "userconfig.txt":
        system.given("initramfs volumio.initrd\ninclude userconfig.txt\n")
    monkeypatch.setenv("TINYOLED_ROOT", str(system.root))
    monkeypatch.setenv("TINYOLED_BOOT", str(system.boot))
    file, share, done = system.boot / kind, system.staged / "build", []
    commands = [*(f"enable {panels}" for panels in (PI_PANELS if is_pi else OTHER_PANELS)),
                "set 1 brightness=9", "set 1 rotate=", "refresh", "disable"]

    for _ in range(30):
        lines = chance.choices(CONFIG_LINES if is_pi else ENVIRONMENT_LINES, k=chance.randint(1, 6))
        newline = chance.choice(["\n", "\r\n"])
        start = chance.choice(["", "\xef\xbb\xbf"]) if is_pi else ""
        lines = [f"{start}first=1", *lines]
        file.write_bytes((newline.join(lines) + chance.choice(["", newline])).encode("latin-1"))
        original, added = system.files(), []
        for command in chance.choices(commands, k=6):
            before = system.files()
            print(command, before[kind])
            if main(command.split(), share):
                assert system.files() == before
            else:
                done.append(command)
            text = file.read_bytes().decode("latin-1")
            assert is_within(filter(None, lines), text)
            assert all(text.splitlines().count(line) == 1 for line in added)
            if "# END" in text and chance.random() < 0.2:
                added.append(chance.choice(["# ", "dtparam=x", "dtoverlay=x"]) + str(len(added)))
                mark = chance.choice(["dtoverlay=tinyoled", f"dtoverlay={newline}", "# END"])
                text = text.replace(mark, added[-1] + newline + mark, 1)
                file.write_bytes(text.encode("latin-1"))

        assert main(["disable"], share) == 0
        if not added:
            assert system.files() == original
        else:
            left = file.read_bytes().decode("latin-1").splitlines()
            assert ([line for line in left if line not in ("", "[all]", *added)]
                    == [line for line in lines if line not in ("", "[all]")])
            assert set(added) <= set(left)
    assert set(done) == set(commands)
