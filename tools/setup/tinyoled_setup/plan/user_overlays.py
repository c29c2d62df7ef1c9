# SPDX-License-Identifier: GPL-2.0-only
"""Add and remove our name in the user_overlays of a U-Boot environment file."""

import re

from ..errors import Refused

LINE = re.compile(r"^([ \t]*user_overlays=)([^\r\n#]*)([^\r\n]*)(\r?)", re.M)


def value_in(text: str, name: str) -> str:
    """Return the last value that the text gives to a variable, without quotes."""
    values: list[str] = re.findall(rf"^[ \t]*{name}=[\"']?([^\"'#\r\n]*)", text, re.M)
    return values[-1].strip() if values else ""


def with_name(text: str) -> str:
    """Return the text with our overlay in its last user_overlays."""
    # U-Boot's "env import -t" leaves a CR in the value, so a blank keeps that out of our name.
    if not (lines := list(LINE.finditer(text))):
        # This is above a last line that has no newline.
        at = text.rfind("\n") + 1
        added = "user_overlays=tinyoled" + (" \r\n" if "\r\n" in text else "\n")
        return text[:at] + added + text[at:]

    line = lines[-1]
    _, names, note, cr = line.groups()
    if "tinyoled" in names.split():
        return text
    if "tinyoled" in note.split():
        raise Refused(f"U-Boot knows no comments in the line '{line[0].strip()}'. Take the word "
                      "tinyoled out of it.")
    # It keeps quotes and comments in the value too. Before those, our name is a plain word.
    if note or re.search(r"[\"'\\]", names):
        at, added = line.start(2), "tinyoled "
    else:
        at, added = line.end(2), " tinyoled " if cr else " tinyoled"
    return text[:at] + added + text[at:]


def without_name(text: str) -> str:
    """Undo with_name(), and keep the names that the user has added since."""
    def in_line(line: re.Match[str]) -> str:
        start, names, note, cr = line.groups()
        if "tinyoled" not in names.split():
            # Format 1 put the name after a comment, once for each "enable".
            return start + names + re.sub(r"( tinyoled ?)+$", "", note) + cr
        last = "|( tinyoled )+$" if cr and not note else ""
        names = re.sub(rf"^tinyoled[ \t]{last}|(^|[ \t])tinyoled(?!\S)", "", names)
        return start + names + note + cr

    return LINE.sub(in_line, re.sub(r"(?m)^user_overlays=tinyoled( ?\r?\n|\Z)", "", text))
