#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The simulator shows the right picture under a driver that was not written here.
# before: tools/bench/build-mainline
# before: tools/testing/pictures/stage
# vm: -b peers -a fbcon=map:9
. /lib.sh

plug 1-003c ssd1306-128x32
plug 1-003d ssd1306-128x64
plug 1-003e sh1106-128x64
plug spi1.1 ssd1306-128x64 dc=10
modprobe tinyoled # for the DRM modules that both need
for module in ssd130x ssd130x-i2c ssd130x-spi; do
	insmod /host/$module.ko
done

shows() {
	oledcheck scene "$1" sprite 1
	oledcheck scene "$1" noise 1
}

# retire DEV: the simulator's verdict at poweroff is not for ssd130x's panels.
retire() { unbind "$1"; sim remove "$1"; }

# A glyph leaves the controller with a window of its size.
taken_over() {
	shows 1-003d
	oledcheck take-console 1-003d
	sim clear 1-003d
	printf '\033[?25l\033[2J' >/dev/tty1
	sleep 1
	printf '\033[3;5Hx' >/dev/tty1
	oledcheck console 1-003d 10
	has "$(events 1-003d | grep '^cmd 21' | tail -n 1)" 212027
	load_driver
	plug 0-003d
	sim swap 0-003d 1-003d
	bind 0-003d
	oledcheck pixels 0-003d
	unbind 0-003d
	sim "swap 0-003d 1-003d; remove 0-003d"
}

side_by_side() {
	load_driver
	start 0-003d
	oledcheck beside 0-003d 1-003d >/out/conversion.pgm
	stop 0-003d
}

counts() {
	result=$(oledcheck scene 1-003d same 1)
	is "$result" '9236 0'
}

check 'the listing tells its nodes from ours' has "$(tinyoled-test --list)" 'for another driver'
check 'a whole frame of ssd130x counts as 9236 clocks' counts
check 'ssd130x on an SSD1306 128x32' shows 1-003c
check "the README's picture of both drivers" side_by_side
retire 1-003c
check 'ssd130x on an SSD1306 128x64, and then we with no power cycle' taken_over
retire 1-003d
check 'ssd130x on an SH1106' shows 1-003e
retire 1-003e
check 'ssd130x on an SSD1306 over SPI' shows spi1.1
retire spi1.1
finish
