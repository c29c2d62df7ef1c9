# SPDX-License-Identifier: GPL-2.0-only
"""Run the status screen's loop on a clock of the test's, and judge what the panel gets."""

import os
import random
import signal
import threading
import time

import pytest
from fake_panel import program
from helpers import cases
from PIL import Image, ImageOps
from status_pages import SIZES, TURNED, USUAL, font_of, on_each, save
from tinyoled.status import cli, screen
from tinyoled.status.alerts import draw_with_alerts
from tinyoled.status.options import Options
from tinyoled.status.own import read_own
from tinyoled.status.stdin import Input

FIVE_LINES = "Docker: 12 up\nUPS 98%\nRAID ok [UU]\nBackup 3 h ago\nPi-hole: 23.4%\n"


@pytest.fixture
def run(fake, folder, monkeypatch):
    """Return a function that takes events by their seconds, and returns the pictures by theirs."""
    def run(seconds, events=None, **options):
        def wait():
            if now[0]:
                pictures[now[0]] = Image.frombytes("L", (128, 64), fake.node.read_bytes()[::4])
            now[0] += screen.POLL_SECONDS
            source.has_text = now[0] > seconds
            event = (events or {}).get(now[0], lambda: None)
            if event == signal.SIGUSR1:
                return True
            event()
            return False
        now, pictures, source = [0], {}, Input(False)
        monkeypatch.setattr(time, "monotonic", lambda: now[0])
        monkeypatch.setattr(screen, "wait_for_press", wait)
        screen.show_status(Options(**options), source)
        return pictures
    return run


def is_alert(text, picture):
    return font_of(text, [ImageOps.invert(picture.convert("L"))]) is not None


def test_alerts_show_at_once_wake_the_panel_and_stay_until_removed(fake, folder, run):
    Image.new("1", (2, 1), 1).save(folder / "logo.png")
    pictures = run(40, {1: lambda: (folder / "a").write_text("! BACKUP FAILED\n"),
                        9.5: lambda: (folder / "b").write_text("!UPS low\n"),
                        30.5: (folder / "a").unlink})
    for second, picture in pictures.items():
        assert is_alert("BACKUP FAILED", picture) == (1 <= second < 30.5)
        assert is_alert("UPS low", picture) == (second >= 9.5)
    assert fake.calls().count("wake") == 2


@cases("page_seconds presses", "wanted", [
    (4, (), [4, 4.5, 5, 5.5, 6, 6.5, 7, 7.5]), (7, (), [7, 7.5, 8, 8.5, 9]),
    (0, (1, 2.5), [1, 1.5, 2]), (4, (1, 3), [1, 1.5, 2, 2.5, 7, 7.5, 8, 8.5, 9])])
def test_a_picture_is_a_page_that_time_or_a_signal_turns(fake, folder, run, page_seconds, presses,
                                                         wanted):
    Image.new("1", (2, 1), 1).save(folder / "logo.png")
    pictures = run(9, dict.fromkeys(presses, signal.SIGUSR1), lines=("cpu",),
                   page_seconds=page_seconds)
    assert [second for second, picture in pictures.items() if picture.getextrema()[0]] == wanted
    assert fake.calls().count("wake") == len(presses)


def test_a_signal_that_reaches_a_librarys_thread_is_a_press(monkeypatch):
    def body():
        def run(*_):
            signal.pthread_kill(thread.ident, signal.SIGUSR1)
            assert any(screen.wait_for_press() for _ in range(60))
        thread = threading.Thread(target=time.sleep, args=[60], daemon=True)
        thread.start()
        cli.run = run
        cli.main()
    monkeypatch.setattr("sys.argv", ["tinyoled-status", "--config=/dev/null"])
    program(body)


def test_own_lines_show_with_default_options_and_go(folder, run):
    (folder / "a").write_text(FIVE_LINES)
    pictures = run(24, {20: (folder / "a").unlink})
    for text in "Docker: 12 up", "UPS", "RAID ok [UU]", "Backup 3 h ago", "23.4":
        assert font_of(text, [pictures[second] for second in range(1, 20, 4)])
        assert not font_of(text, [pictures[22], pictures[24]])


@on_each([(128, 32), (128, 64), (96, 96)])
def test_five_lines_and_an_alert(folder, size):
    (folder / "a").write_text(f"{FIVE_LINES}! BACKUP FAILED")
    own = read_own([], size)
    pages = [draw_with_alerts(size, False, USUAL + own.lines, own.alerts, page)
             for page in range(10)]
    save(f"{size[0]}x{size[1]}-alert", pages)
    assert all(is_alert("BACKUP FAILED", page) for page in pages)
    for reading in USUAL + own.lines:
        assert font_of(reading.value, pages)


def test_a_long_alert_keeps_its_beginning_and_shows_whole_below():
    pages = [draw_with_alerts((128, 64), False, [], ["Backup of /home failed: disk is full"], 0)]
    assert is_alert("Backup of /home", pages[0]) and is_alert("...", pages[0])
    assert font_of("is full", pages)


@on_each(SIZES + TURNED)
def test_alerts_that_do_not_all_fit_take_turns(size):
    alerts = list("ABCDEFGHK")
    pages = [draw_with_alerts(size, False, USUAL, alerts, page) for page in range(9)]
    assert all(any(is_alert(alert, page) for page in pages) for alert in alerts)


def test_any_name_and_any_text_give_a_page(folder, run):
    generator = random.Random(1)
    os.mkfifo(os.fsencode(folder) + b"/\xff\n")
    words = ["!", " ", "\n", "\n", "\u200b", "\u0301", "日", "😀", "99%", "x" * 30, "\x1b[", "\r"]
    pictures = run(20, {second: lambda: (folder / "a").write_text(
        "".join(generator.choices(words, k=12))) for second in range(1, 20)}, page_seconds=1)
    assert all(picture.getbbox() for picture in pictures.values())
