# SPDX-License-Identifier: GPL-2.0-only
"""Read the driver's tables from its C sources, for tinyoled_setup/tables/driver.json."""

import json
import re
from pathlib import Path

Record = dict[str, object]
# A comment that ends on the line above an entry.
REMARK = r"^/\*((?:(?!\*/).)*)\*/\n"


class Unreadable(Exception):
    """The C source has a form that this file does not know."""


def without_comments(source: str) -> str:
    return re.sub(r"/\*.*?\*/", " ", source, flags=re.S)


def one_line(comment: str) -> str:
    return " ".join(re.sub(r"\n \*", " ", comment).split())


def fields(body: str) -> dict[str, str]:
    """Return the designated initializers whose value is a single word."""
    return dict(re.findall(r'\.(\w+)\s*=\s*[&"]?(\w+)', body))


def read_macros(sources: list[str]) -> dict[str, str]:
    """Return the macros that have no parameters."""
    text = without_comments("\n".join(sources)).replace("\\\n", " ")
    return dict(re.findall(r"^#define[ \t]+(\w+)[ \t]+(\S.*)", text, re.M))


def expand(text: str, macros: dict[str, str]) -> str:
    def replacement(word: re.Match[str]) -> str:
        if word[0] in macros:
            return expand(macros[word[0]], macros)
        return word[0]

    return re.sub(r"\w+", replacement, text)


def number(expression: str) -> int:
    """Return the value of a C constant, or of several that are joined by |."""
    value = 0
    for term in expression.split("|"):
        try:
            value |= int(term, 0)
        except ValueError:
            raise Unreadable(f"'{term.strip()}' is not a number or a known macro") from None
    return value


def read_init(name: str, body: str) -> str:
    """Return the init table's commands in hexadecimal, as in "d5 80, a1"."""
    table = re.search(r"\.init\s*=\s*{(.*?)}", body, re.S)
    command = r"CMD\(([^()]*)\)"
    if not table or re.sub(command, "", table[1]).strip(", \t\n"):
        raise Unreadable(f"the init table of {name} is not a list of CMD()")
    commands = []
    for arguments in re.findall(command, table[1]):
        commands.append(" ".join(f"{number(byte):02x}" for byte in arguments.split(",")))
    return ", ".join(commands)


def entries(source: str, macro: str, rest: str) -> list[tuple[str, ...]]:
    """Return the comment above each use of a macro, and the groups of the pattern @rest."""
    found = re.findall(rf"{REMARK}{macro}\({rest}", source, re.M | re.S)
    if len(found) != len(re.findall(rf"^{macro}\(", source, re.M)):
        raise Unreadable(f"a {macro}() has no comment above it, or has a new form")
    return found


def read_chips(source: str) -> dict[str, Record]:
    chips: dict[str, Record] = {}
    for symbol, body in re.findall(r"^const struct tinyoled_controller (\w+)(.*?)^};",
                                   without_comments(source), re.M | re.S):
        values = fields(body)
        chips[symbol] = {
            "name": values["name"],
            "columns": number(values["columns"]),
            "rows": number(values["rows"]),
            "com_on_columns": values.get("com_on_columns") == "true",
        }
    return chips


def read_panels(source: str, chips: dict[str, Record], macros: dict[str, str]) -> list[Record]:
    panels: list[Record] = []
    for remark, vendor, name, body in entries(source, "PANEL",
                                              r'"(\w+)",\s*"([\w-]+)",(.*?)\)\s*$(?!\n[ \t])'):
        body = expand(without_comments(body), macros)
        values = fields(body)
        panel: Record = {"name": name, "vendor": vendor, "remark": one_line(remark),
                         "chip": chips[values["controller"]]["name"]}
        for key in ("width", "height", "width_mm", "height_mm", "column"):
            panel[key] = number(values.get(key, "0"))
        for key in ("mirrored", "generic"):
            panel[key] = values.get(key) == "true"
        panel["init"] = read_init(name, body)
        panels.append(panel)
    return panels


def read_settings(source: str) -> list[Record]:
    settings: list[Record] = []
    for remark, name, low, high, default in entries(source, "SETTING",
                                                    r"(\w+), (\w+), (\w+), (\w+)\)"):
        settings.append({"name": name, "meaning": one_line(remark), "low": number(low),
                         "high": number(high), "default": number(default)})
    return settings


def as_json(driver: Path, version: str) -> str:
    """Return the version, and the tables of the driver whose sources are in this folder."""
    def source(name: str) -> str:
        return (driver / name).read_text()

    macros = read_macros([source("commands.h"), source("pixels/pixels.h"),
                          source("panels/panels.def")])
    chips = read_chips(source("panels/controllers.c"))
    tables = {
        "comment": "'make derive' writes this file from the driver's tables.",
        "version": version,
        "chips": list(chips.values()),
        "panels": read_panels(source("panels/panels.def"), chips, macros),
        "settings": read_settings(source("state/settings.def")),
    }
    return json.dumps(tables, indent=1) + "\n"
