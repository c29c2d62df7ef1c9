#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# On raspi3b: draw two pictures on each panel, with an unbind between them, and power off.
. /lib.sh

PANELS='1-003c 1-003d spi0.0 spi0.1'

# mark NUMBER: a write to another device on the bus, which tells replay-guest.sh to look at the glass.
mark() { i2cset -y 1 0x50 "$1"; }

is_on() { is "$(get "$1" state) $(get "$1" errors)" 'on 0'; }

starts() {
	insmod /host/i2c-bcm2835.ko
	insmod /host/spi-bcm2835.ko
	modprobe i2c-dev
	for dev in $PANELS; do
		within 10 test -e "$(device "$dev")"
		load_by_modalias "$dev"
		within 10 is_on "$dev"
		has "$(readlink -f "$(device "$dev")")" /platform/soc/3f
	done
}

# draws NUMBER: all at once, so that the panels compete for the buses and the D/C line.
draws() {
	for dev in $PANELS; do
		cat "/host/$dev-$1.xrgb" >"$(fb "$dev")" &
	done
	wait
	for dev in $PANELS; do
		# A change of this setting returns once the frame is sent.
		put "$dev" threshold $((128 + $1))
		is_on "$dev"
	done
	mark "$1"
}

rebinds() {
	for dev in $PANELS; do
		unbind "$dev"
	done
	mark 0
	for dev in $PANELS; do
		bind "$dev"
		within 10 is_on "$dev"
	done
}

setup_check "four panels start on the Pi's controllers" starts
setup_check 'they take a picture' draws 1
setup_check 'they stop, and start again' rebinds
setup_check 'they take another' draws 2
finish
