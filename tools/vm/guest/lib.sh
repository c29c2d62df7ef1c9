# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034
# For scripts in the guest. DEV is a device's name on its bus, such as 0-003c or
# spi0.0; its simulated panel has the same name.

SIM=/sys/kernel/debug/oledsim
# The datasheet panels, which are in the same place on every board that has them.
ZJY=spi0.0 CG=0-003c
checks=0 failures=0

sim() { echo "$*" >"$SIM/control"; }
# seen DEV KEY: a value of the simulated panel.
seen() { sed -n "s/^$2 //p" "$SIM/$1/state"; }
# events DEV: its log, without the times.
events() { cut -d' ' -f2- "$SIM/$1/log"; }
# counter DEV KEY: a value of the driver's.
counter() { sed -n "s/^$2 //p" "/sys/kernel/debug/dri/$(card "$1" | tr -dc 0-9)/tinyoled_stats"; }
snapshot() { cat "$SIM/$1/glass" >"/out/$2.pgm"; }
# The top 16 rows of a picture on standard input. Without the dark ends, no shift changes them.
header() { head -c 2048 | tr '\0\377' 01 | sed 's/^0*//; s/0*$//' | md5sum; }

bus_of() { case $1 in spi*) echo spi ;; *) echo i2c ;; esac; }
device() { echo "/sys/bus/$(bus_of "$1")/devices/$1"; }
card() { echo "/dev/dri/$(basename "$(device "$1")"/drm/card*)"; }
fb() { echo "/dev/$(basename "$(device "$1")"/graphics/fb*)"; }
get() { cat "$(device "$1")/$2"; }
put() { echo "$3" >"$(device "$1")/$2"; }
set_brightness() { echo "$2" >"/sys/class/backlight/$1/brightness"; }
# blank DEV 0|4: DPMS through the framebuffer device.
blank() { echo "$2" >"/sys/class/graphics/$(basename "$(fb "$1")")/blank"; }
bind() { echo "$1" >"/sys/bus/$(bus_of "$1")/drivers/tinyoled-$(bus_of "$1")/bind"; }
unbind() { echo "$1" >"$(device "$1")/driver/unbind"; }

autoprobe() {
	local file
	for file in /sys/bus/i2c/drivers_autoprobe /sys/bus/spi/drivers_autoprobe; do
		echo "$1" >"$file"
	done
}

# Load the driver without binding anything, so that a test picks its panels.
# shellcheck disable=SC2120
load_driver() {
	autoprobe 0
	modprobe tinyoled "$@" && modprobe tinyoled-i2c && modprobe tinyoled-spi
}

# As udev would.
load_by_modalias() {
	local dev
	for dev; do
		modprobe "$(get "$dev" modalias)" || return
	done
}

# plug DEV [WORD]...: put a panel where the device is. Without words, the glass
# that the device names, wired as the boards wire that place.
plug() {
	local dev=$1 glass wires=''
	shift
	[ $# = 0 ] || { sim add "$dev" "$@"; return; }
	glass=$(get "$dev" modalias | sed 's/.*[,:]//')
	case $dev in
	spi0.0) wires='dc=0 reset=1 vdd=2 vcc=3' ;;
	0-003c) wires='reset=4 vdd=5 vcc=6' ;;
	spi0.1) wires='dc=7 reset=8' ;;
	spi0.2) wires='dc=9' ;;
	spi0.4) wires='dc=38' ;;
	spi1.0 | spi1.3) wires='dc=30 reset=31 vdd=32 vcc=34' ;;
	spi1.1) wires='dc=30 reset=31 vdd=32 vcc=35' ;;
	spi1.2) wires='dc=30 reset=31 vdd=33 vcc=34' ;;
	spi1.4 | spi0.3) wires='dc=30 reset=31' ;;
	10-003c) wires='bus=1 channel=0' ;;
	11-003c) wires='bus=1 channel=1' ;;
	esac
	sim add "$dev" "$glass" "$wires"
}

# answers DEV status|refuses|BYTE: what the simulated panel does when it is read.
answers() {
	case $2 in
	status) ;;
	refuses) sim unreadable "$1" ;;
	*) sim constant "$1" $(($2)) ;;
	esac
}

start() {
	local dev
	for dev; do
		plug "$dev" && bind "$dev" || return
	done
}

# stop DEV: unbind it, see that it ends dark with no rule broken, and take the panel away.
stop() { unbind "$1" && is_dark "$1" && obeyed "$1" && sim remove "$1"; }

# A system suspend that turns back by itself once the devices are down.
suspend_devices() { echo devices >/sys/power/pm_test; echo freeze >/sys/power/state; }

# end_client [SIGNAL]: end the last background job, and wait until it has let go of the card.
# shellcheck disable=SC2120
end_client() { kill "-${1:-TERM}" $!; wait $! || true; }

# app COMMAND...: one of Debian's programs.
app() { chroot /apps "$@"; }

# Set $now to the uptime in hundredths. The extra 1 keeps "08" from being octal.
read_clock() {
	read -r now _ </proc/uptime
	now=$((${now%.*} * 100 + 1${now#*.} - 100))
}

# within SECONDS COMMAND...: wait for it to succeed.
within() {
	local now deadline nap=$(($1 > 10 ? 500000 : 50000))
	read_clock
	deadline=$((now + $1 * 100))
	shift
	until "$@" >/dev/null 2>&1; do
		usleep $nap
		read_clock
		[ "$now" -lt $deadline ] || { "$@"; return; }
	done
}

is() { [ "$1" = "$2" ] || { printf 'expected: %s\n     got: %s\n' "$2" "$1"; false; }; }
at_most() { [ "$1" -le "$2" ] || { echo "expected at most $2, got $1"; false; }; }
at_least() { [ "$1" -ge "$2" ] || { echo "expected at least $2, got $1"; false; }; }
has() { case $1 in *"$2"*) ;; *) printf 'expected within: %s\ngot: %s\n' "$2" "$1"; false ;; esac; }
fails() { ! "$@"; }
sees() { is "$(seen "$1" "$2")" "$3"; }
is_dark() { sees "$1" lit 0; }
is_drawn_on() { at_least "$(oledcheck share "$1")" 3; }
is_unpowered() { sees "$1" vcc 0 && sees "$1" vdd 0; }
obeyed() { is "$(cat "$SIM/$1/broken")" ''; }

# new_messages: the kernel's messages since the last call.
new_messages() { dmesg -c | tee -a /out/dmesg | sed 's/^\[[^]]*\] //'; }

# check TITLE COMMAND...: one result. The command stops at its first failure.
check() {
	local title=$1
	shift
	checks=$((checks + 1))
	(set -e; "$@") >/tmp/check.log 2>&1
	# Not in a condition: that would switch -e off.
	# shellcheck disable=SC2181
	if [ $? = 0 ]; then
		echo "ok $checks $title"
	else
		failures=$((failures + 1))
		tail -n 40 /tmp/check.log | sed 's/^/# /'
		echo "not ok $checks $title"
	fi
}

# kmemleak reports an object once it is old enough and has been missed twice.
no_leaks() {
	for _ in 1 2; do
		sleep 6
		echo scan >/sys/kernel/debug/kmemleak
	done
	is "$(cat /sys/kernel/debug/kmemleak)" ''
}

# Only the debug kernel has kmemleak, and there it must work.
check_leaks() {
	[ "${flavour-}" != debug-arm64 ] || check 'kmemleak finds nothing' no_leaks
}

finish() {
	echo "1..$checks"
	[ "$failures" = 0 ]
}

# Instead of finish, where overlays are applied at run time. The kernel has this line for each
# property that any overlay sets in a node from the boot, as "dtparam i2c_arm=on" does. Every other
# warning still fails the guest.
finish_pi_os() {
	dmesg -c >>/out/dmesg
	sed -i '/OF: overlay: WARNING: memory leak will occur if overlay removed, property: /d' \
		/out/dmesg
	finish
}
