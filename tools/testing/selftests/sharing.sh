#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Python programs that meet the status screen and each other, die, fork, or run in a container.
# The console is on the panel, as on a Pi without a monitor. pytest has the finer rules.
# before: tools/vm/stage-apps
# copy: python_lib.py sharing_random.py
# vm: -b demo -r apps -a vt.global_cursor_default=0
. /lib.sh
. /apps.sh

P=1-003c
cp /host/sharing_random.py /bin/oledcheck /tmp
cp /host/python_lib.py /tmp/python
OPEN='import os, tinyoled
from python_lib import *
d = tinyoled.device()
d.display(tile(d.size))'
OFF='import tinyoled; d = tinyoled.device(); d.persist = True; d.hide()'
ON='import tinyoled; d = tinyoled.device(); d.persist = True; d.show()'

python() { app python3 -c "$1"; }

# background CODE: a program that has run CODE and waits, as $!.
background() {
	rm -f /tmp/ready
	chroot /apps python3 -c "$1
ready()" &
	within 30 test -e /tmp/ready
}

shows_status() { is "$(tail -c 8192 $SIM/$P/glass | header)" "$(header </tmp/status)"; }
# shows PICTURE [CONTRAST]: by default with the owner's brightness.
shows() { oledcheck expect $P "$1" 500 && sees $P contrast "${2:-99}"; }
status_is_back() { within "$1" shows_status && sees $P contrast 99; }

start_status() {
	chroot /apps tinyoled-status </dev/null &
	echo $! >/tmp/service
}
stop_status() { kill "$(cat /tmp/service)" && within 10 fails kill -0 "$(cat /tmp/service)"; }

set_up() {
	plug $P ssd1306-128x64
	echo ssd1306-128x64 0x3c >/sys/bus/i2c/devices/i2c-1/new_device
	bind $P
	set_brightness $P 99
	ifconfig lo 192.0.2.17 up
	echo 'login:' >/dev/tty1
	oledcheck console $P 100
	python "
from tinyoled.status.layout import Layout
from tinyoled.status.readings import Reading
from tinyoled.status.text import draw_text
def save(name, image):
    open('/tmp/' + name, 'wb').write(image.convert('L').tobytes())
save('status', Layout((128, 64)).draw([Reading('address', '192.0.2.17'), Reading('', '')], 0)[0])
save('halted', draw_text(['Halted'], (128, 64)))"
}

# dies SIGNAL: the settings of a program end when this signal kills it.
dies() {
	background "$OPEN
d.contrast(1); d.set('invert', 1); d.set('flip_vertical', 1); d.hide()"
	is_dark $P
	end_client "$1"
	oledcheck console $P 100
	sees $P contrast 99
	background "$OPEN"
	shows t1000
	end_client INT
	oledcheck console $P 100
}

owner_s_settings() {
	put $P invert 1
	background "$OPEN
d.set('invert', 0); d.set('idle_brightness', 30); d.contrast(7)"
	shows t1000 7
	put $P idle_brightness 20
	end_client KILL
	is "$(get $P invert) $(get $P idle_brightness)" '1 20'
	sees $P contrast 99
	put $P invert 0
}

daemon() {
	python "$OPEN
if os.fork():
    raise SystemExit
time.sleep(3)
d.display(tile(d.size)); d.contrast(50); d.persist = True" | cat
	keeps t1000 50
	sees $P contrast 50
	set_brightness $P 99
}

# contained COMMAND CODE: with only the panel's node, under another name, after COMMAND.
contained() {
	unshare -m sh -ec "$1; mount -t tmpfs tmpfs /apps/dev; cp -a $(fb $P) /apps/dev/fb7
		exec chroot /apps python3 -c \"\$0\"" "$2"
}

# keeps PICTURE CONTRAST: text does not spoil it. Once picture 1 replaces it, the console returns.
keeps() {
	echo 'more text' >/dev/tty1
	sleep 1
	shows "$@"
	oledcheck paint $P 1
	oledcheck console $P 100
}

# container MOUNTS
container() {
	contained "$1" "$OPEN
d.contrast(50); d.persist = True
try:
    print(d.get('errors'))
except Exception as error:
    print(error)" >/tmp/said
	has "$(cat /tmp/said)" "$2"
	keeps t1000 50
	sees $P contrast 99
}

killed_with_persist() {
	background "$OPEN
d.contrast(50); d.persist = True"
	end_client KILL
	keeps t1000 50
	sees $P contrast 99
}

off_and_on() {
	python "$OFF"
	echo 'more text' >/dev/tty1
	sleep 30
	is_dark $P
	is "$(get $P backlight/$P/bl_power)" 0
	python "$ON"
	sees $P lit 1
	python "$OFF"
	oledcheck paint $P 1
	oledcheck console $P 500
}

shift_ends() {
	put $P console 0
	echo Halted | app tinyoled-status
	shows /tmp/halted
	sleep 125
	tail -c 8192 $SIM/$P/glass | exits 1 cmp -s /tmp/halted
	is "$(tail -c 8192 $SIM/$P/glass | header)" "$(header </tmp/halted)"
	oledcheck paint $P 1
	shows 1
	sleep 125
	shows 1
}

night() {
	put $P backlight/$P/bl_power 4
	sim clear $P
	python "$ON"
	start_status
	sleep 10
	echo Halted | app tinyoled-status
	sleep 15
	no_event $P 'cmd af'
	is_dark $P
	is "$(get $P backlight/$P/bl_power)" 4
	put $P backlight/$P/bl_power 0
	status_is_back 1
	snapshot $P status
}

gives_way() {
	app python3 /tmp/recipes/luma
	cat $SIM/$P/glass >/tmp/hello
	fails shows_status
	sleep 9
	cmp /tmp/hello $SIM/$P/glass
	status_is_back 5
	for signal in INT KILL; do
		background "$OPEN
d.contrast(50)"
		sleep 30
		shows t1000 50
		end_client $signal
		status_is_back 2
	done
}

gives_way_to_others() {
	oledcheck flip $P 1 &
	sleep 130
	shows 1
	end_client KILL
	status_is_back 1
	# This one has no lock, and holds the device open with a still picture.
	{ oledcheck encode $P 2; exec sleep 3600; } >"$(fb $P)" &
	sleep 30
	shows 2
	end_client
	status_is_back 2
}

# A silent pipe gets the status screen until text comes.
late_text() {
	mkfifo /tmp/silent
	chroot /apps tinyoled-status </tmp/silent &
	exec 3>/tmp/silent
	status_is_back 20
	echo Halted >&3
	exec 3>&-
	wait $!
	shows /tmp/halted
	true | app tinyoled-status -
	shows black
}

# The simulator judges the glass as the machine stops.
halted() {
	put $P keep_on_halt 1
	start_status
	status_is_back 20
	echo Halted | app tinyoled-status
	sleep 10
	shows /tmp/halted
	status_is_back 5
	stop_status
	shows /tmp/halted
	sim keep $P
}

load_driver
setup_check 'a panel with the console, and the brightness of its owner' set_up
check "a program's settings end with KILL" dies KILL
check "the owner's settings outlast a program's" owner_s_settings
check "a daemon's persist keeps picture and settings" daemon
check 'a container with /sys read-only keeps its picture' \
	container 'mount -o remount,bind,ro /apps/sys' 0
check 'a container without /sys keeps its picture' container 'umount -l /apps/sys' '/sys is not mounted'
check 'the picture of a killed program with persist stays until it is replaced' killed_with_persist
check 'an off script lasts until an on script or a picture' off_and_on
check 'the shift of piped text ends with that text' shift_ends
setup_check 'the night lasts until morning, whatever programs do' night
check 'the status screen gives way to a luma program, and returns' gives_way
check 'the status screen gives way to a KMS client and to a plain writer' gives_way_to_others
setup_check 'the status screen ends at TERM' stop_status
check 'text that comes late replaces the status screen' late_text
check "programs in random order, from seed ${seed:-1}" \
	app python3 /tmp/sharing_random.py $P "${seed:-1}" "${operations:-60}"
check 'piped text shows for 10 s over the status screen, and after poweroff' halted
finish
