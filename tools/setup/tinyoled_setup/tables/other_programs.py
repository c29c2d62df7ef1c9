# SPDX-License-Identifier: GPL-2.0-only
"""The option and chip names of luma.oled, Adafruit's libraries and the stock overlays."""


def by_word(table: dict[str, str]) -> dict[str, str]:
    """Split each key at its blanks, and return a table with one entry for each word."""
    return {word: text for words, text in table.items() for word in words.split()}


# Each means the same as one of our options.
SYNONYMS = by_word({
    "address i2c_address device_address": "addr",
    "device spi_device": "cs",
    "baudrate bus_speed_hz spi_bus_speed max_speed_hz frequency i2c_arm_baudrate": "speed",
    "dc gpio_dc gpio_data_command command": "dc_pin",
    "reset rst res gpio_rst gpio_reset": "reset_pin",
    "rotation r": "rotate",
    "contrast": "brightness",
    "inverse": "invert",
    "sequential": "com_seq",
    "remapped": "com_lrremap",
})

# Each gives the number of a bus, of the kind named here or else of the panel's kind.
PORTS = {"port": "", "i2c_port": "i2c", "i2c_bus": "i2c", "spi_port": "spi"}
# Each gives the kind of a bus.
INTERFACES = ("interface", "i", "serial_interface")

# Each is left out with a warning, since the panel is right without it.
IGNORED = by_word({
    "inverted": "in the stock overlays it is the COM direction, which this panel has right "
                "already. To swap lit and dark use invert; for top and bottom, flip_v",
    "fps auto_refresh": "the driver sends each change as soon as the bus is free",
    "framebuffer num_segments": "the driver finds what has changed by itself",
    "page_addressing": "the driver always uses page addressing",
    "transfer_size spi_transfer_size": "the driver sizes its transfers by itself",
    "spi_mode polarity phase": "the driver uses SPI mode 0, which all its chips take",
    "reset_hold_time reset_release_time gpio_reset_hold_time gpio_reset_release_time":
        "the driver times the reset by itself",
    "mode bgr": "the panel has no colours; conversion says how they become one bit",
    "gpio": "the kernel drives the pins, with no GPIO library",
    "gpio_backlight backlight_active": "an OLED has no backlight; see brightness",
    "debug": "'tinyoled-test --list' tells what the driver has found",
    "block_orientation": "it is for LED matrices",
    "transform scale duration loop max_frames": "it is for luma's emulator",
})

# Each is refused, since the panel would be wrong with a guess, or without the word.
REFUSED = by_word({
    "normal": "In the stock overlay it mirrors the columns. For normal alone use rotate=180, "
              "and for normal with inverted use flip_h.",
    "offset h_offset v_offset col colstart rowstart display_offset":
        "A panel's name brings its offsets. To change one, use col_offset for the first column, "
        "page_offset for the first page (the stock overlay's offset), or com_offset for the rows.",
    "gpio_cs gpio_chip_select chip_select cs_pin":
        "cs takes the number of a chip select. To put one on another GPIO, load the bus in "
        "config.txt, as in dtoverlay=spi0-1cs,cs0_pin=5.",
    "cs_high spi_cs_high": "These chips are selected by a low level. For an inverter on the way, "
                           "load dtoverlay=spi0-1cs-inverted in config.txt.",
    "sda scl sclk clk din mosi":
        "A bus has its own pins: choose it with bus=. For I2C on any pins, load "
        "dtoverlay=i2c-gpio in config.txt and use bus=i2c_gpio.",
    "i2c spi display_bus": "Choose the bus with bus=, as in bus=spi1.",
    "gpio_mode": "Pins are always GPIO numbers, as in luma's BCM mode, never header positions.",
    "ftdi_device": "Linux has no bus for an FTDI adapter, so the driver cannot use one.",
    "framebuffer_device": "The driver makes the framebuffer device. label gives it a stable name.",
    "config f": "Set-up reads no file of options. Give that file's words on the command line.",
})

OTHER_CHIPS = by_word({
    "ssd0323 ssd1320 ssd1322 ssd1325 ssd1326 ssd1327 ssd1328 ssd1329 ssd1362 ssd1363 sh1122":
        "a greyscale OLED controller",
    "ssd1331 ssd1332 ssd1333 ssd1339 ssd1351 ssd1352 ssd1353 ssd1355 ssd1357 seps114 seps525":
        "a colour OLED controller",
    "ws0010 winstar us2066 ssd1311": "a controller for character OLEDs",
    "st7735 st7789 ili9341 ili9486 ili9488 gc9a01 hx8357": "a colour LCD controller",
    "pcd8544 st7565 st7567 st7920 uc1701 hd44780 ht1621": "an LCD controller",
    "sh1101 sh1108 ssd1300 ssd1303 ssd1308 ssd1318 ssd1319":
        "a one-bit OLED controller that the driver has no table for",
})

# luma.oled's classes that send another set-up than our panel of the same name and size does.
# WxH stands for any other size. luma.oled sends the SSD1309 and SSD1315 an SSD1306's init sequence.
LUMA_PANELS = {
    ("ssd1305", "128x64"): "ssd1305-128x64,col_offset=0",
    ("ssd1309", "128x64"): "ssd1309-128x64",
    ("ssd1309", "WxH"): "ssd1306-WxH,external_vcc",
    ("ssd1315", "128x64"): "ssd1315-128x64",
    ("ssd1315", "WxH"): "ssd1306-WxH",
    ("ssd1316", "128x32"): "ssd1316-128x32,com_invdir=1,com_seq=1",
    ("ssd1316", "WxH"): "ssd1306-WxH",
    ("sh1106", "128x128"): "sh1107-128x128",
    ("ch1115", "128x64"): "ch1116-128x64",
}

WORDS = [*SYNONYMS, *PORTS, *INTERFACES, *IGNORED, *REFUSED]
