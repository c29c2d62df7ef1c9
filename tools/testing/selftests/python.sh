#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The Python package beside Debian's luma.oled, Adafruit's interface, the status screen, and their recipes.
# before: tools/vm/stage-apps
# copy: luma_programs.py python_lib.py adafruit_programs.py
# vm: -b demo -r apps -a vt.global_cursor_default=0
. /lib.sh
. /apps.sh
cook_as_user

cp /host/*.py /tmp
mount -t tmpfs tmpfs /apps/etc
printf 'root:x:0:\nvideo:x:44:\n' >/apps/etc/group

python() { app python3 -c "import os, tinyoled; $1"; }
# as_user GROUP COMMAND...
as_user() { app /usr/sbin/chroot --userspec="1000:$1" --groups="$1" / "$2" "$3" "$4"; }
says() { has "$(python "$2" 2>&1)" "$1"; }

same_glass() {
	local chip width height depth=''
	named 'chip width height depth' "$@"
	sim "add 1-003c $chip-${width}x$height; add 2-003c $chip-${width}x$height"
	echo "$chip-${width}x$height" 0x3c >/sys/bus/i2c/devices/i2c-2/new_device
	bind 2-003c
	[ -z "$depth" ] || app fbset -fb "$(fb 2-003c)" -depth "$depth"
	app python3 /tmp/luma_programs.py "$chip" "$width" "$height"
	stop 2-003c
	echo 0x3c >/sys/bus/i2c/devices/i2c-2/delete_device
	sim remove 1-003c
}

by_name() {
	within 20 test -e /dev/tinyoled/by-label/square-card
	is "$(python "
for name in ['square', '$ZJY', '$(fb $ZJY)', '/dev/tinyoled/by-label/square-fb',
             '/dev/tinyoled/by-path/spi0.0-card', '$(device $ZJY)', '$CG']:
    print(tinyoled.device(name).width, end=' ')")" '96 96 96 96 96 96 128 '
}

# console_rules on|off: they take seconds at each change of the setting, so only one check has them.
console_rules() {
	local rules=/run/udev/rules.d/61-tinyoled-console.rules
	if [ "$1" = on ]; then mv $rules.off $rules; else mv $rules $rules.off; fi
	udevadm control --reload
}

keeps_console_off() {
	console_rules on
	cook console-on $CG
	put $CG console 1
	printf '\033[H\033[2Jbefore' >/dev/tty1
	python "device = tinyoled.device()
open('/dev/tty1', 'w').write(' and after')
device.contrast(9)
device.hide()
device.show()
assert set(open('$SIM/$CG/glass', 'rb').read()[-4096:]) == {0}
device.hide()"
	settle
	oledcheck console $CG 100
	sees $CG contrast 143
	put $CG console 0
	settle
	console_rules off
}

video_group() {
	chgrp 44 "$(fb $CG)"
	chmod 660 "$(fb $CG)"
	has "$(as_user 1000 python3 -c 'import tinyoled; tinyoled.device()' 2>&1)" 'Join the group video'
	as_user 44 python3 -c 'import tinyoled; d = tinyoled.device(); d.contrast(30); d.persist = True'
	sees $CG contrast 30
	writable=0
	for file in "$(device $CG)"/* "$(device $CG)/backlight/$CG/bl_power"; do
		[ "$(stat -c %A "$file" | cut -c1,3)" = -w ] || continue
		case ${file##*/} in uevent | driver_override) group=0 ;; *) group=44 ;; esac
		is "$file $(stat -c %g "$file")" "$file $group"
		writable=$((writable + 1))
	done
	at_least $writable 13
	set_brightness $CG 143
}

# moved RECIPE: it leaves its text on the glass, after the program has ended.
moved() {
	oledcheck paint $CG black
	app python3 "/tmp/recipes/$1"
	is_drawn_on $CG
	snapshot $CG "$1"
}

# A stand-in for one of luma's examples, which make their device like this.
luma_framebuffer() {
	cat >/tmp/example.py <<-'EOF'
		import sys
		from luma.core import cmdline
		from python_lib import tile
		device = cmdline.create_device(cmdline.create_parser("").parse_args(sys.argv[1:]))
		device.persist = True
		device.display(tile(device.size, "t1001").convert(device.mode))
	EOF
	EXAMPLE=/tmp/example.py cook luma-example $CG
	oledcheck expect $CG t1001 500
}

lines() {
	printf 'gone\n\fone\ntwo\nthree\nfour\nfive' | app tinyoled-status
	cat $SIM/$CG/glass >/tmp/first
	is_drawn_on $CG
	printf '\033[1;31mtwo\033[m\r\nthree\r\n3%%\rfour\r\nfive\r\n' | app tinyoled-status
	cmp /tmp/first $SIM/$CG/glass
	printf 'Halted \377\n' | app tinyoled-status -
	exits 1 cmp /tmp/first $SIM/$CG/glass
}

status() {
	# The guest's clock leaps while it waits for a file from the host. So a first run loads them.
	put $CG console 0
	oledcheck paint $CG black
	oledcheck expect $CG black 1000
	chroot /apps tinyoled-status </dev/null &
	within 600 is_drawn_on $CG
	end_client

	unbind $CG
	has "$(timeout 600 chroot /apps tinyoled-status 2>&1 </dev/null)" 'There is no tinyoled panel'
	chroot /apps tinyoled-status --wait </dev/null 2>/tmp/log &
	# Python's start still asks the host for each file that it does not find.
	within 600 grep 'waiting. There is no tinyoled panel' /tmp/log
	for _ in 1 2; do
		sleep 10
		bind $CG
		sleep 3
		is_drawn_on $CG
		is "$(get $CG console)" 0
		unbind $CG
	done
	bind $CG
	sleep 5
	before=$(cpu_ms $!)
	sleep 60
	at_most $(($(cpu_ms $!) - before)) 600
	# The header, which holds still but for the slow shift.
	tail -c 4096 $SIM/$CG/glass | head -c 2048 >/tmp/first
	sleep 120
	tail -c 4096 $SIM/$CG/glass | head -c 2048 >/tmp/second
	exits 1 cmp -s /tmp/first /tmp/second
	is "$(header </tmp/second)" "$(header </tmp/first)"
	kill $!
	wait $!
	is "$(get $CG console) $(get $CG shift_interval_ms)" '1 0'
	at_most "$(wc -l </tmp/log)" 5
	put $CG console 0
}

# Each line's command, as cron would run it.
night() {
	oledcheck paint $CG 1
	app sh -c "$(sed -n '1s/.* root //p' /tmp/recipes/night)"
	oledcheck paint $CG 2
	sleep 1
	is_dark $CG
	app sh -c "$(sed -n '2s/.* root //p' /tmp/recipes/night)"
	oledcheck expect $CG 2 0
}

# A pipe stands in for the input device.
button() {
	mkfifo /tmp/button
	BUTTON=/tmp/button recipe button $CG &
	exec 3>/tmp/button
	oledcheck flip $CG 1 2 3>&- &
	for _ in 1 2; do
		sleep 31
		is_dark $CG
		printf %24s press >&3
		oledcheck expect $CG 1 1000
	done
	end_client
}

start_udev
console_rules off
modprobe i2c-dev
load_driver
check 'without a panel, device() says what to do' says 'tinyoled-setup enable' 'tinyoled.device()'
start $CG $ZJY
check 'with two panels, device() lists them' says "Name one of '../wide one \$(x)', 'square'" 'tinyoled.device()'
check 'a name that no panel has is refused' says "No panel is called 'round'" "tinyoled.device('round')"
check 'a size that the panel does not have is refused' says 'is set up as 96x96' "tinyoled.device('square', height=64)"
check 'a label, a name or a path picks the panel' by_name
check 'the same glass as luma.oled: SSD1306 128x64' same_glass chip=ssd1306 width=128 height=64
check 'the same glass as luma.oled: SSD1306 128x32, at 1 bit' \
	same_glass chip=ssd1306 width=128 height=32 depth=1
check 'the same glass as luma.oled: SH1106, at 16 bits' \
	same_glass chip=sh1106 width=128 height=64 depth=16
check 'the same glass as luma.oled: SH1106 128x32' same_glass chip=sh1106 width=128 height=32
check "each method of Adafruit's interface" app python3 /tmp/adafruit_programs.py $CG
stop $ZJY
check 'the console stays off while a device is open, and all is given back' keeps_console_off
put $CG console 0
check 'the group video may change every setting, and nothing else' video_group
check 'recipe: a luma.oled program' moved luma
check "recipe: a program for Adafruit's library" moved adafruit
check "recipe: luma's own framebuffer device" luma_framebuffer
check 'lines from standard input' lines
check 'the status screen waits for a panel, outlives it, and takes under 1% of a CPU' status
check 'recipe: sleep at night' night
check 'recipe: wake by a button' button
finish
