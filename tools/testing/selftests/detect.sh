#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# tinyoled-test --detect on every kind of module.
# vm: -a fbcon=map:9
. /lib.sh

# says TEXT CODE [BUS]
says() {
	local code=0
	tinyoled-test --detect ${3+"$3"} >/tmp/text 2>&1 || code=$?
	has "$(cat /tmp/text)" "$1"
	is $code "$2"
}

# finds GLASS PANEL CAVEAT [COMMAND]: on the default bus.
finds() {
	sim add 1-003c "$1"
	[ $# = 3 ] || sim "$4"
	says "sudo tinyoled-setup enable $2,bus=/dev/i2c-1" 0
	has "$(cat /tmp/text)" "$3"
	is_dark 1-003c
	obeyed 1-003c
	sim remove 1-003c
}

two_and_a_stranger() {
	sim 'add 2-003c sh1106-128x64; add 2-003d ssd1306-128x32; add 2-003e ssd1306-128x64'
	for bus in 2 i2c2 i2c-2 /dev/i2c-2; do
		says 'enable sh1106-128x64,bus=/dev/i2c-2 ssd1306-128x64,addr=0x3d,bus=/dev/i2c-2' 0 $bus
	done
	sees 2-003e messages 0
	sim 'remove 2-003c; remove 2-003d; remove 2-003e'
}

owned() {
	start $CG
	put $CG refresh_interval_ms 0
	oledcheck paint $CG 3
	oledcheck expect $CG 3 2000
	sim clear $CG
	says '0x3c: a driver owns it' 0 0
	sees $CG messages 0
	stop $CG
}

# The advice gives a right picture on the module that was asked.
advice_works() {
	sim add 2-003c sh1106-128x64
	panel=$(tinyoled-test --detect 2 | sed -n 's/.* enable \([^,]*\).*/\1/p')
	echo "$panel" 0x3c >/sys/bus/i2c/devices/i2c-2/new_device
	bind 2-003c
	oledcheck pixels 2-003c
	stop 2-003c
}

check 'without i2c-dev it names the module' says 'modprobe i2c-dev' 4
modprobe i2c-dev
load_driver
check 'an empty bus' says '0x3d: nothing answers' 4
check 'a bus that is off' says 'dtparam i2c_arm=on' 4 9
check 'a bus that is none' says "The bus is 'spi0'" 1 spi0
for glass in ssd1306-128x64 ssd1306-128x32 ssd1306-72x40 ssd1309-128x64 ssd1315-128x64 ssd1305-128x32; do
	check "$glass is Solomon's" finds $glass ssd1306-128x64 'height of the glass cannot be read'
done
check 'an SH1106' finds sh1106-128x64 sh1106-128x64 'whatever it was sold as'
check 'an SH1106 that was left lit and mirrored' finds sh1106-128x64 sh1106-128x64 'RAM back' \
	'send 1-003c cmd a1b513af; forgive 1-003c'
check 'an SH1107' finds sh1107-64x128 sh1107-128x128 'An oblong one is sh1107-64x128'
check 'a module that cannot be read' finds sh1106-128x64 ssd1306-128x64 'cannot be read, so neither' \
	'unreadable 1-003c'
check 'two panels on a named bus, and no other address is asked' two_and_a_stranger
check 'an address that a driver owns is left alone' owned
check 'the advice works' advice_works
sim bus i2c3 smbus 1
check 'an SMBus adapter' says 'only speaks SMBus' 4 3
finish
