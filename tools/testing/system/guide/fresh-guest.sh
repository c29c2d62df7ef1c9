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
	finds words=sh1106-128x64,speed=400000 glass=sh1106-128x64 habits='fast= photo=sh1106'
	has "$said" 'for the whole bus'
	lacks "$said" reboot
}

check 'from a fresh Pi to 400 kHz' fresh_pi
check 'a ZJY049 with the other mirror and first column' \
	finds words=zjy049,col_offset=0,flip_h,vcc_pin=22 view=spi0.0 glass=other-zjy049 \
	wires="$SPI vcc=22" habits='kind=2 vcc=22'
for habit in stop=3 rush=1; do
	check "Ctrl-C leaves everything as it was: $habit" interrupted $habit
done
finish_pi_os
