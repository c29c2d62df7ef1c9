# SPDX-License-Identifier: GPL-2.0-only
"""Read the running kernel's device tree. Nothing is cached, since overlays change that tree."""

from __future__ import annotations

import os
import re
from pathlib import Path

from ..errors import Refused
from ..files import system_path
from .fdt import Node


def read_folder(folder: str, with_children: bool) -> Node:
    node = Node()
    for entry in list(os.scandir(folder)):
        if entry.is_dir():
            if with_children:
                node.children[entry.name] = read_folder(entry.path, with_children)
        # The kernel adds "name" to every node.
        elif entry.name != "name":
            with open(entry.path, "rb", buffering=0) as file:
                node.properties[entry.name] = file.read()
    return node


class RunningTree:
    def __init__(self) -> None:
        folders = system_path("proc/device-tree"), system_path("sys/firmware/devicetree/base")
        self.folder = next(filter(Path.is_dir, folders), folders[0]).resolve()
        self.exists = self.folder.is_dir()
        self.model = self.node("/").text("model").strip() or "this board"

    def node(self, path: str, with_children: bool = False) -> Node:
        """Return the node at this path, or an empty node if there is none."""
        folder = self.folder / path.lstrip("/")
        return read_folder(str(folder), with_children) if folder.is_dir() else Node()

    def read_all(self) -> Node:
        return self.node("/", with_children=True)

    def names(self, table: str) -> dict[str, str]:
        """Return the path for each name in "aliases" or in "__symbols__"."""
        node = self.node(table)
        return {name: node.text(name) for name in sorted(node.properties)}

    def find(self, name: str) -> str | None:
        """Return the path of the node that a path, an alias, a label or /dev/i2c-N names."""
        if re.fullmatch(r"/dev/i2c-[0-9]+", name):
            node = system_path(f"sys/bus/i2c/devices/{Path(name).name}/of_node").resolve()
            if not node.is_dir() or self.folder not in node.parents:
                raise Refused(f"{name} is not there, or has no node in the device tree. "
                              "'i2cdetect -l' lists the buses.")
            return f"/{node.relative_to(self.folder)}"
        start, slash, rest = name.partition("/")
        if start:
            # One file is read, as a Pi has hundreds of labels.
            files = (self.folder / table / start for table in ("aliases", "__symbols__"))
            file = next(filter(Path.is_file, files), None)
            if not file:
                return None
            start = file.read_text(errors="replace").rstrip("\0")
        path = start + slash + rest
        return path if (self.folder / path.lstrip("/")).is_dir() else None
