# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# For the guests of tools/testing/system/live/run and guide/run.

# setup WORD...: run tinyoled-setup, which must succeed. $said is its output.
setup() {
	said=$(tinyoled-setup "$@" 2>&1) || { echo "$said"; return 1; }
	echo "$said"
}

# at_once WORD...: enable these panels, which must start with no reboot named.
at_once() {
	setup enable "$@"
	has "$said" 'is running now'
	lacks "$said" reboot
}

# waits TEXT WORD...: enable these panels, for which set-up must say that TEXT needs a reboot.
waits() {
	local what=$1
	shift
	setup enable "$@"
	has "$said" "A reboot is needed for $what"
	has "$said" "Next: 'sudo reboot'"
}

# shows DEV[:VIEW]...: the glass has exactly what is drawn.
shows() {
	local view
	for view; do
		oledcheck paint "$view" 7
		oledcheck expect "$view" 7 2000
	done
}

# The devices that the driver is bound to.
running() {
	local file
	for file in /sys/bus/*/drivers/tinyoled-*/*/state; do
		basename "${file%/state}"
	done | xargs
}

is_running() { is "$(running)" "$1"; }
is_off() { is "$(tr -d '\0' <"/proc/device-tree/$1/status")" disabled; }

# The board's part of the live tree with its contents, and every device on a bus.
system_state() {
	echo /proc/device-tree/* /proc/device-tree/chosen/*
	find /proc/device-tree/i2c-* /proc/device-tree/spi-* /proc/device-tree/tinyoled-* -type f |
		sort | xargs md5sum | md5sum
	echo /sys/bus/i2c/devices/* /sys/bus/spi/devices/*
	running
}

# trial STEP...: see live_trial.py.
trial() { PYTHONPATH=/usr/local/share/tinyoled python3 /host/live_trial.py "$@"; }
