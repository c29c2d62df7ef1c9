# SPDX-License-Identifier: GPL-2.0-only
"""Check what "make install" makes of its variables and words. Nothing is installed."""

import compileall
import re
import shlex
import shutil

import pytest
from helpers import TOP, cases
from mock_system import I2C, PANEL, SPI, entry

pytestmark = pytest.mark.full

STOP = 'echo "next: $step"; [[ ! $words ]] || setup enable "${force[@]}" "$words"; exit'
SHELL_SYNTAX = ["$(shell touch pwned)", "`touch pwned`", "';touch pwned;'"]


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    """Return a copy of the checkout, whose install stops after its checks and sets the entry."""
    copy = tmp_path_factory.mktemp("checkout")
    for name in "Makefile", "dkms.conf":
        shutil.copy(TOP / name, copy)
    for name in "drivers", "tools/packaging", "tools/setup":
        shutil.copytree(TOP / name, copy / name)
    compileall.compile_dir(copy / "tools/setup", quiet=1)
    script = copy / "tools/packaging/install"
    stopped, count = re.subn(r"(?ms)(^install_all\(\).*?^\t)\(\(EUID == 0\)\) [^\n]*",
                             rf"\1{STOP}", script.read_text())
    assert count == 1, "the copy would really install"
    script.write_text(stopped)
    return copy


@pytest.fixture
def make_install(system, checkout):
    """Return a function that runs "make install WORDS", and returns all that it prints."""
    def make(words, status=0):
        done = system.run("make", "-sC", checkout, "install", *shlex.split(words), status=status,
                          TINYOLED_SHARE=system.staged / "build")
        return done.stdout + done.stderr
    return make


@cases("words", "lines", [
    (f"PANEL={PANEL} BUS=SPI", SPI),
    (f"panel={PANEL} bus=spi", SPI),
    (f"spi:{PANEL}", SPI),
    ("PANEL=SSD1306 128x64 KVER=6.12.0 'TINYOLED_BOOT={boot}'", I2C),
    (f"ROTATE=180 PANEL={PANEL}", f"{I2C},rotate=180"),
    (f"PANEL={PANEL} OPTIONS=addr=0x3d rotate=180", f"{I2C},addr=0x3d,rotate=180"),
    (f"PANEL={PANEL} 'options=addr=0x3d rotate=180'", f"{I2C},addr=0x3d,rotate=180"),
    (f"PANEL={PANEL} OPTIONS=addr=0x3d, flip_h", f"{I2C},addr=0x3d,flip_h"),
    (f"PANEL={PANEL} ROTATION=180", f"{I2C},rotate=180"),
    (f"{PANEL},rotate=180", f"{I2C},rotate=180"),
    (f"PANEL={PANEL} ARCH=arm64 LANG=C DEBIAN_FRONTEND=noninteractive HTTPS_PROXY= "
     "'KCFLAGS=-O2 -g'", I2C),
    (f"PANEL={PANEL} SEED=1 FORCE=0", I2C),
    (f"PANEL={PANEL} BUS=spi1 CS=3 FORCE=1", f"dtoverlay=spi1-3cs\n{SPI},spi1,cs=3"),
])
def test_taken(system, make_install, words, lines):
    make_install(words.format(boot=system.boot))
    assert system.config == entry(lines)


@cases("words", "message", [
    ("", "The names are"),
    ("BUS=spi", "name a panel"),
    (f"PANEL={PANEL} ROTAT=180", "Did you mean rotate?"),
    (f"PANEL={PANEL} OPTS=rotate=180", "unknown option 'OPTS'"),
    (f"PANEL={PANEL} PREFIX=/usr", "unknown option 'PREFIX'"),
    (f"PANEL={PANEL} DESTDIR=/opt/stage", "DESTDIR only stages"),
    (f"PANEL={PANEL} FORCE=maybe", "FORCE is 'maybe'"),
    (f"PANEL={PANEL} BUS=spi1 CS=3", "FORCE=1"),
    *((f'PANEL="{text}"', f"unknown panel '{text}'") for text in SHELL_SYNTAX),
    *((f'PANEL={PANEL} label="{text}"', "allowed: up to 40 letters") for text in SHELL_SYNTAX),
    *((f'PANEL={PANEL} FORCE="{text}"', "FORCE is") for text in SHELL_SYNTAX),
    *((f'PANEL={PANEL} OTHER="{text}"', "unknown option 'OTHER'") for text in SHELL_SYNTAX),
])
def test_refused_before_the_install(system, checkout, make_install, words, message):
    system.given("a=1\n")
    output = make_install(words, status=2)
    assert message in output
    assert "next: " not in output
    assert system.files() == {"config.txt": b"a=1\n"}
    assert [*checkout.rglob("pwned"), *system.folder.rglob("pwned")] == []


@cases("title", "config redirection status message", [
    ("a fresh system", "", "", 0, "next: run_guide"),
    ("input from elsewhere", "", "</dev/null", 2, "name a panel"),
    ("output to elsewhere", "", "| cat", 0, "name a panel"),
    ("a panel in the entry", entry(I2C), "", 0, "next: keep_panels"),
    ("a hand-written line", f"{I2C}\n", "", 0, "next: keep_panels"),
    ("a config.txt that cannot be edited", "# BEGIN tinyoled\n", "", 2, "nothing was changed"),
])
def test_when_a_terminal_leads_to_the_guide(system, checkout, title, config, redirection, status,
                                            message):
    system.given(config)
    command = f"make -sC '{checkout}' install {redirection}"
    assert message in system.run("script", "-qec", command, "/dev/null", status=status).stdout
    assert system.config == config
