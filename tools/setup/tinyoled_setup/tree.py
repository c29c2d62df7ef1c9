# SPDX-License-Identifier: GPL-2.0-only
"""The device tree of the running system."""

from __future__ import annotations

import re
from pathlib import Path

from .errors import Refused
from .files import system


class Tree:
    def __init__(self) -> None:
        places = system("proc/device-tree"), system("sys/firmware/devicetree/base")
        self.root = next(filter(Path.is_dir, places), places[0]).resolve()
        self.exists = self.root.is_dir()
        self.model = self.text("/model") or "this board"
        self.compatible = self.text("/compatible")

    def read(self, path: str) -> bytes:
        file = self.root / path.lstrip("/")
        return file.read_bytes() if file.is_file() else b""

    def text(self, path: str) -> str:
        return self.read(path).decode(errors="replace").replace("\0", " ").strip()

    def number(self, path: str) -> int | None:
        data = self.read(path)
        return int.from_bytes(data[:4], "big") if data else None

    def path_of(self, node: Path) -> str:
        return f"/{node.relative_to(self.root)}"

    def nodes(self, pattern: str) -> list[str]:
        return sorted(self.path_of(node) for node in self.root.glob(pattern) if node.is_dir())

    def names(self, folder: str) -> dict[str, str]:
        """The aliases or the __symbols__, and the path of each."""
        return {file.name: self.text(f"{folder}/{file.name}")
                for file in sorted(self.root.glob(f"{folder}/*")) if file.name != "name"}

    def find(self, name: str) -> str | None:
        """The path of a node, from a path, an alias, a label or /dev/i2c-N."""
        if re.fullmatch(r"/dev/i2c-[0-9]+", name):
            node = system(f"sys/bus/i2c/devices/{Path(name).name}/of_node").resolve()
            if not node.is_dir() or self.root not in node.parents:
                raise Refused(f"{name} is not there, or has no node in the device tree. "
                              "'i2cdetect -l' lists the buses.")
            return self.path_of(node)
        first, slash, rest = name.partition("/")
        start = first and (self.text(f"aliases/{first}") or self.text(f"__symbols__/{first}"))
        path = start + slash + rest
        return path if (start or not first) and (self.root / path.lstrip("/")).is_dir() else None
