# SPDX-License-Identifier: GPL-2.0-only
"""Write, compile and read back the source of the plain overlay."""

import functools
import re
import shutil
import subprocess
import textwrap

from ..errors import Refused
from ..tables.options import OPTIONS

HEADER = "// tinyoled-setup rewrites this file.\n/dts-v1/;\n/plugin/;\n\n"
# Format 1 made the bus the fragment's target, so it failed on a tree without that path.
BUS_AS_TARGET = re.compile(r'^\t(fragment@\d+) \{\n\t\ttarget-path = "(/.+)";\n'
                           r'\t\t__overlay__ \{\n((?:\t\t\t.*\n)*)\t\t\};\n\t\};', re.M)
# A GPIO's controller as a number, which means another one in another tree.
BY_PHANDLE = re.compile(r"gpios? = <0x")
OPTION_OF = {"spi-max-frequency": "speed", "clock-frequency": "speed",
             **{option.dt_property: option.name for option in OPTIONS if option.dt_property}}


def node(head: str, lines: list[str]) -> str:
    body = textwrap.indent("\n".join(lines), "\t")
    return f"{head} {{\n{body}\n}};"


def fragment(name: str, path: str, lines: list[str]) -> str:
    """Return a fragment that adds to a node, and that also applies to a tree without that node."""
    for part in filter(None, reversed(path.split("/"))):
        lines = [node(part, lines)]
    return node(name, ['target-path = "/";', node("__overlay__", lines)])


def source_of(targets: list[tuple[str, list[str]]]) -> str:
    """Return the source that adds these lines to the nodes at these paths."""
    fragments = [fragment(f"fragment@{n}", *target) for n, target in enumerate(targets)]
    return HEADER + node("/", fragments) + "\n"


def migrated(source: str) -> str:
    """Return a source of any format in today's."""
    return BUS_AS_TARGET.sub(lambda old: textwrap.indent(
        fragment(old[1], old[2], textwrap.dedent(old[3]).splitlines()), "\t"), source)


@functools.cache
def compiled(source: str) -> bytes:
    if not shutil.which("dtc"):
        raise Refused("dtc is missing. Debian has it in device-tree-compiler.")
    done = subprocess.run(["dtc", "-q", "-I", "dts", "-O", "dtb"], input=source.encode(),
                          capture_output=True)
    if done.returncode:
        raise Refused(f"dtc failed: {done.stderr.decode()}")
    return done.stdout


def read_nodes(source: str) -> list[tuple[list[str], dict[str, str]]]:
    """Return each node's names from the root down, and its properties without <> and quotes."""
    nodes: list[tuple[list[str], dict[str, str]]] = []
    open_nodes: list[tuple[list[str], dict[str, str]]] = [([], {})]
    for line in map(str.strip, migrated(source).splitlines()):
        if line.endswith("{"):
            open_nodes.append(([*open_nodes[-1][0], line[:-1].strip()], {}))
            nodes.append(open_nodes[-1])
        elif line == "};" and open_nodes[1:]:
            open_nodes.pop()
        else:
            name, _, value = line.rstrip(";").partition(" = ")
            open_nodes[-1][1][name] = value.strip('<>"')
    return nodes


def specs_in(source: str, controllers: dict[int, str]) -> list[str]:
    """Return the argument of "enable" for each panel. @controllers has the path of each phandle."""
    def pin(specifier: str) -> str:
        controller, *cells, _ = specifier.split()
        if controller.startswith("0x"):
            controller = controllers.get(int(controller, 16), controller)
        return ":".join([controller.lstrip("&"), *cells])

    nodes, specs = read_nodes(source), []
    gpios = {f"&{names[-1].partition(':')[0]}": own["gpio"]
             for names, own in nodes if "gpio" in own}
    for (_, bus), (names, own) in zip(nodes, nodes[1:]):
        if "reg" not in own:
            continue
        words = [own["compatible"].partition(",")[2], f"bus=/{'/'.join(names[3:-1])}",
                 f"cs={int(own['reg'], 0)}" if "spi-max-frequency" in own else f"addr={own['reg']}"]
        for name, value in {**bus, **own}.items():
            stem, _, kind = name.partition("-")
            if kind in ("gpios", "supply"):
                words.append(f"{stem}_pin={pin(gpios.get(value, value))}")
            elif name in OPTION_OF:
                words.append(f"{OPTION_OF[name]}={value or 1}")
        specs.append(",".join(words))
    return specs
