# SPDX-License-Identifier: GPL-2.0-only
"""Show a recorded scene over and over, as an ordinary luma.oled program with no delay would.

Usage: luma_loop.py BUS ADDRESS FILE
"""

import itertools
import sys
from pathlib import Path

from luma.core.interface.serial import i2c
from luma.oled.device import ssd1306
from PIL import Image

display = ssd1306(i2c(port=int(sys.argv[1]), address=int(sys.argv[2], 16)))
recording = Path(sys.argv[3]).read_bytes()
size = display.width * display.height
images = [Image.frombytes("L", display.size, recording[start:start + size]).convert("1")
          for start in range(0, len(recording), size)]
for image in itertools.cycle(images):
    display.display(image)
