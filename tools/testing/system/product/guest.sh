#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The product's life, from its boot loader to its poweroff.
. /lib.sh
. /boot-loader.sh

cp -r /host/staged/usr /

is_bare() {
	is "$(find /bin /usr/bin -type f -exec echo {} +)" '/bin/busybox /usr/bin/tinyoled-test'
	is "$(cut -d' ' -f1 /proc/modules)" oledsim
	[ ! -e /sys/class/graphics ]
}

# The kernel finds the GPIOs, supplies and buses only now, and the panels with them.
boot() {
	plug $ZJY zjy049 dc=0 reset=1 vdd=2 vcc=3
	plug $CG cg-2832tswfg22 reset=4 vdd=5 vcc=6
	show_logo $ZJY
	show_logo $CG
	echo 1 >/sys/bus/platform/drivers_autoprobe
	for path in /sys/bus/platform/devices/*; do
		# This fails for a supply that comes before its GPIO, which the kernel then retries.
		echo "${path##*/}" >/sys/bus/platform/drivers_probe || true
	done
	within 5 tinyoled-test --list
}

keeps_logo() {
	has_logo "$1"
	is "$(tail -c 256 "$SIM/$1/glass" | tr '\0\377' 01 | tr -s 01 | tail -c 2)" 10
	snapshot "$1" "logo-$1"
}

# shows_card LABEL DEV: leaves the tool running. The card has a border.
shows_card() {
	tinyoled-test -d "$1" -p card &
	within 2 ends_lit "$2"
	usleep 200000
	snapshot "$2" "card-$2"
}
ends_lit() { is "$(tail -c 96 "$SIM/$1/glass" | tr '\0\377' 01 | tr -s 1)" 1; }

replaces_logo() {
	shows_card "$1" "$2"
	undisturbed "$2"
	end_client
}

passes() { has "$(tinyoled-test -d "$1")" 'pass:12 fail:0'; }

suspends() {
	shows_card "$1" "$1"
	before=$(md5sum <"$SIM/$1/glass")
	sim clear "$1"
	suspend_devices
	is "$(power_story "$1")" "$POWER_DOWN $POWER_UP"
	is "$(md5sum <"$SIM/$1/glass")" "$before"
	end_client
}

missing() {
	sim unplug $CG
	exits 1 tinyoled-test -d wide -p card -t 1
	sim plug $CG
}

check 'the root has only busybox and the tool, and the driver is built in' is_bare
setup_check 'both panels are found' boot
# The kernel turns off the supplies that nobody holds after 30 s.
sleep 40
for pair in square=$ZJY wide=$CG; do
	check "${pair#*=} keeps its logo, with no dark frame" keeps_logo "${pair#*=}"
	check "the first picture on ${pair#*=} comes with no dark frame" \
		replaces_logo "${pair%=*}" "${pair#*=}"
done
for dev in $ZJY $CG; do
	check "the tool's checks pass on $dev" passes "$dev"
	check "$dev suspends and resumes in order" suspends "$dev"
done
check 'the factory test fails without the I2C panel' missing
# Both are lit at the poweroff.
shows_card square $ZJY
shows_card wide $CG
finish
