# SPDX-License-Identifier: GPL-2.0-only
"""Check how a picture is fitted to the panel, and which input is refused."""

import gzip
import io
import os
import random
import subprocess

import pytest
from fake_panel import program
from helpers import cases
from PIL import Image
from tinyoled.status import main
from tinyoled.status.images import InputError, read_picture

NOISE = Image.frombytes("1", (24, 20), random.Random(1).randbytes(60))


def saved(image, kind="PNG", **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def fitted(data, size=(128, 64)):
    return read_picture(io.BytesIO(data), size)


def is_noise_three_times_as_large(picture):
    return all(picture.getpixel((28 + x, 2 + y))[0] == NOISE.getpixel((x // 3, y // 3))
               for x in range(72) for y in range(60)) and picture.getbbox() == (28, 2, 100, 62)


@cases("kind mode", "", [("PNG", "1"), ("PNG", "P"), ("PNG", "RGBA"), ("GIF", "L"), ("BMP", "RGB"),
                         ("PPM", "1"), ("XBM", "1")])
def test_black_and_white_stays_exact(kind, mode):
    assert is_noise_three_times_as_large(fitted(saved(NOISE.convert(mode), kind)))


@cases("options size", "module", [
    ("", (128, 64), 2), ("", (96, 96), 3), ("", (128, 32), 1), ("-s 10 -m 2", (128, 64), 2),
    ("-s 1", (96, 96), 2)])
def test_each_module_of_a_qr_code_is_a_square(options, size, module):
    def code(*words):
        return subprocess.check_output(["qrencode", "-o-", *words, "http://raspberrypi.local"])
    wanted = Image.open(io.BytesIO(code("-m1", f"-s{module}"))).convert("RGBA")
    left, top = ((outer - inner) // 2 for outer, inner in zip(size, wanted.size))
    picture = fitted(code(*options.split()), size)
    middle = picture.crop((left, top, left + wanted.width, top + wanted.height))
    assert middle.convert("RGBA").tobytes() == wanted.tobytes()


@cases("ink", "inside outside", [("red", (255, 0, 0), (0, 0, 0)), ("black", (0,) * 3, (255,) * 3)])
def test_a_transparent_logo_shows(ink, inside, outside):
    logo = Image.new("RGBA", (301, 301), (0, 255, 0, 0))
    logo.paste(ink, (100, 100, 200, 200))
    picture = fitted(saved(logo))
    assert (picture.getpixel((64, 32)), picture.getpixel((36, 4))) == (inside, outside)


def test_a_phones_photograph_is_upright():
    photograph, exif = Image.new("L", (4032, 3024), 200), Image.Exif()
    exif[0x0112] = 6
    assert fitted(saved(photograph, "JPEG", exif=exif)).getbbox() == (40, 0, 88, 64)


def test_16_bits_of_grey():
    assert fitted(saved(Image.new("I;16", (2, 1), 0x8000))).getpixel((64, 32)) == (128,) * 3


def test_any_damage_gives_a_picture_or_a_refusal():
    generator, results = random.Random(1), set()
    for kind in ["PNG", "JPEG", "GIF", "BMP", "WEBP", "PPM"] * 40:
        data = bytearray(saved(NOISE.convert("RGB"), kind))
        data[generator.randrange(60)] = generator.randrange(256)
        try:
            results.add(fitted(data).size)
        except InputError:
            results.add("refused")
    assert results == {(128, 64), "refused"}


def status(monkeypatch, file, *words):
    """Run the program with this file as its input. Return the message of its failure."""
    def body():
        os.dup2(os.open(file, os.O_RDONLY), 0)
        try:
            main()
        except SystemExit as end:
            message.write_text(str(end))
    message = file.with_name("message")
    message.write_text("")
    monkeypatch.chdir(file.parent)
    monkeypatch.setattr("sys.argv", ["tinyoled-status", "--config=/dev/null", *words])
    program(body)
    return message.read_text()


@pytest.mark.parametrize("name", ["-", "my logo"])
def test_image_leaves_the_picture_unshifted(fake, monkeypatch, tmp_path, name):
    NOISE.save(tmp_path / "my logo", "PNG")
    assert status(monkeypatch, tmp_path / "my logo", "--image", name) == ""
    assert is_noise_three_times_as_large(
        Image.frombytes("RGB", (128, 64), fake.node.read_bytes(), "raw", "BGRX"))
    calls = fake.calls()
    assert "keep" in calls and not any("shift" in call for call in calls)


def test_the_driver_gets_the_colours(fake, monkeypatch, tmp_path):
    Image.new("RGB", (2, 1), (200, 30, 70)).save(tmp_path / "logo.png")
    assert status(monkeypatch, tmp_path / "logo.png", "--image", "-") == ""
    assert fake.node.read_bytes()[:3] == bytes([70, 30, 200])


@cases("title words", "data cause", [
    ("a PNG", "", saved(NOISE), "standard input is not text in UTF-8. To show a picture, use"),
    ("a JPEG", "-", saved(NOISE, "JPEG"), "is not text"),
    ("gzip", "--wait", gzip.compress(b"text", mtime=0), "is not text"),
    ("text", "--image -", b"hello", "standard input is not a PNG"),
    ("PostScript", "--image input", saved(NOISE.convert("L"), "EPS"), "'input' is not a PNG"),
    ("half a PNG", "--image -", saved(NOISE)[:80], "is a damaged picture"),
    ("11 million pixels", "--image -", b"P4 4000 2750 ", "more than 10 million pixels"),
    ("100 million pixels", "--image -", b"P4 10000 10000 ", "more than 10 million pixels"),
    ("endless", "--image /dev/zero", b"", "is larger than 16 MiB"),
    ("absent", "--image logo", b"", "'logo' cannot be read: No such file")])
def test_a_refusal_is_short_and_spares_the_panel(fake, monkeypatch, tmp_path, title, words, data,
                                                 cause):
    (tmp_path / "input").write_bytes(data)
    fake.paint(7)
    message = status(monkeypatch, tmp_path / "input", *words.split())
    assert cause in message and len(message) < 100
    assert fake.shows() == {7} and fake.calls() == []


@pytest.mark.parametrize("text", [b"Raspberry Pi 4\0\n", b"\x1b[1mcaf\xe9\x1b[m\x0f\a\n" * 9])
def test_odd_text_is_still_text(fake, monkeypatch, tmp_path, text):
    (tmp_path / "input").write_bytes(text)
    assert status(monkeypatch, tmp_path / "input") == ""
    assert fake.shows() == {0, 255}
