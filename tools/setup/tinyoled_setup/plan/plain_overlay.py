# SPDX-License-Identifier: GPL-2.0-only
"""For boards other than the Pi, write an overlay without parameters, for any boot loader."""

from ..arguments.request import Request
from ..board.fdt import name_of
from ..board.running_tree import RunningTree
from ..errors import Findings, Refused, name_list
from ..tables.options import Option, options_on
from ..tables.value_types import Flag
from .boot_loaders import EnvironmentFile, find_boot_loader
from .overlay_files import install, misfit
from .overlay_source import BY_PHANDLE, compiled, node, source_of
from .panel_checks import check_pairs
from .pin_conflicts import PanelPins
from .stock_overlays import BusOverlay, overlays_for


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
        self.pins = PanelPins(self.findings)
        self.supplies: dict[str, str] = {}  # the regulator's label for each GPIO
        buses = [self.bus_of(request) for request in requests]
        check_pairs(requests, buses, self.findings)

        targets = [(bus, ["#address-cells = <1>;", "#size-cells = <0>;", 'status = "okay";',
                          self.panel(request)]) for bus, request in zip(buses, requests)]
        targets += [("/", [regulator(label, gpio)]) for gpio, label in self.supplies.items()]
        self.source = source_of(targets)
        self.check_boot()

    def check_boot(self) -> None:
        """Refuse an overlay that could stop the next boot, or cannot replace the installed one."""
        if not BY_PHANDLE.search(self.source):
            if "<&" in self.source and (problem := misfit(self.tree, compiled(self.source))):
                self.findings.conflict(f"{problem} That could stop the boot. If a new kernel is "
                                       "waiting, reboot first.")
        elif self.loader and self.loader.is_installed():
            self.findings.conflict("this tree has no labels, so an overlay with a GPIO must be "
                                   "loaded by hand, and the one that is installed would stay. "
                                   "Run 'sudo tinyoled-setup disable' first.")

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
        others = []
        if isinstance(self.loader, EnvironmentFile):
            others = overlays_for(self.loader, self.tree, path)
            for other in others:
                if other.is_listed and other.has_device(request.address):
                    self.findings.conflict(
                        f"the overlay {other.name} has a device at {request.address_text} of "
                        f"{request.bus}. If that is the panel, remove {other.name} from the line "
                        f"{other.variable}= in {self.loader.path}, and reboot.")
        for name, child in sorted(self.tree.node(path, with_children=True).children.items()):
            if (child.number("reg") == request.address and child.enabled
                    and not name.startswith("display@")):
                self.findings.conflict(f"{path}/{name} has {request.address_text} already. Use "
                                       "another, or another bus.")
        self.check_bus_pins(request, path, others)
        return path

    def check_bus_pins(self, request: Request, path: str, others: list[BusOverlay]) -> None:
        """Warn of a controller without pins, on a board whose tree gives other devices theirs."""
        names = " ".join(self.tree.node(path).properties)
        if "compatible" not in names or "pinctrl-0" in names or "gpio" in names:
            return
        if not any("pinctrl-0" in other.properties for _, other in self.tree.read_all().walk()):
            return
        cure = "Load an overlay that does, or choose another bus."
        with_pins = [other for other in others if "pinctrl-0" in other.bus.properties]
        if any(other.is_listed for other in with_pins):
            return
        taking = {other.name for other in others if other.has_device(request.address)}
        stock = [other.name for other in with_pins
                 if other.variable == "overlays" and other.name not in taking]
        if stock and isinstance(self.loader, EnvironmentFile):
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
        install(self.source, compiled(self.source))
