#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Init bytes and power order, against the datasheets.
# vm: -a fbcon=map:9 -a suspend.pm_test_delay=1
. /lib.sh

# The log on one line, with each stretch of addressing and data as "ram", and without reads.
story() {
	events "$1" | awk '
		/^read/ { next }
		/^cmd (b.|[01].)$/ && written { next }
		/^data/ { if (!written) { sub(/ b0 00 10$/, "", line); line = line " ram" }
			  written = 1; next }
		{ written = 0; sub(/^cmd /, ""); sub(/ /, "-"); line = line " " $0 }
		END { print substr(line, 2) }'
}

# gap DEV EVENT EVENT: microseconds from one to the other.
gap() { awk -v a="$2" -v b="$3" '$2 " " $3 == a { t = $1 } $2 " " $3 == b { print $1 - t }' "$SIM/$1/log"; }

# Sections 4.2.1 and 4.4.1 of each sheet.
ZJY_UP='vdd-on reset-high ae d5e1 a85f d300 40 a1 c8 da12 8167 d922 db20 a4 a6 b0 ram vcc-on af'
CG_INIT='00 10 40 b0 818f a1 a6 a81f c8 d300 d580 d91f da02 db40 8d10'
CG_UP="vdd-on reset-high ae $CG_INIT ram vcc-on af"
DOWN='ae vcc-off reset-low vdd-off'

went_up() {
	is "$(story "$1")" "$2"
	at_least "$(gap "$1" 'vcc on' 'cmd af')" 100000
	obeyed "$1"
	sim clear "$1"
}

went_down() {
	is "$(story "$1")" "$DOWN"
	at_least "$(gap "$1" 'vcc off' 'vdd off')" 100000
	obeyed "$1"
	sim clear "$1"
}

quiet() { put "$1" refresh_interval_ms 0; sim clear "$1"; }

by_modalias() {
	autoprobe 0
	load_by_modalias $ZJY $CG
	is "$(grep -c '^tinyoled' /proc/modules)" 3
}

power_up() {
	local dev sequence ram_bytes
	named 'dev sequence ram_bytes' "$@"
	start "$dev"
	sees "$dev" data_bytes "$ram_bytes"
	# Eight pages of address and data, or twelve, and three messages of commands.
	reads=$(count_events "$dev" read)
	messages=$(seen "$dev" messages)
	at_most "$messages" $((ram_bytes / 64 + 3 + reads))
	# On I2C the status byte is read before and after display on.
	[ "$dev" = $ZJY ] || is "$(events "$dev" | grep -E '^(read|cmd a[ef])' | xargs)" \
		'cmd ae read 1 cmd af read 1'
	went_up "$dev" "$sequence"
	quiet "$dev"
	oledcheck expect "$dev" black 0
}

dpms() {
	oledcheck paint "$1" 3
	oledcheck expect "$1" 3 1000
	sim clear "$1"
	blank "$1" 4
	is "$(story "$1")" 'ae vcc-off'
	sees "$1" vdd 1
	oledcheck paint "$1" 4
	usleep 200000
	is "$(story "$1")" 'ae vcc-off'

	sim "watch $1 1; clear $1"
	blank "$1" 0
	is "$(story "$1" | sed 's/.* ram //')" 'vcc-on af'
	at_least "$(gap "$1" 'vcc on' 'cmd af')" 100000
	sees "$1" resets 0
	oledcheck expect "$1" 4 0
	# From dark straight to the new picture.
	sees "$1" changes 1
	sim "watch $1 0; clear $1"
}

system_sleep() {
	for dev in $ZJY $CG; do
		oledcheck paint "$dev" 4
		oledcheck expect "$dev" 4 1000
		sim clear "$dev"
	done
	suspend_devices
	is "$(story $ZJY)" "$DOWN $ZJY_UP"
	is "$(story $CG)" "$DOWN $CG_UP"
	oledcheck expect $ZJY 4 0
	oledcheck expect $CG 4 0
}

brightness() {
	local dev default
	named 'dev default' "$@"
	oledcheck paint "$dev" 4
	oledcheck expect "$dev" 4 1000
	is "$(cat "/sys/class/backlight/$dev/brightness")" "$default"
	sees "$dev" contrast "$default"
	set_brightness "$dev" 0
	sees "$dev" contrast 1
	for level in 1 255 17; do
		set_brightness "$dev" $level
		sees "$dev" contrast $level
	done
	blank "$dev" 4
	set_brightness "$dev" 99
	blank "$dev" 0
	sees "$dev" contrast 99
	echo 4 >"/sys/class/backlight/$dev/bl_power"
	is_dark "$dev"
	echo 0 >"/sys/class/backlight/$dev/bl_power"
	oledcheck expect "$dev" 4 0
}

unbinding() { sim clear $ZJY; unbind $ZJY; went_down $ZJY; }

unbinding_asleep() {
	bind $ZJY
	quiet $ZJY
	blank $ZJY 4
	unbind $ZJY
	went_down $ZJY
}

unloading() { sim clear $CG; rmmod tinyoled-i2c; went_down $CG; modprobe tinyoled-i2c; }

# partly DEV WIRES UP DOWN
partly() {
	plug "$1" cg-2832tswfg22 "$2"
	bind "$1"
	is "$(story "$1")" "$3"
	oledcheck paint "$1" 5
	blank "$1" 4
	is_dark "$1"
	blank "$1" 0
	oledcheck expect "$1" 5 1000
	quiet "$1"
	unbind "$1"
	is "$(story "$1")" "$4"
	obeyed "$1"
	sim remove "$1"
}

pump() {
	start spi0.1
	has "$(story spi0.1)" '8d14 ram af'
	sim clear spi0.1
	blank spi0.1 4
	is "$(story spi0.1)" 'ae 8d10'
	blank spi0.1 0
	oledcheck expect spi0.1 black 0
	sees spi0.1 spi_hz 8000000
	stop spi0.1
}

clock_caps() {
	bind $ZJY
	sees $ZJY spi_hz 10000000
	start spi0.2
	sees spi0.2 spi_hz 4000000
}

setup_check 'the modules load by modalias' by_modalias
setup_check 'the ZJY049 powers up as its datasheet says' \
	power_up dev=$ZJY sequence="$ZJY_UP" ram_bytes=1536
setup_check 'the CG-2832TSWFG22 powers up as its datasheet says' \
	power_up dev=$CG sequence="$CG_UP" ram_bytes=1024
check 'DPMS on the ZJY049' dpms $ZJY
check 'DPMS on the CG-2832TSWFG22' dpms $CG
check 'system suspend powers down and up' system_sleep
check 'brightness of the ZJY049' brightness dev=$ZJY default=103
check 'brightness of the CG-2832TSWFG22' brightness dev=$CG default=143
setup_check 'unbind powers down' unbinding
check 'unbind of a sleeping panel keeps the delay' unbinding_asleep
check 'rmmod powers down' unloading
for n in 0 1 2 3 4 5 6; do
	wires='' up='ae 12 12 12 12 12 12 12 2e 2002 a4 a6' lit=af down=ae
	up="$up ae a83f a30040 2000 21007f 2002 2300 d600"
	[ $((n & 2)) = 0 ] || wires='vcc=21' lit='vcc-on af' down='ae vcc-off'
	[ $((n & 4)) = 0 ] || wires="$wires reset=22" up='reset-high ae' down="$down reset-low"
	[ $((n & 1)) = 0 ] || wires="$wires vdd=20" up="vdd-on $up" down="$down vdd-off"
	check "the sequence with only: ${wires:-the bus}" \
		partly 2-002$n "$wires" "$up $CG_INIT ram $lit" "$down"
done
check 'a charge pump is stopped for sleep' pump
check 'the SPI clock is capped' clock_caps
finish
