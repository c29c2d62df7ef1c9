# SPDX-License-Identifier: GPL-2.0-only
"""Find the panel's bus, address and pins, and choose the test configurations that suit it."""

from ..board.adapters import adapter_name, adapters
from ..errors import Refused
from ..tables.options import options_on
from . import dialog
from .candidates import TestConfig, bare_panel_config, module_configs
from .chip_family import Family
from .preview import Preview

DEFAULT_ADDRESS = 0x3c
# All modules have the same wiring table.
ANY_MODULE = "ssd1306-128x64"
KINDS = {
    "module": "A module: a circuit board with a row of pins, or a HAT",
    "zjy049": "A bare ZJY049 glass, 96x96, with a supply of its own",
    "cg-2832tswfg22": "A bare CG-2832TSWFG22 glass, 128x32, with a supply of its own",
}


def print_wiring(preview: Preview, spec: str, introduction: str) -> None:
    """Print the wiring table without its title, which names a panel that is only a guess."""
    dialog.paragraph(introduction)
    print(preview.validate(spec).diagram().partition("\n")[2])


def accepts_warnings(preview: Preview, spec: str) -> bool:
    """Return True if the panel harms no program or device, or the user goes on all the same."""
    findings = preview.findings(spec)
    for warning in findings.warnings:
        dialog.paragraph(f"Warning: {warning}")
    question = "Use this bus and these pins anyway?"
    if findings.warnings and not dialog.agrees(question, default=False):
        return False
    preview.force |= bool(findings.conflicts)
    return True


def confirm_wiring(preview: Preview, spec: str) -> None:
    if not accepts_warnings(preview, spec):
        raise Refused(dialog.STOPPED)
    print_wiring(preview, spec, "The panel must be wired like this:")
    dialog.read("Press Enter if it is, or Ctrl-C to stop")


def ask_pin(preview: Preview, name: str, option: str, question: str) -> None:
    """Ask for a GPIO until the answer is usable or "none", and add it to the connection."""
    dialog.paragraph(question)
    prompt = "Type its GPIO number, not its place on the header, or Enter for none"
    while (answer := dialog.read(prompt)).lower() not in ("", "none", "no"):
        try:
            pin = options_on("i2c")[option].read(answer.replace(" ", ""))
            preview.validate(f"{name},{option}={pin}")
            preview.connection.append(f"{option}={pin}")
            return
        except Refused as problem:
            dialog.say(str(problem))


def connect_bare_panel(preview: Preview, name: str) -> list[TestConfig]:
    """Ask for the pins before anything is sent, as the datasheets fix the order of the supplies."""
    ask_pin(preview, name, "vcc_pin", "Which GPIO switches VCC, the panel's high voltage?")
    if not preview.connection:
        dialog.say("Without a switch, VCC is on before the controller is set up, which is "
                   "against the datasheet.")
    ask_pin(preview, name, "vdd_pin", "Which GPIO switches VDD, the 3.3 V supply?")
    # On SPI, RES has a default pin.
    if preview.is_on_i2c(name):
        ask_pin(preview, name, "reset_pin", "Which GPIO is wired to RES?")
    confirm_wiring(preview, name)
    return [bare_panel_config(name)]


def connect_module(preview: Preview) -> list[TestConfig]:
    """Look on I2C until a module answers, or the user says that it is on SPI."""
    may_look = accepts_warnings(preview, ANY_MODULE)
    while not (families := preview.detect() if may_look else {}):
        if may_look:
            print_wiring(preview, ANY_MODULE, "Nothing answers on I2C. An I2C module must be "
                         "wired like this, with its RES pin, if it has one, at 3.3 V:")
        if dialog.agrees("Is it an SPI module? That has pins marked DC and CS.", default=False):
            preview.connection.append("bus=spi")
            confirm_wiring(preview, ANY_MODULE)
            return module_configs(Family.UNKNOWN)
        if not may_look:
            raise Refused(dialog.STOPPED)
        ask_to_look_again()
    return choose_address(preview, families)


def ask_to_look_again() -> None:
    dialog.paragraph("Check the wires, and that SDA and SCL are not swapped.")
    dialog.read("Press Enter to look again, or Ctrl-C to stop")


def choose_bus(preview: Preview) -> str:
    """Return an I2C bus that is up. Even a PC's only bus may have something else at 0x3c."""
    has_tree = preview.pi.tree.exists
    buses = {file: f"{file}: {adapter_name(folder)}" for file, folder in adapters().items()
             if not has_tree or (folder / "of_node").exists()}
    if not buses:
        raise Refused("no I2C bus is up. Plug the adapter in, or turn the bus on and reboot. Or "
                      "name the panel and its bus to 'tinyoled-setup enable'.")
    names = list(buses.values())
    if len(buses) > 1:
        return list(buses)[dialog.choose("Which I2C bus is the panel on?", names)]
    if not has_tree and not dialog.agrees(f"Is the panel on {names[0]}?", default=False):
        raise Refused(dialog.STOPPED)
    return next(iter(buses))


def connect_on_other_board(preview: Preview) -> list[TestConfig]:
    dialog.paragraph("On this machine the guide finds only a module on I2C. For SPI or a bare "
                     "glass, stop here and name the panel to 'tinyoled-setup enable'.")
    if not dialog.agrees("Go on?"):
        raise Refused(dialog.STOPPED)
    bus = choose_bus(preview)
    preview.connection.append(f"bus={bus}")
    if not accepts_warnings(preview, ANY_MODULE):
        raise Refused(dialog.STOPPED)
    while not (families := preview.detect(bus)):
        dialog.paragraph(f"Nothing answers on {bus}.")
        ask_to_look_again()
    return choose_address(preview, families)


def choose_address(preview: Preview, families: dict[int, Family]) -> list[TestConfig]:
    address = min(families)
    if len(families) > 1:
        choice = dialog.choose("Two panels answer. Which is to be set up?",
                               [f"The one at {each:#x}" for each in families])
        address = list(families)[choice]
    dialog.paragraph(f"A panel answers at the I2C address {address:#x}. {families[address].value}")
    if address != DEFAULT_ADDRESS:
        preview.connection.append(f"addr={address:#x}")
    return module_configs(families[address])


def connect_panel(preview: Preview) -> list[TestConfig]:
    """Fill in the preview's connection, and return the test configurations to try."""
    if not preview.config:
        return connect_on_other_board(preview)
    choice = dialog.choose("What kind of panel is it? Nearly all are modules.", [*KINDS.values()])
    kind = list(KINDS)[choice]
    return connect_module(preview) if kind == "module" else connect_bare_panel(preview, kind)
