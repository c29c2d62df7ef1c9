# SPDX-License-Identifier: GPL-2.0-only
"""Reads one temperature sensor. psutil reads them all, which can wake a disk or block on 1-Wire."""

from __future__ import annotations

import contextlib
from pathlib import Path

SYS_CLASS = Path("/sys/class")
PROCESSOR_SENSORS = ("cpu_thermal", "cpu-thermal", "soc_thermal", "coretemp", "k10temp")


def rank(name_file: Path) -> int:
    """Return a lower number for a sensor that is more likely to be the processor's."""
    with contextlib.suppress(OSError, ValueError):
        return PROCESSOR_SENSORS.index(name_file.read_text().strip())
    return len(PROCESSOR_SENSORS)


def find_sensors() -> list[Path]:
    """Return each sensor's file, the best first. Reading their names touches no hardware."""
    found = []
    for pattern in ("hwmon/*/temp*_input", "hwmon/*/device/temp*_input"):
        found += [(rank(file.with_name("name")), file) for file in SYS_CLASS.glob(pattern)]
    if not found:
        found = [(rank(file.with_name("type")), file)
                 for file in SYS_CLASS.glob("thermal/thermal_zone*/temp")]
    # Without the suffix, temp1 comes before temp10.
    found.sort(key=lambda sensor: (sensor[0], str(sensor[1]).removesuffix("_input")))
    return [file for _, file in found]


def read_celsius() -> float | None:
    """Return the temperature of the best sensor that answers."""
    for file in find_sensors():
        with contextlib.suppress(OSError, ValueError):
            return int(file.read_text()) / 1000
    return None
