# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# For the benchmark's guests. /out/results gets lines of: setup scene who values.

record() { echo "$*" >>/out/results; }

# cpu_time PID...: of all their threads, in microseconds. Without a PID, of all processes.
cpu_time() {
	for pid in ${*:-$(cd /proc && echo [0-9]*)}; do
		cat "/proc/$pid"/task/*/schedstat 2>/dev/null || continue
	done | awk '{ sum += $1 } END { printf "%d", sum / 1000 }'
}

load_both_drivers() {
	modprobe -a tinyoled-i2c tinyoled-spi
	for module in ssd130x ssd130x-i2c ssd130x-spi; do
		insmod /host/$module.ko
	done
}

# retire DEV...: the simulator's rules are not for the peers.
retire() {
	for dev; do
		[ ! -e "$(device "$dev")/driver" ] || unbind "$dev"
		sim remove "$dev"
	done
}
