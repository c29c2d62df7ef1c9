# SPDX-License-Identifier: GPL-2.0-only
"""The SSD1306's commands, under the names that programs for Adafruit's library use."""

SET_MEM_ADDR, SET_COL_ADDR, SET_PAGE_ADDR = 0x20, 0x21, 0x22
SET_DISP_START_LINE = 0x40
SET_CONTRAST, SET_CHARGE_PUMP = 0x81, 0x8D
SET_SEG_REMAP, SET_ENTIRE_ON, SET_NORM_INV, SET_MUX_RATIO = 0xA0, 0xA4, 0xA6, 0xA8
SET_IREF_SELECT, SET_DISP = 0xAD, 0xAE
SET_COM_OUT_DIR = 0xC0
SET_DISP_OFFSET, SET_DISP_CLK_DIV, SET_PRECHARGE = 0xD3, 0xD5, 0xD9
SET_COM_PIN_CFG, SET_VCOM_DESEL = 0xDA, 0xDB

REFUSED = {
    "the column address": range(0x00, 0x20),
    "SET_MEM_ADDR": [SET_MEM_ADDR],
    "SET_COL_ADDR": [SET_COL_ADDR],
    "SET_PAGE_ADDR": [SET_PAGE_ADDR],
    "fading": [0x23],
    "hardware scrolling": [0x26, 0x27, 0x29, 0x2A, 0x2C, 0x2D, 0x2E, 0x2F, 0xA3],
    "SET_CHARGE_PUMP": [SET_CHARGE_PUMP],
    "SET_ENTIRE_ON": [SET_ENTIRE_ON, SET_ENTIRE_ON | 1],
    "SET_MUX_RATIO": [SET_MUX_RATIO],
    "SET_IREF_SELECT": [SET_IREF_SELECT],
    "the page address": range(0xB0, 0xB8),
    "SET_DISP_OFFSET": [SET_DISP_OFFSET],
    "SET_DISP_CLK_DIV": [SET_DISP_CLK_DIV],
    "zooming": [0xD6],
    "SET_PRECHARGE": [SET_PRECHARGE],
    "SET_COM_PIN_CFG": [SET_COM_PIN_CFG],
    "SET_VCOM_DESEL": [SET_VCOM_DESEL],
    "no operation": [0xE3],
}


def refusal(command: int) -> NotImplementedError:
    names = [name for name, commands in REFUSED.items() if command in commands]
    return NotImplementedError(
        f"The command 0x{command:02X} ({names[0] if names else 'unknown'}) is not available, "
        "because the driver has the bus. Registers are options of tinyoled-setup.")
