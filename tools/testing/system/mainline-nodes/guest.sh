#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Each case of make-board: ssd130x drives the panel on i2c-1, and tinyoled its twin on i2c-2.
. /lib.sh

has_property() { [ -e "$(device "$1")/of_node/$2" ]; }

registers() {
	grep -Ew -e 'remap|reverse|lines|offset|com_pins' \
		-e 'lit|contrast|pump|precharge|vcomh|clock|pulse_widths' "$SIM/$1/state"
}

# Write one black pixel before the picture, since ssd130x sends its window only when that changes.
draw() {
	blank "$1" 0
	printf '\0\0\0\0' >"$(fb "$1")"
	usleep 300000
	cat "/host/${1#*-}.raw" >"$(fb "$1")"
	usleep 300000
}

# agree ADDRESS CHIP
agree() {
	local theirs="1-$1" ours="2-$1" wires=''
	! has_property "$ours" reset-gpios || wires='reset=1'
	! has_property "$ours" vbat-supply && ! has_property "$ours" vcc-supply || wires="$wires vdd=3"
	! has_property "$ours" pwms || wires="$wires pwm=5"
	plug "$ours" "$2-generic" "$wires"
	plug "$theirs" "$2-generic" "$(! has_property "$theirs" pwms || echo pwm=4)"
	sim wipe "$theirs"
	echo "$theirs" >/sys/bus/i2c/drivers/ssd130x-i2c/bind
	bind "$ours"
	draw "$theirs"
	draw "$ours"

	sees "$ours" lit 1
	is "$(registers "$ours")" "$(registers "$theirs")"
	mode=$(seen "$theirs" color_mode)
	# The datasheet's bits, in place of those that ssd130x sends.
	! has_property "$ours" solomon,area-color-enable || mode=$((mode & 1 ? 0x35 : 0x30))
	sees "$ours" color_mode "$mode"
	cmp "$SIM/$ours/glass" "$SIM/$theirs/glass"
	at_least "$(tr -dc '\377' <"$SIM/$ours/glass" | wc -c)" 30

	blank "$ours" 4
	blank "$ours" 0
	cmp "$SIM/$ours/glass" "$SIM/$theirs/glass"
	unbind "$theirs"
	sim remove "$theirs"
	stop "$ours"
}

load_driver
insmod /host/ssd130x.ko
insmod /host/ssd130x-i2c.ko
while read -r address chip title; do
	check "$title, $chip at $address" agree "$address" "$chip"
done </host/cases
finish
