#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The benchmark of tinyoled-run: one luma.oled program through it, and on a bare bus, at 100 kHz.
. /lib.sh
# shellcheck source=tools/bench/lib.sh
. /host/bench-lib.sh

P=0-003d BARE=4-003c

# Frames that have reached the glass. tinyoled-run drops those for which the bus has no time.
frames_shown() {
	if [ "$1" = $P ]; then counter $P frames; else echo $(($(seen "$1" data_bytes) / 1024)); fi
}

# In microseconds, of all threads of tinyoled-run.
cpu_time() {
	for pid in $(pidof tinyoled-run); do
		cat "/proc/$pid"/task/*/schedstat
	done | awk '{ sum += $1 } END { printf "%d", sum / 1000 }'
}

has_started() { at_least "$(frames_shown "$1")" $(($2 + 10)); }

# play SCENE WHO DEV [PREFIX]: record frames, microseconds, bus clocks and tinyoled-run's CPU time.
play() {
	local frames start cpu
	chroot /apps ${4:+"$4"} python3 /tmp/luma_loop.py "${3%-*}" "${3#*-}" "/tmp/$1" &
	within 600 has_started "$3" "$(frames_shown "$3")"
	sleep 2
	sim "clear $3"
	frames=$(frames_shown "$3") cpu=$(cpu_time)
	read_clock
	start=$now
	sleep 20
	frames=$(($(frames_shown "$3") - frames)) cpu=$(($(cpu_time) - cpu))
	read_clock
	record emulation "$1" "$2" $frames $(((now - start) * 10000)) "$(seen "$3" clocks)" $cpu
	end_client
}

cp /host/luma_loop.py /host/arm64/tinyoled-run /tmp
modprobe -a i2c-dev cuse
load_driver
start $P
plug $BARE ssd1306-128x64
sim 'bus i2c0 hz 100000; bus i2c4 hz 100000'
for scene in status sprite noise; do
	oledcheck scene $P $scene "${seed:-1}" /tmp/$scene >/dev/null
	check "$scene on the bare bus" play $scene bare $BARE
	check "$scene by tinyoled-run" play $scene run $P /tmp/tinyoled-run
done
retire $BARE
finish
