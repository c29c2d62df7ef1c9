#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The status screen with the owner's lines, alerts and pictures, by the manual's recipes.
# before: tools/vm/stage-apps
# vm: -b demo -r apps -a vt.global_cursor_default=0
. /lib.sh
. /apps.sh
cook_as_user

FOLDER=/apps/run/tinyoled-status

# qr_code DEV
qr_code() {
	bind "$1"
	cook qr-code "$1"
	snapshot "$1" "qr-code-$1"
	cat "$SIM/$1/glass" >/tmp/glass.pgm
	is "$(app zbarimg --quiet --raw --nodbus /tmp/glass.pgm)" http://raspberrypi.local
	stop "$1"
}

red_logo() {
	app python3 -c "
from PIL import Image, ImageDraw
logo = Image.new('RGBA', (500, 500))
ImageDraw.Draw(logo).ellipse((0, 0, 499, 499), fill='#c51a4a')
logo.save('/tmp/logo.png')"
	app tinyoled-status --image /tmp/logo.png
	snapshot $CG logo
	is_drawn_on $CG
}

# One of the five lines changes at each update, so that the pages are planned anew, and the
# caches fill up.
stays_light() {
	local before used peak second
	cook own-lines $CG
	within 600 has_alert $CG
	sleep 40
	before=$(cpu_ms "$status")
	for second in $(seq 1000); do
		printf '%s\n' 'Docker: 12 up' 'RAID ok [UU]' 'Pi-hole 23%' "Power $second W" >$FOLDER/server
		sleep 1
	done
	used=$(($(cpu_ms "$status") - before))
	peak=$(awk '/VmHWM/ { print $2 }' "/proc/$status/status")
	echo "$used ms of CPU in 1000 s, and at most $peak KiB" >/out/load.txt
	at_most "$used" 10000
	at_most $((peak * 1024)) 32000000
	has_alert $CG
	snapshot $CG alert
}

# event TYPE VALUE: a struct input_event of 64 bits, for a pipe that stands in for the device.
event() { printf '%16s%b\0\0\0%b\0\0\0' '' "\\0$1" "\\0$2"; }
press() { event 1 1; event 0 0; event 1 0; event 0 0; }

button() {
	rm $FOLDER/*
	echo 'P1 4 1 0 0 0 0' >$FOLDER/white.pbm
	chroot /apps tinyoled-status --status --lines cpu --page-seconds 0 &
	within 600 is_drawn_on $CG
	put $CG wake_on_change 0
	put $CG idle_sleep_ms 300000
	mkfifo /tmp/button
	BUTTON=/tmp/button recipe next-page $CG &
	exec 3>/tmp/button
	within 400 is_dark $CG
	press >&3
	oledcheck expect $CG t1111 200000
	press >&3
	within 200 fails oledcheck expect $CG t1111 0
	is_drawn_on $CG
}

hostname raspberrypi
mkdir -m 2775 $FOLDER
chgrp 44 $FOLDER
load_driver
plug $ZJY
plug 1-003c ssd1306-128x64
echo ssd1306-128x64 0x3c >/sys/bus/i2c/devices/i2c-1/new_device
check 'recipe: zbarimg reads a QR code from the ZJY049' qr_code $ZJY
check 'recipe: zbarimg reads a QR code from a panel of 128x64' qr_code 1-003c
start $CG
check 'a dark red logo on a transparent background shows' red_logo
chroot /apps tinyoled-status </dev/null &
status=$!
check 'recipe: five lines and an alert take under 1% of a CPU, and at most 32 MB' stays_light
end_client
check 'recipe: a button wakes the panel, and turns one page' button
finish
