# SPDX-License-Identifier: GPL-2.0-only
"""Check when the status screen gives way and returns, and when it shows its input instead."""

import contextlib
import os
import sys
import time

import pytest
import tinyoled
from helpers import cases
from PIL import Image
from tinyoled.status import cli
from tinyoled.status.background import Background


@pytest.fixture
def clock(monkeypatch):
    now = [0]
    monkeypatch.setattr(time, "monotonic", lambda: now[0])
    return now


def draws(screen):
    if screen.is_our_turn():
        screen.show(Image.new("1", screen.size, 1))
    return screen.is_ours


@pytest.fixture
def screen(fake, clock):
    with contextlib.closing(Background(fake.panel)) as screen:
        assert draws(screen)
        yield screen


@cases("title", "picture is_abandoned seconds", [
    ("left on purpose", 7, False, 10), ("of a killed program", 7, True, 0), ("black", 0, False, 0)])
def test_how_long_a_picture_stays(fake, clock, screen, title, picture, is_abandoned, seconds):
    fake.paint(picture)
    fake.is_abandoned = is_abandoned
    while not draws(screen):
        assert fake.shows() == {picture} and clock[0] < 60
        clock[0] += 1
    assert clock[0] == seconds


def test_a_plain_writer_has_the_panel_while_it_is_open(fake, clock, screen):
    fake.paint(7)
    fake.open_count = 2
    for clock[0] in 0, 3600:
        assert not draws(screen)
    fake.open_count = 1
    assert draws(screen)


def test_a_program_that_was_there_first_is_left_alone(fake, clock):
    device = tinyoled.device()
    device.hide()
    with contextlib.closing(Background(fake.panel)) as screen:
        clock[0] = 3600
        assert not draws(screen)
        assert fake.values["sleep"] == 1
        device.cleanup()
        assert draws(screen)


def test_the_newest_status_screen_wins(fake, clock, screen):
    fake.open_count = 2
    with contextlib.closing(Background(fake.panel)) as newer:
        assert newer.is_our_turn()
        newer.show(Image.effect_noise(newer.size, 50).convert("1"))
        for clock[0] in 0, 3600:
            assert not draws(screen)
    fake.open_count = 1
    assert draws(screen)


@cases("words text", "shown", [
    ("", b"", "status"), ("", None, "status"), ("", b"Halted", "text"),
    ("-", b"", "text"), ("--status", b"Halted", "status")])
def test_what_a_pipe_gets(monkeypatch, words, text, shown):
    """A text of None is a pipe that stays silent."""
    reader, writer = os.pipe()
    os.write(writer, text or b"")
    if text is not None:
        os.close(writer)
    os.dup2(reader, 0)
    monkeypatch.setattr("sys.argv", ["tinyoled-status", *words.split()])
    monkeypatch.setattr(cli, "SILENCE_SECONDS", 0)
    for kind in "status", "text":
        monkeypatch.setattr(cli, f"show_{kind}", lambda *_, kind=kind: sys.exit(kind))
    with pytest.raises(SystemExit, match=shown):
        cli.run(None, cli.parse_arguments())
