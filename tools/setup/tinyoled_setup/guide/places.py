# SPDX-License-Identifier: GPL-2.0-only
"""Where the panel is wired, and which surveys suit what is there."""

from __future__ import annotations

from ..errors import Refused
from ..options import options_on
from . import dialog
from .probe import ADDRESSES, Family, find_modules
from .stage import Stage
from .surveys import Survey, datasheet_survey, module_surveys

# Stands for any module in a table of the wiring.
ANY_MODULE = "ssd1306-128x64"
A_MODULE = "A module: a circuit board with a row of pins, or a HAT"
BARE_PANELS = {
    "zjy049": "A bare ZJY049 glass, 96x96, with a supply of its own",
    "cg-2832tswfg22": "A bare CG-2832TSWFG22 glass, 128x32, with a supply of its own",
}
PIN_QUESTIONS = {
    "vcc_pin": "Which GPIO switches VCC, the panel's high voltage?",
    "vdd_pin": "Which GPIO switches VDD, the 3.3 V supply?",
    "reset_pin": "Which GPIO is wired to RES?",
}


def print_wiring(stage: Stage, name: str) -> None:
    """Without the table's title, which names a panel that is only a guess."""
    print(stage.check(name).diagram().partition("\n")[2])


def await_wiring(stage: Stage, name: str) -> None:
    dialog.ask("The panel must be wired like this:")
    print_wiring(stage, name)
    dialog.read("Press Enter if it is, or Ctrl-C to stop")


def ask_pin(stage: Stage, name: str, option: str) -> None:
    dialog.ask(PIN_QUESTIONS[option])
    while True:
        answer = dialog.read("Type its GPIO number, not its place on the header, or Enter for none")
        if answer.lower() in ("", "none", "no"):
            return
        try:
            pin = options_on("i2c")[option].read(answer.replace(" ", ""))
            stage.check(f"{name},{option}={pin}")
        except Refused as problem:
            dialog.say(str(problem))
        else:
            stage.place.append(f"{option}={pin}")
            return


def place_datasheet_panel(stage: Stage, name: str) -> list[Survey]:
    """Nothing is sent before the supplies are known, as the datasheets fix their order."""
    ask_pin(stage, name, "vcc_pin")
    if not stage.place:
        dialog.say("Without a switch, VCC is on before the controller is set up, which is "
                   "against the datasheet.")
    ask_pin(stage, name, "vdd_pin")
    # On SPI, RES has a default pin.
    if stage.bus_kind(name) == "i2c":
        ask_pin(stage, name, "reset_pin")
    await_wiring(stage, name)
    return [datasheet_survey(name)]


def choose_address(addresses: list[int]) -> int:
    if len(addresses) == 1:
        return addresses[0]
    choices = [f"The one at {address:#x}" for address in addresses]
    return addresses[dialog.choose("Two panels answer. Which is to be set up?", choices)]


def place_on_i2c(stage: Stage) -> list[Survey] | None:
    """None if nothing answers."""
    modules = find_modules(stage.trial.open_i2c("i2c1"))
    if not modules:
        return None
    address = choose_address(list(modules))
    dialog.ask(f"A panel answers at the I2C address {address:#x}. {modules[address].value}")
    if address != ADDRESSES[0]:
        stage.place.append(f"addr={address:#x}")
    return module_surveys(modules[address])


def place_module(stage: Stage) -> list[Survey]:
    while not (surveys := place_on_i2c(stage)):
        dialog.ask("Nothing answers on I2C. An I2C module must be wired like this, with its RES "
                   "pin, if it has one, at 3.3 V:")
        print_wiring(stage, ANY_MODULE)
        if dialog.agrees("Is it an SPI module? That has pins marked DC and CS.", default=False):
            stage.place.append("bus=spi")
            await_wiring(stage, ANY_MODULE)
            return module_surveys(Family.UNKNOWN)
        dialog.ask("Check the wires, and that SDA and SCL are not swapped.")
        dialog.read("Press Enter to look again, or Ctrl-C to stop")
    return surveys


def place_panel(stage: Stage) -> list[Survey]:
    """Fills in the stage's place."""
    kind = dialog.choose("What kind of panel is it? Nearly all are modules.",
                         [A_MODULE, *BARE_PANELS.values()])
    if kind == 0:
        return place_module(stage)
    return place_datasheet_panel(stage, list(BARE_PANELS)[kind - 1])
