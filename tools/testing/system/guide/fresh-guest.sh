#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The guide on a fresh Pi: run-time overlays, and every bus off.
. /lib.sh
. /pi-os.sh
# shellcheck source=tools/testing/system/live/live-lib.sh
. /host/live-lib.sh
# shellcheck source=tools/testing/system/guide/guide-lib.sh
. /host/guide-lib.sh

fresh_pi() {
	is_off i2c-1
	finds words=sh1106-128x64,speed=400000 glass=sh1106-128x64 habits='fast=y photo=sh1106'
	has "$said" 'for the whole bus'
	lacks "$said" reboot
}

# The user declines I2C, and then SPI, and no pin has been driven.
neighbours() {
	printf 'dtoverlay=button\ndtoverlay=hat\n' >>$CONFIG
	trap 'cp /tmp/config.txt $CONFIG' EXIT
	plug 1-003c ssd1306-128x64
	plug spi0.0 ssd1306-128x64 "$SPI"
	stops_at spi0.0 ''
	has "$said" 'GPIO 3 has two uses: SCL of i2c1'
	has "$said" 'chip select 0 of spi0 has two uses'
	sees 1-003c messages 0
	sees spi0.0 messages 0
	sim 'remove 1-003c; remove spi0.0'
}

check "the guide warns of other overlays' pins before it drives one" neighbours
check 'from a fresh Pi to 400 kHz' fresh_pi
check 'a ZJY049 with the other mirror and first column' \
	finds words=zjy049,col_offset=0,flip_h,vcc_pin=22 view=spi0.0 glass=other-zjy049 \
	wires="$SPI vcc=22" habits='kind=2 vcc=22'
for habit in stop=3 rush=1; do
	check "Ctrl-C leaves everything as it was: $habit" interrupted $habit
done
finish_pi_os
