# SPDX-License-Identifier: GPL-2.0-only
"""An ordinary luma.oled program, which knows nothing of tinyoled. It counts to FRAMES.

Usage: luma_unedited.py FRAMES [OPTION of luma's examples]...
"""

import sys
import time

from luma.core import cmdline
from luma.core.render import canvas

device = cmdline.create_device(cmdline.create_parser("").parse_args(sys.argv[2:]))
device.persist = True
device.contrast(77)
for count in range(int(sys.argv[1])):
    with canvas(device) as draw:
        draw.rectangle(device.bounding_box, outline="white")
        draw.text((3, 2), f"Count {count}", fill="white")
    time.sleep(0.05)
