# SPDX-License-Identifier: GPL-2.0-only
"""The status screen's layout on every listed size. It leaves the pages in out/test/status."""

import itertools
import re
import unittest
from pathlib import Path

from PIL import Image
from tinyoled import fonts
from tinyoled.status.layout import Layout
from tinyoled.status.readings import Reading
from tinyoled_setup.panels import PANELS

SIZES = sorted({(panel.width, panel.height) for panel in PANELS.values()})
TURNED = sorted({(height, width) for width, height in SIZES} - set(SIZES))
OUT = Path(__file__).parents[3] / "out/test/status"

USUAL = [Reading("address", "192.0.2.200"), Reading("host", "raspberrypi"),
         Reading("uptime", "up 3d 14h", widest="up 3d 00h"),
         Reading("cpu", "12", "CPU", "%", "100", 0.12),
         Reading("temperature", "48", "Temp", "°C", "00"),
         Reading("memory", "1.2/3.7", "RAM", "GB", "3.7/3.7", 0.32),
         Reading("disk", "19/58", "Disk", "GB", "58/58", 0.33)]
SAMPLES = {
    "usual": USUAL,
    "no-temperature": USUAL[:4] + USUAL[5:],
    "long": [Reading("address", "2001:db8:1234:5678:9abc:def0:1234:5678"),
             Reading("host", "living-room-media-server-upstairs"), *USUAL[2:],
             Reading("disk", "118/235", "backup", "GB", "235/235", 0.5)],
    "reversed": USUAL[::-1],
}


def pages(size, readings, large=False):
    layout = Layout(size, large)
    return [layout.draw(readings, page)[0] for page in range(layout.draw(readings, 0)[1])]


def rows_of(image):
    data = image.convert("L").tobytes()
    return [data[start:start + image.width] for start in range(0, len(data), image.width)]


def contains(page, text, font):
    """Whether the text stands anywhere on the page, with no pixel missing or added."""
    image = fonts.render(text, font).image
    wanted, rows = rows_of(image.crop(image.getbbox())), rows_of(page)
    for top in range(len(rows) - len(wanted) + 1):
        for hit in re.finditer(b"(?=%b)" % wanted[0], rows[top]):
            if all(row.startswith(part, hit.start()) for row, part in zip(rows[top:], wanted)):
                return True
    return False


def font_of(text, images):
    return max((font for font in fonts.FONTS for image in images if contains(image, text, font)),
               default=None)


def save(name, images):
    width, height = images[0].size
    sheet = Image.new("L", (len(images) * (width + 4) - 4, height), 96)
    for number, image in enumerate(images):
        sheet.paste(image, (number * (width + 4), 0))
    OUT.mkdir(parents=True, exist_ok=True)
    sheet.resize((sheet.width * 3, height * 3), Image.NEAREST).save(OUT / f"{name}.png")


class LayoutTest(unittest.TestCase):
    def test_the_shift_neither_hides_anything_nor_moves_it_across_row_16(self):
        for size, name, large in itertools.product(SIZES + TURNED, SAMPLES, (False, True)):
            images = pages(size, SAMPLES[name], large)
            save(f"{size[0]}x{size[1]}-{name}{'-large' if large else ''}", images)
            for image in images:
                left, top, right, bottom = image.getbbox()
                self.assertTrue(0 < left and 0 < top and right < size[0] and bottom < size[1],
                                (size, name, large))
                self.assertIsNone(image.crop((0, 15, size[0], 17)).getbbox(), (size, name, large))

    def test_every_value_is_whole(self):
        for size, large in itertools.product(SIZES, (False, True)):
            images = pages(size, USUAL, large)
            for reading in USUAL[1:]:
                self.assertTrue(font_of(reading.value, images), (size, large, reading.value))

    def test_no_holes(self):
        for size, name in itertools.product(SIZES, ("usual", "no-temperature")):
            for image in pages(size, SAMPLES[name]):
                lit = "".join("#" if any(row) else "." for row in rows_of(image))
                self.assertLessEqual(max(map(len, lit.split("#"))), 12, (size, name))

    def test_larger_text_on_larger_glasses(self):
        for size, large, font in [((64, 32), False, fonts.SMALL), ((128, 64), False, fonts.BOLD),
                                  ((128, 128), False, fonts.LARGE),
                                  ((128, 64), True, fonts.LARGER)]:
            self.assertEqual(font_of("1.2/3.7", pages(size, USUAL, large)), font, size)

    def test_128x64_has_one_page(self):
        self.assertEqual(len(pages((128, 64), USUAL)), 1)
        longer = [USUAL[0], Reading("host", "homeassistant"),
                  Reading("uptime", "up 23h 59m", widest="up 00h 00m"), *USUAL[3:]]
        self.assertEqual(len(pages((128, 64), longer)), 1)

    def test_on_128x32_the_address_is_always_in_view(self):
        for image in pages((128, 32), USUAL) + pages((128, 32), USUAL, large=True):
            self.assertGreaterEqual(font_of("192.0.2.200", [image]), fonts.BOLD)
        for image in pages((128, 32), SAMPLES["long"]):
            self.assertTrue(font_of("2001:db8:1234:5678:", [image]))
            self.assertTrue(font_of("9abc:def0:1234:5678", [image]))

    def test_new_values_show_and_move_nothing_else(self):
        layout = Layout((128, 64))
        before = layout.draw(USUAL, 0)[0]
        after = layout.draw([*USUAL[:3], USUAL[3]._replace(value="100", share=1), *USUAL[4:]], 0)[0]
        self.assertTrue(contains(after, "100", fonts.BOLD))
        changed = [top for top, (old, new) in enumerate(zip(rows_of(before), rows_of(after)))
                   if old != new]
        self.assertLessEqual(changed[-1] - changed[0], 10)

    def test_the_bar_grows_with_its_share(self):
        def lit(share):
            image = pages((128, 64), [*USUAL[:6], USUAL[6]._replace(share=share)])[0]
            return image.convert("L").tobytes().count(255)
        self.assertGreater(lit(1) - lit(0), 100)
        self.assertAlmostEqual((lit(0.25) - lit(0)) / (lit(1) - lit(0)), 0.25, delta=0.02)
        self.assertEqual(lit(3), lit(1))

    def test_one_reading_or_none(self):
        for size in SIZES + TURNED:
            self.assertEqual([image.getbbox() for image in pages(size, [])], [None])
            for reading in USUAL:
                self.assertTrue(pages(size, [reading])[0].getbbox())


unittest.main()
