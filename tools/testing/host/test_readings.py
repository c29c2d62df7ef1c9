# SPDX-License-Identifier: GPL-2.0-only
"""The status screen's readings on odd machines."""

import os
import socket
import tempfile
import unittest
from pathlib import Path
from types import SimpleNamespace as Fake
from unittest import mock

from tinyoled.status import address, readings
from tinyoled.status.options import Options

GB = 2**30
ROUTE4 = "{} 00000000 010200C0 0003 0 0 {} 00000000 0 0 0\n"
ROUTE6 = "0" * 32 + " 00 " + "0" * 32 + " 00 " + "0" * 32 + " 00000400 1 0 {:08x} {}\n"


def shown(**options):
    return [f"{reading.label} {reading.value}{reading.unit}".strip()
            for reading in readings.read_all(Options(**options))]


class ReadingsTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def address(self, route4="", route6="", if_inet6="", **addresses):
        """The routes are the names of interfaces that have a default route, best first."""
        (self.folder / "route").write_text("Iface Destination\n" + "".join(reversed(
            [ROUTE4.format(name, 100 + 50 * rank) for rank, name in enumerate(route4.split())])))
        (self.folder / "ipv6_route").write_text(ROUTE6.format(0x200200, "lo") + "".join(
            ROUTE6.format(3, name) for name in route6.split()))
        (self.folder / "if_inet6").write_text(if_inet6)
        entries = {name: [Fake(family=socket.AF_INET6 if ":" in text else socket.AF_INET,
                               address=text) for text in texts.split()]
                   for name, texts in addresses.items()}
        states = {name: Fake(isup=name != "down") for name in addresses}
        with mock.patch.multiple("psutil", net_if_addrs=lambda: entries,
                                 net_if_stats=lambda: states), \
                mock.patch.object(address, "PROC_NET", self.folder):
            return shown(lines=["address"])[0]

    def test_no_network(self):
        self.assertEqual(self.address(lo="127.0.0.1 ::1", down="192.0.2.1", eth0="fe80::1%eth0",
                                      docker0="172.17.0.1"), "No network")

    def test_an_address_that_others_can_reach(self):
        for wanted, machine in [
                ("2001:db8::1", dict(docker0="172.17.0.1", eth0="fe80::1%eth0 2001:db8::1")),
                ("2001:db8::1", dict(route6="eth0", guests="10.0.0.1", eth0="2001:db8::1")),
                ("192.0.2.3", dict(route4="eth0", route6="eth0", eth0="2001:db8::1 192.0.2.3")),
                ("192.0.2.9", dict(route4="wlan0 eth0", eth0="192.0.2.1", wlan0="192.0.2.9")),
                ("192.0.2.9", dict(route4="wg0 wlan0", wg0="10.8.0.2", wlan0="192.0.2.9")),
                ("192.0.2.9", dict(eth0="169.254.3.4", wlan0="192.0.2.9")),
                ("169.254.3.4", dict(eth0="169.254.3.4")),
                ("192.0.2.5", {"route4": "br-lan", "br-lan": "192.0.2.5"}),
                ("2001:db8::1", dict(eth0="2001:db8::2 2001:db8::1",
                                     if_inet6=f"20010db8{2:024} 02 40 00 01 eth0"))]:
            self.assertEqual(self.address(**machine), wanted, machine)

    def test_the_processor_s_sensor_comes_first(self):
        sensors = {"nvme": [Fake(current=30)], "cpu_thermal": [Fake(current=47.6)]}
        with mock.patch("psutil.sensors_temperatures", lambda: sensors):
            self.assertEqual(shown(lines=["temperature"]), ["Temp 48°C"])
            self.assertEqual(shown(lines=["temperature"], fahrenheit=True), ["Temp 118°F"])

    def test_cpu_and_memory(self):
        with mock.patch.multiple("psutil", cpu_percent=lambda: 12.4, virtual_memory=lambda: Fake(
                total=3.7 * GB, available=2.5 * GB)):
            self.assertEqual(shown(lines=["memory", "cpu"]), ["RAM 1.2/3.7GB", "CPU 12%"])

    def test_uptime(self):
        for seconds, wanted in (59, "up 0m"), (3720, "up 1h 2m"), (40 * 86400 + 7200, "up 40d 2h"):
            with mock.patch("time.clock_gettime", return_value=seconds):
                self.assertEqual(shown(lines=["uptime"]), [wanted])

    def test_disks(self):
        sizes = {"/": Fake(used=12.2 * GB, total=58 * GB, percent=22),
                 "/mnt/my data": Fake(used=1024 * GB, total=3726 * GB, percent=28)}
        partitions = [Fake(device="/dev/sdz1", mountpoint="/mnt/my data")]
        with mock.patch.multiple("psutil", disk_usage=sizes.get,
                                 disk_partitions=lambda all: partitions):
            self.assertEqual(
                shown(lines=["disk"], disks=["/", "/mnt/my data/", "/dev/sdz1", "/mnt/unplugged"]),
                ["Disk 12/58GB", "my data 1.0/3.6TB", "sdz1 1.0/3.6TB", "unplugge none"])

    def test_a_line_of_the_user_s(self):
        path = self.folder / "line"
        options = dict(lines=["file"], file=str(path))
        self.assertEqual(shown(**options), [])
        path.write_text("\ufeff\n  \x1b[32m21 °C\x1b[0m\r\nmore\n")
        self.assertEqual(shown(**options), ["21 °C"])
        path.unlink()
        os.mkfifo(path)
        self.assertEqual(shown(**options), [])

    def test_what_is_missing_is_left_out(self):
        with mock.patch("psutil.sensors_temperatures", dict), \
                mock.patch("psutil.virtual_memory", side_effect=OSError):
            names = [reading.name for reading in readings.read_all(Options())]
        self.assertEqual(names, ["address", "host", "uptime", "cpu", "disk"])


unittest.main()
