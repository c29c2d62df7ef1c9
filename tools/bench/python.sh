#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The benchmark's CPU time for a status screen in Python, by either route.
. /lib.sh
# shellcheck source=tools/bench/lib.sh
. /host/bench-lib.sh
. /apps.sh

cp /host/status_frames.py /tmp

frames() {
	result=$(app python3 /tmp/status_frames.py "$1")
	record python frame "$1" "$result"
}

# Of all tasks, in microseconds.
cpu_time() { cat /proc/[0-9]*/schedstat 2>/dev/null | awk '{ sum += $1 } END { printf "%d", sum / 1000 }'; }

service() {
	is "$(oledcheck share 0-003d)" 0
	chroot /apps tinyoled-status </dev/null &
	# The guest's clock leaps while Python loads from the host, so no fixed time covers the start.
	within 600 is_drawn_on 0-003d
	sleep 20
	before=$(cpu_time)
	sleep 200
	record python service tinyoled $((($(cpu_time) - before) / 200))
	end_client
}

modprobe i2c-dev
plug 0-003d
plug 3-003c ssd1306-128x64
load_driver
bind 0-003d
check 'luma.oled' frames luma
check 'tinyoled.device' frames tinyoled
check 'tinyoled-status' service
retire 3-003c
finish
