# SPDX-License-Identifier: GPL-2.0-only
"""Check that set-up adds the overlay that a bus needs, and refuses a bus that is not there."""

import pytest
from helpers import cases
from mock_system import I2C, PANEL, SPI

MUX = "i2c-path=i2c1/mux@70/i2c@"
GPIO_BUS_3 = "dtoverlay=i2c-gpio,bus=3\n"


@cases("board words config", "lines", [
    ("pi4", f"spi1:{PANEL}", "", f"dtoverlay=spi1-1cs\n{SPI},spi1"),
    ("pi4", f"spi1:{PANEL} spi1:{PANEL},cs=2", "",
     f"dtoverlay=spi1-3cs\n{SPI},spi1\n{SPI},spi1,cs=2"),
    ("pi4", f"{PANEL},i2c3", "[pi5]\ndtoverlay=i2c3\n", f"dtoverlay=i2c3\n{I2C},i2c3"),
    ("pi4", f"{PANEL},bus=i2c-gpio,addr=3d", "",
     f"dtoverlay=i2c-gpio\n{I2C},i2c-path=i2c_gpio,addr=0x3d"),
    ("pi4", f"{PANEL},i2c-path=/i2c@3", GPIO_BUS_3, f"{I2C},i2c-path=/i2c@3"),
    ("pi4", f"{PANEL},{MUX}2", "dtoverlay=i2c-mux,pca9548\n", f"{I2C},{MUX}2"),
    ("pi4", f"{PANEL},i2c_csi_dsi", "", f"{I2C},i2c_csi_dsi"),
    ("pi4", f"{PANEL},i2c_csi_dsi0", "", f"{I2C},i2c0"),
    ("pi5", f"{PANEL},i2c3,reset_pin=4", "", f"dtoverlay=i2c3-pi5\n{I2C},i2c3,reset_pin=4"),
    ("pi5", f"spi2:{PANEL}", "", f"dtoverlay=spi2-1cs-pi5\n{SPI},spi2"),
    ("pi5", f"{PANEL},i2c_csi_dsi0", "", f"{I2C},i2c10"),
])
def test_taken(system, board, words, config, lines):
    system.given(config, board)
    system.enable(words, lines)


@cases("board words config", "message", [
    ("pi4", f"spi:{PANEL},cs=2", "", "spi0 has these chip selects: 0, 1"),
    ("pi4", f"spi1:{PANEL},cs=1", "dtoverlay=spi1-1cs\n", "has these chip selects: 0."),
    ("pi4", f"pioled {PANEL},addr=3c", "", "both have address 0x3c"),
    ("pi4", f"{PANEL} {PANEL},{MUX}0", "dtoverlay=i2c-mux\n", "both have address 0x3c"),
    ("pi4", f"{PANEL},i2c10 {PANEL},i2c_csi_dsi", "", "both have address"),
    ("pi4", f"zjy049 spi0:{PANEL}", "", "both have chip select 0"),
    ("pi4", f"{PANEL},i2c3", GPIO_BUS_3, "use i2c-path=/i2c@3"),
    ("pi4", f"{PANEL},{MUX}2", "", "the device tree has no i2c1/mux@70/i2c@2"),
    ("pi4", f"{PANEL},i2c_gpio,speed=400k", "", "no clock of its own"),
    ("pi4", f"{PANEL},i2c2", "", "Raspberry Pi 4 Model B has no bus i2c2"),
    ("pi3", f"{PANEL},i2c3", "", "Raspberry Pi 3 Model B has no bus i2c3"),
    ("pi3", f"spi3:{PANEL}", "", "has no bus spi3"),
    ("pi5", f"{PANEL},i2c4", "", "has no bus i2c4"),
    ("pi5", f"spi4:{PANEL}", "", "has no bus spi4"),
])
def test_refused(system, board, words, config, message):
    system.given(config, board)
    assert message in system.refusal(f"enable {words}")


def test_a_bus_is_found_by_its_device_file(system):
    system.given("", board="pi4")
    tree = system.copy_board()
    adapter = system.root / "sys/bus/i2c/devices/i2c-22"
    adapter.mkdir(parents=True)
    (adapter / "of_node").symlink_to(tree / "i2c0mux/i2c-10")
    assert "/dev/i2c-23 is not there" in system.refusal(f"enable {PANEL},bus=/dev/i2c-23")
    system.enable(f"{PANEL},bus=/dev/i2c-22", f"{I2C},i2c10")


@pytest.mark.full
@cases("config", "lines", [
    (GPIO_BUS_3, f"{I2C},i2c-path=/i2c@3"),
    ("dtoverlay=i2c-gpio\ndtparam=bus=12\n", f"{I2C},i2c-path=/i2c@c"),
    ("dtoverlay=i2c-gpio\ndtoverlay=i2c-gpio,bus=3,i2c_gpio_sda=5,i2c_gpio_scl=6\n",
     f"{I2C},i2c-path=i2c_gpio"),
    (f"[pi5]\n{GPIO_BUS_3}", f"dtoverlay=i2c-gpio\n{I2C},i2c-path=i2c_gpio"),
])
def test_i2c_gpio_means_the_users_software_bus(system, config, lines):
    system.given(config, board="pi4")
    assert system.enable(f"i2c_gpio:{PANEL}", lines) == ""


@pytest.mark.full
def test_the_overlay_of_another_model_sets_up_no_bus(system):
    system.given("dtoverlay=i2c3-pi5\n", board="pi4")
    assert system.enable(f"i2c3:{PANEL}", f"dtoverlay=i2c3\n{I2C},i2c3") == ""


@pytest.mark.full
@cases("board words config", "lines warning", [
    ("pi4", f"i2c_gpio:{PANEL}",
     f"{GPIO_BUS_3}dtoverlay=i2c-gpio,bus=4,i2c_gpio_sda=5,i2c_gpio_scl=6\n",
     f"{I2C},i2c-path=/i2c@4", "one of /i2c@3, /i2c@4"),
    ("pi4", f"spi:{PANEL},cs=2", "dtoverlay=my-spi0-4cs\n", f"{SPI},cs=2",
     "has these chip selects: 0, 1"),
    # A card for a Pi that is not known.
    ("", f"i2c3:{PANEL}", "[pi4]\ndtoverlay=i2c3\n", f"{I2C},i2c3", "if [pi4] holds"),
    ("", f"i2c3:{PANEL},reset_pin=4", "", f"dtoverlay=i2c3\n{I2C},i2c3,reset_pin=4", "SDA of i2c3"),
])
def test_an_uncertain_bus_gets_a_warning(system, board, words, config, lines, warning):
    system.given(config, board)
    assert warning in system.enable(words, lines)
