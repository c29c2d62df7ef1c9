#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Boards as they are wired: shared lines and rails, a reset of the wrong polarity, a wedged bus.
# vm: -a fbcon=map:9 -a suspend.pm_test_delay=0 -a slub_debug=P
. /lib.sh

# unbind_early DEV: while another panel may still have VCC on. The power order is promised only
# for bound panels, so one that shares VCC but not VDD then loses its VDD under VCC.
unbind_early() {
	obeyed "$1"
	unbind "$1"
	[ "$own_vdd_on_shared_vcc" = no ] || sim forgive "$1" vcc-without-vdd
}

# VCC cannot wait for the VDD of a panel that is not bound yet, so plug each just before its bind.
together() {
	start "$1" "$2"
	sim "bus spi0 hz 4000000; bus spi1 hz 4000000"
	oledcheck scene "$1" noise 1 &
	oledcheck scene "$2" graph 2
	wait $!
	sim "bus spi0 hz 0; bus spi1 hz 0"
	unbind_early "$1"
	is_dark "$1"
	obeyed "$1"
	sim remove "$1"
	stop "$2"
}

# undisturbed DEV OTHER: DEV is lit, through all that happens to OTHER.
undisturbed() {
	start "$1"
	oledcheck paint "$1" 1
	oledcheck expect "$1" 1 200
	sim "watch $1 1; clear $1"

	start "$2"
	oledcheck paint "$2" 2
	oledcheck expect "$2" 2 200
	sim fail "$2" 0 -1
	oledcheck paint "$2" 3
	sleep 4
	sim fail "$2" 0 0
	oledcheck expect "$2" 3 1000
	# With its bus dead and its reset line taken, nothing could turn its display off.
	sim forgive "$2" vcc-off-while-on
	blank "$2" 4
	blank "$2" 0
	unbind_early "$2"
	bind "$2"
	oledcheck expect "$2" black 0
	unbind_early "$2"
	is_dark "$2"

	sees "$1" changes 0
	sees "$1" resets 0
	oledcheck paint "$1" 4
	oledcheck expect "$1" 4 200
	unbind "$1"
	all_off "$1" "$2"
}

all_off() {
	for dev; do
		case $dev in spi1.[0-3]) is_unpowered "$dev" ;; esac
		is_dark "$dev"
		obeyed "$dev"
		sim remove "$dev"
	done
}

# The panel that requested the shared lines is unbound first, and the other keeps them.
outlives() {
	start "$1" "$2"
	unbind_early "$1"
	oledcheck pixels "$2"
	bind "$1"
	blank "$1" 4
	blank "$2" 4
	blank "$2" 0
	suspend_devices
	oledcheck pixels "$1"
	oledcheck pixels "$2"
	blank "$2" 4
	unbind "$1"
	unbind "$2"
	has "$(events "$2" | grep ^reset | tail -n 1)" low
	all_off "$1" "$2"
}

# spi1.0 and spi1.2 are on one VCC, and each has a VDD of its own.
regulator_goes() {
	local supplies=/sys/bus/platform/drivers/oledsim-supply
	start spi1.0 spi1.2
	unbind spi1.2
	sees spi1.2 vdd 0
	sim remove spi1.2
	echo regulator-right-vdd >$supplies/unbind
	blank spi1.0 4
	blank spi1.0 0
	oledcheck pixels spi1.0
	unbind spi1.0
	all_off spi1.0
	echo regulator-right-vdd >$supplies/bind
}

# Without a framebuffer device, nothing lights the second panel.
vdd_of_a_dark_panel() {
	local emulation=/sys/module/drm_kms_helper/parameters/fbdev_emulation
	start spi1.0
	echo 0 >$emulation
	start spi1.2
	echo 1 >$emulation
	sees spi1.2 vdd 1
	unbind spi1.0
	all_off spi1.0
	is_unpowered spi1.2
	stop spi1.2
}

wrong_polarity() {
	plug spi1.5 ssd1306-128x64 dc=36 reset=37
	new_messages >/dev/null
	bind spi1.5
	is_dark spi1.5
	is "$(new_messages | grep -c 'reset-gpios is active high')" 1
	exits 1 tinyoled-test --list >/tmp/list
	is "$(grep -c 'problem: *reset-gpios is active high' /tmp/list)" 1
	unbind spi1.5
	sim remove spi1.5
}

# wedged DEV...: they are on i2c-0.
wedged() {
	local held=0 clients=''
	start "$@"
	for dev; do
		oledcheck wedged "$dev" 30 &
		clients="$clients $!"
	done
	for client in $clients; do
		wait "$client"
	done
	for dev; do
		held=$((held + $(seen "$dev" held_ms)))
	done
	at_least $held 2000
	# Two time-outs, and then one in every seven seconds.
	at_most $held 6000

	sim bus i2c0 wedge 0
	for dev; do
		oledcheck paint "$dev" 1
		oledcheck expect "$dev" 1 8000
		stop "$dev"
	done
}

# An unbind runs the same code as a shutdown. It waits for a transfer under way, and then
# tries display-off.
wedged_at_the_end() {
	local now before
	for pause in 0 300000; do
		start "$1"
		sim bus i2c0 wedge 1000
		[ $pause = 0 ] || oledcheck paint "$1" 1
		usleep $pause
		read_clock
		before=$now
		unbind "$1"
		read_clock
		at_most $((now - before)) $((pause ? 190 : 120))
		sim "bus i2c0 wedge 0; remove $1"
	done
}

load_driver
for other in spi1.4=lines spi0.3='lines, across buses' spi1.1='lines and VDD' \
	spi1.2='lines and VCC' spi1.3='lines and both rails'; do
	what="sharing ${other#*=}" other=${other%=*}
	own_vdd_on_shared_vcc=no
	[ "$other" != spi1.2 ] || own_vdd_on_shared_vcc=yes
	check "$what: both animate" together spi1.0 "$other"
	check "$what: one is not disturbed by the other" undisturbed spi1.0 "$other"
	check "$what: sleep, suspend and unbind keep the order" outlives spi1.0 "$other"
done
check "a panel's regulator can go while its VCC is in use" regulator_goes
check 'a bound panel has VDD while its VCC is on, even if it is dark' vdd_of_a_dark_panel
check 'a reset line marked active high is named in the log and the list' wrong_polarity
check 'a wedged bus holds nobody up for two time-outs, and is mostly left alone' wedged $CG
check 'a wedged bus is left alone without a reset line or supplies' wedged 0-003d
check 'a wedged bus with three panels on it is left alone' wedged $CG 0-003d 0-003e
for dev in $CG 0-003d; do
	check "unbinding $dev from a wedged bus adds one time-out" wedged_at_the_end "$dev"
done
check_leaks
finish
