# SPDX-License-Identifier: GPL-2.0-only
"""Each method of Adafruit's interface, judged on a 128x32 glass. Usage: adafruit_programs.py PANEL

The other panel that is present is a 96x96 on SPI.
"""

import itertools
import re
import sys
import unittest
from pathlib import Path

import tinyoled.adafruit as adafruit_ssd1306
from luma.core.error import DeviceDisplayModeError
from PIL import Image
from python_lib import glass, seen

NAME = sys.argv.pop()
oled = adafruit_ssd1306.SSD1306_I2C(128, 32, "a bus", addr=0x3C, reset="a pin")


def box(left, top, width, height):
    return set(itertools.product(range(left, left + width), range(top, top + height)))


def lit(name=NAME):
    image = glass(name)
    return {(pixel.start() % image.width, pixel.start() // image.width)
            for pixel in re.finditer(b"\xff", image.convert("L").tobytes())}


def shape(*rows, left=0, top=0):
    return {(left + x, top + y) for y, row in enumerate(rows) for x, pixel in enumerate(row)
            if pixel == "#"}


ALL = box(0, 0, 128, 32)


class AdafruitTest(unittest.TestCase):
    def setUp(self):
        oled.rotation = 0
        oled.init_display()

    def shows(self, pixels):
        oled.show()
        self.assertEqual(lit(), pixels)

    def test_fill_waits_for_show(self):
        oled.fill(255)
        self.assertEqual(lit(), set())
        self.shows(ALL)

    def test_pixel(self):
        for x, y in (0, 0), (127, 31), (5, 9), (128, 0), (-1, 3), (0, 32):
            oled.pixel(x, y, 1)
        oled.pixel(5, 9, 0)
        self.shows({(0, 0), (127, 31)})
        self.assertEqual([oled.pixel(0, 0), oled.pixel(5, 9), oled.pixel(200, 0)], [1, 0, None])

    def test_rectangles_and_straight_lines(self):
        oled.rect(2, 3, 10, 8, 1)
        oled.fill_rect(120, 28, 20, 20, 1)
        oled.rect(40, 5, 0, 5, 1)
        oled.hline(-2, 20, 7, 1)
        oled.vline(30, 6, 4, 1)
        self.shows(box(2, 3, 10, 8) - box(3, 4, 8, 6) | box(120, 28, 8, 4) | box(0, 20, 5, 1)
                   | box(30, 6, 1, 4))

    def test_line(self):
        oled.line(0, 0, 4, 2, 1)
        oled.line(12, 3, 11, 0, 1)
        oled.line(20, 20, 20, 20, 1)
        self.shows(shape("##...", "..##.", "....#") | shape("#.", "#.", ".#", ".#", left=11)
                   | {(20, 20)})

    def test_circle(self):
        oled.circle(3, 3, 4, 1)
        self.shows(shape("..###..", ".#...#.", "#.....#", "#.....#", "#.....#", ".#...#.",
                         "..###.."))

    def test_scroll(self):
        oled.pixel(0, 0, 1)
        oled.pixel(10, 7, 1)
        oled.scroll(3, 2)
        self.shows({(0, 0), (3, 2), (13, 9)})

    def test_text(self):
        letter = ("#####", *["..#.."] * 6)
        oled.text("TT\nT\x01", 1, 2, 1)
        self.shows(shape(*letter, left=1, top=2) | shape(*letter, left=7, top=2)
                   | shape(*letter, left=1, top=10))

    def test_text_in_a_font_file(self):
        font = bytearray([2, 3]) + bytes(2 * 256)
        font[2 + 2 * ord("A"):4 + 2 * ord("A")] = [0b111, 0b100]
        Path("/tmp/font.bin").write_bytes(font)
        oled.text("AA", 0, 0, 1, font_name="/tmp/font.bin", size=2)
        self.shows(box(0, 0, 2, 6) | box(2, 4, 2, 2) | box(6, 0, 2, 6) | box(8, 4, 2, 2))
        self.assertRaises(FileNotFoundError, oled.text, "A", 0, 0, 1, font_name="none.bin")

    def test_image_and_rotation(self):
        for turns, place in enumerate([(1, 2), (125, 1), (126, 29), (2, 30)]):
            oled.rotation = turns
            image = Image.new("1", (32, 128) if turns % 2 else (128, 32))
            image.putpixel((1, 2), 1)
            oled.image(image)
            self.shows({place})
            self.assertEqual(oled.pixel(1, 2), 1)
        self.assertRaisesRegex(ValueError, "must be 32x128", oled.image, Image.new("1", (128, 32)))
        self.assertRaisesRegex(ValueError, "mode 1", oled.image, Image.new("L", (32, 128)))

    def test_buffer(self):
        oled.buffer[1 + 128 + 5] = 0x81
        oled.write_framebuf()
        self.assertEqual(lit(), {(5, 8), (5, 15)})

    def test_invert_and_rotate(self):
        oled.pixel(1, 2, 1)
        oled.show()
        oled.pixel(9, 9, 1)
        oled.invert(True)
        self.assertEqual(lit(), ALL - {(1, 2)})
        oled.invert(False)
        oled.rotate(False)
        self.assertEqual(lit(), {(126, 29)})
        oled.rotate(True)
        self.assertEqual(lit(), {(1, 2)})
        # The lowest bit decides.
        oled.rotate(2)
        oled.invert(2)
        self.assertEqual(lit(), {(126, 29)})
        oled.rotate(3)
        self.assertEqual(lit(), {(1, 2)})

    def test_contrast_and_power(self):
        oled.contrast(77)
        oled.poweroff()
        oled.pixel(1, 2, 1)
        oled.show()
        self.assertEqual((oled.power, seen(NAME, "lit")), (False, 0))
        oled.poweron()
        self.assertEqual((oled.power, lit(), seen(NAME, "contrast")), (True, {(1, 2)}, 77))

    def test_commands(self):
        oled.pixel(1, 2, 1)
        oled.show()
        for command, pixels in [(adafruit_ssd1306.SET_DISP_START_LINE | 1, {(1, 1)}),
                                (0x40 | 3, set()), (0x40 | 60, {(1, 6)}), (0x40, {(1, 2)}),
                                (0xA0, {(126, 2)}), (0xC0, {(126, 29)}), (0xA1, {(1, 29)}),
                                (0xC8, {(1, 2)}), (0xA7, ALL - {(1, 2)}), (0xA6, {(1, 2)}),
                                (0xAE, set()), (0xAF, {(1, 2)}), (0x81, {(1, 2)}),
                                (0xAE, {(1, 2)})]:
            oled.write_cmd(command)
            self.assertEqual(lit(), pixels, hex(command))
        self.assertEqual(seen(NAME, "contrast"), 0xAE)
        for command, name in (0xD9, "SET_PRECHARGE"), (0x2F, "scrolling"), (0xFF, "unknown"):
            self.assertRaisesRegex(NotImplementedError, name, oled.write_cmd, command)

    def test_constructors(self):
        other = adafruit_ssd1306.SSD1306_SPI(96, 96, "a bus", "dc", "reset", "cs")
        other.buffer[0] = 1
        other.show()
        self.assertEqual(lit("spi0.0"), {(0, 0)})
        self.assertRaisesRegex(DeviceDisplayModeError, "set up as 128x32",
                               adafruit_ssd1306.SSD1306_I2C, 128, 64)


unittest.main()
