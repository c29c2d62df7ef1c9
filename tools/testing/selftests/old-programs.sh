#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Programs and scripts as users wrote them for a release, with the console on the panel.
# They use only public interfaces, so that "make test-releases" can run them on any commit.
# before: tools/vm/stage-apps
# copy: python_lib.py
# vm: -b demo -r apps -a vt.global_cursor_default=0
. /lib.sh
. /apps.sh

P=1-003c
BL_POWER=backlight/$P/bl_power
cp /host/python_lib.py /tmp/python
OPEN='import os, sys, time, tinyoled
from python_lib import *
d = tinyoled.device()'
DRAW="$OPEN
d.display(tile(d.size))"

python() { app python3 -c "$1"; }
# shows PICTURE [CONTRAST]: by default with the owner's brightness.
shows() { oledcheck expect $P "$1" 500 && sees $P contrast "${2:-99}"; }
shows_text() { echo 'more text' >/dev/tty1 && oledcheck console $P 100; }
go_black() { put $P console 0 && oledcheck paint $P black && shows black; }
# Each release draws it in another way. It is used only where the picture was black before.
shows_status() { is_drawn_on $P; }
off_script() { python "$OPEN
d.persist = True; d.hide()"; }

# fresh COMMAND...: on a panel that the driver has just bound.
fresh() {
	[ ! -e "$(device $P)/driver" ] || unbind $P
	bind $P
	set_brightness $P 99
	shows_text
	"$@"
}

# empty_pipeline SCRIPT: the script's own standard input is a pipe, as under cron.
empty_pipeline() {
	put $P console 0
	oledcheck paint $P 1
	: >/tmp/log
	true | timeout 300 setsid chroot /apps sh -c "$1"
	shows black
}

pipeline_in_background() {
	put $P console 0
	oledcheck paint $P 1
	true | setsid chroot /apps sh -c 'true | { sleep 1; exec tinyoled-status; } &'
	oledcheck expect $P black 20000
	sleep 5
	shows black
}

# session_s_pipe SCRIPT: as cron and sshd start it, in a new session that has an empty pipe.
session_s_pipe() {
	go_black
	true | setsid chroot /apps sh -c "$1" &
	within 30 shows_status
	sleep 5
	shows_status
	kill -TERM "-$!"
	within 10 oledcheck expect $P black 0
}

# off_until COMMAND...: the command ends the sleep, and a new picture does not.
off_until() {
	off_script
	is_dark $P
	oledcheck paint $P 1
	sleep 2
	is_dark $P
	"$@"
	oledcheck paint $P 2
	shows 2
}

off_under_status() {
	go_black
	chroot /apps tinyoled-status </dev/null &
	within 30 shows_status
	off_script
	sleep 30
	is_dark $P
	put $P $BL_POWER 0
	within 5 shows_status
	end_client
}

status_after_off() {
	off_script
	chroot /apps tinyoled-status </dev/null &
	within 30 shows_status
	end_client
}

# The service is there first, and has not drawn yet when the program goes dark and is killed.
killed_while_off() {
	rm -f /tmp/ready
	chroot /apps python3 -c "$DRAW
d.hide(); d.persist = True
ready()" &
	program=$!
	within 30 test -e /tmp/ready
	chroot /apps tinyoled-status --wait </dev/null &
	sleep 10
	kill -KILL $program
	sleep 20
	is_dark $P
	end_client
}

# on_script CODE
on_script() {
	put $P $BL_POWER 4
	python "$OPEN
$1"
	sees $P lit 1
	oledcheck paint $P 1
	shows 1
}

night_stays() {
	put $P $BL_POWER 4
	sim clear $P
	python "$DRAW"
	python "$DRAW
d.persist = True"
	sleep 1
	is_dark $P
	no_event $P 'cmd af'
	put $P $BL_POWER 0
	shows t1000
}

after_cleanup() {
	python "$OPEN
d.contrast(50); d.cleanup()
assert d.get('threshold') == 128
d.contrast(9); d.set('idle_brightness', 30)
assert d.get('idle_brightness') == 30"
	shows_text
	sees $P contrast 9
	python "$OPEN
d.cleanup(); d.hide()"
	is_dark $P
	put $P $BL_POWER 0
	shows_text
}

# daemon PARENT'S_END FORKS
daemon() {
	rm -f /tmp/done
	python "$OPEN
for _ in range($2):
    if os.fork():
        $1
time.sleep(3)
d.display(tile(d.size)); d.contrast(50); d.set('invert', 1)
d.persist = True
open('/tmp/done', 'w')"
	within 30 test -e /tmp/done
	sleep 3
	echo 'more text' >/dev/tty1
	sleep 1
	shows t0111 50
	oledcheck paint $P t0100
	shows t1011 50
}

# It sets persist while its parent still runs, and ends as a service does.
daemon_is_stopped() {
	rm -f /tmp/pid
	python "$OPEN
if os.fork():
    time.sleep(1)
    os._exit(0)
d.persist = True
time.sleep(3)
d.contrast(50); d.display(tile(d.size))
print(os.getpid(), file=open('/tmp/pid', 'w'), flush=True)
time.sleep(3600)"
	within 30 test -s /tmp/pid
	kill "$(cat /tmp/pid)"
	sleep 1
	echo 'more text' >/dev/tty1
	sleep 1
	shows t1000 50
}

# A worker ends beside the process that opened the panel, and another beside the daemon.
workers() {
	rm -f /tmp/done
	python "$DRAW
d.contrast(50)
def work():
    if not os.fork():
        sys.exit()
    os.wait()
work()
if os.fork():
    os._exit(0)
time.sleep(1)
work()
open('/tmp/done', 'w')
time.sleep(5)"
	within 30 test -e /tmp/done
	echo 'more text' >/dev/tty1
	sleep 1
	shows t1000 50
	sleep 6
	shows_text
	sees $P contrast 99
}

# Show picture 3 from the second half of the memory, without setting a mode.
pan() {
	oledcheck encode $P 3 >/tmp/frame
	python "import fcntl, os, struct, time
fb = os.open('$(fb $P)', os.O_RDWR)
frame = open('/tmp/frame', 'rb').read()
os.pwrite(fb, bytes(len(frame)) + frame, 0)
mode = bytearray(fcntl.ioctl(fb, 0x4600, bytes(160)))  # FBIOGET_VSCREENINFO
struct.pack_into('I', mode, 20, 64)  # yoffset
fcntl.ioctl(fb, 0x4606, mode)  # FBIOPAN_DISPLAY"
	shows 3
}

fbset_then_pan() {
	app /bin/fbset -fb "$(fb $P)" -vyres 128
	# fbcon sets its mode again at each change of console.
	chvt 2
	chvt 1
	for _ in 1 2; do
		is "$(size $P)" 128x128
		pan
	done
	app /bin/fbset -fb "$(fb $P)" -vyres 64
	is "$(size $P)" 128x64
}

# after_player ROWS
after_player() {
	# fbcon would redraw its text at each change of mode.
	go_black
	app /bin/fbset -fb "$(fb $P)" -vyres "$1"
	for restore in '' restore; do
		oledcheck end-panned $P 5 $restore
		# fbcon pans to row 0 at a change of mode, which only a taller screen shows.
		[ "$1" != 64 ] || shows 5
		is "$(size $P)" "128x$1"
		oledcheck encode $P 6 >"$(fb $P)"
		shows 6
	done
}

load_driver
plug $P ssd1306-128x64
echo ssd1306-128x64 0x3c >/sys/bus/i2c/devices/i2c-1/new_device
ifconfig lo 192.0.2.17 up
# The guest's clock leaps while it waits for a file from the host. So a first run loads them.
bind $P
echo text | app tinyoled-status

check 'an empty pipeline clears the panel, and ends' \
	fresh empty_pipeline 'grep ERROR /tmp/log | tinyoled-status; exit'
check 'a slow empty pipeline does so too' fresh empty_pipeline 'sleep 15 | tinyoled-status; exit'
check 'an empty pipeline in the background does so too' fresh pipeline_in_background
check 'an empty file does so too' fresh empty_pipeline 'tinyoled-status </tmp/log; exit'
check "the empty pipe of cron or ssh gives the status screen" \
	fresh session_s_pipe 'exec tinyoled-status'
check "the empty pipe of cron or ssh gives it in a script too" \
	fresh session_s_pipe 'sh -c "tinyoled-status; exit"; exit'
check 'an off script lasts until 0 in bl_power' fresh off_until put $P $BL_POWER 0
check 'an off script lasts until a program opens the panel' fresh off_until python "$OPEN"
check 'an off script lasts under the status screen' fresh off_under_status
check 'an off script lasts if it is killed' fresh killed_while_off
check 'an off script ends when the status screen starts' fresh status_after_off
check 'an on script lights the night' fresh on_script 'd.persist = True; d.show()'
check 'an on script may set persist last' fresh on_script 'd.show(); d.persist = True'
check 'a program that only draws leaves the night dark' fresh night_stays
check 'settings work after cleanup()' fresh after_cleanup
check "a daemon's persist keeps picture and settings" fresh daemon 'os._exit(0)' 2
check "a daemon's persist does so after its parent has cleaned up" fresh daemon 'sys.exit()' 1
check "a daemon's persist does so if it is killed" fresh daemon_is_stopped
check 'a child that ends beside its parent cleans nothing up' fresh workers
check 'the size from fbset lasts for programs that pan' fresh fbset_then_pan
check "a player's last frame does not hide the next picture" fresh after_player 64
check "a player's last frame does not hide it after fbset" fresh after_player 128
finish
