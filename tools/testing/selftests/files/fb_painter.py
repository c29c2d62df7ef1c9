# SPDX-License-Identifier: GPL-2.0-only
"""Draw some text through a library, and leave in /tmp/wanted which pixels are meant to be lit.

Usage: fb_painter.py luma|qt|file DEVICE WIDTHxHEIGHT
"""

import sys
from pathlib import Path

from PIL import Image, ImageDraw

HOW, DEVICE = sys.argv[1:3]
SIZE = tuple(map(int, sys.argv[3].split("x")))


def draw_text(draw):
    draw.text((2, 2), f"Hello, {HOW}", fill="white")
    draw.rectangle((0, 0, SIZE[0] - 1, SIZE[1] - 1), outline="white")


def picture(background):
    image = Image.new("RGB", SIZE, background)
    draw_text(ImageDraw.Draw(image))
    Path("/tmp/wanted").write_bytes(image.getchannel("R").tobytes())
    image.save("/tmp/picture.png")


def luma():
    from luma.core.device import linux_framebuffer
    from luma.core.render import canvas

    picture("black")
    device = linux_framebuffer(DEVICE)
    device.persist = True
    with canvas(device) as draw:
        draw_text(draw)


def qt():
    from PyQt5.QtGui import QPixmap
    from PyQt5.QtWidgets import QApplication, QLabel

    picture("blue")
    application = QApplication([])
    label = QLabel()
    label.setPixmap(QPixmap("/tmp/picture.png"))
    label.showFullScreen()
    application.exec()


{"luma": luma, "qt": qt, "file": lambda: picture("black")}[HOW]()
