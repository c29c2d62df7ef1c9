#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A kernel with run-time overlays. It boots with the header's I2C bus off, and three panels: a
# line of the user's own on i2c5, and in the entry a wrong one on i2c3 and one with supplies on SPI.
. /lib.sh
. /pi-os.sh
# shellcheck source=tools/testing/system/live/live-lib.sh
. /host/live-lib.sh

plug 1-003c sh1106-128x64
plug 1-003d cg-2832tswfg22 reset=17 vdd=22 vcc=23
plug 3-003c ssd1306-128x64
plug 5-003c ssd1306-128x32
plug spi0.0 ssd1306-128x64 dc=24 reset=25
plug spi0.1 zjy049 dc=16 reset=6 vdd=26 vcc=27
plug spi1.0 zjy049 dc=14 reset=15 vdd=22 vcc=23
modprobe -a tinyoled-i2c tinyoled-spi spidev

trial_is_undone() {
	within 10 is_running '3-003c 5-003c spi0.1'
	put 3-003c invert 1
	before=$(system_state)
	is "$(trial open:i2c1 show:sh1106-128x64 see:1-003c open:i2c5 | xargs)" \
		'/dev/i2c-1 1-003c /dev/i2c-5'
	is "$(system_state)" "$before"
	is "$(get 3-003c invert)" 1
	shows spi0.1 5-003c
}

boot_panels_give_way() {
	at_once i2c3:ssd1306-128x64 sh1106-128x64 spi:ssd1306-128x64 \
		zjy049,cs=1,dc_pin=16,reset_pin=6,vdd_pin=26,vcc_pin=27,rotate=90
	is_running '1-003c 3-003c 5-003c spi0.0 spi0.1'
	shows 1-003c 3-003c spi0.0 spi0.1:90
}

open_bus_stays() {
	waits 'a change of /dev/i2c-1, unless process' sh1106-128x64,flip_v 3</dev/i2c-1
	shows 1-003c
}

new_clock_and_bus() {
	at_once cg-2832tswfg22,addr=0x3d,reset_pin=17,vdd_pin=22,vcc_pin=23,speed=400k \
		spi1:zjy049,dc_pin=14,reset_pin=15,vdd_pin=22,vcc_pin=23
	is_running '1-003d 5-003c spi1.0'
	shows 1-003d spi1.0
	is "$(xxd -p "$TREE/i2c-1/clock-frequency")" "$(printf %08x 400000)"
	is_unpowered spi0.1
}

running_spi_keeps_its_pins() {
	before=$(system_state)
	waits 'new pins or chip selects on /spi-0' spi:ssd1306-128x64,reset_pin=7
	is "$(system_state)" "$before"
	shows 1-003d spi1.0
}

clock_waits() {
	setup enable i2c3:ssd1306-128x64,speed=400k,rotate=180
	has "$said" 'Only the I2C clock waits'
	shows 3-003c:180
	is_off i2c-1
}

ctrl_c_is_undone() {
	before=$(system_state)
	is "$(trial ctrl-c show:sh1106-128x64 open:i2c1)" interrupted
	is "$(system_state)" "$before"
	shows 3-003c:180
}

spi_overlay_by_hand() {
	test -e /dev/spidev0.0
	dtoverlay /host/tinyoled-spi.dtbo
	shows spi0.0
	dtoverlay -r tinyoled-spi
	test -e /dev/spidev0.0
}

disable_stops() {
	# dtoverlay forgets what it has loaded when /tmp is cleaned.
	rm -r /tmp/.dtoverlays
	setup disable
	has "$said" 'Stopped the panel 3-003c'
	is_running 5-003c
	is_dark 3-003c
}

setup_check 'a trial shows a panel, and leaves the system as it was' trial_is_undone
setup_check 'enable replaces the panels from the boot, and turns I2C on' boot_panels_give_way
check 'a bus that a program has open is not turned off' open_bus_stays
setup_check 'a new clock, a stock overlay, and two panels on one supply' new_clock_and_bus
check 'new chip selects on a running bus wait, and the panels run on' running_spi_keeps_its_pins
setup_check 'on a bus from the boot, only the clock waits' clock_waits
check 'Ctrl-C at each step of a trial leaves the system as it was' ctrl_c_is_undone
check 'the SPI overlay applies at run time, and spidev returns' spi_overlay_by_hand
check "disable stops the entry's panels, and not the user's own" disable_stops
finish_pi_os
