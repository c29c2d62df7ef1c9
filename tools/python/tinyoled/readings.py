# SPDX-License-Identifier: GPL-2.0-only
"""What the status screen shows. A value that cannot be had is left out."""

from __future__ import annotations

import contextlib
import os
import socket
from pathlib import Path
from typing import NamedTuple

import psutil

PROCESSOR_SENSORS = ("cpu_thermal", "cpu-thermal", "soc_thermal", "coretemp", "k10temp")


class Reading(NamedTuple):
    label: str
    value: str
    share: float | None = None  # from 0 to 1, for a bar


def host() -> Reading | None:
    return Reading("", socket.gethostname())


def default_routes() -> list[str]:
    """The names of their interfaces, best first."""
    with contextlib.suppress(OSError):
        rows = [line.split() for line in Path("/proc/net/route").read_text().splitlines()[1:]]
        return [row[0] for row in sorted(rows, key=lambda row: int(row[6])) if row[7] == "0" * 8]
    return []


def address() -> Reading | None:
    """One that others can reach: IPv4 before IPv6, and that of the default route first."""
    routes = default_routes()
    running = [name for name, state in psutil.net_if_stats().items() if state.isup]
    found = [(entry.family != socket.AF_INET, [*routes, name].index(name), entry.address)
             for name, entries in psutil.net_if_addrs().items() if name in running
             for entry in entries if entry.family in (socket.AF_INET, socket.AF_INET6)
             and not entry.address.startswith(("127.", "::1", "fe80:"))]
    return Reading("", min(found, key=lambda entry: entry[:2])[2]) if found else None


def load() -> Reading | None:
    average = os.getloadavg()[0]
    return Reading("Load", f"{average:.2f}", average / (os.cpu_count() or 1))


def temperature() -> Reading | None:
    sensors = psutil.sensors_temperatures()
    for name in (*PROCESSOR_SENSORS, *sensors):
        if sensors.get(name):
            return Reading("Temp", f"{sensors[name][0].current:.0f}°C")
    return None


def memory() -> Reading | None:
    percent = psutil.virtual_memory().percent
    return Reading("Mem", f"{percent:.0f}%", percent / 100)


def disk() -> Reading | None:
    usage = psutil.disk_usage("/")
    return Reading("Disk", f"{usage.percent:.0f}%", usage.percent / 100) if usage.total else None


def read_all() -> list[Reading]:
    readings = []
    for read in (host, address, load, temperature, memory, disk):
        with contextlib.suppress(OSError):
            readings.append(read())
    return [reading for reading in readings if reading]
