# SPDX-License-Identifier: GPL-2.0-only
"""Tell how to wire a panel, by position on the Pi's 40-pin header."""

from __future__ import annotations

from ..arguments.request import Request

# By GPIO number.
POSITIONS = (27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
             8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13)
GROUND, POWER = "pin 6  (ground)", "pin 1  (3.3 V)"
# The pin's label on a breakout board, for each option.
OPTION_PINS = {"dc_pin": "DC", "reset_pin": "RES",
               "vdd_pin": "VDD switch", "vcc_pin": "VCC switch"}

Row = tuple[str, str]


def position(gpio: int | str) -> str:
    if str(gpio).isdigit() and int(gpio) < len(POSITIONS):
        return f"pin {POSITIONS[int(gpio)]:<2} (GPIO {gpio})"
    return f"GPIO {gpio}, which is not on the header"


def supply_rows(request: Request) -> list[Row]:
    logic = POWER
    if request.value("vdd_pin"):
        logic += ", through the VDD switch"
    if not request.panel.is_bare:
        return [("GND", GROUND), ("VCC", logic)]
    drive = "the glass's own supply, as in its datasheet"
    if request.value("vcc_pin"):
        drive += ", through the VCC switch"
    return [("VSS", GROUND), ("VDD", logic), ("VCC", drive)]


def bus_rows(request: Request, bus_pins: dict[str, int]) -> list[Row]:
    signals = {"SDA": "SDA", "SCL": "SCL"}
    if request.kind == "spi":
        signals = {"SDA, D1 or DIN": "MOSI", "SCL, D0 or CLK": "SCLK", "CS": f"CE{request.address}"}
    rows = []
    for marking, signal in signals.items():
        if signal in bus_pins:
            rows.append((marking, position(bus_pins[signal])))
        else:
            rows.append((marking, f"{signal} of {request.bus}"))
    return rows


def wiring_table(request: Request, bus_pins: dict[str, int]) -> str:
    """Return the table. @bus_pins has the GPIO of each known signal, such as SDA, MOSI or CE0."""
    rows = supply_rows(request) + bus_rows(request, bus_pins)
    for name, gpio in request.pins().items():
        rows.append((OPTION_PINS[name], position(gpio)))
    lines = [f"Wiring of {request.panel.name} on {request.bus}, {request.address_text}:"]
    for marking, where in rows:
        lines.append(f"  {marking:<15} {where}")
    return "\n".join(lines)
