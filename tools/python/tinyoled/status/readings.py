# SPDX-License-Identifier: GPL-2.0-only
"""Reads the values that the status screen shows. A value that the machine lacks is left out."""

from __future__ import annotations

import functools
import os
import socket
import sys
import time
from typing import Callable, NamedTuple, Sequence

import psutil

from .address import best_address
from .options import Options
from .sensors import read_celsius

# As in "free -h" and "df -h".
GIGABYTE = 2**30
MAX_LABEL = 8
# For each interface: when it was last read, and the bytes that it had received and sent.
last_traffic: dict[str, tuple[float, int, int]] = {}


class Reading(NamedTuple):
    name: str  # a key of READERS, or "file"
    value: str
    label: str = ""  # without a label, the value is a line of text
    unit: str = ""
    widest: str = ""  # the widest value to expect, so that the layout does not move
    share: float | None = None  # from 0 to 1, for a bar


@functools.lru_cache(maxsize=None)
def warn_once(message: str) -> None:
    print(f"tinyoled-status: {message}", file=sys.stderr)


def address(options: Options) -> list[Reading]:
    best = best_address()
    return [Reading("address", best[1] if best else "No network")]


def host(options: Options) -> list[Reading]:
    return [Reading("host", socket.gethostname())]


def clock(options: Options) -> list[Reading]:
    time.tzset()  # The time zone may have changed.
    return [Reading("clock", time.strftime("%H:%M"))]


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


def rate(label: str, bytes_a_second: float) -> Reading:
    power = sum(bytes_a_second >= 999.5 * 1000**step for step in (1, 2)) + 1
    value = bytes_a_second / 1000**power
    return Reading("network", f"{value:.{1 if value < 9.95 else 0}f}", label,
                   " kMG"[power] + "B/s", "000")


def network(options: Options) -> list[Reading]:
    """Read the rates since the last call, on the interface whose address is shown."""
    best = best_address()
    counters = best and psutil.net_io_counters(pernic=True).get(best[0])
    if not best or not counters:
        return []
    now = time.monotonic(), counters.bytes_recv, counters.bytes_sent
    before, last_traffic[best[0]] = last_traffic.get(best[0], now), now
    seconds, received, sent = (max(new - old, 0) for new, old in zip(now, before))
    return [rate("RX", received / (seconds or 1)), rate("TX", sent / (seconds or 1))]


READERS: dict[str, Callable[[Options], list[Reading]]] = {
    reader.__name__: reader
    for reader in (address, host, uptime, cpu, temperature, memory, disk, load, clock, network)}


def read_all(options: Options, own_lines: Sequence[Reading] = ()) -> list[Reading]:
    """Return the readings in their order. The owner's lines are at "file", or else last."""
    readings: list[Reading] = []
    for name in dict.fromkeys([*options.lines, "file"]):
        try:
            readings += own_lines if name == "file" else READERS[name](options)
        except OSError as error:
            warn_once(f"the line '{name}' is left out: {error}")
    return readings
