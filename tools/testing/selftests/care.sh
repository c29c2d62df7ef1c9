#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Panel care, and what sysfs refuses.
# vm: -a fbcon=map:9
. /lib.sh

SETTINGS='console conversion threshold refresh_interval_ms idle_dim_ms idle_sleep_ms idle_brightness
	shift_interval_ms invert flip_horizontal flip_vertical wake_on_change keep_on_halt'
settings() { for name in $SETTINGS; do get $CG "$name"; done | xargs; }

off_by_default() {
	is "$(settings)" '1 auto 128 10000 0 0 8 0 0 0 0 1 0'
	oledcheck paint $CG 1
	sleep 120
	oledcheck expect $CG 1 0
	sees $CG contrast 143
}

refused() {
	local before
	before=$(settings)
	for name in $SETTINGS; do
		for value in '' -1 1.5 10ms 0x10 Auto '1 2' 2147483648 99999999999999999999; do
			has "$(put $CG "$name" "$value" 2>&1)" 'Invalid argument'
		done
	done
	for pair in threshold=0 threshold=256 idle_brightness=256 conversion=1 console=2; do
		has "$(put $CG "${pair%=*}" "${pair#*=}" 2>&1)" 'Invalid argument'
	done
	is "$(settings)" "$before"
}

idle() {
	# This client resends one frame all the time.
	oledcheck flip "$1" 5 &
	oledcheck expect "$1" 5 1000
	put "$1" idle_brightness 20
	put "$1" idle_dim_ms 2000
	put "$1" idle_sleep_ms 4000
	usleep 1800000
	sees "$1" contrast "$2"
	usleep 400000
	sees "$1" contrast 20
	is "$(cat "/sys/class/backlight/$1/brightness")" "$2"
	usleep 1500000
	oledcheck expect "$1" 5 0
	usleep 500000
	is "$(get "$1" state)" asleep
	sees "$1" vcc 0
	sim clear "$1"
	sleep 12
	sees "$1" messages 0
	end_client

	oledcheck paint "$1" 6
	oledcheck expect "$1" 6 500
	sees "$1" contrast "$2"
	sleep 3
	sees "$1" contrast 20
	oledcheck paint "$1" 7
	oledcheck expect "$1" 7 500
	sees "$1" contrast "$2"
	sleep 5
	is_dark "$1"
	oledcheck paint "$1" 8 mmap
	oledcheck expect "$1" 8 500
}

busy_stays_awake() {
	oledcheck flip $CG 1 2 &
	sleep 1
	sim clear $CG
	sleep 6
	sees $CG blinks 0
	fails grep 'cmd 8114' $SIM/$CG/log
	end_client
}

shift_is_no_change() {
	put $CG shift_interval_ms 300
	sleep 5
	is_dark $CG
}

load_driver
start $CG $ZJY 0-003d 0-003f
check 'panel care is off by default' off_by_default
check 'a bad value gets EINVAL and changes nothing' refused
check 'the ZJY049 dims, sleeps and wakes' idle $ZJY 103
check 'the CG-2832TSWFG22 dims, sleeps and wakes' idle $CG 143
check 'a changing picture is not idle' busy_stays_awake
check 'the shift does not count as a change' shift_is_no_change
check 'the shift on 64 rows' oledcheck shift 0-003d
check 'the shift on 128 rows, turned' oledcheck shift 0-003f:90
finish
