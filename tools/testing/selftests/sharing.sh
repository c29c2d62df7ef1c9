#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Python programs that meet the status screen and each other, die, fork, or run in a container.
# The console is on the panel, as on a Pi without a monitor.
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

forks() {
	background "$OPEN
import sys
d.contrast(50)
for ending in (sys.exit, d.cleanup):
    if not os.fork():
        ending()
        sys.exit()
    os.wait()"
	echo 'more text' >/dev/tty1
	sleep 1
	shows t1000 50
	end_client KILL
	python "$OPEN
d.hide()
if not os.fork():
    time.sleep(5)
    os._exit(0)" >/dev/null 2>&1
	oledcheck console $P 100
	sleep 6
}

values() {
	background "$OPEN
def refused(call, *arguments):
    try:
        call(*arguments)
    except ValueError as error:
        print(error, flush=True)
d.contrast(127.5); d.set('invert', True); d.set('idle_brightness', '9')
assert (d.get('brightness'), d.get('idle_brightness'), d.get('errors')) == (128, 9, 0)
for setting in ('inverted', 1), ('threshold', 0), ('invert', -1), ('invert', 'yes'), ('errors', 1):
    refused(d.set, *setting)
refused(d.get, 'inverted'); refused(d.get, 'conversion')" >/tmp/said
	shows t0111 128
	end_client
	is "$(cut -d. -f1 /tmp/said)" "There is no setting 'inverted' to set
threshold is 0, allowed: 1 to 255
invert is -1, allowed: 0 to 1
invert is 'yes', allowed: a number
There is no setting 'errors' to set
There is no setting 'inverted' to get
The setting 'conversion' is not a number"
}

# contained COMMAND CODE: with only the panel's node, under another name, after COMMAND.
contained() {
	unshare -m sh -ec "$1; mount -t tmpfs tmpfs /apps/dev; cp -a $(fb $P) /apps/dev/fb7
		exec chroot /apps python3 -c \"\$0\"" "$2"
}

# After the command in mounts, the Python call fails with this error, and the rest works.
container() {
	local mounts call error
	named 'mounts call error' "$@"
	rm -f /tmp/ready
	contained "$mounts" "$OPEN
d.contrast(50)
try:
    $call
except Exception as error:
    print(error, flush=True)
open('/tmp/pid', 'w').write(str(os.getpid()))
ready()" >/tmp/said &
	within 30 test -e /tmp/ready
	shows t1000 50
	has "$(cat /tmp/said)" "$error"
	kill -KILL "$(cat /tmp/pid)"
	wait $! || true
	oledcheck console $P 100
	sees $P contrast 99
}

# container_persists MOUNTS
container_persists() {
	contained "$1" "$OPEN
d.contrast(50); d.persist = True"
	echo 'more text' >/dev/tty1
	sleep 1
	shows t1000 50
	# The console returns once another picture has come.
	oledcheck paint $P 1
	oledcheck console $P 100
	sees $P contrast 99
}

# An ioctl that the driver does not know stands in for a driver that knows none of them.
older_driver() {
	background "import tinyoled.temporary
tinyoled.temporary.IOC_TEMPORARY = 0x46ff
$OPEN
d.hide(); d.show(); d.contrast(50); d.set('invert', 1)"
	shows t0111 50
	is "$(get $P backlight/$P/brightness)" 50
	end_client INT
	oledcheck console $P 100
	sees $P contrast 99
}

replaced_cleanup() {
	for replacement in 'lambda *a: None' 'lambda device: None'; do
		put $P console 1
		python "$OPEN
d.contrast(50); d.cleanup = $replacement"
		shows t1000 50
		oledcheck paint $P 1
		shows 1
	done
	put $P console 1
	background "$OPEN
d.persist = True"
	end_client
	shows t1000
}

shift_ends() {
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
	python "$OPEN
d.hide(); d.show()"
	start_status
	sleep 10
	echo Halted | app tinyoled-status
	sleep 15
	no_event $P 'cmd af'
	is_dark $P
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

starts_under_program() {
	stop_status
	background "$OPEN
d.hide()"
	program=$!
	start_status
	sleep 15
	is_dark $P
	kill -KILL $program
	status_is_back 2
}

second_status() {
	chroot /apps tinyoled-status --lines host,uptime </dev/null &
	within 20 fails shows_status
	for _ in 1 2 3 4 5 6; do
		sleep 5
		fails shows_status
	done
	end_client
	status_is_back 2
}

# The status screen shows if standard input is empty, is silent, or is overruled by --status.
without_text() {
	mkfifo /tmp/silent
	true | setsid chroot /apps tinyoled-status --wait &
	status_is_back 20
	end_client
	echo Halted | chroot /apps tinyoled-status --status &
	status_is_back 20
	end_client
	shows black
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
check "a program's settings end with TERM" dies TERM
check "a program's settings end with KILL" dies KILL
check "the owner's settings stay" owner_s_settings
check 'only the process that opened the panel cleans up' forks
check 'values are taken, or refused by name' values
check 'a container with /sys read-only' \
	container mounts='mount -o remount,bind,ro /apps/sys' \
	call="d.set('backlight/$P/bl_power', 4)" error='/sys is read-only'
check 'a container without /sys' \
	container mounts='umount -l /apps/sys' call="d.get('errors')" error='/sys is not mounted'
check 'persist in a container with /sys read-only' \
	container_persists 'mount -o remount,bind,ro /apps/sys'
check 'persist in a container without /sys' container_persists 'umount -l /apps/sys'
check 'under an older driver, settings are undone at a clean exit' older_driver
setup_check 'a replaced cleanup() or persist keeps the picture' replaced_cleanup
check "the shift of piped text ends with that text" shift_ends
setup_check 'the night lasts until morning' night
check 'the status screen gives way to a luma program, and returns' gives_way
check 'and to a KMS client, and to a plain writer' gives_way_to_others
check 'and to a second status screen' second_status
check 'it does not disturb a program that was there first' starts_under_program
setup_check 'it ends at TERM' stop_status
check "a session's empty pipe, or a silent one, gets the status screen" without_text
check "programs in random order, from seed ${seed:-1}" \
	app python3 /tmp/sharing_random.py $P "${seed:-1}" "${operations:-60}"
check 'piped text shows for 10 s over the status screen, and after poweroff' halted
finish
