# SPDX-License-Identifier: GPL-2.0-only
"""The same programs on luma.oled at 1-003c and on our device at 2-003c: is the glass the same?

Usage: luma_programs.py CLASS WIDTH HEIGHT
"""

import sys

import luma.oled.device
import tinyoled
from luma.core.interface.serial import i2c
from luma.core.render import canvas
from luma.core.virtual import terminal, viewport
from PIL import Image
from python_lib import glass, seen


def text(device):
    with canvas(device) as draw:
        draw.text((2, 1), "Hello, 42", fill="white")
    yield


def shapes(device):
    with canvas(device) as draw:
        draw.rectangle(device.bounding_box, outline="white")
        draw.ellipse((3, 2, 14, 12), fill=1)
        draw.line((0, 0, device.width, device.height // 2), fill="white")
    yield


def image(device):
    device.display(Image.radial_gradient("L").crop((0, 0, 200, 160)).resize(device.size)
                   .convert(device.mode))
    yield
    with canvas(device, dither=True) as draw:
        draw.rectangle((1, 1, 12, 9), fill="orange")
    yield


def scrolling(device):
    virtual = viewport(device, width=200, height=200)
    with canvas(virtual) as draw:
        for row in range(0, 200, 10):
            draw.text((row % 7, row), f"Line {row} of a long page", fill="white")
    for step in range(3):
        virtual.set_position((step * 5, step * 8))
        yield


def typing(device):
    term = terminal(device, animate=False)
    for number in range(3):
        term.println(f"tab\t{number} and a line that wraps")
        term.flush()
        yield


def switching(device):
    device.contrast(77)
    yield from text(device)
    device.hide()
    yield
    yield from shapes(device)
    device.show()
    yield
    device.clear()
    yield


name, width, height = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
pictures = set()
# Debian 12's luma.oled garbles an SH1106 at a quarter turn.
for rotate in range(0, 4, 2 if name == "sh1106" else 1):
    options = dict(width=width, height=height, rotate=rotate)
    theirs = getattr(luma.oled.device, name)(i2c(port=1), **options)
    ours = tinyoled.device("2-003c", **options)
    assert (ours.size, ours.mode, ours.bounding_box) == (theirs.size, "1", theirs.bounding_box)
    for program in (text, shapes, image, scrolling, typing, switching):
        for _ in zip(program(theirs), program(ours)):
            assert glass("1-003c") == glass("2-003c"), f"{program.__name__}, rotate={rotate}"
            pictures.add(glass("1-003c").tobytes())
    assert seen("1-003c", "contrast") == seen("2-003c", "contrast") == 77

    theirs.persist = ours.persist = rotate < 2
    for device in (theirs, ours):
        next(text(device))
        device.cleanup()
    assert glass("1-003c") == glass("2-003c"), f"cleanup, persist={ours.persist}"
assert len(pictures) > 12, len(pictures)
