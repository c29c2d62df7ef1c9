# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034
# For scripts in the guest. DEV is a device's name on its bus, such as 0-003c or
# spi0.0; its simulated panel has the same name.

SIM=/sys/kernel/debug/oledsim
# The datasheet panels, which are in the same place on every board that has them.
ZJY=spi0.0 CG=0-003c
checks=0 failures=0

# The host's $CHECK, and the name that the host prints before each title: see write_selection.
selection='' guest_name=''
[ ! -e /host/selection ] || { read -r guest_name; IFS='' read -r selection; } </host/selection

sim() { echo "$*" >"$SIM/control"; }
# seen DEV KEY: a value of the simulated panel.
seen() { sed -n "s/^$2 //p" "$SIM/$1/state"; }
# events DEV: its log, without the times.
events() { cut -d' ' -f2- "$SIM/$1/log"; }
# count_events DEV PATTERN: print how many start with it, or nothing if there is no such panel.
count_events() { grep -cE "^[^ ]* ($2)" "$SIM/$1/log" || [ $? = 1 ]; }
# counter DEV KEY: a value of the driver's.
counter() { sed -n "s/^$2 //p" "/sys/kernel/debug/dri/$(card "$1" | tr -dc 0-9)/tinyoled_stats"; }
snapshot() { cat "$SIM/$1/glass" >"/out/$2.pgm"; }
# Print a checksum of the top 16 rows of the picture on standard input. The dark pixels at both
# ends are left out, so that the pixel shift does not change it.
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

# load_by_modalias DEV...: load each device's module, as udev would.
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

# cpu_ms PID: the CPU time that it has used.
cpu_ms() { echo $(($(cut -d' ' -f1 "/proc/$1/schedstat") / 1000000)); }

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

# An empty text is also what a failed command gives. So is, has, lacks and differs refuse to judge
# by one: use prints_nothing or no_match.
not_empty() { [ "$1" ] || { echo 'the text is empty'; false; }; }
is() {
	[ "$1" = "$2" ] || { printf 'expected: %s\n     got: %s\n' "$2" "$1"; return 1; }
	not_empty "$2"
}
has() {
	case $1 in
	*"$2"*) not_empty "$2" ;;
	*) printf 'expected within: %s\ngot: %s\n' "$2" "$1"; false ;;
	esac
}
lacks() {
	case $1 in
	*"$2"*) printf 'not expected: %s\nin: %s\n' "$2" "$1"; false ;;
	*) not_empty "$1" ;;
	esac
}
differs() {
	[ "$1" != "$2" ] || { echo "both are: $1"; return 1; }
	not_empty "$1" && not_empty "$2"
}
at_most() { [ "$1" -le "$2" ] || { echo "expected at most $2, got $1"; false; }; }
at_least() { [ "$1" -ge "$2" ] || { echo "expected at least $2, got $1"; false; }; }

# The commands that these five run are in a condition, where -e is off. A function given to them,
# or to within, must return the status of each step that matters.

# prints_nothing COMMAND...: it succeeds, and has no standard output.
prints_nothing() {
	local output
	output=$("$@") || { echo "failed: $*"; return 1; }
	[ -z "$output" ] || { printf 'expected nothing, got: %s\n' "$output"; false; }
}

# exits STATUS COMMAND...
exits() {
	local wanted="$1" status=0
	shift
	"$@" || status=$?
	[ "$status" = "$wanted" ] || { echo "status $status, not $wanted: $*"; false; }
}

# no_match ARGUMENT...: grep reads its files, and finds nothing.
no_match() { exits 1 grep "$@"; }

# fails COMMAND...: it can be run, and fails. Follow it with a check of the reason.
fails() {
	local status=0
	"$@" || status=$?
	case $status in 0 | 126 | 127) echo "status $status: $*"; false ;; esac
}

# fails_with TEXT COMMAND...
fails_with() {
	local text="$1" output
	shift
	output=$(fails "$@" 2>&1) || { echo "$output"; return 1; }
	has "$output" "$text"
}

sees() { is "$(seen "$1" "$2")" "$3"; }
is_dark() { sees "$1" lit 0; }
is_drawn_on() { at_least "$(oledcheck share "$1")" 3; }
# has_alert DEV: the band of the status screen's alert lights most of the top 16 rows of 128 pixels.
has_alert() { at_least "$(tail -n +4 "$SIM/$1/glass" | head -c 2048 | tr -d '\0' | wc -c)" 1200; }
is_unpowered() { sees "$1" vcc 0 && sees "$1" vdd 0; }
# obeyed DEV: the simulated panel exists, and none of its rules was broken.
obeyed() { prints_nothing cat "$SIM/$1/broken"; }
# no_event DEV PATTERN: no event in its log starts with this extended regular expression.
no_event() { no_match -E "^[^ ]* ($2)" "$SIM/$1/log"; }

# named 'NAME...' [NAME=VALUE]...: set the caller's variables from its arguments. The caller
# declares each with local, and gives a default there to those that may be left out.
named() {
	local named_names="$1" named_word named_key
	shift
	for named_word; do
		named_key=''
		case $named_word in *=*) named_key=${named_word%%=*} ;; esac
		case " $named_names " in
		*" $named_key "*) eval "$named_key=\${named_word#*=}" ;;
		*) echo "unknown argument '$named_word', allowed: $named_names"; exit 1 ;;
		esac
	done
	for named_word in $named_names; do
		eval ": \${$named_word?the argument is missing}"
	done
}

# new_messages: the kernel's messages since the last call.
new_messages() { dmesg -c | tee -a /out/dmesg | sed 's/^\[[^]]*\] //'; }

# check TITLE COMMAND...: one result, unless $CHECK selects other titles.
check() {
	case "$guest_name: $1" in *"$selection"*) run_check "$@" ;; esac
}

# setup_check TITLE COMMAND...: a check that later ones depend on. It runs whatever $CHECK selects.
setup_check() { run_check "$@"; }

# run_check TITLE COMMAND...: print one result. The command stops at its first failure.
run_check() {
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
	prints_nothing cat /sys/kernel/debug/kmemleak
}

# Only the debug kernel has kmemleak, and there it must work. It judges the checks that have run.
check_leaks() {
	[ "${flavour-}" != debug-arm64 ] || run_check 'kmemleak finds nothing' no_leaks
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
