#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The benchmark's count of instructions for a frame. One takes a nanosecond here.
. /lib.sh
# shellcheck source=tools/bench/lib.sh
. /host/bench-lib.sh

TRACING=/sys/kernel/tracing

# play DEV SCENE OUTPUT
play() {
	case $2 in
	noise | graph) oledcheck scene "$1" "$2" "${seed:-1}" ;;
	*) oledcheck animation "$@" ;;
	esac
}

# median FUNCTION DEV SCENE OUTPUT: of a function that runs once a frame.
median() {
	local function="$1"
	shift
	echo "$function" >$TRACING/set_ftrace_filter
	echo function_graph >$TRACING/current_tracer
	play "$@" >/dev/null
	sed -n "s/.* \([0-9]*\)\.\([0-9]*\) *us *| *${function}[ (].*/\1 \2/p" $TRACING/trace |
		awk '{ print $1 * 1000 + substr($2 "00", 1, 3) }' | sort -n >/tmp/times
	echo nop >$TRACING/current_tracer
	at_least "$(wc -l </tmp/times)" 48 >&2 && sed -n 24p /tmp/times
}

# ours ROW DEV SCENE OUTPUT
ours() {
	local sum=0 part
	for function in tinyoled_convert tinyoled_plan tinyoled_ram_store; do
		part=$(median $function "$2" "$3" "$4")
		sum=$((sum + part))
	done
	record "${flavour#*-}" "$1" tinyoled $sum
}

# theirs ROW DEV SCENE
theirs() {
	local update bus
	update=$(median ssd130x_primary_plane_atomic_update "$2" "$3" kms32)
	bus=$(median regmap_bulk_write "$2" "$3" kms32)
	record "${flavour#*-}" "$1" ssd130x $((update - bus))
}

# traffic SCENE: the bus clocks of a frame, with the default conversion and with the dither.
traffic() {
	local auto dither whole
	auto=$(play 0-003d "$1" kms32)
	put 0-003d conversion dither
	dither=$(play 0-003d "$1" kms32)
	put 0-003d conversion auto
	whole=$(play 1-003d "$1" kms32)
	record traffic "$1" tinyoled "$auto" "$dither"
	record traffic "$1" ssd130x "$whole"
}

: "${flavour:?}"
mount -t tracefs tracefs $TRACING
for dev in 0-003d 0-003e $CG $ZJY; do
	plug "$dev"
done
plug 1-003c ssd1306-128x32
plug 1-003d ssd1306-128x64
load_both_drivers
for scene in noise graph interface photograph; do
	check "tinyoled, $scene" ours $scene 0-003d $scene kms32
	check "ssd130x, $scene" theirs $scene 1-003d $scene
done
# ssd130x has no other format, no rotation, and no controller for the ZJY049.
for scene in interface photograph; do
	check "tinyoled, $scene in RGB565" ours $scene-RGB565 0-003d $scene kms16
	check "tinyoled, $scene in R8" ours $scene-R8 0-003d $scene kms8
	check "tinyoled, $scene turned" ours $scene-turned 0-003e:90 $scene kms32
	check "tinyoled, $scene at 96x96" ours $scene-96x96 $ZJY $scene kms32
	check "tinyoled, $scene at 128x32" ours $scene-128x32 $CG $scene kms32
	check "ssd130x, $scene at 128x32" theirs $scene-128x32 1-003c $scene
done
for scene in interface photograph waves; do
	[ "$flavour" != 6.12-arm64 ] || check "the traffic of $scene" traffic $scene
done
retire 1-003c 1-003d
finish
