# SPDX-License-Identifier: GPL-2.0-only
"""A luma device for panels of the tinyoled driver.

    device = tinyoled.device()    # was: ssd1306(i2c(port=1, address=0x3C))
"""

from .luma_device import device

__all__ = ["device"]
