# SPDX-License-Identifier: GPL-2.0-only
"""A device tree in memory, and its flattened form (Devicetree Specification, chapter 5)."""

from __future__ import annotations

import struct
from dataclasses import dataclass, field
from typing import Iterator

MAGIC = 0xd00dfeed
BEGIN_NODE, END_NODE, PROPERTY, NOP, END = 1, 2, 3, 4, 9
VERSION, OLDEST_VERSION = 17, 16
HEADER_SIZE = 40
NO_RESERVED_MEMORY = bytes(16)
# These nodes list names, and describe no device.
TABLES = ("/aliases", "/__symbols__", "/__overrides__")


def cells(*values: int) -> bytes:
    return struct.pack(f">{len(values)}I", *values)


def numbers(data: bytes) -> list[int]:
    """Return the whole cells. A Pi's tree has "" for some pins that its firmware fills in."""
    return list(struct.unpack_from(f">{len(data) // 4}I", data))


def string(text: str) -> bytes:
    return text.encode() + b"\0"


def padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


def parent_of(path: str) -> str:
    return path.rpartition("/")[0]


def name_of(path: str) -> str:
    return path.rpartition("/")[2]


@dataclass
class Node:
    properties: dict[str, bytes] = field(default_factory=dict)
    children: dict[str, Node] = field(default_factory=dict)

    def text(self, name: str) -> str:
        """Return the first string of a property."""
        return self.properties.get(name, b"").split(b"\0")[0].decode(errors="replace")

    def number(self, name: str) -> int | None:
        """Return the first cell of a property."""
        data = self.properties.get(name)
        return int.from_bytes(data[:4], "big") if data else None

    @property
    def enabled(self) -> bool:
        return self.text("status") in ("", "ok", "okay")

    def walk(self, path: str = "") -> Iterator[tuple[str, Node]]:
        """Yield the path and node of this node and all below it, parents first. The root is ""."""
        yield path, self
        for name, child in self.children.items():
            yield from child.walk(f"{path}/{name}")

    def index(self) -> dict[str, Node]:
        return dict(self.walk())

    def make(self, path: str) -> Node:
        """Return the node at a path below this one, and add it if it is missing."""
        node = self
        for name in path.split("/")[1:]:
            node = node.children.setdefault(name, Node())
        return node

    def remove(self, path: str) -> None:
        del self.make(parent_of(path)).children[name_of(path)]


def unflatten(blob: bytes) -> Node:
    magic, _, at, strings = struct.unpack_from(">4I", blob)
    if magic != MAGIC:
        raise ValueError("not a flattened device tree")

    def text_at(start: int) -> str:
        return blob[start:blob.index(0, start)].decode()

    above_root = Node()
    open_nodes = [above_root]
    while True:
        token, = struct.unpack_from(">I", blob, at)
        at += 4
        if token == BEGIN_NODE:
            name = text_at(at)
            at += len(padded(string(name)))
            open_nodes.append(open_nodes[-1].children.setdefault(name, Node()))
        elif token == PROPERTY:
            length, name_at = struct.unpack_from(">2I", blob, at)
            value = blob[at + 8:at + 8 + length]
            at += 8 + len(padded(value))
            open_nodes[-1].properties[text_at(strings + name_at)] = value
        elif token == END_NODE:
            open_nodes.pop()
        elif token != NOP:
            return above_root.children[""]


def flatten(root: Node) -> bytes:
    structure, strings = bytearray(), bytearray()
    offsets: dict[str, int] = {}

    def add(node_name: str, node: Node) -> None:
        structure.extend(cells(BEGIN_NODE) + padded(string(node_name)))
        for name, value in node.properties.items():
            if name not in offsets:
                offsets[name] = len(strings)
                strings.extend(string(name))
            structure.extend(cells(PROPERTY, len(value), offsets[name]) + padded(value))
        for name, child in node.children.items():
            add(name, child)
        structure.extend(cells(END_NODE))

    add("", root)
    structure.extend(cells(END))
    structure_at = HEADER_SIZE + len(NO_RESERVED_MEMORY)
    strings_at = structure_at + len(structure)
    boot_cpu = 0
    header = cells(MAGIC, strings_at + len(strings), structure_at, strings_at, HEADER_SIZE,
                   VERSION, OLDEST_VERSION, boot_cpu, len(strings), len(structure))
    return header + NO_RESERVED_MEMORY + structure + strings
