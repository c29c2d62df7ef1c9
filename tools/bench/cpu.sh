#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The benchmark's count of instructions for a frame. One takes a nanosecond here.
. /lib.sh
# shellcheck source=tools/bench/lib.sh
. /host/bench-lib.sh

TRACING=/sys/kernel/tracing

# median DEV SCENE FUNCTION: of a function that runs once a frame.
median() {
	echo "$3" >$TRACING/set_ftrace_filter
	echo function_graph >$TRACING/current_tracer
	oledcheck scene "$1" "$2" "${seed:-1}" >/dev/null
	sed -n "s/.* \([0-9]*\)\.\([0-9]*\) *us *| *$3[ (].*/\1 \2/p" $TRACING/trace |
		awk '{ print $1 * 1000 + substr($2 "00", 1, 3) }' | sort -n >/tmp/times
	echo nop >$TRACING/current_tracer
	at_least "$(wc -l </tmp/times)" 48 >&2 && sed -n 24p /tmp/times
}

ours() {
	local sum=0 part
	for function in tinyoled_convert tinyoled_plan tinyoled_ram_store; do
		part=$(median 0-003d "$1" $function)
		sum=$((sum + part))
	done
	record "${flavour#*-}" "$1" tinyoled $sum
}

theirs() {
	local conversion update bus
	conversion=$(median 1-003d "$1" drm_fb_xrgb8888_to_mono)
	update=$(median 1-003d "$1" ssd130x_primary_plane_atomic_update)
	bus=$(median 1-003d "$1" regmap_bulk_write)
	record "${flavour#*-}" "$1" ssd130x $((update - bus)) "$conversion"
}

: "${flavour:?}"
mount -t tracefs tracefs $TRACING
plug 0-003d
plug 1-003d ssd1306-128x64
load_both_drivers
for scene in noise graph; do
	check "tinyoled, $scene" ours $scene
	check "ssd130x, $scene" theirs $scene
done
retire 1-003d
finish
