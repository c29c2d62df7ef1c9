#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# tinyoled-test --detect on every kind of module.
# vm: -a fbcon=map:9
. /lib.sh

# --detect prints the text and exits with the code.
says() {
	local text code bus=1
	named 'text code bus' "$@"
	status=0
	tinyoled-test --detect ${bus:+"$bus"} >/tmp/text 2>&1 || status=$?
	has "$(cat /tmp/text)" "$text"
	is $status "$code"
}

# On bus 1, --detect advises this panel for the glass. sim_first goes to the simulator.
finds() {
	local glass panel caveat sim_first=''
	named 'glass panel caveat sim_first' "$@"
	sim add 1-003c "$glass"
	[ -z "$sim_first" ] || sim "$sim_first"
	says text="sudo tinyoled-setup enable $panel,bus=/dev/i2c-1" code=0
	has "$(cat /tmp/text)" "$caveat"
	is_dark 1-003c
	obeyed 1-003c
	sim remove 1-003c
}

asks_for_a_bus() {
	sim add 1-003c ssd1306-128x64
	says text='Name the I2C bus' code=1 bus=
	sees 1-003c messages 0
	sim remove 1-003c
}

default_on_a_pi() {
	echo raspberrypi,4-model-b >/tmp/compatible
	mount --bind /tmp/compatible /proc/device-tree/compatible
	trap 'umount /proc/device-tree/compatible' EXIT
	sim add 1-003c sh1106-128x64
	says text="PANEL='sh1106-128x64'" code=0 bus=
	sim remove 1-003c
}

two_and_a_stranger() {
	sim 'add 2-003c sh1106-128x64; add 2-003d ssd1306-128x32; add 2-003e ssd1306-128x64'
	for bus in 2 i2c2 i2c-2 /dev/i2c-2; do
		says \
			text='enable sh1106-128x64,bus=/dev/i2c-2 ssd1306-128x64,addr=0x3d,bus=/dev/i2c-2' \
			code=0 bus=$bus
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
	says text='0x3c: a driver owns it' code=0 bus=0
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

check 'without i2c-dev it names the module' says text='modprobe i2c-dev' code=4
modprobe i2c-dev
load_driver
check 'an empty bus' says text='0x3d: nothing answers' code=4
check 'off a Pi it asks for a bus, and sends nothing' asks_for_a_bus
check 'on a Pi the default is bus 1' default_on_a_pi
check 'a bus that is off' says text='dtparam i2c_arm=on' code=4 bus=9
check 'a bus that is none' says text="The bus is 'spi0'" code=1 bus=spi0
for glass in ssd1306-128x64 ssd1306-128x32 ssd1306-72x40 ssd1309-128x64 ssd1315-128x64 ssd1305-128x32; do
	check "$glass is Solomon's" \
		finds glass=$glass panel=ssd1306-128x64 \
		caveat='height of the glass cannot be read'
done
check 'an SH1106' finds glass=sh1106-128x64 panel=sh1106-128x64 caveat='whatever it was sold as'
check 'an SH1106 that was left lit and mirrored' \
	finds glass=sh1106-128x64 panel=sh1106-128x64 caveat='RAM back' \
	sim_first='send 1-003c cmd a1b513af; forgive 1-003c'
check 'an SH1107' \
	finds glass=sh1107-64x128 panel=sh1107-128x128 caveat='An oblong one is sh1107-64x128'
check 'a module that cannot be read' \
	finds glass=sh1106-128x64 panel=ssd1306-128x64 caveat='cannot be read, so neither' \
	sim_first='unreadable 1-003c'
check 'two panels on a named bus, and no other address is asked' two_and_a_stranger
check 'an address that a driver owns is left alone' owned
check 'the advice works' advice_works
sim bus i2c3 smbus 1
check 'an SMBus adapter' says text='only speaks SMBus' code=4 bus=3
finish
