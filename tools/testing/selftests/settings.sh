#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Invert, flips, waking, temporary settings, the picture after poweroff, and first values from the
# device tree.
# vm: -a fbcon=map:9
. /lib.sh

# lasts DEV[:VIEW] PICTURE: it shows now, and after noise, sleep and a replug.
lasts() {
	local dev="${1%:*}"
	oledcheck expect "$1" "$2" 0
	sim noise "$dev" 1
	oledcheck expect "$1" "$2" 10100
	blank "$dev" 4
	blank "$dev" 0
	oledcheck expect "$1" "$2" 0
	sim "unplug $dev; plug $dev"
	oledcheck expect "$1" "$2" 10100
}

inverts() {
	start "${1%:*}"
	oledcheck paint "$1" t1000
	oledcheck expect "$1" t1000 500
	put "${1%:*}" invert 1
	lasts "$1" t0111
	# What the shift uncovers is background too.
	oledcheck paint "$1" black
	put "${1%:*}" shift_interval_ms 100
	for _ in 1 2 3 4 5 6 7 8 9; do
		usleep 110000
		oledcheck expect "$1" t1111 0
	done
	put "${1%:*}" invert 0
	oledcheck expect "$1" black 0
	stop "${1%:*}"
}

flips() {
	local dev degrees
	named 'dev degrees' "$@"
	start "$dev"
	oledcheck paint "$dev:$degrees" 1
	oledcheck expect "$dev:$degrees" 1 500
	put "$dev" flip_horizontal 1
	lasts "$dev:${degrees}h" 1
	put "$dev" flip_vertical 1
	oledcheck expect "$dev:$(((degrees + 180) % 360))" 1 0
	oledcheck flip "$dev:$degrees" 2 &
	oledcheck expect "$dev:${degrees}hv" 2 500
	put "$dev" flip_horizontal 0
	oledcheck expect "$dev:${degrees}v" 2 100
	end_client
	oledcheck pixels "$dev:${degrees}v"
	stop "$dev"
}

from_new_device() {
	echo ssd1306-64x48 0x3c >/sys/bus/i2c/devices/i2c-4/new_device
	flips dev=4-003c degrees=0
}

ticking() {
	start $CG
	put $CG wake_on_change 0
	put $CG idle_dim_ms 1000
	put $CG idle_sleep_ms 2000
	oledcheck flip $CG 1 2 &
	usleep 1500000
	sees $CG contrast 8
	oledcheck expect $CG 1 200
	oledcheck expect $CG 2 200
	sleep 1
	is_dark $CG
	sim clear $CG
	sleep 1
	sees $CG messages 0
	end_client
	sleep 3
	oledcheck paint $CG 3
	sleep 1

	fails_with 'Invalid argument' put $CG wake 0
	is_dark $CG
	put $CG wake 1
	oledcheck expect $CG 3 0
	sees $CG contrast 143
	usleep 2200000
	is_dark $CG
	stop $CG
}

# temporary WORD...: a program that has set these, as $!.
temporary() {
	: >/tmp/ready
	oledcheck temporary $CG "$@" >/tmp/ready &
	within 2 test -s /tmp/ready
}

# shows PICTURE CONTRAST
shows() { oledcheck expect $CG "$1" 500 && sees $CG contrast "$2"; }

undone_by_death() {
	set_brightness $CG 200
	temporary brightness=90 invert=1
	older=$!
	shows t0111 90
	is "$(get $CG invert) $(get $CG backlight/$CG/brightness)" '1 200'
	is "$(get $CG backlight/$CG/actual_brightness)" 90
	temporary brightness=70 flip_vertical=1
	shows t1101 70
	kill -KILL $older
	shows t0010 70
	end_client KILL
	shows t1000 200
}

owner_wins() {
	temporary brightness=90 invert=1
	set_brightness $CG 60
	put $CG invert 1
	put $CG backlight/$CG/bl_power 4
	end_client
	temporary sleep=0
	is_dark $CG
	put $CG backlight/$CG/bl_power 0
	end_client
	shows t0111 60
	put $CG invert 0
}

kept() {
	temporary keep brightness=90 invert=1 console=0
	end_client KILL
	oledcheck paint $CG t1000
	shows t0111 90
	is "$(get $CG console)" 1
	oledcheck paint $CG t0001
	shows t0001 60
	temporary keep sleep=1
	end_client
	is_dark $CG
	oledcheck flip $CG 1 &
	shows 1 60
	end_client
}

# leaves WORD...: a program has kept these, and has ended.
leaves() { temporary keep "$@"; end_client; }

merged() {
	oledcheck paint $CG t1000
	shows t1000 60
	leaves brightness=90 invert=0
	leaves invert=1
	shows t0111 90
	oledcheck paint $CG t0001
	shows t0001 60
}

kept_sleep_ends() {
	oledcheck paint $CG t0001
	shows t0001 60
	leaves sleep=1 brightness=90
	put $CG threshold 128
	is_dark $CG
	is "$(get $CG backlight/$CG/bl_power)" 0
	put $CG wake 1
	shows t0001 90

	leaves sleep=1
	set_brightness $CG 61
	is_dark $CG
	oledcheck paint $CG t1000
	shows t1000 61
	set_brightness $CG 60
}

other_sleep_stays() {
	local power=backlight/$CG/bl_power
	temporary sleep=1
	put $CG wake 1
	is_dark $CG
	end_client
	for off in 2 4; do
		put $CG $power $off
		leaves sleep=1
		put $CG wake 1
		oledcheck paint $CG $off
		sleep 1
		is_dark $CG
		is "$(get $CG $power)" $off
	done
	put $CG $power 0
	shows 4 60
}

after_unbind() {
	temporary invert=1 console=0
	stop $CG
	start $CG
	shows black 143
	end_client
	stop $CG
}

# No other picture or contrast is sent to it while it is lit.
first_frame() {
	plug 4-003d
	bind 4-003d
	oledcheck expect 4-003d t1111 0
	is "$(events 4-003d | sed -n '/^cmd af/,$p' | grep -c ^data)" 0
	is "$(events 4-003d | grep '^cmd 81' | sort -u)" 'cmd 8128'
	is "$(for name in console conversion idle_sleep_ms backlight/4-003d/brightness; do
		get 4-003d $name; done | xargs)" '0 dither 600000 40'
	oledcheck paint 4-003d t1000
	oledcheck expect 4-003d t1011 500
	stop 4-003d
}

# The simulator judges these as the machine stops. 4-003e has a supply without a switch.
at_poweroff() {
	start 0-003d spi0.1 4-003e 0-003e $CG 2-0021
	for dev in 0-003d spi0.1 4-003e 0-003e $CG 2-0021; do
		put "$dev" keep_on_halt 1
		oledcheck paint "$dev" 4
		oledcheck expect "$dev" 4 500
	done
	sim 'keep 0-003d; keep spi0.1; keep 4-003e'
	put 0-003d idle_sleep_ms 100
	within 1 is_dark 0-003d
	unbind 0-003e
	is_dark 0-003e
}

load_driver
for dev in $CG $ZJY 0-003f:90; do
	check "invert on $dev" inverts "$dev"
done
check 'flips on the ZJY049, whose glass is mirrored' flips dev=$ZJY degrees=0
check 'flips on top of a quarter turn' flips dev=0-003f degrees=90
check 'flips on a panel from new_device' from_new_device
check 'with wake_on_change 0 a ticking picture dims and sleeps, until wake' ticking
start $CG
oledcheck paint $CG t1000
check 'temporary settings lie over each other, and end with their program' undone_by_death
check 'a write to sysfs wins over temporary settings, and outlasts them' owner_wins
set_brightness $CG 60
check 'kept settings end with the picture' kept
check 'settings that two programs keep on one picture are merged' merged
check 'wake or a new picture ends a kept sleep' kept_sleep_ends
check 'wake ends neither the sleep of a running program nor bl_power' other_sleep_stays
check 'what the ioctls for temporary settings refuse and report' oledcheck temporary-ioctls $CG
setup_check 'the file of temporary settings outlives the unbind' after_unbind
check 'settings from the device tree hold from the first frame' first_frame
check 'keep_on_halt is set, with and without switched supplies' at_poweroff
finish
