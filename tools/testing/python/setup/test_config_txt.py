# SPDX-License-Identifier: GPL-2.0-only
"""Check that the entry in config.txt comes and goes, and that every other byte stays."""

from helpers import cases
from mock_system import entry

PIOLED = "dtoverlay=tinyoled-i2c,pioled"
BONNET = "dtoverlay=tinyoled-i2c,bonnet"
ENTRY = entry(PIOLED)
BOM = "\xef\xbb\xbf"
CRLF = "\r\n"


@cases("title", "original added", [
    ("ending under a filter", "a=1\n[pi5]\nb=2\n", ENTRY),
    ("empty", "", ENTRY),
    ("CRLF", "a=1\r\n\r\n", entry(PIOLED, CRLF)),
    ("no last newline", "a=1", "\n" + entry(PIOLED, note=" (newline added)")),
    ("a BOM, CRLF and no last newline", BOM + "a=1\r\nb=2",
     CRLF + entry(PIOLED, CRLF, " (newline added)")),
    ("only a BOM", BOM, ENTRY),
    ("Latin-1, blank lines and shell syntax", "# gr\xfc\xdf $(x) `y` \\\\n %s *\n\n\n", ENTRY),
])
def test_round_trip(system, title, original, added):
    system.given(original)
    system.setup("enable pioled")
    assert system.config == original + added
    assert "already" in system.setup("enable pioled")
    assert system.config == original + added
    assert system.files()["config.txt.tinyoled-backup"] == original.encode("latin-1")
    assert system.files()["overlays/tinyoled-spi.dtbo"] == system.overlay("tinyoled-spi.dtbo")
    system.setup("enable zjy049")
    system.setup("disable")
    assert system.config == original
    assert list(system.files()) == ["config.txt"]


def test_the_entry_changes_in_place_and_later_lines_keep_their_filter(system):
    system.given(f"[pi4]\n{ENTRY}later=1\n")
    system.setup("enable spi:sh1106-128x64,rotate=180 pioled")
    changed = entry(f"dtoverlay=tinyoled-spi,sh1106-128x64,rotate=180\n{PIOLED}")
    assert system.config == f"[pi4]\n{changed}later=1\n"
    system.setup("disable")
    assert system.config == "[pi4]\n[all]\nlater=1\n"


def test_an_entry_that_was_saved_again_on_windows(system):
    system.given(BOM + entry(PIOLED, CRLF) + "a=1")
    assert f"No longer in the entry:\n  {PIOLED}" in system.setup("enable bonnet")
    assert system.setup("show") == BONNET + "\n"
    assert system.config == BOM + entry(BONNET, CRLF) + "a=1"
    system.setup("disable")
    assert system.config == BOM + "a=1"


def test_a_hat_gets_the_bus_that_it_comes_wired_for(system):
    system.enable("waveshare-13 i2c:waveshare-223",
                  "dtoverlay=tinyoled-spi,waveshare-13\ndtoverlay=tinyoled-i2c,waveshare-223")


def test_a_long_line_goes_on_in_dtparam(system):
    wired = "zjy049,dc_pin=5,reset_pin=6,vdd_pin=12,vcc_pin=13"
    system.enable(f"{wired},rotate=90,label=front",
                  f"dtoverlay=tinyoled-spi,{wired}\ndtparam=rotate=90,label=front")


def test_a_write_that_stops_halfway_leaves_the_old_file(system):
    original = f"x={0:04085}\n"
    system.given(original)
    system.setup("enable pioled")
    system.given(original)
    before = system.files()
    failed = system.run("bash", "-c", 'trap "" XFSZ; ulimit -f 4; "$0" enable pioled',
                        system.program, status=1)
    assert "is the disk full?" in failed.stderr
    assert system.files() == before
    assert [name for name in sorted(before) if "config" in name] == [
        "config.txt", "config.txt.tinyoled-backup"]


@cases("message", "config command", [
    ("end in CR alone", "a=1\rb=2\r", "enable pioled"),
    ("UTF-16", "\xff\xfea\0=\x01\0", "enable pioled"),
    ("has no '# END tinyoled'", "# BEGIN tinyoled\na=1\n", "enable pioled"),
    ("line 6: a second", ENTRY + ENTRY, "disable"),
])
def test_a_file_that_cannot_be_edited_is_refused(system, message, config, command):
    system.given(config)
    assert message in system.refusal(command)
