# SPDX-License-Identifier: GPL-2.0-only
"""Reads the values that the status screen shows. A value that the machine lacks is left out."""

from __future__ import annotations

import functools
import os
import socket
import sys
import time
from typing import Callable, NamedTuple

import psutil

from .address import best_address
from .options import Options, nonblocking
from .sensors import read_celsius
from .text import clean

# As in "free -h" and "df -h".
GIGABYTE = 2**30
MAX_LABEL, MAX_OWN_LINE = 8, 100


class Reading(NamedTuple):
    name: str  # a key of READERS
    value: str
    label: str = ""  # without a label, the value is a line of text
    unit: str = ""
    widest: str = ""  # the widest value to expect, so that the layout does not move
    share: float | None = None  # from 0 to 1, for a bar


@functools.lru_cache(maxsize=None)
def warn_once(message: str) -> None:
    print(f"tinyoled-status: {message}", file=sys.stderr)


def address(options: Options) -> list[Reading]:
    return [Reading("address", best_address() or "No network")]


def host(options: Options) -> list[Reading]:
    return [Reading("host", socket.gethostname())]


def uptime(options: Options) -> list[Reading]:
    hours, minutes = divmod(int(time.clock_gettime(time.CLOCK_BOOTTIME)) // 60, 60)
    days, hours = divmod(hours, 24)
    if days:
        return [Reading("uptime", f"up {days}d {hours}h", widest=f"up {days}d 00h")]
    text = f"up {hours}h {minutes}m" if hours else f"up {minutes}m"
    return [Reading("uptime", text, widest="up 00h 00m")]


def cpu(options: Options) -> list[Reading]:
    """Read the CPU usage since the last call of psutil.cpu_percent()."""
    percent = psutil.cpu_percent()
    return [Reading("cpu", f"{percent:.0f}", "CPU", "%", "100", percent / 100)]


def load(options: Options) -> list[Reading]:
    average = os.getloadavg()[0]
    return [Reading("load", f"{average:.2f}", "Load", "", "00.00", average / (os.cpu_count() or 1))]


def temperature(options: Options) -> list[Reading]:
    celsius = read_celsius()
    if celsius is None:
        return []
    if options.fahrenheit:
        return [Reading("temperature", f"{celsius * 1.8 + 32:.0f}", "Temp", "°F", "100")]
    return [Reading("temperature", f"{celsius:.0f}", "Temp", "°C", "00")]


def amount(name: str, label: str, used: int, total: int, share: float) -> Reading:
    unit, size = ("TB", 1024 * GIGABYTE) if total >= 999.5 * GIGABYTE else ("GB", GIGABYTE)
    decimals = 1 if total / size < 9.95 else 0
    whole = f"{total / size:.{decimals}f}"
    return Reading(name, f"{used / size:.{decimals}f}/{whole}", label, unit, f"{whole}/{whole}",
                   share)


def memory(options: Options) -> list[Reading]:
    state = psutil.virtual_memory()
    used = state.total - state.available
    return [amount("memory", "RAM", used, state.total, used / state.total)]


def mount_point(path: str) -> str | None:
    """Return where a folder or device is mounted, or None, as for an unplugged disk's folder."""
    real = os.path.realpath(path)
    for partition in psutil.disk_partitions(all=True):
        if real in (partition.mountpoint, partition.device):
            return str(partition.mountpoint)
    return None


def disk(options: Options) -> list[Reading]:
    readings = []
    for path in options.disks:
        label = os.path.basename(path.rstrip("/"))[:MAX_LABEL] or "Disk"
        folder = path if path == "/" else mount_point(path)
        if folder is None:
            readings.append(Reading("disk", "none", label))
            continue
        try:
            usage = psutil.disk_usage(folder)
        except OSError as error:
            warn_once(f"cannot read the size of {path}: {error.strerror}")
            readings.append(Reading("disk", "error", label))
            continue
        if usage.total:
            readings.append(amount("disk", label, usage.used, usage.total, usage.percent / 100))
    return readings


def file(options: Options) -> list[Reading]:
    """Read the file's first non-empty line."""
    with open(options.file, "rb", buffering=0, opener=nonblocking) as source:
        text = (source.read(4096) or b"").decode("utf-8-sig", errors="replace")
    lines = [clean(line).strip() for line in text.split("\n")]
    return [Reading("file", line[:MAX_OWN_LINE]) for line in lines if line][:1]


READERS: dict[str, Callable[[Options], list[Reading]]] = {
    reader.__name__: reader
    for reader in (address, host, uptime, cpu, temperature, memory, disk, load, file)}


def read_all(options: Options) -> list[Reading]:
    readings = []
    for name in options.lines:
        try:
            readings += READERS[name](options)
        except OSError as error:
            warn_once(f"the line '{name}' is left out: {error}")
    return readings
