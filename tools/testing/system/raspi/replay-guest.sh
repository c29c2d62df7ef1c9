#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Play /host/wires, which wires.awk has made, to simulated panels. No driver is loaded.
. /lib.sh

PANELS='1-003c 1-003d spi0.0 spi0.1'

plug 1-003c cg-2832tswfg22 reset=4 vdd=17 vcc=27
plug 1-003d sh1106-128x64
plug spi0.0 zjy049 dc=24 reset=25 vdd=22 vcc=23
plug spi0.1 ssd1306-128x64 dc=24 reset=25 vdd=22
modprobe i2c-dev

# judge DEV MARK
judge() {
	if [ "$2" = 0 ]; then
		is_dark "$1"
		[ "$1" = 1-003d ] || sees "$1" vdd 0
	else
		snapshot "$1" "$1-$2"
		oledcheck expect "$1" "/host/$1-$2.glass" 0
	fi
	obeyed "$1"
}

at_mark() {
	local dev what="shows picture $1 exactly"
	[ "$1" != 0 ] || what='is off after the unbind'
	marks="$marks$1"
	for dev in $PANELS; do
		check "$dev $what, with no rule of the power order broken" judge "$dev" "$1"
	done
}

play() {
	case $1:$2 in
	pause:*) usleep "$2" ;;
	line:*) sim "$@" ;;
	spi:*) sim send "spi0.$2" "$3" "$4" ;;
	i2c:*) target=w$(($# - 2))@$2 && shift 2 && i2ctransfer -fy 1 "$target" "$@" ;;
	*) false ;;
	esac
}

marks='' refused=''
while read -r event; do
	# The checks must not run in a condition, which would switch their -e off.
	# shellcheck disable=SC2086
	case $event in
	'i2c 0x50 '*) at_mark $((${event##* })) </dev/null ;;
	*) play $event </dev/null || refused="$refused [$event]" ;;
	esac
done </host/wires
check 'the panels took every message' prints_nothing echo "$refused"
check 'the trace has every mark' is "$marks" 102
finish
