#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The demo's part in the guest.
. /lib.sh

console() {
	oledcheck take-console "$1"
	printf '\033[?25l\033[H\033[2J$ uname\n%s\n$ uname -m\n%s' "$(uname)" "$(uname -m)" >/dev/tty1
	oledcheck console "$1" 100
	snapshot "$1" "1-console-$2"
}

orientation_card() {
	tinyoled-test --device "$(card "$1")" --pattern card &
	oledcheck expect "$1" card 5000
	snapshot "$1" "2-card-$2"
	end_client
}

animation() {
	PROGRAM=$QT_WINDOW animate "$show" "$1"
	[ "$show" != weston ] || within 120 oledcheck readable "$1" kms 0 0 96 16
	for frame in 1 2 3; do
		sim clear "$1"
		within 60 has_changed "$1" 10
		snapshot "$1" "$frame-$show-$2"
	done
	end_animation
}

status() {
	put "$1" console 0
	chroot /apps tinyoled-status --panel "$1" </dev/null &
	within 60 is_drawn_on "$1"
	sleep 1
	snapshot "$1" "1-status-$2"
	sleep 4
	[ "$1" != "$CG" ] || snapshot "$1" "2-status-$2"
	end_client
}

plug $ZJY
plug $CG
load_by_modalias $ZJY $CG
[ "${show:=card}" = card ] || . /apps.sh
# The guest has no network, so its loopback gets an address that is meant for examples.
hostname virtual-board
ifconfig lo 192.0.2.17 up
for panel in $ZJY=zjy049 $CG=cg-2832tswfg22; do
	if [ "$show" = card ]; then
		check "the console on ${panel#*=}" console "${panel%=*}" "${panel#*=}"
		check "the card on ${panel#*=}" orientation_card "${panel%=*}" "${panel#*=}"
	elif [ "$show" = status ]; then
		check "the status screen on ${panel#*=}" status "${panel%=*}" "${panel#*=}"
	else
		check "$show on ${panel#*=}" animation "${panel%=*}" "${panel#*=}"
	fi
done
if [ "$show" = status ]; then
	plug 1-003c ssd1306-128x64
	echo ssd1306-128x64 0x3c >/sys/bus/i2c/devices/i2c-1/new_device
	check 'and on the commonest module' status 1-003c ssd1306-128x64
fi
finish
