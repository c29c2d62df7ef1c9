# SPDX-License-Identifier: GPL-2.0-only
"""For other boards: an overlay without parameters, which any boot loader can apply."""

from __future__ import annotations

import os
import shutil
import subprocess
import textwrap
from pathlib import Path

from . import files
from .checks import Pins, check_apart, place
from .errors import Refused, listed
from .findings import Findings
from .options import Option, options_on
from .request import Request
from .tree import Tree
from .values import Flag

STEPS = """Next, have the boot loader apply it, in one of these ways, and reboot:
  Armbian:     sudo armbian-add-overlay {source}
  U-Boot menu: add 'fdtoverlays {binary}' to the entry in extlinux.conf
  Otherwise:   fdtoverlay -i BOARD.dtb -o NEW.dtb {binary}, and boot with NEW.dtb
Then run 'tinyoled-test --pattern card'."""


def paths() -> tuple[Path, Path]:
    boot = Path(os.environ.get("TINYOLED_BOOT") or files.system("boot"))
    return boot / "tinyoled.dts", boot / "tinyoled.dtbo"


def node(head: str, lines: list[str]) -> str:
    body = textwrap.indent("\n".join(lines), "\t")
    return f"{head} {{\n{body}\n}};"


def regulator(label: str, gpio: str) -> str:
    return node(f"{label}: {label.replace('_', '-')}",
                ['compatible = "regulator-fixed";', f'regulator-name = "{label}";',
                 f"gpio = <{gpio} 0>;", "enable-active-high;"])


def property_lines(option: Option, value: str) -> list[str]:
    if isinstance(option.kind, Flag):
        return [f"{option.sets};"] if value == "1" else []
    if option.is_text:
        return [f'{option.sets} = "{value}";']
    return [f"{option.sets} = <{value}>;"]


class Overlay:
    def __init__(self, tree: Tree, requests: list[Request], findings: Findings):
        self.tree = tree
        self.findings = findings
        self.notes: list[str] = []
        self.pins = Pins(self.findings)
        self.supplies: dict[str, str] = {}  # a label by the GPIO that switches it
        buses = [self.bus_of(request) for request in requests]
        check_apart(requests, buses, self.findings)

        targets = [(bus, ["#address-cells = <1>;", "#size-cells = <0>;", 'status = "okay";',
                          self.panel(request)]) for bus, request in zip(buses, requests)]
        targets += [("/", [regulator(label, gpio)]) for gpio, label in self.supplies.items()]
        fragments = [node(f"fragment@{n}", [f'target-path = "{path}";', node("__overlay__", lines)])
                     for n, (path, lines) in enumerate(targets)]
        self.source = f"// tinyoled-setup rewrites this file.\n/dts-v1/;\n/plugin/;\n\n" \
                      f"{node('/', fragments)}\n"

    def bus_of(self, request: Request) -> str:
        path = self.tree.find(request.bus) if request.bus else None
        if not path or self.tree.number(f"{path}/#size-cells") != 0:
            aliases = {path: name for name, path in self.tree.names("aliases").items()}
            buses = [aliases.get(path, path) for path in self.tree.nodes(f"**/{request.kind}@*")]
            problem = f"has no bus {request.bus}" if request.bus else "has no default bus"
            text = (f"{self.tree.model} {problem}. Name one of these with bus=:\n"
                    + listed(sorted(buses)))
            # Another overlay may make the bus, but only a whole path can name it here.
            if not path and (not request.bus.startswith("/") or request.bus.startswith("/dev/")):
                raise Refused(text)
            self.findings.conflict(text)
            path = path or request.bus
        for child in self.tree.nodes(f"{path[1:]}/*"):
            if (self.tree.number(f"{child}/reg") == request.address and "/display@" not in child
                    and self.tree.text(f"{child}/status") in ("", "okay")):
                self.findings.conflict(f"{child} has {place(request)} already. Use another, or "
                                       "another bus.")
        return path

    def gpio(self, name: str, text: str) -> str:
        """The cells of CONTROLLER:LINE, without the flags."""
        controller, *cells = text.split(":")
        path = self.tree.find(controller) if cells else None
        if not path or self.tree.number(f"{path}/#gpio-cells") != len(cells) + 1:
            names = {path: name for folder in ("__symbols__", "aliases")
                     for name, path in self.tree.names(folder).items()}
            forms = [names.get(path, path) + (":BANK:LINE" if count == 3 else ":LINE")
                     for path in self.tree.nodes("**/*")
                     if (count := self.tree.number(f"{path}/#gpio-cells"))]
            raise Refused(f"{name} is {text or 'needed'}. On {self.tree.model} a pin is one of:\n"
                          + listed(forms))

        labels = [label for label, to in self.tree.names("__symbols__").items() if to == path]
        phandle = self.tree.number(f"{path}/phandle")
        if not labels and not phandle:
            raise Refused(f"{path} has no label or phandle, so no overlay can use its pins.")
        if not labels and not self.notes:
            self.notes.append("This tree has no labels, so the overlay names GPIO controllers by "
                              "number. Take it out before a kernel upgrade; write it anew after.")
        reference = f"&{labels[0]}" if labels else f"{phandle:#x}"
        return " ".join([reference, *(str(int(cell)) for cell in cells)])

    def pin_properties(self, request: Request) -> list[str]:
        """The defaults and the presets' pins are the Pi's, so only those given count."""
        given = {"dc_pin": "", **request.given} if request.kind == "spi" else request.given
        gpios = {name: self.gpio(name, text) for name, text in given.items()
                 if options_on(request.kind)[name].job}
        self.pins.take_for(request, gpios)
        lines = []
        for name, gpio in sorted(gpios.items()):
            stem = name.removesuffix("_pin")
            if stem in ("dc", "reset"):
                lines.append(f"{stem}-gpios = <{gpio} {int(stem == 'reset')}>;")
            else:
                label = self.supplies.setdefault(gpio, f"tinyoled_{stem}{len(self.supplies)}")
                lines.append(f"{stem}-supply = <&{label}>;")
        return lines

    def panel(self, request: Request) -> str:
        lines = [f'compatible = "{request.panel.compatible}";', f"reg = <{request.address:#x}>;"]
        if request.kind == "spi":
            lines.append(f"spi-max-frequency = <{request.value('speed')}>;")
        for name, option in options_on(request.kind).items():
            value = request.given.get(name) or request.panel.implies.get(name)
            if option.sets and value:
                lines += property_lines(option, value)
        text = node(f"display@{request.address:x}", lines + self.pin_properties(request))
        if request.kind == "i2c" and request.value("speed"):
            text = f"clock-frequency = <{request.value('speed')}>;\n{text}"
        return text

    def write(self) -> None:
        if not shutil.which("dtc"):
            raise Refused("dtc is missing: 'sudo apt install device-tree-compiler'")
        done = subprocess.run(["dtc", "-q", "-I", "dts", "-O", "dtb"], input=self.source.encode(),
                              capture_output=True)
        if done.returncode:
            raise Refused(f"dtc failed: {done.stderr.decode()}")
        source, binary = paths()
        files.update(source, self.source.encode())
        files.update(binary, done.stdout)
        print(*self.notes, STEPS.format(source=source, binary=binary), sep="\n")
