# SPDX-License-Identifier: GPL-2.0-only
"""Sample readings and sizes for the status screen, and ways to find text on its pages."""

import re

import pytest
from helpers import TOP
from PIL import Image
from tinyoled import fonts
from tinyoled.status.readings import Reading

PANELS = (TOP / "drivers/tinyoled/panels/panels.def").read_text()
SIZES = sorted({(int(width), int(height))
                for width, height in re.findall(r"\.width = (\d+), \.height = (\d+)", PANELS)})
TURNED = sorted({(height, width) for width, height in SIZES} - set(SIZES))
OUT = TOP / "out/test/status"

USUAL = [Reading("address", "192.0.2.200"), Reading("host", "raspberrypi"),
         Reading("uptime", "up 3d 14h", widest="up 3d 00h"),
         Reading("cpu", "12", "CPU", "%", "100", 0.12),
         Reading("temperature", "48", "Temp", "°C", "00"),
         Reading("memory", "1.2/3.7", "RAM", "GB", "3.7/3.7", 0.32),
         Reading("disk", "19/58", "Disk", "GB", "58/58", 0.33)]


def rows_of(image):
    data = image.convert("L").tobytes()
    return [data[start:start + image.width] for start in range(0, len(data), image.width)]


def contains(page, text, font):
    """Return True if the text stands anywhere on the page, with no pixel missing or added."""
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


def on_each(sizes):
    return pytest.mark.parametrize("size", sizes, ids=lambda size: f"{size[0]}x{size[1]}")
