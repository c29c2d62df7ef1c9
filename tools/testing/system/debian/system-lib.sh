# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034
# For the guests of ./run. The checks run as root, and what a user types runs as the user pi.

export PATH="$PATH:/host/bin" LANG=C.UTF-8
# shellcheck source=tools/vm/guest/lib.sh
. /host/lib.sh

P=1-003c
UNIT=tinyoled-status
CONFIG=/boot/firmware/config.txt
OPTIONS=/etc/tinyoled-status.conf
AS_PI='setpriv --reuid pi --regid pi --init-groups --reset-env'
TRACING=/sys/kernel/tracing

# types COMMAND: as the user, in the clone if there is one. $said is the output.
types() {
	said=$($AS_PI bash -ec "cd; [ ! -d tinyoled ] || cd tinyoled; $1" 2>&1 </dev/null) || { echo "$said"; return 1; }
	echo "$said" | tee -a "/out/typed-$checks.txt"
}

# follows NAME [FOLDER]: the user types a recipe of the manual, at home or in this folder.
follows() { types "cd ~/${2-}; $(cat "/host/recipes/$1")"; }

# answers_guide COMMAND [HABIT]...: as the user, on a terminal. See guide_user.py.
answers_guide() {
	echo "$1" >/tmp/typed
	shift
	said=$(python3 /host/guide_user.py $P 0 "command=$AS_PI bash -e /tmp/typed" "$@" 2>&1) || true
	echo "$said" | tee -a "/out/typed-$checks.txt"
}

result() { echo "$said" | sed -n "s/^$1 //p"; }
settle() { udevadm settle; }
property() { systemctl show -P "$1" $UNIT; }

# The service's own lines in the journal of this boot.
journal() {
	journalctl --sync
	journalctl -qb -o cat -t $UNIT
}

# guided_recipe NAME [HABIT]...: the user types a recipe that starts the guide.
guided_recipe() {
	local name=$1
	shift
	answers_guide "cd; $(cat "/host/recipes/$name")" "$@"
}

# The README's commands, but for the last.
clone() { types "$(sed '$d' /host/recipes/install)"; }

# The parts of a Pi that Debian lacks, and the four cores of a Pi Zero 2 W for those who count them.
become_pi() {
	# The README's commands clone from there.
	cp /host/tinyoled.bundle /home/pi/URL
	cp /host/pi-os/* /usr/bin
	cp /host/compiler "/usr/local/bin/$(basename /usr/bin/aarch64-linux-gnu-gcc-[0-9]*)"
	printf '#!/bin/sh\necho 4\n' >/usr/local/bin/nproc
	chmod +x /usr/local/bin/nproc
}

# expect_status NAME VALUE: shows_status then looks for this reading in the top rows.
expect_status() {
	rm -f /tmp/status-header
	PYTHONPATH=/home/pi/tinyoled/tools/python python3 -Bc "
import sys
from tinyoled.status.layout import Layout
from tinyoled.status.readings import Reading
page = Layout((128, 64)).draw([Reading('$1', '$2'), Reading('', '')], 0)[0]
sys.stdout.buffer.write(page.convert('L').tobytes())" >/tmp/status
	at_least "$(head -c 2048 /tmp/status | tr -d '\0' | wc -c)" 50 || return
	header </tmp/status >/tmp/status-header
}

shows_status() { is "$(tail -c 8192 "$SIM/$P/glass" | header)" "$(cat /tmp/status-header)"; }

# The kernel cuts a prompt that was printed on a wider console to the panel's 16 columns.
shows_login() { has "$(cat /dev/vcs1)" 'raspberrypi logi' && shows_console; }

# The glass has the text of the VT.
shows_console() {
	printf '\033[?25l' >/dev/tty1
	oledcheck console $P 200 && shown=1 || shown=''
	printf '\033[?25h' >/dev/tty1
	[ "$shown" ]
}

# stands_still SECONDS: not a pixel changes, though the console has new text.
stands_still() {
	at_least "$(tail -c 8192 "$SIM/$P/glass" | tr -d '\0' | wc -c)" 20
	sim "watch $P 1; clear $P"
	# At the top, since the kernel drops row 9 with the cursor in it when a VT shrinks to 8 rows.
	printf '\033[H%s\nlogin: ' "$(date +%T)" >/dev/tty1
	sleep "$1"
	sees $P changes 0
	sim watch $P 0
}

# Every object of the driver was compiled once, and at most two at a time, as 512 MB allow.
compiled_once() {
	is "$(cut -d' ' -f1 /out/compiled | sort | xargs)" 'i2c.o spi.o whole.o'
	no_match -E -e ' -j([3-9]|[0-9][0-9])' /out/compiled
}

uninstalls() {
	follows uninstall tinyoled
	cmp $CONFIG /host/config.txt
	fails test -e /run/tinyoled-status
	prints_nothing find /boot /etc /usr /var/lib/dkms -xdev -iname '*tinyoled*' ! -path $OPTIONS
	is "$(find /boot/firmware -type f)" $CONFIG
	is "$(property LoadState) $(property ActiveState)" 'not-found inactive'
	is_dark $P
}

# shellcheck disable=SC2154
run_checks() {
	ip link add lan type dummy
	ip address add 192.0.2.17/24 dev lan
	ip link set lan up
	settle
	echo
	"boot_$boot"
	journalctl -b >/out/journal
	finish_pi_os
}
