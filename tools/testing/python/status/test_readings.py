# SPDX-License-Identifier: GPL-2.0-only
"""Check the status screen's readings on odd machines."""

import socket
import sys
import time
from types import SimpleNamespace as Fake
from unittest import mock

import pytest
from helpers import cases
from tinyoled.status import address, readings, sensors
from tinyoled.status.options import LINES, Options

GB = 2**30
ROUTE4 = "{} 00000000 010200C0 0003 0 0 {} 00000000 0 0 0\n"
ROUTE6 = "0" * 32 + " 00 " + "0" * 32 + " 00 " + "0" * 32 + " 00000400 1 0 {:08x} {}\n"


def shown(**options):
    return [f"{reading.label} {reading.value}{reading.unit}".strip()
            for reading in readings.read_all(Options(**options))]


def address_shown(folder, route4="", route6="", if_inet6="", **addresses):
    """Return the address line. The routes name the interfaces with a default route, best first."""
    (folder / "route").write_text("Iface Destination\n" + "".join(reversed(
        [ROUTE4.format(name, 100 + 50 * rank) for rank, name in enumerate(route4.split())])))
    (folder / "ipv6_route").write_text(ROUTE6.format(0x200200, "lo") + "".join(
        ROUTE6.format(3, name) for name in route6.split()))
    (folder / "if_inet6").write_text(if_inet6)
    entries = {name: [Fake(family=socket.AF_INET6 if ":" in text else socket.AF_INET, address=text)
                      for text in texts.split()]
               for name, texts in addresses.items()}
    states = {name: Fake(isup=name != "down") for name in addresses}
    with mock.patch.multiple("psutil", net_if_addrs=lambda: entries, net_if_stats=lambda: states), \
            mock.patch.object(address, "PROC_NET", folder):
        return shown(lines=["address"])[0]


@cases("title", "wanted machine", [
    ("none", "No network",
     dict(lo="127.0.0.1 ::1", down="192.0.2.1", eth0="fe80::1%eth0", docker0="172.17.0.1")),
    ("not Docker's", "2001:db8::1", dict(docker0="172.17.0.1", eth0="fe80::1%eth0 2001:db8::1")),
    ("with a route", "2001:db8::1", dict(route6="eth0", guests="10.0.0.1", eth0="2001:db8::1")),
    ("IPv4 first", "192.0.2.3", dict(route4="eth0", route6="eth0", eth0="2001:db8::1 192.0.2.3")),
    ("the best route", "192.0.2.9", dict(route4="wlan0 eth0", eth0="192.0.2.1", wlan0="192.0.2.9")),
    ("not a VPN's", "192.0.2.9", dict(route4="wg0 wlan0", wg0="10.8.0.2", wlan0="192.0.2.9")),
    ("link-local last", "192.0.2.9", dict(eth0="169.254.3.4", wlan0="192.0.2.9")),
    ("link-local alone", "169.254.3.4", dict(eth0="169.254.3.4")),
    ("a bridge with a route", "192.0.2.5", {"route4": "br-lan", "br-lan": "192.0.2.5"}),
    ("not a temporary one", "2001:db8::1",
     dict(eth0="2001:db8::2 2001:db8::1", if_inet6=f"20010db8{2:024} 02 40 00 01 eth0")),
])
def test_an_address_that_others_can_reach(tmp_path, title, wanted, machine):
    assert address_shown(tmp_path, **machine) == wanted


@pytest.fixture
def sensor(tmp_path, monkeypatch):
    """Return a function that adds a sensor to an empty /sys/class."""
    def add(path, name_file, name, value):
        file = tmp_path / path
        file.parent.mkdir(parents=True, exist_ok=True)
        file.with_name(name_file).write_text(f"{name}\n")
        file.write_text(f"{value}\n")
        return file
    monkeypatch.setattr(sensors, "SYS_CLASS", tmp_path)
    return add


def test_only_the_processors_sensor_is_read(sensor):
    sensor("hwmon/hwmon0/temp1_input", "name", "drivetemp", 30000)
    sensor("hwmon/hwmon1/temp1_input", "name", "w1_slave_temp", 21000)
    sensor("hwmon/hwmon2/temp10_input", "name", "coretemp", 55000)
    wanted = sensor("hwmon/hwmon2/temp1_input", "name", "coretemp", 47600)
    opened = []
    sys.addaudithook(lambda event, arguments: event == "open" and opened.append(str(arguments[0])))
    assert shown(lines=["temperature"]) == ["Temp 48°C"]
    assert [path for path in opened if path.endswith("_input")] == [str(wanted)]
    assert shown(lines=["temperature"], fahrenheit=True) == ["Temp 118°F"]


def test_other_sensors_stand_in(sensor):
    sensor("thermal/thermal_zone0/temp", "type", "gpu-thermal", 60000)
    sensor("thermal/thermal_zone1/temp", "type", "cpu-thermal", 50000)
    assert shown(lines=["temperature"]) == ["Temp 50°C"]
    sensor("hwmon/hwmon0/temp1_input", "name", "cpu_thermal", "")
    sensor("hwmon/hwmon1/device/temp1_input", "name", "nvme", -4000)
    assert shown(lines=["temperature"]) == ["Temp -4°C"]


def test_cpu_and_memory():
    with mock.patch.multiple("psutil", cpu_percent=lambda: 12.4,
                             virtual_memory=lambda: Fake(total=3.7 * GB, available=2.5 * GB)):
        assert shown(lines=["memory", "cpu"]) == ["RAM 1.2/3.7GB", "CPU 12%"]


@cases("seconds", "wanted", [(59, "up 0m"), (3720, "up 1h 2m"), (40 * 86400 + 7200, "up 40d 2h")])
def test_uptime(seconds, wanted):
    with mock.patch("time.clock_gettime", return_value=seconds):
        assert shown(lines=["uptime"]) == [wanted]


def test_disks():
    sizes = {"/": Fake(used=12.2 * GB, total=58 * GB, percent=22),
             "/mnt/my data": Fake(used=1024 * GB, total=3726 * GB, percent=28)}
    partitions = [Fake(device="/dev/sdz1", mountpoint="/mnt/my data")]
    with mock.patch.multiple("psutil", disk_usage=sizes.get,
                             disk_partitions=lambda all: partitions):
        lines = shown(lines=["disk"], disks=["/", "/mnt/my data/", "/dev/sdz1", "/mnt/unplugged"])
    assert lines == ["Disk 12/58GB", "my data 1.0/3.6TB", "sdz1 1.0/3.6TB", "unplugge none"]


def test_the_clock_follows_the_time_zone(monkeypatch, request):
    request.addfinalizer(time.tzset)
    strftime = time.strftime
    with monkeypatch.context() as patch:
        patch.setattr(time, "strftime", lambda form: strftime(form, time.localtime(60)))
        for zone, wanted in ("UTC0", "00:01"), ("JST-14", "14:01"):
            patch.setenv("TZ", zone)
            assert shown(lines=["clock"]) == [wanted]


def test_the_rates_of_the_interface_whose_address_is_shown():
    def rates(second, received, sent):
        counters = {"eth0": Fake(bytes_recv=received, bytes_sent=sent), "docker0": None}
        with mock.patch("time.monotonic", return_value=second), \
                mock.patch("psutil.net_io_counters", return_value=counters):
            return shown(lines=["network"])
    with mock.patch.multiple(readings, best_address=lambda: ("eth0", ""), last_traffic={}):
        assert rates(5, 10**9, 10**9) == ["RX 0.0kB/s", "TX 0.0kB/s"]
        assert rates(7, 10**9 + 2_500_000 + 40, 10**9 + 68_000) == ["RX 1.3MB/s", "TX 34kB/s"]
        assert rates(8, 0, 10**9 + 68_000 + 999_600) == ["RX 0.0kB/s", "TX 1.0MB/s"]
    with mock.patch.object(readings, "best_address", lambda: None):
        assert shown(lines=["network"]) == []


@cases("lines", "wanted", [("host cpu", "host cpu file"), ("host file cpu", "host file cpu")])
def test_the_place_of_the_owners_lines(lines, wanted):
    found = readings.read_all(Options(lines=lines.split()), [readings.Reading("file", "mine")])
    assert [reading.name for reading in found] == wanted.split()


def test_what_is_missing_is_left_out(sensor):
    with mock.patch("psutil.virtual_memory", side_effect=OSError):
        names = [reading.name for reading in readings.read_all(Options())]
    assert names == ["address", "host", "uptime", "cpu", "disk"]


def test_each_line_that_the_options_take_has_a_reader():
    assert (*readings.READERS, "file") == LINES
