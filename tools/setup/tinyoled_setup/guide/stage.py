# SPDX-License-Identifier: GPL-2.0-only
"""The place where the panel is wired, and set-ups that are tried there without being written."""

from __future__ import annotations

from dataclasses import dataclass

from ..findings import Findings
from ..firmware import Firmware
from ..live import Trial
from ..request import read_requests
from ..rivals import check_rivals
from ..wiring import Wiring
from .canvas import Canvas

# The lowest limit among the chips.
SAFE_SPI_HZ = 4_000_000


@dataclass
class Stage:
    trial: Trial
    firmware: Firmware
    # The options for bus, address and pins.
    place: list[str]
    force: bool

    def placed(self, words: str) -> str:
        return ",".join([words, *self.place])

    def bus_kind(self, words: str) -> str:
        return read_requests([self.placed(words)])[0].kind

    def check(self, words: str) -> Wiring:
        """Raises Refused for what 'enable' would refuse."""
        findings = Findings(self.force)
        wiring = Wiring(self.firmware, read_requests([self.placed(words)]), findings)
        wiring.lines()
        check_rivals(self.firmware, wiring.requests, findings)
        return wiring

    def show(self, words: str) -> Canvas:
        # The console would draw over the pictures.
        words += ",console=0"
        if self.bus_kind(words) == "spi":
            words += f",speed={SAFE_SPI_HZ}"
        wiring = self.check(words)
        return Canvas(self.trial.show(wiring.requests, wiring.lines())[0])
