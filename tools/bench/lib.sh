# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# For the benchmark's guests. /out/results gets lines of: setup scene who values.

record() { echo "$*" >>/out/results; }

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
