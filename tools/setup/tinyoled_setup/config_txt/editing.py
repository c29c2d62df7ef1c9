# SPDX-License-Identifier: GPL-2.0-only
"""Write and remove the entry, with its backup, and print what changed."""

from .. import files
from .boot_partition import overlay_copies
from .entry import Entry, overlay_lines
from .line import parse_overlays
from .parser import Config


def remove_entry(entry: Entry) -> None:
    if entry.text:
        files.replace(entry.path, entry.file_without().encode("latin-1"))
        print(f"Removed from {entry.path}:", *entry.lines(), sep="\n  ")
    files.remove(entry.backup)


def write_entry(config: Config, entry: Entry, lines: list[str]) -> None:
    """Give this entry the lines, and remove any other."""
    wanted = entry.file_with(lines)
    if wanted == entry.file_text:
        print(f"{entry.path} has this entry already.")
    else:
        files.replace(entry.backup, entry.file_text.encode("latin-1"))
        files.replace(entry.path, wanted.encode("latin-1"))
        print(f"Set in {entry.path} (the old file is {entry.backup}):", *lines, sep="\n  ")
        dropped = [line for line in entry.lines() if line not in lines]
        if dropped:
            print("No longer in the entry:", *dropped, sep="\n  ")
    for other in config.entries:
        if other is not entry:
            remove_entry(other)


def remove_from_config(config: Config) -> None:
    for entry in config.entries:
        remove_entry(entry)
    for path in overlay_copies(config):
        files.remove(path)
    for line in config.overlays("tinyoled-.*"):
        print(f"{line.citation} is your own, and stays. Its overlay is gone.")


def without_repeated_options(entry: Entry) -> list[str]:
    """Return the lines with the last value of each option. Format 1 may repeat one.

    The overlays take cs, vdd_pin and vcc_pin once: each changes the phandle that finds its node.
    """
    overlays = parse_overlays(entry.lines())
    if all(len(line.words) == len(line.parameters) for line in overlays):
        return entry.lines()
    lines = []
    for line in overlays:
        names = [word.partition("=")[0] for word in line.words]
        last = [word for i, word in enumerate(line.words) if names[i] not in names[i + 1:]]
        lines += overlay_lines(line.value, last)
    return lines
