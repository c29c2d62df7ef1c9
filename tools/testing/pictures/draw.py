# SPDX-License-Identifier: GPL-2.0-only
"""draw.py SAMPLES DIR: draw pictures for each size of panel, as DIR/pictures/WxH/*.ppm.

A file with several pictures is an animation. The photographs are scikit-image's samples:
"astronaut" by NASA (public domain), and under CC0 "camera" by Lav Varshney, "chelsea" by
Stefan van der Walt and "coffee" by Rachel Michetti.
"""

import math
import sys
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont, ImageOps

SIZES = (128, 64), (64, 128), (96, 96), (128, 32), (32, 128)
FONTS = [("DejaVuSans", 12), ("DejaVuSansMono", 12), ("DejaVuSerif", 13), ("DejaVuSans-Bold", 14),
         ("DejaVuSans", 24)]
LINES = "Volume 42 dB", "192.168.1.23", "Now playing: jazz", "Battery low"
FRAMES = 49


def font(name="DejaVuSans", height=12):
    return ImageFont.truetype(f"/usr/share/fonts/truetype/dejavu/{name}.ttf", height)


def text(size, face, colours=("white",), background="black"):
    image = Image.new("RGB", size, background)
    for row, top in enumerate(range(0, size[1], face.size + 4)):
        ImageDraw.Draw(image).text((1, top), LINES[row % len(LINES)], colours[row % len(colours)],
                                   face)
    return image


def interface(size, percent=60):
    """Draw a label, a slider and two buttons in the colours of LVGL's default theme."""
    large = Image.new("RGB", (512, 256), "#f5f5f5")
    for box, colour in (((12, 80, 500, 112), "#cae2f4"), ((12, 80, 5 * percent, 112), "#2196f3"),
                        ((12, 144, 240, 236), "#2196f3"), ((272, 144, 500, 236), "#e0e0e0")):
        ImageDraw.Draw(large).rounded_rectangle(box, 16, colour)
    tile = large.reduce(4)
    for at, words, colour in (((3, 1), f"{percent}% fan speed", "#212121"),
                              ((15, 40), "Start", "white"), ((81, 40), "Stop", "#212121")):
        ImageDraw.Draw(tile).text(at, words, colour, font(height=13))
    image = Image.new("RGB", size)
    for top in range(0, size[1], tile.height):
        image.paste(tile, (0, top))
    return image


def fitted(photograph, size):
    return ImageOps.fit(photograph.convert("RGB"), size, Image.LANCZOS, centering=(0.5, 0.2))


def pan(photograph, size):
    width, height = size
    large = fitted(photograph, (5 * width // 2, 5 * height // 2))
    for frame in range(FRAMES):
        left, top = frame * width / 100, frame * height / 160
        yield large.resize(size, Image.BILINEAR, (left, top, left + 2 * width, top + 2 * height))


def waves(size):
    for frame in range(FRAMES):
        yield Image.frombytes("L", size, bytes(
            round(128 + 63 * (math.sin((x + 3 * frame) / 12) + math.sin((x + y - 2 * frame) / 17)))
            for y in range(size[1]) for x in range(size[0])))


def main(samples, folder):
    photographs = {name: Image.open(samples / f"{name}.png")
                   for name in ("astronaut", "camera", "chelsea", "coffee")}
    for size in SIZES:
        files = {
            "text": [text(size, font(), ("white", "#e53935", "#4060ff", "#787878"), "#101010")],
            "interface": [interface(size, 50 + frame) for frame in range(FRAMES)],
            "masks": [text(size, font(*face)) for face in FONTS],
            "stills": [fitted(photograph, size) for photograph in photographs.values()],
            "photograph": pan(photographs["coffee"], size),
            "waves": waves(size),
        }
        own = folder / "pictures" / "{}x{}".format(*size)
        own.mkdir(parents=True, exist_ok=True)
        for name, images in files.items():
            with (own / f"{name}.ppm").open("wb") as file:
                for image in images:
                    image.convert("RGB").save(file, "PPM")


main(*map(Path, sys.argv[1:]))
