# SPDX-License-Identifier: GPL-2.0-only
"""Check the status screen's options, as users would type and save them."""

import argparse
import os
import re
import tempfile
from pathlib import Path

import pytest
from helpers import TOP, cases, run
from tinyoled.status.options import (DEFAULT_LINES, OptionError, Options, add_arguments, describe,
                                     merge)

STATUS = TOP / "tools/python/tinyoled-status"
SAMPLE = (TOP / "tools/python/tinyoled-status.conf").read_text()


def read(text, *words, encoding="utf-8"):
    parser = argparse.ArgumentParser()
    add_arguments(parser)
    with tempfile.NamedTemporaryFile() as file:
        Path(file.name).write_bytes(text.encode(encoding))
        return merge(parser.parse_args(["--config", file.name, *words]))


def test_the_sample_has_the_defaults():
    assert read(SAMPLE) == Options()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"], ids=["LF", "CRLF", "CR"])
def test_the_sample_with_every_line_in_use(newline, encoding):
    text = re.sub(r"(?m)^#(?=\w)", "", SAMPLE).replace("\n", newline)
    assert read(text, encoding=encoding) == Options(
        "1-003c", DEFAULT_LINES, ("/", "/mnt/data"), True, True, ("/run/oled.txt",), 10)


def test_another_encoding_is_named():
    with pytest.raises(OptionError, match="line 1: this is not UTF-8"):
        read(SAMPLE, encoding="utf-16")


@cases("text", "wanted", [
    (" LARGE=True  # for the shelf", dict(large=True)),
    ("fahrenheit:\u00a0'on'", dict(fahrenheit=True)),
    ("Lines = IP temp;RAM, ip,", dict(lines=("address", "temperature", "memory"))),
    ('lines = "cpu", "disk"', dict(lines=("cpu", "disk"))),
    ("disks = / /mnt/my data", dict(disks=("/", "/mnt/my data"))),
    ("panel = “front #2” # left", dict(panel="front #2")),
    ("panel = $(a)#b", dict(panel="$(a)#b")),
    ("panel =", {}),
    ("file = /run/oled.txt ; note\nfile = '/run/a ; b'\nfile = /run/c;d\nfile =",
     dict(file=("/run/oled.txt", "/run/a ; b", "/run/c;d"))),
    ("lines = time ; net\ndisks = / ; /mnt", dict(lines=("clock", "network"), disks=("/", "/mnt"))),
    ("Page-Seconds = 10 s ; slow", dict(page_seconds=10)),
    ("lines = cpu, file", dict(lines=("cpu", "file"))),
])
def test_spellings(text, wanted):
    assert read(text) == Options(**wanted)


def test_the_command_line_wins():
    options = read("large = yes\nfahrenheit = yes\nlines = cpu\nfile = /run/c",
                   "--no-large", "--lines=file,host", "--file", "/run/a", "--file", "/run/b")
    assert options == Options(lines=("file", "host"), fahrenheit=True, file=("/run/a", "/run/b"))
    assert read(describe(options)) == options


@cases("line", "cause", [
    ("farenheit = yes", "'farenheit' is not an option"),
    ("fahrenheit = maybe", "'maybe' is neither"),
    ("fahrenheit", "not of the form"),
    ("lines = cpu, gpu", "'gpu' is not a line"),
    ("lines =", "no line is named"),
    ("page_seconds = -1", "not a whole number of seconds"),
    ("disks = /, data", "'data' is not a path"),
    ("file = ~/line", "'~/line' is not a path"),
    ("large = no", "set twice"),
    ("panel = café", "not UTF-8"),
])
def test_a_mistake_names_its_line(line, cause):
    with pytest.raises(OptionError, match=f", line 3: .*{cause}"):
        read(f"# café\nlarge = yes\n{line}\n", encoding="latin-1")


@cases("config", "cause", [
    ("large", "larger than 64 KiB"), ("/dev/zero", "larger than 64 KiB"),
    ("fifo", "did not end within 1 s"), ("long-line", "line 1: the line is longer than 4096"),
    ("long-word", "is not an option"), (".", "Is a directory"),
])
def test_an_odd_file_gets_a_short_refusal(tmp_path, config, cause):
    (tmp_path / "large").write_text("x" * 3_000_000)
    (tmp_path / "long-line").write_text(f"panel = a{' ' * 60_000}b")
    (tmp_path / "long-word").write_text("x" * 4000 + " = 1")
    os.mkfifo(tmp_path / "fifo")
    message = run("timeout", "60", STATUS, "--check", "--config", config, status=1, cwd=tmp_path,
                  PYTHONDONTWRITEBYTECODE="1").stderr
    assert cause in message and len(message) < 300


@cases("config", "large", [("<(echo large=yes)", "yes"), ("<(true)", "no"), ("/dev/null", "no")])
def test_options_from_a_pipe_or_a_device(config, large):
    done = run("bash", "-c", f'"$0" --check --config {config}', STATUS, PYTHONDONTWRITEBYTECODE="1")
    assert f"large = {large}" in done.stdout
