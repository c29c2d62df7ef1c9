#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Faults of the adapter itself: time-outs, errors that come at once, and a stray refusal.
# vm: -a fbcon=map:9 -a suspend.pm_test_delay=0
. /lib.sh

# It has no reset line and no supplies, so only a command can turn it off.
BARE=0-003d
EIO=5 ENXIO=6 EREMOTEIO=121

light() {
	sim 'bus i2c0 wedge 0; bus i2c0 error 0; bus i2c0 hidden-limit 0'
	start "$1"
	oledcheck paint "$1" 1
	oledcheck expect "$1" 1 500
	new_messages >/dev/null
}

got_a_message() { at_least "$(seen "$1" messages)" 1; }
has_held() { at_least "$(seen "$1" held_ms)" "$2"; }

# one_timeout DEV MS
one_timeout() {
	light "$1"
	for picture in 2 3; do
		sim "clear $1; bus i2c0 wedge $2"
		oledcheck paint "$1" $picture
		usleep 100000
		sim bus i2c0 wedge 0
		within 6 has_held "$1" "$2"
		oledcheck expect "$1" $picture 1000
		is "$(seen "$1" held_ms) $(seen "$1" blinks)" "$2 0"
	done
	stop "$1"
}

# wedge DEV MS: return as the pause after the second time-out begins.
wedge() {
	sim "clear $1; bus i2c0 wedge $2"
	oledcheck paint "$1" 2
	within 60 has_held "$1" $((2 * $2))
}

capped_pause() {
	light $BARE
	wedge $BARE 5000
	sim clear $BARE
	sleep 60
	at_least "$(seen $BARE held_ms)" 15000
	at_most "$(seen $BARE held_ms)" 20000
	sim clear $BARE
	within 20 has_held $BARE 5000
	sim bus i2c0 wedge 0
	oledcheck expect $BARE 2 11000
	stop $BARE
}

# Return in the driver's pause after two time-outs, with the bus working again.
in_pause() {
	light $BARE
	wedge $BARE 1000
	sim bus i2c0 wedge 0
	sleep 1
	sees $BARE lit 1
}

unbind_in_pause() { in_pause; stop $BARE; }

suspend_in_pause() {
	in_pause
	sim clear $BARE
	suspend_devices
	sees $BARE blinks 1
	oledcheck expect $BARE 2 1000
	stop $BARE
}

tried_once() {
	light $BARE
	wedge $BARE 1000
	sim clear $BARE
	unbind $BARE
	sees $BARE held_ms 1000
	sim "bus i2c0 wedge 0; remove $BARE"
}

# The bounds are on the messages of the second minute in which the adapter returns errno.
# The picture is back within back_ms once the adapter works again.
retries() {
	local dev errno least_messages most_messages back_ms
	named 'dev errno least_messages most_messages back_ms' "$@"
	light "$dev"
	sim "bus i2c0 hz 100000; clear $dev; bus i2c0 error $errno"
	sleep 55
	at_least "$(seen "$dev" messages)" 120
	sleep 10
	sim clear "$dev"
	sleep 60
	at_least "$(seen "$dev" messages)" "$least_messages"
	at_most "$(seen "$dev" messages)" "$most_messages"
	sim clear "$dev"
	within 3 got_a_message "$dev"
	sim bus i2c0 error 0
	oledcheck expect "$dev" 1 "$back_ms"
	sim "bus i2c0 hz 0; forgive $dev vcc-off-while-on"
	stop "$dev"
}

stray_refusal() {
	light $BARE
	sim bus i2c0 hidden-limit 120
	oledcheck paint $BARE 2
	oledcheck expect $BARE 2 500
	sim "bus i2c0 hidden-limit 0; clear $BARE"
	oledcheck paint $BARE 3
	oledcheck expect $BARE 3 500
	at_most "$(seen $BARE longest)" 120
	suspend_devices
	oledcheck expect $BARE 3 1000
	at_least "$(seen $BARE longest)" 129

	# An adapter with a real limit refuses again at each power-up.
	sim bus i2c0 hidden-limit 120
	suspend_devices
	oledcheck expect $BARE 3 1000
	is "$(new_messages | grep -c 'the adapter refused a long message')" 1
	stop $BARE
}

load_driver
for dev in $BARE $CG; do
	for ms in 1000 5000; do
		check "$dev is back at once after one time-out of $ms ms" one_timeout "$dev" $ms
	done
done
check 'the pause after time-outs of 5 s is 10 s' capped_pause
check 'an unbind during the pause turns the display off' unbind_in_pause
check 'a suspend during the pause turns the display off' suspend_in_pause
check 'on a bus that is still wedged, display-off is tried once' tried_once
check 'an adapter that fails at once is asked less often after a minute' \
	retries dev=$BARE errno=$EIO least_messages=20 most_messages=35 back_ms=3000
check 'with a reset line and supplies, a failing adapter is asked less often too' \
	retries dev=$CG errno=$EIO least_messages=20 most_messages=35 back_ms=3000
for errno in $ENXIO $EREMOTEIO; do
	check "a missing acknowledge, as error $errno, keeps the fast retries" \
		retries dev=$BARE errno="$errno" least_messages=130 most_messages=150 back_ms=1000
done
check 'a refused length is logged once, and tried again at the next power-up' stray_refusal
# The simulator judges this as the machine stops.
check 'the poweroff comes during a pause' in_pause
finish
