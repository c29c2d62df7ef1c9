# SPDX-License-Identifier: GPL-2.0-only
"""For boards other than the Pi, write an overlay without parameters, for any boot loader."""

import shutil
import subprocess
import textwrap
from pathlib import Path

from .. import files
from ..arguments.request import Request
from ..board.fdt import name_of
from ..board.running_tree import RunningTree
from ..errors import Findings, Refused, name_list
from ..tables.options import Option, options_on
from ..tables.value_types import Flag
from .boot_loaders import EnvironmentFile, boot_folder, find_boot_loader
from .panel_checks import check_pairs
from .pin_conflicts import PanelPins

STEPS = """Before the next boot, have the boot loader apply it, in one of these ways:
  extlinux:  add 'fdtoverlays {binary}' to the entry in extlinux.conf
  Otherwise: fdtoverlay -i BOARD.dtb -o NEW.dtb {binary}, and boot with NEW.dtb"""


def paths() -> tuple[Path, Path]:
    """Return where the source and the compiled overlay go."""
    return boot_folder() / "tinyoled.dts", boot_folder() / "tinyoled.dtbo"


def node(head: str, lines: list[str]) -> str:
    body = textwrap.indent("\n".join(lines), "\t")
    return f"{head} {{\n{body}\n}};"


def regulator(label: str, gpio: str) -> str:
    return node(f"{label}: {label.replace('_', '-')}",
                ['compatible = "regulator-fixed";', f'regulator-name = "{label}";',
                 f"gpio = <{gpio} 0>;", "enable-active-high;"])


def property_lines(option: Option, value: str) -> list[str]:
    if isinstance(option.value_type, Flag):
        return [f"{option.dt_property};"] if value == "1" else []
    if option.is_text:
        return [f'{option.dt_property} = "{value}";']
    return [f"{option.dt_property} = <{value}>;"]


class Overlay:
    """The overlay's source. Making one runs all checks."""

    def __init__(self, tree: RunningTree, requests: list[Request], findings: Findings):
        self.tree, self.requests, self.findings = tree, requests, findings
        self.loader = find_boot_loader()
        self.by_phandle = False
        self.pins = PanelPins(self.findings)
        self.supplies: dict[str, str] = {}  # the regulator's label for each GPIO
        buses = [self.bus_of(request) for request in requests]
        check_pairs(requests, buses, self.findings)

        targets = [(bus, ["#address-cells = <1>;", "#size-cells = <0>;", 'status = "okay";',
                          self.panel(request)]) for bus, request in zip(buses, requests)]
        targets += [("/", [regulator(label, gpio)]) for gpio, label in self.supplies.items()]
        fragments = [node(f"fragment@{n}", [f'target-path = "{path}";', node("__overlay__", lines)])
                     for n, (path, lines) in enumerate(targets)]
        self.source = f"// tinyoled-setup rewrites this file.\n/dts-v1/;\n/plugin/;\n\n" \
                      f"{node('/', fragments)}\n"

    def bus_of(self, request: Request) -> str:
        path = self.tree.find(request.bus) if request.bus else None
        if not path or self.tree.node(path).number("#size-cells") != 0:
            aliases = {path: name for name, path in self.tree.names("aliases").items()}
            buses = [aliases.get(path, path) for path in self.tree.read_all().index()
                     if name_of(path).startswith(f"{request.kind}@")]
            problem = f"has no bus {request.bus}" if request.bus else "has no default bus"
            text = (f"{self.tree.model} {problem}. Name one of these with bus=:\n"
                    + name_list(sorted(buses)))
            # Another overlay may make the bus, but only a whole path can name it here.
            if not path and (not request.bus.startswith("/") or request.bus.startswith("/dev/")):
                raise Refused(text)
            self.findings.conflict(text)
            path = path or request.bus
        for name, child in sorted(self.tree.node(path, with_children=True).children.items()):
            if (child.number("reg") == request.address and child.enabled
                    and not name.startswith("display@")):
                self.findings.conflict(f"{path}/{name} has {request.address_text} already. Use "
                                       "another, or another bus.")
        self.check_bus_pins(request, path)
        return path

    def check_bus_pins(self, request: Request, path: str) -> None:
        """Warn of a controller without pins, on a board whose tree gives other devices theirs."""
        names = " ".join(self.tree.node(path).properties)
        if "compatible" not in names or "pinctrl-0" in names or "gpio" in names:
            return
        if not any("pinctrl-0" in other.properties for _, other in self.tree.read_all().walk()):
            return
        cure = "Load an overlay that does, or choose another bus."
        if isinstance(self.loader, EnvironmentFile):
            stock = self.loader.overlays_with_pins(self.tree, path)
            if any(stock.values()):
                return
            if stock:
                cure = f"Add {' or '.join(stock)} to overlays= in {self.loader.path}."
        self.findings.warn(f"the device tree gives {request.bus} no pins, so the panel may stay "
                           f"dark. {cure}")

    def gpio(self, name: str, text: str) -> str:
        """Return the GPIO specifier for CONTROLLER:LINE, without its flags."""
        controller, *cells = text.split(":")
        path = self.tree.find(controller) if cells else None
        if not path or self.tree.node(path).number("#gpio-cells") != len(cells) + 1:
            names = {path: name for folder in ("__symbols__", "aliases")
                     for name, path in self.tree.names(folder).items()}
            forms = [names.get(path, path) + (":BANK:LINE" if count == 3 else ":LINE")
                     for path, found in sorted(self.tree.read_all().index().items())
                     if (count := found.number("#gpio-cells"))]
            raise Refused(f"{name} is {text or 'needed'}. On {self.tree.model} a pin is one of:\n"
                          + name_list(forms))

        labels = [label for label, to in self.tree.names("__symbols__").items() if to == path]
        phandle = self.tree.node(path).number("phandle")
        if not labels and not phandle:
            raise Refused(f"{path} has no label or phandle, so no overlay can use its pins.")
        self.by_phandle |= not labels
        reference = f"&{labels[0]}" if labels else f"{phandle:#x}"
        return " ".join([reference, *(str(int(cell)) for cell in cells)])

    def pin_properties(self, request: Request) -> list[str]:
        """Return the properties of the given pins. Default and preset pins are only for a Pi."""
        given = {"dc_pin": "", **request.given} if request.kind == "spi" else request.given
        gpios = {name: self.gpio(name, text) for name, text in given.items()
                 if options_on(request.kind)[name].job}
        self.pins.claim(request, gpios)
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
            value = request.given.get(name) or request.panel.preset_options.get(name)
            if option.dt_property and value:
                lines += property_lines(option, value)
        text = node(f"display@{request.address:x}", lines + self.pin_properties(request))
        if request.kind == "i2c" and request.value("speed"):
            text = f"clock-frequency = <{request.value('speed')}>;\n{text}"
        return text

    def write(self) -> None:
        if not shutil.which("dtc"):
            raise Refused("dtc is missing. Debian has it in device-tree-compiler.")
        done = subprocess.run(["dtc", "-q", "-I", "dts", "-O", "dtb"], input=self.source.encode(),
                              capture_output=True)
        if done.returncode:
            raise Refused(f"dtc failed: {done.stderr.decode()}")
        source, binary = paths()
        files.update(source, self.source.encode())
        files.update(binary, done.stdout)
        if self.by_phandle:
            # Under another kernel's tree, the overlay could drive the pins of another controller.
            print("This tree has no labels, so the overlay names GPIO controllers by number, and "
                  "set-up\ndoes not install it. Take it out before a kernel upgrade; write it "
                  "anew after.")
            if self.loader:
                self.loader.remove()
        elif self.loader and self.loader.install(done.stdout):
            return
        print(STEPS.format(binary=binary))
