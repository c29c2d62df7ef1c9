#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The panel comes back by itself. No program draws again after a fault.
# vm: -a fbcon=map:9
. /lib.sh

TURNED=0-003f

our_messages() { new_messages | grep -E 'lost the panel|is back' | cut -d' ' -f3- | sed 's/ (-.*//'; }

# start_module DEV: one that answers reads as $answer says.
answer=status
start_module() { plug "$1"; answers "$1" $answer; bind "$1"; }

every_byte() { start_module "$1"; oledcheck every-byte "$1"; stop "$1"; }

setup() {
	start_module "${1%:*}"
	oledcheck paint "$1" 1
	set_brightness "${1%:*}" 42
	oledcheck expect "$1" 1 500
	new_messages >/dev/null
}

# back DEV MS: the picture and the brightness of setup are back within MS.
back() { oledcheck expect "$1" 1 "$2"; sees "${1%:*}" contrast 42; }

outage() {
	setup "$1"
	sim bus i2c0 hz 100000
	for length in 30000 200000 700000 5130000; do
		sim fail "$1" 20 -1
		oledcheck paint "$1" 2
		usleep $length
		oledcheck paint "$1" 1
		sim fail "$1" 0 0
		back "$1" 1000
	done
	sim bus i2c0 hz 0
	stop "$1"
}

glitch() {
	setup $CG
	sim "clear $CG; fail $CG 3 1"
	oledcheck paint $CG 2
	oledcheck expect $CG 2 1000
	sees $CG blinks 0
	new_messages >/tmp/messages
	no_match -E 'lost the panel|is back' /tmp/messages
	is "$(counter $CG errors) $(counter $CG recoveries) $(get $CG errors)" '1 1 1'
	at_least "$(counter $CG frames)" 3
	at_least "$(counter $CG bytes)" 2048
	stop $CG
}

absent_at_boot() {
	plug $CG
	sim unplug $CG
	new_messages >/dev/null
	bind $CG
	oledcheck paint $CG 1
	set_brightness $CG 42
	sleep 2
	is "$(get $CG state)" lost
	sees $CG vcc 0

	sim clear $CG
	sleep 10
	at_least "$(seen $CG messages)" 10
	at_most "$(seen $CG messages)" 26
	# A client gets its events all the same.
	timeout 3 tinyoled-test | grep '^ok 4 page flips'

	sim plug $CG
	back $CG 3000
	is "$(our_messages)" 'lost the panel on i2c-0, address 0x3c: a bus write failed
the panel on i2c-0, address 0x3c is back'
	stop $CG
}

replug() {
	setup "$1"
	for length in 600000 4000000; do
		sim unplug "${1%:*}"
		usleep $length
		sim plug "${1%:*}"
		back "$1" 3000
	done
	at_most "$(our_messages | wc -l)" 4
	stop "${1%:*}"
}

replug_asleep() {
	setup $ZJY
	blank $ZJY 4
	sim "unplug $ZJY; plug $ZJY"
	blank $ZJY 0
	back $ZJY 0
	stop $ZJY
}

dead_at_sleep() {
	setup 0-003d
	sim fail 0-003d 0 -1
	blank 0-003d 4
	sleep 2
	sim fail 0-003d 0 0
	within 1 is_dark 0-003d
	stop 0-003d
}

corruption() {
	local dev="${1%:*}"
	setup "$1"
	is "$(get "$dev" refresh_interval_ms)" 10000
	sim brownout "$dev"
	back "$1" 10100
	put "$dev" refresh_interval_ms 500
	for seed in 1 2 3 4 5 6 7 8 9 10 11 12; do
		sim noise "$dev" $seed
		back "$1" 600
	done
	is "$(counter "$dev" errors)" 0
	stop "$dev"
}

refresh() {
	setup "$1"
	# This leaves the start line away from 0, where there is one to move.
	oledcheck scene "$1" scroll 1
	back "$1" 500
	# One falls due now, so that the count below starts with a whole interval.
	sleep 3
	put "$1" refresh_interval_ms 1000
	usleep 50000
	sim "watch $1 1; clear $1"
	before=$(counter "$1" refreshes)
	usleep 5400000
	is $(($(counter "$1" refreshes) - before)) 5
	sees "$1" changes 0
	sees "$1" blinks 0

	blank "$1" 4
	sim clear "$1"
	sleep 5
	sees "$1" messages 0

	blank "$1" 0
	put "$1" refresh_interval_ms 0
	sim clear "$1"
	sleep 30
	sees "$1" messages 0
	stop "$1"
}

# Fail each operation on each line in turn, through a whole life of the panel.
line_faults() {
	local dev lines
	named 'dev lines' "$@"
	plug "$dev"
	for line in $lines; do
		for after in 0 1 2 3 4; do
			sim fail-line "$line" $after 1
			bind "$dev" || bind "$dev"
			oledcheck paint "$dev" 1
			oledcheck expect "$dev" 1 1000
			blank "$dev" 4
			sees "$dev" vcc 0
			blank "$dev" 0
			oledcheck expect "$dev" 1 1000
			unbind "$dev"
			sim fail-line "$line" 0 0
			is_unpowered "$dev"
			obeyed "$dev"
		done
	done
	sim remove "$dev"
}

vcc_will_not_start() {
	plug $CG
	sim fail-line 6 0 -1
	new_messages >/dev/null
	bind $CG
	is "$(events $CG | grep -v '^cmd\|^data\|^read' | head -n 4 | xargs)" \
		'vdd on reset high reset low vdd off'
	sleep 1
	has "$(our_messages)" 'vcc-supply failed'
	sim fail-line 6 0 0
	oledcheck expect $CG black 1000
	stop $CG
}

vcc_will_not_stop() {
	setup $CG
	sim fail-line 6 0 -1
	blank $CG 4
	sleep 2
	is_dark $CG
	sees $CG vdd 1
	sim fail-line 6 0 0
	within 1 is_unpowered $CG
	stop $CG
}

# The probe waits until this driver has bound the provider of a supply or of the pins.
deferred() {
	local driver provider
	named 'driver provider' "$@"
	plug $CG
	echo "$provider" >"/sys/bus/platform/drivers/$driver/unbind"
	fails_with 'Resource temporarily unavailable' bind $CG
	prints_nothing cat $SIM/$CG/log
	autoprobe 1
	# This puts the device on the list of deferred probes, which some kernels report as an error.
	echo $CG >/sys/bus/i2c/drivers_probe || true
	echo "$provider" >"/sys/bus/platform/drivers/$driver/bind"
	oledcheck expect $CG black 2000
	autoprobe 0
	stop $CG
}

# With panels=all, only these faults, but on each panel of the driver's table in turn,
# and on each kind of module and adapter.
any_panel() {
	echo "$1" 0x40 >/sys/bus/i2c/devices/i2c-0/new_device
	for fault in every_byte outage replug corruption; do
		$fault 0-0040
	done
	echo 0x40 >/sys/bus/i2c/devices/i2c-0/delete_device
}

load_driver
if [ "${panels-}" = all ]; then
	names=$(sed -n '/generic/d; s/^alias i2c:\(.*\) tinyoled_i2c/\1/p' /lib/modules/*/modules.alias)
	not_empty "$names" || exit
	for name in $names; do
		check "failures, outages, replugs and noise on $name" any_panel "$name"
	done
	for smbus in 0 3; do
		sim bus i2c0 smbus $smbus
		for answer in status refuses 0x40; do
			for name in ssd1306-128x64 sh1106-128x64; do
				check "$name recovers, which answers '$answer', with smbus $smbus" \
					any_panel $name
			done
		done
	done
	finish
	exit
fi
for dev in $CG $ZJY 0-003d 0-003e; do
	check "a failure at each byte on $dev" every_byte "$dev"
	check "outages of any length on $dev" outage "$dev"
done
check 'one glitch is mended with no blink and no log line, and is counted' glitch
check 'absent at boot: retries back off, clients run, two log lines' absent_at_boot
for dev in $CG 0-003d $TURNED:90; do
	check "unplugged and plugged back under a still picture: $dev" replug "$dev"
done
check 'replugged while asleep' replug_asleep
check 'a bus that is dead at DPMS off does not leave the panel lit' dead_at_sleep
for dev in $CG $ZJY 0-003d 0-003e $TURNED:90; do
	check "brown-out and noise on $dev" corruption "$dev"
done
for dev in $CG $ZJY; do
	check "the refresh of $dev keeps its interval, is unseen, and rests in sleep" refresh "$dev"
done
check 'supplies and reset fail at each step on I2C' line_faults dev=$CG lines='4 5 6'
check 'supplies, reset and D/C fail at each step on SPI' line_faults dev=$ZJY lines='0 1 2 3'
check 'VCC that will not come on unwinds in order' vcc_will_not_start
check 'VDD stays for as long as VCC will not go off' vcc_will_not_stop
check 'a deferred VDD' deferred driver=oledsim-supply provider=regulator-cg-vdd
check 'a deferred VCC' deferred driver=oledsim-supply provider=regulator-cg-vcc
check 'a deferred GPIO chip' deferred driver=oledsim-gpio provider=sim-pins
finish
