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

set_idle_times() {
	put "$1" idle_brightness 20
	put "$1" idle_dim_ms 2000
	put "$1" idle_sleep_ms 4000
}

idle() {
	local dev contrast
	named 'dev contrast' "$@"
	# This client resends one frame all the time.
	oledcheck flip "$dev" 5 &
	oledcheck expect "$dev" 5 1000
	set_idle_times "$dev"
	usleep 1800000
	sees "$dev" contrast "$contrast"
	usleep 400000
	sees "$dev" contrast 20
	is "$(cat "/sys/class/backlight/$dev/brightness")" "$contrast"
	usleep 1500000
	oledcheck expect "$dev" 5 0
	usleep 500000
	is "$(get "$dev" state)" asleep
	sees "$dev" vcc 0
	sim clear "$dev"
	sleep 12
	sees "$dev" messages 0
	end_client

	oledcheck paint "$dev" 6
	oledcheck expect "$dev" 6 500
	sees "$dev" contrast "$contrast"
	sleep 3
	sees "$dev" contrast 20
	oledcheck paint "$dev" 7
	oledcheck expect "$dev" 7 500
	sees "$dev" contrast "$contrast"
	sleep 5
	is_dark "$dev"
	oledcheck paint "$dev" 8 mmap
	oledcheck expect "$dev" 8 500
}

busy_stays_awake() {
	set_idle_times $CG
	oledcheck flip $CG 1 2 &
	sleep 1
	sim clear $CG
	sleep 6
	sees $CG blinks 0
	no_event $CG 'cmd 8114'
	end_client
}

shift_is_no_change() {
	set_idle_times $CG
	oledcheck paint $CG 3
	oledcheck expect $CG 3 500
	put $CG shift_interval_ms 300
	sleep 5
	is_dark $CG
}

load_driver
start $CG $ZJY 0-003d 0-003f
check 'panel care is off by default' off_by_default
check 'a bad value gets EINVAL and changes nothing' refused
check 'the ZJY049 dims, sleeps and wakes' idle dev=$ZJY contrast=103
check 'the CG-2832TSWFG22 dims, sleeps and wakes' idle dev=$CG contrast=143
check 'a changing picture is not idle' busy_stays_awake
check 'the shift does not count as a change' shift_is_no_change
check 'the shift on 64 rows' oledcheck shift 0-003d
check 'the shift on 128 rows, turned' oledcheck shift 0-003f:90
finish
