#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Debian's programs for the console and the framebuffer device, on both datasheet panels.
# before: tools/testing/stage-apps
# copy: tools/testing/selftests/fb_painter.py
# vm: -b demo -r fb-apps -s 1 -t 600 -a vt.global_cursor_default=0 -a fbcon=font:VGA8x8
. /lib.sh
. /apps.sh

# painter HOW DEV: each way leaves what it meant to show in /tmp/wanted.
painter() { app python3 /tmp/fb_painter.py "$1" "$(fb "$2")" "$(size "$2")"; }

shows_wanted() {
	oledcheck expect "$1" /tmp/wanted "$3"
	at_least "$(oledcheck share "$1")" 2
	snapshot "$1" "$2-$1"
}

# Programs that busybox has too are named by their path.
on_console() { TERM=linux HOME=/tmp exec setsid -c chroot /apps "$@" <>/dev/tty1 >&0; }
has_text() { has "$(cat /dev/vcs1)" "$1"; }

dialog() {
	oledcheck take-console "$1"
	on_console whiptail --msgbox Hi 7 10 &
	within 30 has_text "$2"
	sleep 1
	oledcheck console "$1" 500
	snapshot "$1" "whiptail-$1"
	killall whiptail
	wait
}

process_list() {
	printf '\033c\033[?25l' >/dev/tty1
	on_console /usr/bin/top -d 1000 &
	within 30 has_text PID
	sleep 1
	oledcheck console "$1" 300
	snapshot "$1" "top-$1"
	killall top
	wait
}

depth_and_height() {
	for depth in 16 1 32; do
		app /bin/fbset -fb "$(fb "$1")" -depth $depth
		has "$(app /bin/fbset -fb "$(fb "$1")")" "geometry $2 $3 $2 $3 $depth"
		printf '\033c\033[?25ldepth %s' $depth >/dev/tty1
		oledcheck console "$1" 100
	done
	app /bin/fbset -fb "$(fb "$1")" -vyres $(($3 * 2))
	is "$(size "$1")" "$2x$(($3 * 2))"
	app /bin/fbset -fb "$(fb "$1")" -vyres "$3"
}

luma() {
	painter luma "$1"
	shows_wanted "$1" luma 500
}

viewer() {
	painter file "$1"
	FILE=/tmp/picture.png cook fbi "$1"
	shows_wanted "$1" fbi 60000
	killall fbi
	within 20 fails pidof fbi
}

gstreamer() {
	mkdir -p /tmp/plugins
	for name in coreelements videotestsrc videoconvertscale fbdevsink; do
		ln -sf "/usr/lib/aarch64-linux-gnu/gstreamer-1.0/libgst$name.so" /tmp/plugins
	done
	oledcheck paint "$1" black
	# Its checkers are red and green, red first, of which only green is light.
	put "$1" conversion luminance
	GST_PLUGIN_SYSTEM_PATH=/tmp/plugins cook gstreamer "$1"
	oledcheck expect "$1" t0110 500
	put "$1" conversion auto
}

qt() {
	oledcheck paint "$1" black
	rm /tmp/wanted
	PROGRAM="python3 /tmp/fb_painter.py qt $(fb "$1") $(size "$1")" recipe qt "$1" &
	within 120 test -e /tmp/wanted
	shows_wanted "$1" qt 60000
	killall python3
	wait
	put "$1" conversion auto
}

# text_programs DEV WIDTH HEIGHT TEXT
text_programs() {
	check "whiptail on $1" dialog "$1" "$4"
	check "top on $1" process_list "$1"
	check "fbset on $1" depth_and_height "$@"
}

cp /host/fb_painter.py /tmp
plug $ZJY
plug $CG
load_by_modalias $ZJY $CG
text_programs $ZJY 96 96 Ok
text_programs $CG 128 32 Hi
for dev in $CG $ZJY; do
	check "luma.core on $dev" luma "$dev"
	check "GStreamer's fbdevsink on $dev" gstreamer "$dev"
	check "Qt's linuxfb on $dev" qt "$dev"
	check "fbi on $dev" viewer "$dev"
done
finish
