# SPDX-License-Identifier: GPL-2.0-only
"""One panel that the user asks for."""

from dataclasses import dataclass, field

from ..tables.options import options_on
from ..tables.panels import Panel
from ..tables.value_types import Flag


@dataclass
class Request:
    panel: Panel
    kind: str  # i2c or spi
    bus: str  # a name or a path; empty for the default
    given: dict[str, str]  # the options that the user typed
    # About the way in which the typed words were understood.
    warnings: list[str] = field(default_factory=list, compare=False)

    def value(self, name: str) -> str:
        """Return the option's given value, or else the preset's, or else the default."""
        if name == "reset_pin" and self.given.get("no_reset") == "1":
            return ""
        default = self.panel.preset_options.get(name) or options_on(self.kind)[name].default
        return self.given.get(name, default)

    @property
    def address(self) -> int:
        return int(self.value("addr" if self.kind == "i2c" else "cs"), 0)

    @property
    def address_text(self) -> str:
        if self.kind == "i2c":
            return f"address {self.address:#x}"
        return f"chip select {self.address}"

    @property
    def spec(self) -> str:
        """Return the argument of "enable" that gives this request."""
        bus = self.bus or ("" if self.kind == self.panel.buses[0] else self.kind)
        return ",".join([self.panel.name, *([f"bus={bus}"] if bus else []), *self.parameters()])

    def pins(self) -> dict[str, str]:
        """Return the GPIO of each pin option that has one on a Pi."""
        return {name: self.value(name) for name, option in options_on(self.kind).items()
                if option.job and self.value(name)}

    def parameters(self) -> list[str]:
        """Return the given options as parameters of a dtoverlay line."""
        parameters = []
        for name, option in options_on(self.kind).items():
            value = self.given.get(name)
            if value is None or (value == "0" and isinstance(option.value_type, Flag)):
                continue
            parameters.append(option.with_value(value))
        return parameters
