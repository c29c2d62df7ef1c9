# SPDX-License-Identifier: GPL-2.0-only
"""Reads the owner's own lines, alerts and pictures, from the folder and from the option "file"."""

from __future__ import annotations

import contextlib
import functools
import os
import re
import stat
from typing import NamedTuple, Sequence

from PIL import Image

from .images import InputError, read_picture
from .options import nonblocking
from .readings import Reading, warn_once
from .text import clean, is_text

FOLDER = "/run/tinyoled-status"
MAX_FILES, MAX_PICTURES, MAX_LINES = 50, 8, 20
MAX_TEXT_BYTES, MAX_CHARACTERS = 8192, 100
PICTURES_IN_TEXT = (".pbm", ".pgm", ".ppm", ".xbm", ".svg")
# With a longer label, the text of every gauge would shrink.
PERCENTAGE = re.compile(r"(?P<label>.{1,12}?)[\s:=]+(?P<value>\d{1,3}([.,]\d\d?)?)\s?%")


class Own(NamedTuple):
    lines: list[Reading]
    alerts: list[str]
    pictures: list[Image.Image]


def reading_of(line: str) -> Reading:
    match = PERCENTAGE.fullmatch(line)
    if not match:
        return Reading("file", line)
    share = float(match["value"].replace(",", ".")) / 100
    return Reading("file", match["value"], match["label"], "%", "100", share)


@functools.lru_cache(maxsize=2 * MAX_FILES)
def lines_of(data: bytes) -> tuple[list[str], list[str]]:
    """Return a text's ordinary lines, and its alerts."""
    lines = [clean(line).strip() for line in data.decode("utf-8-sig", errors="replace").split("\n")]
    return ([line[:MAX_CHARACTERS] for line in lines if line and line[0] != "!"],
            [line.lstrip("! ")[:MAX_CHARACTERS] or "!" for line in lines if line.startswith("!")])


def opener(path: str, flags: int) -> int:
    """Open a regular file. A link in the folder could show its users what only we may read."""
    may_be_link = os.path.dirname(path) != FOLDER
    if not stat.S_ISREG(os.stat(path, follow_symlinks=may_be_link).st_mode):
        raise InputError("is not a regular file")
    return nonblocking(path, flags | (0 if may_be_link else os.O_NOFOLLOW))


@functools.lru_cache(maxsize=MAX_PICTURES)
def picture_of(path: str, version: tuple[int, int], size: tuple[int, int]) -> Image.Image | str:
    """Return the picture or what is wrong with it. Either is cached until the file changes."""
    try:
        with open(path, "rb", opener=opener) as source:
            return read_picture(source, size)
    except InputError as error:
        return str(error)


def limited(items: list[str], most: int, what: str) -> list[str]:
    return items if len(items) <= most else [*items[:most], f"{len(items) - most} more {what}"]


def read_own(files: Sequence[str], size: tuple[int, int]) -> Own:
    """Read the files, and then the folder. A line tells of whatever cannot be shown."""
    names = []
    with contextlib.suppress(OSError):
        names = sorted(name for name in os.listdir(FOLDER) if name[0] != "." and name[-1] != "~")
    lines: list[str] = []
    alerts: list[str] = []
    pictures: list[Image.Image] = []
    tried_pictures = 0
    for path in [*files, *(f"{FOLDER}/{name}" for name in names[:MAX_FILES])]:
        try:
            with open(path, "rb", opener=opener) as source:
                data, status = source.read(MAX_TEXT_BYTES) or b"", os.fstat(source.fileno())
            if is_text(data) and not path.lower().endswith(PICTURES_IN_TEXT):
                new_lines, new_alerts = lines_of(data)
                lines += new_lines
                alerts += new_alerts
                continue
            tried_pictures += 1
            if tried_pictures > MAX_PICTURES:
                raise InputError(f"is past the limit of {MAX_PICTURES} pictures")
            picture = picture_of(path, (status.st_ctime_ns, status.st_size), size)
            if isinstance(picture, str):
                raise InputError(picture)
            pictures.append(picture)
        except FileNotFoundError:
            if path in files:
                warn_once(f"{path} is not there yet, or is hidden from the service")
        except OSError as error:
            lines.append(f"{os.path.basename(path)[:20]}: {error.strerror}")
        except InputError as error:
            lines.append(f"{os.path.basename(path)[:20]} {error}")

    lines = limited(lines, MAX_LINES, "lines")
    if len(names) > MAX_FILES:
        lines.append(f"{len(names) - MAX_FILES} more files")
    return Own([reading_of(line) for line in lines], limited(alerts, MAX_LINES, "alerts"), pictures)
