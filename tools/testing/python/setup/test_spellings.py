# SPDX-License-Identifier: GPL-2.0-only
"""Check that set-up takes what people type as it is meant, also in other programs' words."""

import re

import pytest
from helpers import cases
from mock_system import I2C, PANEL, SPI

pytestmark = pytest.mark.full


def options(words):
    """Return the panel's name with each of these options in turn."""
    return [f"{PANEL},{word}" for word in words.split()]


def spellings(table):
    """Parametrise a test with each spelling of each entry's lines."""
    return cases("words", "lines", [(words, lines) for lines in table for words in table[lines]])


@spellings({
    "dtoverlay=tinyoled-spi,zjy049": ["ZJY049", "zjy,zjy049", "SPI:Zjy049"],
    I2C: ["ssd1306_128x64", "SSD1306-128X64", "SSD1306 128 x 64", f"solomon,{PANEL}", f"{PANEL},",
          *options("flip_h=0 i2c1")],
    SPI: [f"SPI:{PANEL}", f"spi: {PANEL}", *options("bus=SPI BUS=spi0 spi")],
    f"{I2C},addr=0x3c": [
        *options("addr=3c addr=3C addr=0X3C addr=3ch addr=60"), f"{PANEL},ADDR = 0x3c"],
    f"{I2C},speed=400000": [
        f"{PANEL},speed={speed}"
        for speed in ("400k", "400kHz", "0.4M", "400_000", "0x61a80", "400 kHz")],
    f"{SPI},speed=200000000": [f"spi:{PANEL},speed=200000000"],
    f"{SPI},speed=0": [f"spi:{PANEL},speed=0"],
    f"{I2C},reset_pin=25": [
        *options("reset_pin=GPIO25 reset_pin=gpio_25 reset_pin=BCM25 reset_pin=D25 reset_pin=025"),
        f"{PANEL},reset-pin=GPIO 25"],
    f"{I2C},flip_h": options("flip_h=1 flip_h=on flip_h=True FLIP-H"),
    f"{I2C},addr=0x3d,rotate=180": [
        f"{PANEL}, addr=0x3d, rotate=180", f"{PANEL} rotate=180 addr=3d",
        f"{PANEL},,addr=0x3d ,rotate=180,rotate=180"],
    f"{I2C},console=0,idle_sleep_ms=600000": [
        *(f"{PANEL},idle_sleep_ms={time},console=0" for time in ("600000", "10min", "600s")),
        f"{PANEL}, Console=off, idle-sleep-ms=10 min"],
    f"{I2C},conversion=dither,invert=1": options("invert,conversion=Dither"),
    f"dtoverlay=i2c3\n{I2C},i2c3": [f"i2c3:{PANEL}", *options("i2c3 bus=I2C-3")],
    f"{I2C},label=SSD1306_128x64\n{I2C},addr=0x3d": [
        f"{PANEL}, label=SSD1306_128x64 {PANEL}, addr=3d"],
})
def test_our_own_words(system, words, lines):
    system.enable(words, lines)


@spellings({
    I2C: [*options("port=1 bus=1"), "SSD1306_128_64", f"display={PANEL}", f"dtoverlay={PANEL}",
          "ssd1306,width=128,height=64",
          "--width 128 --height 64 --display ssd1306 --interface i2c --i2c-port 1"],
    f"{I2C},addr=0x3d": [*options("address=0x3D device_address=0x3D --i2c-address=0x3D"),
                         f"{PANEL} --i2c-address 0x3d"],
    f"{I2C},brightness=100": options("contrast=100"),
    f"{I2C},rotate=180": options("rotation=180"),
    f"{I2C},reset_pin=4": options("reset=4 rst=4 gpio_RST=4 reset=board.D4"),
    f"{I2C},com_seq=1,com_lrremap=1": options("sequential,remapped"),
    "dtoverlay=tinyoled-i2c,ssd1306-generic,com_invdir=1": ["ssd1306-generic,inverted"],
    f"{SPI},no_reset": [f"spi:{PANEL},gpio_RST=None"],
    f"dtoverlay=spi1-2cs\n{SPI},spi1,cs=1,speed=8000000,dc_pin=5\ndtparam=reset_pin=6": [
        f"spi:{PANEL},port=1,device=1,bus_speed_hz=8000000,gpio_DC=5,gpio_RST=6",
        f"spi1:{PANEL},cs=board.CE1,baudrate=8000000,dc=board.D5,reset=board.D6",
        f"-d {PANEL} -i spi --spi-port 1 --spi-device 1 --spi-bus-speed 8000000 "
        "--gpio-data-command 5 --gpio-reset 6"],
})
def test_the_words_of_luma_adafruit_and_the_stock_overlays(system, words, lines):
    system.enable(words, lines)


@cases("words", "lines warning", [
    (f"{PANEL},inverted", I2C, "it is the COM direction"),
    (f"spi:{PANEL},fps=25", SPI, "fps is left out"),
    (f"{PANEL},rotate=2", f"{I2C},rotate=180", "quarter turns, as in luma.oled: rotate=180"),
    (f"{PANEL} -r 3", f"{I2C},rotate=270", "rotate=270"),
    (f"{PANEL},height=32", f"{I2C},height=32", "ssd1306-128x32 is listed with that size"),
    (f"{PANEL},rotate=90,rotate=180", f"{I2C},rotate=180", "rotate is given as 90 and as 180"),
    (f"{PANEL},i2c0,i2c1", I2C, "the buses i2c0 and i2c1"),
    (f"spi:{PANEL},no_reset,reset_pin=22", f"{SPI},reset_pin=22", "contradict"),
    (f"spi:{PANEL},reset_pin=22,no_reset", f"{SPI},no_reset", "contradict"),
    (f"{PANEL},addr=27", f"{I2C},addr=0x1b", "Is that hexadecimal?"),
    (f"spi:{PANEL},speed=5000", f"{SPI},speed=5000", "Is 5000k meant?"),
])
def test_a_doubtful_word_gets_a_warning(system, words, lines, warning):
    assert warning in system.enable(words, lines)


@pytest.mark.parametrize("word", """
    --width --rotate --interface --spi-port --spi-device --spi-bus-speed --gpio-data-command
    --gpio-reset --inverse serial_interface""".split())
def test_lumas_word_is_taken(system, word):
    assert "is left out" not in system.setup(f"check spi:{PANEL},{word}=1")


@pytest.mark.parametrize("word", """
    --gpio --mode --gpio-reset-hold-time --gpio-reset-release-time --spi-transfer-size
    --framebuffer --gpio-backlight --block-orientation --num-segments --bgr --backlight-active
    --debug --transform --scale --duration --loop --max-frames transfer_size spi_mode
    reset_hold_time reset_release_time""".split())
def test_lumas_word_is_left_out(system, word):
    name = word.lstrip("-").replace("-", "_")
    assert f"Warning: {name} is left out: " in system.setup(f"check spi:{PANEL},{word}=1")


@cases("word", "reason", [
    ("--config", "reads no file of options"),
    ("--height", "height is 1, allowed: 16 to 64"),
    ("--ftdi-device", "no bus for an FTDI adapter"),
    ("--i2c-port", "more than one bus: spi, i2c1"),
    ("--i2c-address", "It is for bus=i2c"),
    ("--h-offset", "brings its offsets"), ("--v-offset", "brings its offsets"),
    ("--spi-cs-high", "selected by a low level"), ("cs_high", "selected by a low level"),
    ("--framebuffer-device", "The driver makes the framebuffer device"),
    ("--gpio-mode", "Pins are always GPIO numbers"),
    ("--gpio-chip-select", "cs takes the number"), ("gpio_CS", "cs takes the number"),
])
def test_lumas_word_is_refused_with_its_own_reason(system, word, reason):
    assert reason in system.refusal(f"check spi:{PANEL},{word}=1")


@pytest.mark.parametrize("bus", ["i2c", "spi"])
def test_the_example_in_each_options_message_is_taken(system, bus):
    usage = system.setup("--help")
    names = system.refusal(f"check {bus}:{PANEL},nonsense").partition("\n")[2].split()
    names.remove("bus")
    assert len(names) > 12
    for name in names:
        message = system.refusal(f"check {bus}:{PANEL},{name}=?")
        example = re.search(r"as in (\S+)\.\s", message)[1]
        assert example.partition("=")[0] == name
        system.setup(f"check {bus}:{PANEL},{example}")
        assert f"  {example} " in usage


@cases("words", "parameters", [
    ("--display ch1115", "ch1116-128x64"),
    ("-d CH1115 --width 128 --height 64", "ch1116-128x64"),
    ("--display ssd1309", "ssd1309-128x64"),
    ("--display ssd1309 --height 32", "ssd1306-128x32,external_vcc"),
    ("--width 64 --height 48 --display=ssd1315", "ssd1306-64x48"),
    ("--display ssd1316 --height 32", "ssd1316-128x32,com_invdir=1,com_seq=1"),
    ("--display ssd1316 --width 96 --height 16", "ssd1306-96x16"),
    ("--display ssd1305", "ssd1305-128x64,col_offset=0"),
    ("--display ssd1305 --height 32", "ssd1305-128x32"),
    ("--display sh1106 --height 128", "sh1107-128x128"),
    # These are our names, not luma's.
    ("--display ch1115-128x64", "ch1115-128x64"),
    ("ch1115,width=128,height=64", "ch1115-128x64"),
])
def test_lumas_class_gives_the_panel_that_the_manual_names(system, words, parameters):
    system.enable(words, f"dtoverlay=tinyoled-i2c,{parameters}")
