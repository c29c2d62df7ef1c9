# SPDX-License-Identifier: GPL-2.0-only
"""Check what the status screen reads from the owner's files."""

import os
import socket

from helpers import cases
from PIL import Image
from tinyoled.status.own import read_own

SIZE = 128, 64


def lines(*files):
    return [line.value for line in read_own(list(map(str, files)), SIZE).lines]


def test_files_come_and_go_in_the_order_of_their_names(folder):
    assert lines() == []
    for name in "b", "a", ".a.swp", "a~":
        (folder / name).write_text(f"{name} one\n{name} two")
    assert lines() == ["a one", "a two", "b one", "b two"]
    (folder / "a").unlink()
    assert lines() == ["b one", "b two"]


def test_every_line_of_each_named_file_shows_without_the_folder(folder, tmp_path, capsys):
    folder.rmdir()
    (tmp_path / "a").write_text("\ufeff\n  \x1b[32m21 °C\x1b[0m\r\n$(id) {0} %s\n")
    (tmp_path / "model").write_text("Raspberry Pi 4\0")
    (tmp_path / "b").symlink_to("model")
    for _ in range(3):
        assert lines(tmp_path / "a", tmp_path / "absent", tmp_path / "b") == [
            "21 °C", "$(id) {0} %s", "Raspberry Pi 4\0"]
    warning, = capsys.readouterr().err.splitlines()
    assert "absent is not there yet" in warning


@cases("line", "label value share", [
    ("UPS 98%", "UPS", "98", 0.98), ("Pi-hole: 12,5 %", "Pi-hole", "12,5", 0.125),
    ("RAID rebuild\t7%", "RAID rebuild", "7", 0.07), ("Fan 2=100%", "Fan 2", "100", 1),
    ("98%", "", "98%", None), ("UPS 98% left", "", "UPS 98% left", None),
    ("The battery is at 98%", "", "The battery is at 98%", None)])
def test_a_percentage_gets_a_bar(folder, line, label, value, share):
    (folder / "a").write_text(line)
    reading, = read_own([], SIZE).lines
    assert (reading.label, reading.value, reading.share) == (label, value, share)


def test_the_limits_are_told_and_no_line_pushes_an_alert_out(folder):
    (folder / "a").write_text("".join(f"line {number}\n" for number in range(25)) + "!! One")
    (folder / "b").write_text(" ! " + "x" * 200)
    assert lines() == [*(f"line {number}" for number in range(20)), "5 more lines"]
    assert read_own([], SIZE).alerts == ["One", "x" * 100]


def test_a_thousand_files(folder):
    for number in range(1000):
        (folder / f"{number:03}").write_text(str(number))
    assert lines()[19:] == ["19", "30 more lines", "950 more files"]


def test_what_cannot_be_shown_is_named(folder, tmp_path, monkeypatch):
    monkeypatch.chdir(folder)
    (tmp_path / "secret").write_text("password")
    (folder / "dir").mkdir()
    os.mkfifo("fifo")
    os.symlink(tmp_path / "secret", "link")
    os.symlink("/dev/zero", "zero")
    with socket.socket(socket.AF_UNIX) as server:
        server.bind("socket")
    with open("huge", "wb") as huge:
        huge.truncate(1 << 36)
    descriptors = len(os.listdir("/proc/self/fd"))
    assert lines() == [
        "dir is not a regular file", "fifo is not a regular file", "huge is larger than 16 MiB",
        "link is not a regular file", "socket is not a regular file", "zero is not a regular file"]
    assert len(os.listdir("/proc/self/fd")) == descriptors
    assert lines("/dev/zero")[0] == "zero is not a regular file"


def test_pictures_are_read_again_when_they_change(folder):
    for number in range(9):
        Image.new("1", (2, 1), 1).save(folder / f"{number}.png")
    assert lines() == ["8.png is past the limit of 8 pictures"]
    (folder / "0.pbm").write_text("P1 2 1 1 0\n")
    Image.new("1", (1, 1), 1).save(folder / "0.png")
    boxes = [picture.getbbox() for picture in read_own([], SIZE).pictures]
    assert boxes == [(64, 0, 128, 64), (32, 0, 96, 64), *[(0, 0, 128, 64)] * 6]
