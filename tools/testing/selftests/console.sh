#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# fbcon on both datasheet panels, with no udev. console-rules.sh has the rest of console=0.
. /lib.sh

say() { printf '%b' "$1" >/dev/tty0; }
greet() { say '\033[?25l\033[H\033[2JHello, OLED\n0123456789'; }

text() {
	greet
	oledcheck console "$1" 200
	snapshot "$1" "console-$1"
}

colours() {
	oledcheck colours "$1"
	say '\033[0m\033[H\033[2J\033[7minverse\033[0m \033[44;37mtext\033[0m\n\033[34mblue\033[0m'
	oledcheck console "$1" 300
}

depths() {
	for depth in 16 1 32; do
		oledcheck fb-mode "$1" $depth 1
		say "\033[H\033[2J\n\n\n\n\n\n\n\033[7mdepth\033[0m\n\033[31m$depth\033[0m"
		oledcheck console "$1" 150
	done
}

# The scroll and the new text may come as two frames, so allow two pages where it scrolls.
scrolling() {
	put "$1" refresh_interval_ms 0
	result=$(oledcheck scene "$1" fbcon 1)
	at_most "${result% *}" "$2"
}

cursor() {
	put "$1" refresh_interval_ms 0
	oledcheck console "$1" 200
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

kept_off() {
	say '\033[?25h'
	put "$1" console 0
	oledcheck expect "$1" black 0
	oledcheck fb-mode "$1" 16 1
	oledcheck end-panned "$1" 1
	oledcheck expect "$1" 1 200

	sim "watch $1 1; clear $1"
	say '\033[44m\033[2Jtext\n\n\n\n\n\n\n\n\033[0m'
	# The second VT has been used, and the third has not.
	for vt in 2 3 1; do
		chvt $vt
		sleep 1
	done
	sees "$1" changes 0
	oledcheck expect "$1" 1 0
	sim watch "$1" 0
	is "$(cat "$(device "$1")"/graphics/fb*/bits_per_pixel)" 16
	is "$(cat "$(device "$1")"/graphics/fb*/virtual_size)" "$2"
	oledcheck fb-mix "$1" 1 40
	oledcheck fb-mode "$1" 32 1
}

back_on() {
	put "$1" console 0
	say '\033[?25l\033[H\033[2Jback'
	put "$1" console 1
	oledcheck console "$1" 50
	oledcheck paint "$1" 3
	oledcheck vt-blank "$1" 1
	is_dark "$1"
	oledcheck paint "$1" 3
	put "$1" console 0
	oledcheck expect "$1" 3 0
	oledcheck vt-blank "$1" 0
	put "$1" console 1
}

reading_is_not_drawing() {
	for mapping in '' writable; do
		oledcheck console "$1" 50
		oledcheck screenshot "$1" $mapping
		cat "$(fb "$1")" >/dev/null
		put "$1" console 0
		oledcheck expect "$1" black 0
		put "$1" console 1
	done
	oledcheck paint "$1" 4 mmap
	put "$1" console 0
	oledcheck expect "$1" 4 500
	put "$1" console 1
}

elsewhere() {
	start 0-003d
	oledcheck take-console 0-003d
	oledcheck paint "$1" 5
	put "$1" console 0
	put "$1" console 1
	put "$1" console 0
	text 0-003d
	oledcheck vt-blank "$1" 1
	is_dark 0-003d
	oledcheck vt-blank "$1" 0
	oledcheck console 0-003d 200
	oledcheck expect "$1" 5 0
	stop 0-003d
}

# leave_picture DEV: a program that keeps the console off its picture, and is killed.
leave_picture() {
	: >/tmp/ready
	oledcheck temporary "$1" keep-console console=0 >/tmp/ready &
	within 2 test -s /tmp/ready
	oledcheck paint "$1" 1
	end_client KILL
	say 'more text'
	usleep 300000
	oledcheck expect "$1" 1 0
	is "$(get "$1" console)" 0
}

console_is() { is "$(get "$1" console)" "$2"; }
# The setting is read first, since oledcheck's own close of the device could bring the console back.
returns() { within 1 console_is "$1" 1 && oledcheck console "$1" 50; }

# The console's return waits for a slow frame, during which the work queues freeze.
returns_during_suspend() {
	leave_picture "$1"
	sim bus i2c0 hz 5000
	oledcheck paint "$1" 2
	usleep 100000
	suspend_devices
	sim bus i2c0 hz 0
	returns "$1"
}

kept_for_picture() {
	leave_picture "$1"
	leave_picture "$1"
	exec 9<"$(fb "$1")"
	oledcheck paint "$1" 2
	usleep 300000
	oledcheck expect "$1" 2 0
	exec 9<&-
	returns "$1"

	leave_picture "$1"
	oledcheck flip "$1" 3 &
	oledcheck expect "$1" 3 1000
	is "$(get "$1" console)" 0
	end_client
	returns "$1"

	leave_picture "$1"
	put "$1" console 1
	returns "$1"
	leave_picture "$1"
	put "$1" console 0
	oledcheck paint "$1" 4
	usleep 300000
	oledcheck expect "$1" 4 0

	# A console that was kept on ends with the picture too.
	: >/tmp/ready
	oledcheck temporary "$1" keep-console console=1 >/tmp/ready &
	within 2 test -s /tmp/ready
	end_client KILL
	say 'more text'
	within 1 console_is "$1" 0
	put "$1" console 1
}

on_panel() {
	local dev size scroll_clocks
	named 'dev size scroll_clocks' "$@"
	start "$dev"
	greet
	check "text on $dev" text "$dev"
	check 'all 120 pairs of colours, with erasing and the cursor' colours "$dev"
	check 'at every depth' depths "$dev"
	check 'scrolling' scrolling "$dev" "$scroll_clocks"
	check 'the cursor blinks, and costs only its own bytes' cursor "$dev"
	check 'blanking after a minute' blanking "$dev"
	check 'switching VTs causes no reset and no blink' switching "$dev"
	check 'with console=0, text, cursor and other VTs leave picture and mode alone' \
		kept_off "$dev" "$size"
	check 'console=1 brings the text back, and 0 ends its blanking' back_on "$dev"
	check 'console=0 erases the text after a screenshot, but not a picture' \
		reading_is_not_drawing "$dev"
	check 'kept off for a picture, it returns after the next program, or as sysfs says' \
		kept_for_picture "$dev"
	[ "$dev" = $ZJY ] ||
		check "the console's return does not stall a suspend" returns_during_suspend "$dev"
	check 'a console on another display carries on' elsewhere "$dev"
	setup_check 'unbind under the console' stop "$dev"
}

load_driver
on_panel dev=$ZJY size=96,96 scroll_clocks=11000
on_panel dev=$CG size=128,32 scroll_clocks=2500
finish
