# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2086
# For the selftests of tinyoled-run.

# P has the console. BARE has no driver, and shows what a program does without tinyoled-run.
P=3-003c BARE=5-003c
case $(uname -m) in aarch64) ARCH=arm64 ;; *) ARCH=armhf ;; esac
cp /host/$ARCH/* /bin
mkdir -p /etc
printf 'root:x:0:0::/root:/bin/sh\npi:x:1000:1000::/home/pi:/bin/sh\n' >/etc/passwd
printf 'root:x:0:\npi:x:1000:\nspi:x:98:\ni2c:x:99:pi\n' >/etc/group

run() { tinyoled-run --panel $P "$@"; }
fresh_bare() {
	[ ! -e $SIM/$BARE ] || sim remove $BARE
	sim add $BARE "$1"
}
same_glass() { cmp "$SIM/$1/glass" $SIM/$BARE/glass; }
shows_console() { printf '\033[H\033[2Jlogin: pi' >/dev/tty1 && oledcheck console $P 100; }
# Replace a picture that a run has left, which lets the console return.
back_to_console() { oledcheck paint $P 1 && sleep 1 && shows_console; }

# both DEV COMMAND: run a shell command on the bare bus and for DEV. $bus is the bus to use.
both() {
	local dev=$1 command=$2
	shift 2
	bus=5 sh -ec "$command"
	bus=7 tinyoled-run --panel "$dev" --bus 7 --address 0x3c "$@" sh -ec "$command"
}
