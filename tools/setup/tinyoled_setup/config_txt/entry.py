# SPDX-License-Identifier: GPL-2.0-only
"""Add, replace and remove our marked entry in config.txt. Every other byte stays as it is."""

import re
from pathlib import Path

from ..errors import Refused
from ..files import backup_of
from .own_lines import sort_lines

BEGIN = "# BEGIN tinyoled: tinyoled-setup rewrites this entry"
END = "# END tinyoled"
# Follows BEGIN if the file had no last newline, so that removal can restore that.
NEWLINE_NOTE = " (newline added)"
# Files are handled as Latin-1, in which each byte is a character.
BOM = "\xef\xbb\xbf"
# The firmware ignores the rest of a longer line.
MAX_LINE = 78


def read_text(path: Path) -> str:
    text = path.read_bytes().decode("latin-1")
    if "\0" in text:
        or_restore = f", or restore it from {backup_of(path)}" if backup_of(path).exists() else ""
        raise Refused(f"{path} has NUL bytes, as in UTF-16 or after a power cut, which the boot "
                      f"loader cannot read. Save it as UTF-8{or_restore}.")
    if "\r" in text and "\n" not in text:
        raise Refused(f"{path} has lines that end in CR alone. Save it with LF or CRLF.")
    return text


def lines_of(text: str) -> list[str]:
    return re.findall(r"[^\n]*\n|[^\n]+", text.removeprefix(BOM))


def overlay_lines(name: str, parameters: list[str]) -> list[str]:
    """Return a dtoverlay line, and dtparam lines for the parameters that do not fit in it."""
    lines = [f"dtoverlay={name}"]
    for parameter in parameters:
        if len(f"{lines[-1]},{parameter}") <= MAX_LINE:
            lines[-1] += f",{parameter}"
        elif len(f"dtparam={parameter}") <= MAX_LINE:
            lines.append(f"dtparam={parameter}")
        else:
            raise Refused(f"{parameter} does not fit a line of config.txt. "
                          "Begin the path with an alias, as in i2c1/mux@70/i2c@0.")
    return lines


def ends_under_filter(text: str) -> bool:
    filters = re.findall(r"^[ \t]*\[.*", text.removeprefix(BOM), re.M)
    return bool(filters) and "[all]" not in filters[-1]


def has_settings(text: str) -> bool:
    return bool(re.search(r"^[ \t]*[^#\s]", text, re.M))


class Entry:
    """A file in three parts: before our entry, the entry's own text, and after it.

    The user's lines within the markers count as being outside them, and move there at a write.
    """

    def __init__(self, path: Path):
        self.path = path.resolve()
        self.backup = backup_of(path)
        self.file_text = read_text(self.path) if self.path.exists() else ""
        self.eol = "\r\n" if "\r\n" in self.file_text else "\n"

        parts = [BOM if self.file_text.startswith(BOM) else ""]
        for number, line in enumerate(lines_of(self.file_text), 1):
            if line.lstrip(" \t").startswith("# BEGIN tinyoled"):
                if len(parts) > 1:
                    raise Refused(f"{path}, line {number}: a second '# BEGIN tinyoled'. "
                                  "Remove one entry.")
                parts.append("")
            parts[-1] += line
            if line.lstrip(" \t").startswith(END):
                if len(parts) != 2:
                    raise Refused(f"{path}, line {number}: '{END}' has no '# BEGIN tinyoled'. "
                                  "Remove it.")
                parts.append("")
        if len(parts) == 2:
            raise Refused(f"{path}: '# BEGIN tinyoled' has no '{END}'. Add that line.")
        self.before, self.text, self.after = (*parts, "", "")[:3]
        above, self.own, below = sort_lines(lines_of(self.text)[1:-1])
        if has_settings("".join(above)) and ends_under_filter(self.before):
            above.insert(0, f"[all]{self.eol}")
        self.before += "".join(above)
        self.after = "".join(below) + self.after
        self.last_line = len(lines_of(self.file_text)) - len(lines_of(self.after))

    def lines(self) -> list[str]:
        """Return the entry's lines, without the markers and the fixed first and last line."""
        return [line for line in self.own if line not in ("[all]", "dtoverlay=")]

    def file_with(self, lines: list[str]) -> str:
        """Return the text of config.txt with these lines as the entry."""
        before, begin = self.before, BEGIN
        if NEWLINE_NOTE in self.text:
            begin = BEGIN + NEWLINE_NOTE
        if before.removeprefix(BOM) and not before.endswith("\n"):
            before, begin = before + self.eol, BEGIN + NEWLINE_NOTE
        # The empty dtoverlay gives any later dtparam back to the base tree.
        entry = [begin, "[all]", *lines, "dtoverlay=", END]
        return before + "".join(line + self.eol for line in entry) + self.after

    def file_without(self) -> str:
        """Return the text of config.txt without the entry."""
        if ends_under_filter(self.before) and has_settings(self.after):
            # Later lines have come to rely on the entry's filter.
            return f"{self.before}[all]{self.eol}{self.after}"
        if not self.after and NEWLINE_NOTE in self.text:
            return self.before.removesuffix(self.eol)
        return self.before + self.after
