#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Debian's own programs, through the manual's recipes, on both datasheet panels.
# before: tools/vm/stage-apps
# before: tools/vm/stage-fonts
# before: tools/testing/pictures/stage
# vm: -b demo -r apps -w -a vt.global_cursor_default=0
. /lib.sh
. /apps.sh
cook_as_user

console() {
	cook console-on "$1"
	printf '\033[H\033[2Jsmall font\n\033[31mred \033[34mblue\033[0m' >/dev/tty1
	oledcheck console "$1" 100
	cook font "$1"
	oledcheck console "$1" 100
	# The last release's recipe names Terminus, which is 6 pixels wide.
	has_columns "$1" "$(grep -q Terminus12x6 /tmp/recipes/font && echo 6 || echo 5)"
	snapshot "$1" "font-$1"
}

# has_columns DEV FONT_WIDTH
has_columns() { is "$(stty -F /dev/tty1 size | cut -d' ' -f2)" $(($(size "$1" | cut -dx -f1) / $2)); }

lists_a_process() { fold -w 32 /dev/vcs1 | grep -A 1 PID | grep -E '^ *[0-9]+ '; }

process_list() {
	plug 1-003c ssd1306-128x64
	echo ssd1306-128x64 0x3c >/sys/bus/i2c/devices/i2c-1/new_device
	cook console-on 1-003c
	app setfont -C /dev/tty1 tinyoled-4x6
	has_columns 1-003c 4
	printf '\033c\033[?25l' >/dev/tty1
	TERM=linux HOME=/tmp setsid -c chroot /apps /usr/bin/top -d 1000 <>/dev/tty1 >&0 &
	within 30 lists_a_process
	oledcheck console 1-003c 500
	snapshot 1-003c top
	end_client
}

# At boot, udev runs the script that setupcon has saved.
keep_font() {
	for folder in /apps/etc/default /apps/etc/console-setup; do
		mount -t tmpfs tmpfs $folder
	done
	cp /apps/usr/share/console-setup/console-setup /apps/etc/default
	touch /apps/etc/default/keyboard
	cook keep-font "$1"
	app setfont -C /dev/tty1 tinyoled-4x6
	app sh /etc/console-setup/cached_setup_font.sh
	has_columns "$1" 5
}

console_off() {
	cook console-off "$1"
	oledcheck paint "$1" 1
	oledcheck expect "$1" 1 2000
	echo unseen >/dev/tty1
	sleep 1
	oledcheck expect "$1" 1 0
}

# The recipe gets one more line, which saves what Pillow drew for the comparison.
text() {
	sed '$i open("/tmp/text", "wb").write(image.convert("L").point(lambda v: v > 127).tobytes())' \
		/tmp/recipes/text >/tmp/recipes/text-and-copy
	cook text-and-copy "$1"
	oledcheck paint "$1" black
	cook text "$1"
	within 2 oledcheck readable "$1" fb 0 0 96 32
	snapshot "$1" "text-$1"
	put "$1" conversion threshold
	oledcheck expect "$1" /tmp/text 2000
	at_least "$(oledcheck share "$1")" 2
	put "$1" conversion auto
}

image() {
	# A picture of black and white must arrive exactly.
	oledcheck paint "$1" 4
	oledcheck expect "$1" 4 2000
	cat "$SIM/$1/glass" >/tmp/noise.pgm
	oledcheck paint "$1" black
	FILE=/tmp/noise.pgm cook image "$1"
	oledcheck expect "$1" 4 2000

	sim "watch $1 1; clear $1"
	FILE=/tmp/clip.nut cook image "$1"
	at_least "$(seen "$1" changes)" 10
	snapshot "$1" "image-$1"

	FILE=$(photograph "$1") cook image "$1"
	[ "$(get "$1" conversion)" != auto ] || within 5 oledcheck faithful "$1" fb 40
	snapshot "$1" "photograph-$1"
	put "$1" conversion auto
}

# Print the path of one photograph in the panel's size.
photograph() {
	app python3 -c 'import sys; from PIL import Image; Image.open(sys.stdin.buffer).save(sys.argv[1])' \
		/tmp/photograph.png <"/host/pictures/$(size "$1")/stills.ppm"
	echo /tmp/photograph.png
}

# still NAME DEV COMMAND...: start a recipe, and wait until this command is content with the glass.
still() {
	oledcheck paint "$2" black
	oledcheck expect "$2" black 5000
	recipe "$1" "$2" <>/tmp/silence >"/out/$1.log" 2>&1 &
	group=$!
	# oledcheck opens the card too, and would be its master if it came first.
	within 90 is_drawn_on "$2"
	(shift 2; within 120 "$@") || { snapshot "$2" "$1-$2-failed"; end_animation; false; }
}

mpv() {
	FILE=$(photograph "$1") still mpv "$1" oledcheck faithful "$1" kms 40
	snapshot "$1" "mpv-$1"
	end_animation
}

qt_on_weston() {
	PROGRAM=$QT_WINDOW still weston "$1" oledcheck readable "$1" kms 0 0 96 16
	snapshot "$1" "qt-on-weston-$1"
	end_animation
}

# With no client, Weston shows its panel, whose clock is at the right.
weston_panel() {
	PROGRAM='sleep 600' still weston "$1" \
		oledcheck readable "$1" kms $(($(size "$1" | cut -dx -f1) - 60)) 6 60 20
	snapshot "$1" "weston-panel-$1"
	end_animation
}

# faithful DEV ERROR: with the default conversion, and then tile by tile with the dither.
faithful() {
	local status=0
	oledcheck faithful "$1" kms "$2" || return
	put "$1" conversion dither
	oledcheck faithful "$1" kms tiles || status=$?
	put "$1" conversion auto
	return $status
}

make_clip() {
	app ffmpeg -nostdin -loglevel error -f lavfi -i testsrc=s=192x96:r=5:d=3 \
		-c:v rawvideo /tmp/clip.nut
}

# The client may be stopped in the middle of a frame, so look more than once.
still_faithful() {
	signal CONT
	usleep 100000
	signal STOP
	usleep 400000
	faithful "$1" 40
}

animates() {
	oledcheck paint "$2" 5
	animate "$1" "$2"
	sim clear "$2"
	within 60 has_changed "$2" 20
	within 20 still_faithful "$2"
	snapshot "$2" "$1-$2"
	signal CONT
	end_animation
	oledcheck expect "$2" 5 5000
}

# Without -M, since modetest then falls back to any card of that driver. See busy_card.
modetest() {
	app modetest -D "$1" >/tmp/resources
	has "$(cat /tmp/resources)" "$(size "$1") 60.00"
	has "$(cat /tmp/resources)" 'formats: XR24 AR24 RG16 R8 R1'
	connector=$(awk '$3 == "connected" { print $1 }' /tmp/resources)
	echo "modetest -D $1 -s $connector:$(size "$1") -v" >/tmp/recipes/modetest
	animate modetest "$1"
	end_animation

	echo "modetest -D $1 -s $connector:$(size "$1")" >/tmp/recipes/modetest
	# Its bars are narrow, and each has an outline.
	still modetest "$1" faithful "$1" 60
	snapshot "$1" "modetest-$1"
	end_animation
}

# libdrm finds a card by its device's name only as master. This is in troubleshooting.md.
busy_card() {
	exec 9<>"$(card $CG)"
	has "$(app modetest -M tinyoled -D $CG)" "$(size $ZJY) 60.00"
	has "$(app modetest -D $CG 2>&1)" 'no device found'
}

dim() {
	cook dim "$1"
	sees "$1" contrast 40
	is "$(get "$1" idle_sleep_ms)" 600000
}

# luma.oled leaves a window of the glass's 64 columns, and here the display on.
after_luma() {
	modprobe i2c-dev
	sim add 1-003c ssd1306-64x48
	app python3 -c 'from luma.core.interface.serial import i2c
from luma.oled.device import ssd1306
ssd1306(i2c(port=1), width=64, height=48).persist = True'
	sees 1-003c lit 1
	sim "forgive 1-003c; handover 1-003c"
	echo ssd1306-64x48 0x3c >/sys/bus/i2c/devices/i2c-1/new_device
	oledcheck pixels 1-003c
	stop 1-003c
	echo 0x3c >/sys/bus/i2c/devices/i2c-1/delete_device
}

# The manual of the last release, whose recipes run here too, lacks some.
has_recipe() { [ -e "/tmp/recipes/$1" ]; }

cp /apps/usr/share/consolefonts/Lat15-Terminus12x6.psf.gz /host/fonts
mount --bind /host/fonts /apps/usr/share/consolefonts
mkfifo /tmp/silence
start_udev
plug $ZJY
plug $CG
load_by_modalias $ZJY $CG
for dev in $ZJY $CG; do
	check "the console with a font from setfont on $dev" console "$dev"
	! has_recipe keep-font || check "console-setup keeps the font on $dev" keep_font "$dev"
	setup_check "the console comes off $dev" console_off "$dev"
done
setup_check 'ffmpeg makes a clip' make_clip
for dev in $ZJY $CG; do
	check "text from Pillow on $dev" text "$dev"
	check "an image and a video from ffmpeg on $dev" image "$dev"
	check "modetest on $dev" modetest "$dev"
	check "kmscube on $dev" animates kmscube "$dev"
	check "Weston on $dev" animates weston "$dev"
	if has_recipe mpv; then
		check "a photograph from mpv on $dev" mpv "$dev"
		check "a Qt window under Weston on $dev" qt_on_weston "$dev"
		check "Weston's own panel on $dev" weston_panel "$dev"
	fi
	check "dimming $dev" dim "$dev"
done
check "with its card busy, modetest -M takes the other panel's" busy_card
check 'a panel is taken over from luma.oled with no power cycle' after_luma
check 'with the smallest font, top shows processes on 128x64' process_list
finish
