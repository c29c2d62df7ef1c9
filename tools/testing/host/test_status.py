# SPDX-License-Identifier: GPL-2.0-only
"""The status screen's layout on every listed size, and its readings on odd machines."""

import socket
import unittest
from types import SimpleNamespace as Fake
from unittest import mock

from tinyoled import readings
from tinyoled.layout import Layout, columns
from tinyoled.readings import Reading
from tinyoled_setup.panels import PANELS

SIZES = {size for panel in PANELS.values()
         for size in ((panel.width, panel.height), (panel.height, panel.width))}
USUAL = [Reading("", "raspberrypi"), Reading("", "192.0.2.200"), Reading("Load", "0.42", 0.1),
         Reading("Temp", "48°C"), Reading("Mem", "37%", 0.37), Reading("Disk", "100%", 1)]
LONG = [Reading("", "a-host-" * 9), Reading("", "2001:db8:1234:5678:9abc:def0:1234:5678"),
        Reading("Load", "12.00", 3), *USUAL[3:]]


def lit(data):
    return sum(bin(byte).count("1") for byte in data)


class LayoutTest(unittest.TestCase):
    def test_no_pixel_is_lost_or_drawn_over(self):
        for size in SIZES:
            for sample in (USUAL, LONG, USUAL[:1], []):
                layout = Layout(size)
                for rows in layout.pages(sample) if size[0] > 16 or sample is not LONG else []:
                    self.assertEqual(lit(layout.draw(rows, True).tobytes()), lit(b"".join(rows)),
                                     size)

    def test_the_shift_hides_nothing(self):
        for width, height in SIZES - {(16, 96)}:
            layout = Layout((width, height))
            for rows in layout.pages(USUAL) + layout.pages(LONG):
                left, top, right, bottom = layout.draw(rows, True).getbbox()
                self.assertTrue(0 < left and 0 < top and right < width and bottom < height)

    def test_every_value_is_whole_on_one_row(self):
        for size in (size for size in SIZES if size[0] >= 64):
            rows = sum(Layout(size).pages(USUAL), [])
            self.assertEqual(len(rows), len(USUAL))
            for reading, row in zip(USUAL, rows):
                self.assertTrue(any(columns(reading.value, small) in row for small in (0, 1)))

    def test_pages(self):
        for size, lengths in (((128, 64), [6]), ((128, 32), [3, 3]), ((96, 16), [2, 2, 2])):
            self.assertEqual(list(map(len, Layout(size).pages(USUAL))), lengths)


class ReadingsTest(unittest.TestCase):
    def address(self, routes, **addresses):
        entries = {name: [Fake(family=socket.AF_INET6 if ":" in text else socket.AF_INET,
                               address=text) for text in texts.split()]
                   for name, texts in addresses.items()}
        states = {name: Fake(isup=name != "down") for name in addresses}
        with mock.patch.multiple("psutil", net_if_addrs=lambda: entries,
                                 net_if_stats=lambda: states), \
                mock.patch.object(readings, "default_routes", lambda: routes):
            reading = readings.address()
        return reading and reading.value

    def test_address(self):
        self.assertIsNone(self.address([], lo="127.0.0.1 ::1", down="192.0.2.1", eth0="fe80::1"))
        self.assertEqual(self.address(["wlan0"], docker0="192.0.2.1", wlan0="192.0.2.9"),
                         "192.0.2.9")
        self.assertEqual(self.address([], eth0="2001:db8::1 192.0.2.3"), "192.0.2.3")
        self.assertEqual(self.address([], eth0="fe80::1 2001:db8::1"), "2001:db8::1")

    def test_the_processor_s_sensor_comes_first(self):
        sensors = {"nvme": [Fake(current=30)], "cpu_thermal": [Fake(current=47.6)]}
        with mock.patch("psutil.sensors_temperatures", lambda: sensors):
            self.assertEqual(readings.temperature().value, "48°C")

    def test_what_is_missing_is_left_out(self):
        with mock.patch("psutil.sensors_temperatures", dict), \
                mock.patch("psutil.disk_usage", side_effect=OSError):
            labels = [reading.label for reading in readings.read_all() if reading.label]
        self.assertEqual(labels, ["Load", "Mem"])


unittest.main()
