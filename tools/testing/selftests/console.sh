#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# fbcon on both datasheet panels.
. /lib.sh

say() { printf '%b' "$1" >/dev/tty0; }

text() {
	say '\033[?25l\033[H\033[2JHello, OLED\n0123456789'
	oledcheck console "$1" 200
	snapshot "$1" "console-$1"
}

colours() {
	for colour in 31 32 33 34 35 36; do
		say "\033[H\033[2J\033[${colour}mcolour $colour\033[0m"
		oledcheck console "$1" 100
	done
	say '\n\033[7minverse\033[0m'
	oledcheck console "$1" 300
}

# The scroll and the new text may come as two frames, so allow two pages where it scrolls.
scrolling() {
	put "$1" refresh_interval_ms 0
	result=$(oledcheck scene "$1" fbcon 1)
	at_most "${result% *}" "$2"
}

cursor() {
	sim "watch $1 1; clear $1"
	say '\033[?25h'
	sleep 2
	say '\033[?25l'
	at_least "$(seen "$1" changes)" 8
	at_most "$(seen "$1" data_bytes)" 200
	sim watch "$1" 0
	oledcheck console "$1" 200
}

blanking() {
	say '\033[9;1]'
	sleep 70
	sees "$1" vcc 0
	say '\033[9;0]\033[13]'
	oledcheck console "$1" 200
}

switching() {
	sim clear "$1"
	chvt 2
	say '\033[?25l\033[H\033[2Jsecond VT'
	oledcheck console "$1" 100
	chvt 1
	oledcheck console "$1" 200
	sees "$1" blinks 0
	sees "$1" resets 0
}

load_driver
for pair in $ZJY=11000 $CG=2500; do
	dev=${pair%=*}
	start "$dev"
	check "text on $dev" text "$dev"
	check 'every colour is visible' colours "$dev"
	check 'scrolling' scrolling "$dev" "${pair#*=}"
	check 'the cursor blinks, and costs only its own bytes' cursor "$dev"
	check 'blanking after a minute' blanking "$dev"
	check 'switching VTs causes no reset and no blink' switching "$dev"
	check 'unbind under the console' stop "$dev"
done
finish
