# SPDX-License-Identifier: GPL-2.0-only
"""Reads the options from the file in /etc and from the command line, which overrides the file."""

import argparse
import os
import re
import select
import time
from pathlib import Path
from typing import Any, Callable, NamedTuple

CONFIG_FILE = Path("/etc/tinyoled-status.conf")
MAX_FILE_BYTES, MAX_LINE, MAX_SECONDS = 65536, 4096, 1
MAX_MESSAGE = 200
DEFAULT_LINES = ("address", "host", "uptime", "cpu", "temperature", "memory", "disk")
LINES = (*DEFAULT_LINES, "load", "clock", "network", "file")
OTHER_NAMES = {"ip": "address", "hostname": "host", "up": "uptime", "temp": "temperature",
               "mem": "memory", "ram": "memory", "disks": "disk", "time": "clock",
               "net": "network", "files": "file"}
YES, NO = ("yes", "true", "on", "1"), ("no", "false", "off", "0")
QUOTES = "\"'“”„‘’"
ASSIGNMENT = re.compile(r"(?P<key>[\w-]+)\s*[=:]\s*(?P<value>.*)")
# A quoted value, or else any text, followed by an optional comment.
VALUE = rf"([{QUOTES}](?P<quoted>[^{QUOTES}]*)[{QUOTES}]|(?P<bare>.*?))\s*((?<!\S)[%s].*)?"
# In these, a semicolon separates the items. In the others, it starts a comment as # does.
LISTS = ("lines", "disks")


class OptionError(argparse.ArgumentTypeError):
    pass


class Options(NamedTuple):
    panel: str = ""
    lines: tuple[str, ...] = DEFAULT_LINES
    disks: tuple[str, ...] = ("/",)
    fahrenheit: bool = False
    large: bool = False
    file: tuple[str, ...] = ()
    page_seconds: int = 4


def parse_lines(text: str) -> tuple[str, ...]:
    words = [word.strip(QUOTES) for word in re.findall(r"[^\s,;]+", text.lower())]
    names = [OTHER_NAMES.get(word, word) for word in words]
    if not names:
        raise OptionError(f"no line is named. The lines are {', '.join(LINES)}")
    for name in names:
        if name not in LINES:
            raise OptionError(f"'{name}' is not a line. The lines are {', '.join(LINES)}")
    return tuple(dict.fromkeys(names))


def parse_path(text: str) -> str:
    if text and (not text.startswith("/") or "\0" in text):
        raise OptionError(f"{text!r} is not a path that starts with /")
    return text


def parse_disks(text: str) -> tuple[str, ...]:
    """Split paths at commas, semicolons, or blanks before a slash. A path may contain blanks."""
    words = re.split(rf"[,;]|\s+(?=[{QUOTES}]?/)", text)
    paths = [parse_path(word.strip().strip(QUOTES)) for word in words if word.strip()]
    if not paths or "" in paths:
        raise OptionError("no disk is named. To show none, leave 'disk' out of the lines")
    return tuple(paths)


def parse_switch(text: str) -> bool:
    if text.lower() not in YES + NO:
        raise OptionError(f"'{text}' is neither yes nor no")
    return text.lower() in YES


def parse_seconds(text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,5} ?s?", text):
        raise OptionError(f"'{text}' is not a whole number of seconds, from 0 to 99999")
    return int(text.rstrip(" s"))


PARSERS: dict[str, Callable[[str], Any]] = {
    "panel": str, "lines": parse_lines, "disks": parse_disks, "fahrenheit": parse_switch,
    "large": parse_switch, "file": lambda text: (parse_path(text),), "page_seconds": parse_seconds}


def parse_assignment(line: str) -> tuple[str, Any]:
    if "\N{REPLACEMENT CHARACTER}" in line:
        raise OptionError("this is not UTF-8. Save the file in that encoding")
    if len(line) > MAX_LINE:
        raise OptionError(f"the line is longer than {MAX_LINE} characters")
    assignment = ASSIGNMENT.fullmatch(line)
    if not assignment:
        raise OptionError(f"'{line}' is not of the form 'option = value'")
    key = assignment["key"].lower().lstrip("-").replace("-", "_")
    if key not in PARSERS:
        raise OptionError(f"'{key}' is not an option. The options are {', '.join(PARSERS)}")
    value = re.fullmatch(VALUE % ("#" if key in LISTS else "#;"), assignment["value"])
    assert value, "the pattern matches any line"
    return key, PARSERS[key](value["quoted"] or value["bare"] or "")


def nonblocking(path: str, flags: int) -> int:
    """Open a file for open(), so that a pipe without a writer or data does not stop us."""
    return os.open(path, flags | os.O_NONBLOCK)


def read_limited(path: Path) -> bytes:
    """Read a file or a pipe, and refuse one that is too large or too slow."""
    data, deadline = b"", time.monotonic() + MAX_SECONDS
    with open(path, "rb", buffering=0, opener=nonblocking) as source:
        while select.select([source], [], [], max(0, deadline - time.monotonic()))[0]:
            chunk = source.read(MAX_FILE_BYTES)
            if not chunk:
                return data
            data += chunk
            if len(data) > MAX_FILE_BYTES:
                raise OptionError(f"{path} is larger than {MAX_FILE_BYTES // 1024} KiB, the limit "
                                  "for a file of options.")
    raise OptionError(f"{path} is a pipe or a device, and did not end within {MAX_SECONDS} s.")


def shortened(message: str) -> str:
    half = MAX_MESSAGE // 2
    return message if len(message) <= MAX_MESSAGE else f"{message[:half]}...{message[-half:]}"


def read_config(path: Path) -> dict[str, Any]:
    """Return the file's values by option."""
    try:
        data = read_limited(path)
    except OSError as error:
        if isinstance(error, FileNotFoundError) and path == CONFIG_FILE:
            return {}
        raise OptionError(f"cannot read {path}: {error.strerror}") from None

    # A comment may be in any encoding.
    text = data.decode("utf-8-sig", errors="replace")
    values: dict[str, Any] = {}
    for number, line in enumerate(re.split(r"\r\n|\r|\n", text), 1):
        line = line.strip()
        if not line or line.startswith(("#", ";")):
            continue
        origin = f"{path}, line {number}"
        try:
            key, value = parse_assignment(line)
        except OptionError as error:
            raise OptionError(f"{origin}: {shortened(str(error))}.") from None
        if key in values and key != "file":
            raise OptionError(f"{origin}: '{key}' is set twice.")
        values[key] = values[key] + value if key in values else value
    return values


def add_arguments(parser: argparse.ArgumentParser) -> None:
    switch = argparse.BooleanOptionalAction
    parser.add_argument("-p", "--panel", help="a label or a path, if there are several")
    parser.add_argument("--lines", type=parse_lines, help=f"in their order, of: {', '.join(LINES)}")
    parser.add_argument("--disks", type=parse_disks, help="mount points, as in /,/mnt/data")
    parser.add_argument("--fahrenheit", action=switch, help="the temperature in Fahrenheit")
    parser.add_argument("--large", action=switch, help="larger text, on more pages")
    parser.add_argument("--file", action="append", help="show this file too; can be repeated")
    parser.add_argument("--page-seconds", type=parse_seconds, metavar="N",
                        help="the time for a page; with 0, only SIGUSR1 turns it")
    parser.add_argument("--config", type=Path, default=CONFIG_FILE, metavar="FILE",
                        help=f"read the options from here, and not from {CONFIG_FILE}")


def merge(arguments: argparse.Namespace) -> Options:
    given = {key: getattr(arguments, key) for key in PARSERS if getattr(arguments, key) is not None}
    options = Options(**{**read_config(arguments.config), **given})
    return options._replace(file=tuple(filter(None, options.file)))


def describe(options: Options) -> str:
    """Return the options in the syntax of the configuration file."""
    lines = []
    for key, value in options._asdict().items():
        if isinstance(value, bool):
            value = "yes" if value else "no"
        elif key == "file":
            value = "\nfile = ".join(value)
        elif isinstance(value, tuple):
            value = ", ".join(value)
        lines.append(f"{key} = {value}".rstrip())
    return "\n".join(lines)
