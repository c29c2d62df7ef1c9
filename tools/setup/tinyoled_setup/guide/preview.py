# SPDX-License-Identifier: GPL-2.0-only
"""Run a spec on the panel for the length of a trial, without writing config.txt."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

from ..actions import make_plan
from ..arguments.parser import read_requests
from ..board.raspberry_pi import Pi
from ..config_txt.parser import Config
from ..errors import Findings
from ..live.rollback import Trial
from ..live.start_stop import check_bus_users, free_i2c_bus, start_panels
from ..plan.neighbours import check_neighbours
from ..plan.wiring import Wiring
from ..stored import check_supplies
from .chip_family import Family, detect_families
from .screen import Screen

# The lowest limit among the chips.
SAFE_SPI_HZ = 4_000_000


@dataclass
class Preview:
    trial: Trial
    pi: Pi
    config: Config | None  # only a Pi has one
    share: Path
    force: bool
    # The options for the bus, address and pins that are known so far.
    connection: list[str] = field(default_factory=list)

    def full_spec(self, spec: str) -> str:
        return ",".join([spec, *self.connection])

    def is_on_i2c(self, spec: str) -> bool:
        return read_requests([self.full_spec(spec)])[0].kind == "i2c"

    def validate(self, spec: str) -> Wiring:
        """Raise Refused for a spec that "enable" would refuse, or else return its wiring."""
        assert self.config
        wiring = Wiring(self.config, read_requests([self.full_spec(spec)]), Findings(self.force))
        wiring.validate()
        return wiring

    def findings(self, spec: str) -> Findings:
        """Return what this spec may do to programs, to other devices and to a panel's supplies."""
        requests, findings = read_requests([self.full_spec(spec)]), Findings(force=True)
        if self.config:
            wiring = Wiring(self.config, requests, Findings(force=True))
            requests = wiring.requests
            check_neighbours(self.config, requests, wiring.buses, findings)
        else:
            make_plan(self.pi, requests, findings)
        check_bus_users(self.pi, requests, findings)
        check_supplies(self.pi, requests, findings)
        return findings

    def detect(self, bus: str = "i2c1") -> dict[int, Family]:
        """Return the chip family at each address that answers on the I2C bus."""
        with self.trial.change():
            file = free_i2c_bus(self.pi, self.share, bus)
        return detect_families(file)

    def start(self, spec: str) -> Screen:
        """Run the panel with this spec, and without the console. May raise NeedsReboot."""
        speed = "" if self.is_on_i2c(spec) else f",speed={SAFE_SPI_HZ}"
        spec = f"{spec},console=0{speed}"
        requests, lines = read_requests([self.full_spec(spec)]), []
        if self.config:
            wiring = self.validate(spec)
            requests, lines = wiring.requests, wiring.config_lines()
        with self.trial.change():
            devices, _ = start_panels(self.pi, self.share, requests, lines)
        return Screen(devices[0])
