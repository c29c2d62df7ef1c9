# SPDX-License-Identifier: GPL-2.0-only
"""The interface of Adafruit's adafruit_ssd1306, for panels of the tinyoled driver.

    import tinyoled.adafruit as adafruit_ssd1306    # was: import adafruit_ssd1306

display.py   SSD1306_I2C and SSD1306_SPI
drawing.py   their drawing methods, as in adafruit_framebuf
commands.py  the SET_ constants, and the error for a command that is not emulated
"""

from .commands import (SET_CHARGE_PUMP, SET_COL_ADDR, SET_COM_OUT_DIR, SET_COM_PIN_CFG,
                       SET_CONTRAST, SET_DISP, SET_DISP_CLK_DIV, SET_DISP_OFFSET,
                       SET_DISP_START_LINE, SET_ENTIRE_ON, SET_IREF_SELECT, SET_MEM_ADDR,
                       SET_MUX_RATIO, SET_NORM_INV, SET_PAGE_ADDR, SET_PRECHARGE, SET_SEG_REMAP,
                       SET_VCOM_DESEL)
from .display import SSD1306_I2C, SSD1306_SPI

__all__ = ["SSD1306_I2C", "SSD1306_SPI", "SET_CHARGE_PUMP", "SET_COL_ADDR", "SET_COM_OUT_DIR",
           "SET_COM_PIN_CFG", "SET_CONTRAST", "SET_DISP", "SET_DISP_CLK_DIV", "SET_DISP_OFFSET",
           "SET_DISP_START_LINE", "SET_ENTIRE_ON", "SET_IREF_SELECT", "SET_MEM_ADDR",
           "SET_MUX_RATIO", "SET_NORM_INV", "SET_PAGE_ADDR", "SET_PRECHARGE", "SET_SEG_REMAP",
           "SET_VCOM_DESEL"]
