# SPDX-License-Identifier: GPL-2.0-only
"""Run a spec on the panel for the length of a trial, without writing config.txt."""

from dataclasses import dataclass, field
from pathlib import Path

from ..arguments.parser import read_requests
from ..config_txt.parser import Config
from ..errors import Findings
from ..live.rollback import Trial
from ..live.start_stop import free_i2c_bus, start_panels
from ..plan.wiring import Wiring
from .chip_family import Family, detect_families
from .framebuffer import Framebuffer

# The lowest limit among the chips.
SAFE_SPI_HZ = 4_000_000


@dataclass
class Preview:
    trial: Trial
    config: Config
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
        wiring = Wiring(self.config, read_requests([self.full_spec(spec)]), Findings(self.force))
        wiring.validate()
        return wiring

    def detect(self) -> dict[int, Family]:
        """Return the chip family at each address that answers on the header's I2C bus."""
        with self.trial.change():
            bus = free_i2c_bus(self.config.pi, self.share, "i2c1")
        return detect_families(bus)

    def start(self, spec: str) -> Framebuffer:
        """Run the panel with this spec, and without the console. May raise NeedsReboot."""
        speed = "" if self.is_on_i2c(spec) else f",speed={SAFE_SPI_HZ}"
        wiring = self.validate(f"{spec},console=0{speed}")
        lines = wiring.config_lines()
        with self.trial.change():
            devices, _ = start_panels(self.config.pi, self.share, wiring.requests, lines)
        return Framebuffer(devices[0])
