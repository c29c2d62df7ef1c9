# SPDX-License-Identifier: GPL-2.0-only
"""Find the panel's bus, address and pins, and choose the test configurations that suit it."""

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


def confirm_wiring(preview: Preview, spec: str) -> None:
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
    while not (families := preview.detect()):
        print_wiring(preview, ANY_MODULE, "Nothing answers on I2C. An I2C module must be wired "
                     "like this, with its RES pin, if it has one, at 3.3 V:")
        if dialog.agrees("Is it an SPI module? That has pins marked DC and CS.", default=False):
            preview.connection.append("bus=spi")
            confirm_wiring(preview, ANY_MODULE)
            return module_configs(Family.UNKNOWN)
        dialog.paragraph("Check the wires, and that SDA and SCL are not swapped.")
        dialog.read("Press Enter to look again, or Ctrl-C to stop")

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
    choice = dialog.choose("What kind of panel is it? Nearly all are modules.", [*KINDS.values()])
    kind = list(KINDS)[choice]
    return connect_module(preview) if kind == "module" else connect_bare_panel(preview, kind)
