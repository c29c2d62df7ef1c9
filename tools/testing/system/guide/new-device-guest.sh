#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The guide on every listed module, on a kernel without run-time overlays and with I2C on.
. /lib.sh
. /pi-os.sh
# shellcheck source=tools/testing/system/live/live-lib.sh
. /host/live-lib.sh
# shellcheck source=tools/testing/system/guide/guide-lib.sh
. /host/guide-lib.sh

# These show the same pictures as a more common glass.
twin_of() {
	case $1 in
	ssd1309-128x64 | ssd1315-128x64) echo ssd1306-128x64 ;;
	ch1116-128x64) echo sh1106-128x64 ;;
	*) echo "$1" ;;
	esac
}

listed() {
	finds words="$(twin_of "$1")" glass="$1" habits="photo=$1"
	[ "$(twin_of "$1")" = "$1" ] || has "$said" "$1"
}

no_terminal() {
	said=$(fails tinyoled-setup guide 2>&1 </dev/null)
	has "$said" 'needs a terminal'
	has "$said" 'tinyoled-test --detect'
	cmp $CONFIG /tmp/config.txt
}

two_panels() {
	plug 1-003c ssd1306-128x64
	plug 1-003d sh1106-128x64
	user 1-003d address=0x3d
	ends_with sh1106-128x64,addr=0x3d 1-003d sh1106-128x64
	tidy 1-003c
	tidy 1-003d
}

loose_wire() {
	plug 1-003c ssd1306-128x32
	sim unplug 1-003c
	user 1-003c rewire=1
	has "$said" 'SDA             pin 3 '
	is "$(result status) $(same_command)" '0 ssd1306-128x32'
	tidy 1-003c
}

# The package tinyoled-dkms can be installed alone.
without_tool() {
	mv /bin/tinyoled-test /tmp
	trap 'mv /tmp/tinyoled-test /bin' EXIT
	finds words=sh1106-128x64,addr=0x3d view=1-003d glass=sh1106-128x64
	has "$said" 'Its chip is not known'
}

quarter_turn_waits() {
	plug 1-003c sh1107-64x128
	user 1-003c:90
	has "$said" 'A reboot is needed for rotate=90'
	grep -x dtoverlay=tinyoled-i2c,sh1107-64x128,rotate=90 $CONFIG
	tidy 1-003c
}

busy_bus() {
	modprobe i2c-dev
	plug 1-003c ssd1306-128x64
	sleep 100000 3</dev/i2c-1 &
	trap end_client EXIT
	stops ''
	has "$said" "process $!, 'sleep 100000', has /dev/i2c-1 open"
	has "$said" tinyoled-run
	sees 1-003c messages 0
	user 1-003c anyway=y
	is "$(result status) $(same_command)" '0 ssd1306-128x64 --force'
	shows 1-003c
	tidy 1-003c
}

check 'a program that has the bus open is named before anything is sent' busy_bus
check 'with no terminal it asks nothing' no_terminal
names=$(sed -n '/generic\|zjy\|cg-/d; s/^alias i2c:\(.*\) tinyoled_i2c/\1/p' /lib/modules/*/modules.alias)
not_empty "$names" || exit
for name in $names; do
	check "$name" listed "$name"
done
check 'upside down' finds words=sh1106-128x64-154,rotate=180 view=1-003c:180 glass=sh1106-128x64-154
check 'an SH1106 that refuses reads' finds words=sh1106-128x64 glass=sh1106-128x64 answer=refuses
check 'one that gives a constant' finds words=sh1106-128x32 glass=sh1106-128x32 answer=0x00
check 'without tinyoled-test, the pictures alone find the chip' without_tool
check 'one of two panels' two_panels
check 'a wrong answer on the orientation' recovers glass=ssd1306-96x16 habits=slip=1
check 'on the wiring' recovers glass=ssd1306-128x32 habits=slip=2
check 'on the height' recovers glass=ssd1306-128x64 habits=slip=3
check 'a wrong answer on the first column' recovers glass=sh1106-128x64 habits=slip=4
check 'I see nothing, by mistake' recovers glass=ssd1306-128x64 habits=blind=1
check 'I see nothing, by mistake, with no other set-up to try' \
	recovers glass=sh1106-128x32-091 habits='blind=1 again=y'
check 'answers that make no sense' recovers glass=ssd1306-64x32 habits=fumble=1
check 'a loose wire' loose_wire
check 'what needs an overlay is written, and waits for the reboot' quarter_turn_waits
finish_pi_os
