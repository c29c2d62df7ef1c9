# SPDX-License-Identifier: GPL-2.0-only
"""A luma device for panels of the tinyoled driver.

    device = tinyoled.device()    # was: ssd1306(i2c(port=1, address=0x3C))

luma_device.py  tinyoled.device
adafruit/       the interface of Adafruit's library
status/         the program tinyoled-status
client.py       an open panel, through which those three draw
panel.py        finds a panel and its sysfs files
framebuffer.py  writes pictures to /dev/fbN, locks it, and sets temporary settings
fonts.py        draws text in bitmap fonts
"""

from .luma_device import device

__all__ = ["device"]
__version__ = "1.4.0"  # "make derive" copies this number from dkms.conf.
