#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Debian's programs for the console and the framebuffer device, on both datasheet panels.
# before: tools/vm/stage-apps
# copy: fb_painter.py sdl_flipper.py
# vm: -b demo -r fb-apps -s 1 -a vt.global_cursor_default=0 -a fbcon=font:VGA8x8
. /lib.sh
. /apps.sh
cook_as_user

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

# depth_and_height DEV WIDTH HEIGHT
depth_and_height() {
	for depth in 16 1 32; do
		app /bin/fbset -fb "$(fb "$1")" -depth $depth
		has "$(app /bin/fbset -fb "$(fb "$1")")" "geometry $2 $3 $2 $3 $depth"
		printf '\033c\033[?25ldepth %s' $depth >/dev/tty1
		oledcheck console "$1" 100
	done
	exec 9<"$(fb "$1")"
	app /bin/fbset -fb "$(fb "$1")" -vyres $(($3 * 2))
	is "$(size "$1")" "$2x$(($3 * 2))"
	exec 9<&-
	is "$(size "$1")" "$2x$3"
	app /bin/fbset -fb "$(fb "$1")" -vyres $(($3 * 2))
	is "$(size "$1")" "$2x$3"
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
	rm -f /tmp/wanted /tmp/picture.png
	PROGRAM="python3 /tmp/fb_painter.py qt $(fb "$1") $(size "$1")" recipe qt "$1" &
	within 120 test -e /tmp/wanted
	shows_wanted "$1" qt 60000
	killall python3
	wait

	oledcheck paint "$1" black
	PROGRAM=$QT_WINDOW recipe qt "$1" &
	within 120 oledcheck readable "$1" fb 0 0 96 16
	sleep 2
	snapshot "$1" "qt-window-$1"
	killall python3
	wait
	put "$1" conversion auto
}

# noise_file DEV SEED: print that picture with a byte for each pixel, 0 or 255.
noise_file() {
	oledcheck fb-mode "$1" 32 1
	oledcheck encode "$1" "$2" | app python3 -c \
		'import sys; sys.stdout.buffer.write(sys.stdin.buffer.read()[::4])'
}

sdl() {
	noise_file "$1" 1 >/tmp/wanted
	rm -f /tmp/flipped
	PROGRAM="python3 /tmp/sdl_flipper.py $(size "$1") /tmp/wanted /tmp/flipped" recipe sdl "$1" &
	within 60 test -e /tmp/flipped
	oledcheck expect "$1" 1 500
	is "$(cat "$(device "$1")"/graphics/fb*/pan)" "0,$2"
	snapshot "$1" "sdl-$1"
	rm /tmp/flipped
	wait $!
}

# Play an odd and an even number of frames, so that one clip ends on the second page.
player() {
	local size frames last
	size=$(size "$1")
	for frames in '1 2 3' '1 2 3 4'; do
		for last in $frames; do
			oledcheck encode "$1" "$last"
		done >/tmp/clip
		HOME=/tmp app mplayer -really-quiet -noconsolecontrols -nosound -vo "$2:$(fb "$1")" \
			-demuxer rawvideo -rawvideo "w=${size%x*}:h=${size#*x}:format=bgr32:fps=5" \
			/tmp/clip </dev/null
		oledcheck expect "$1" "$last" 500
		is "$(size "$1")" "$size"
		oledcheck encode "$1" 9 >/tmp/frame
		cat /tmp/frame >"$(fb "$1")"
		oledcheck expect "$1" 9 500
	done
}

screenshot() {
	unbind "$1"
	bind "$1"
	noise_file "$1" 2 >/tmp/wanted
	oledcheck paint "$1" 2
	app fbcat "$(fb "$1")" >/tmp/shot.ppm
	app python3 -c "from PIL import Image
assert Image.open('/tmp/shot.ppm').convert('L').tobytes() == open('/tmp/wanted', 'rb').read()"
	oledcheck expect "$1" 2 500
	unbind "$1"
	bind "$1"
}

text_programs() {
	local dev width height dialog_text
	named 'dev width height dialog_text' "$@"
	oledcheck take-console "$dev"
	check "whiptail on $dev" dialog "$dev" "$dialog_text"
	check "top on $dev" process_list "$dev"
	check "fbset on $dev" depth_and_height "$dev" "$width" "$height"
}

cp /host/*.py /tmp
plug $ZJY
plug $CG
load_by_modalias $ZJY $CG
text_programs dev=$ZJY width=96 height=96 dialog_text=Ok
text_programs dev=$CG width=128 height=32 dialog_text=Hi
# Before Qt, which is killed in graphics mode. SDL could then not change the VT.
for dev in $CG $ZJY; do
	put "$dev" console 0
	check "SDL 1.2 double-buffers on $dev" sdl "$dev" "$(size "$dev" | cut -dx -f2)"
	check "mplayer's last frame stays on $dev, and the next program shows" player "$dev" fbdev2
	check "mplayer's other fbdev output leaves its last frame on $dev" player "$dev" fbdev
	put "$dev" console 1
done
for dev in $CG $ZJY; do
	check "luma.core on $dev" luma "$dev"
	check "GStreamer's fbdevsink on $dev" gstreamer "$dev"
	check "Qt's linuxfb on $dev" qt "$dev"
	check "fbi on $dev" viewer "$dev"
done
check "fbcat on $CG, then an unbind" screenshot $CG
check "fbcat on $ZJY, then an unbind" screenshot $ZJY
finish
