#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# console=0 under Debian's udevd and our rules. Mainline's ssd130x stands in for a monitor.
# before: tools/vm/stage-apps
# before: tools/bench/build-mainline
# vm: -b console -r apps -w -a consoleblank=3 -a vt.global_cursor_default=0
. /lib.sh
. /apps.sh

MONITOR=1-003d

say() { printf '%b' "$1" >/dev/tty0; }
greet() { say '\033[H\033[2Jlogin:'; }
number() { fb "$1" | tr -dc 0-9; }
set_console() { put "$1" console "$2"; settle; }
ensure_console_off() { [ "$(get "$1" console)" = 0 ] || set_console "$1" 0; }
plug_monitor() { echo $MONITOR >/sys/bus/i2c/drivers/ssd130x-i2c/bind; settle; }
unplug_monitor() { unbind $MONITOR; settle; }
is_mapped() { is "$(app con2fbmap "$1")" "console $1 is mapped to framebuffer $(number "$2")"; }

shows_console() {
	is_mapped 1 "$1"
	greet
	oledcheck console "$1" 50
}

blank_timer() {
	start "$1"
	say '\033[13]'
	within 20 is_dark "$1"
	set_console "$1" 0
	oledcheck paint "$1" 1
	oledcheck expect "$1" 1 2000
	sim "watch $1 1; clear $1"
	say '\033[13]'
	sleep 5
	sees "$1" changes 0
	oledcheck expect "$1" 1 0
	stop "$1"
	settle
}

# The device stays open, so that the second page stays in use.
kept_off() {
	say '\033[?25h'
	set_console "$1" 0
	oledcheck expect "$1" black 0
	exec 9<"$(fb "$1")"
	oledcheck fb-mode "$1" 16 1
	oledcheck end-panned "$1" 1
	oledcheck expect "$1" 1 2000

	sim "watch $1 1; clear $1"
	say '\033[44m\033[2Jtext\n\n\n\n\n\n\n\n\033[0m'
	chvt 2
	oledcheck vt-blank "$1" 1
	oledcheck vt-blank "$1" 0
	chvt 1
	sees "$1" changes 0
	say '\033[?25l'
	oledcheck expect "$1" 1 0
	sim watch "$1" 0
	is "$(cat "$(device "$1")"/graphics/fb*/bits_per_pixel)" 16
	oledcheck fb-mode "$1" 32 1
}

programs_blank() {
	ensure_console_off "$1"
	oledcheck paint "$1" 2
	for way in blank 'oledcheck fb-blank'; do
		$way "$1" 1
		is_dark "$1"
		say '\033[13]'
		oledcheck vt-blank "$1" 0
		is_dark "$1"
		$way "$1" 0
		oledcheck expect "$1" 2 2000
	done
}

comes_back() {
	ensure_console_off "$1"
	set_console "$1" 1
	shows_console "$1"
	app setfont -C /dev/tty1 Lat15-Terminus12x6
	echo 2 >/sys/class/graphics/fbcon/rotate_all
	set_console "$1" 0
	set_console "$1" 1
	oledcheck console "$1:180" 50
	is "$(stty -F /dev/tty1 size | cut -d' ' -f2)" $(($(size "$1" | cut -dx -f1) / 6))
}

# The last value must win, in whatever order udev's workers run.
quick_changes() {
	for value in 0 1 0 1 0 1; do
		put $CG console $value
	done
	settle
	shows_console $CG
}

monitor_takes_it() {
	shows_console $CG
	plug_monitor
	shows_console $MONITOR
	is_mapped 6 $MONITOR
	set_console $CG 0
	shows_console $MONITOR
	oledcheck expect $CG black 0
	set_console $CG 1
	shows_console $MONITOR
	unplug_monitor
	shows_console $CG
	plug_monitor
	shows_console $MONITOR
	unplug_monitor
	shows_console $CG
}

user_maps_it_back() {
	plug_monitor
	app con2fbmap 1 "$(number $CG)"
	start $ZJY
	settle
	stop $ZJY
	settle
	shows_console $CG
	is_mapped 2 $MONITOR
	unplug_monitor
}

monitor_later() {
	set_console $CG 0
	oledcheck paint $CG 3
	for _ in 1 2; do
		plug_monitor
		shows_console $MONITOR
		unplug_monitor
	done
	oledcheck expect $CG 3 2000
	set_console $CG 1
	shows_console $CG
}

other_panel() {
	set_console $CG 0
	start $ZJY
	settle
	shows_console $ZJY
	plug_monitor
	shows_console $MONITOR
	oledcheck expect $ZJY black 2000
	unplug_monitor
	set_console $CG 1
	stop $ZJY
	settle
	shows_console $CG
}

user_maps_one() {
	set_console $CG 0
	plug_monitor
	app con2fbmap 2 "$(number $CG)"
	start $ZJY
	settle
	is_mapped 1 $MONITOR
	is_mapped 2 $CG
	app con2fbmap 3 "$(number $ZJY)"
	set_console $CG 1
	is_mapped 3 $ZJY
	is_mapped 2 $CG
	shows_console $MONITOR
	# fbcon remembers the last number of each VT, and would use that in the next checks.
	for vt in $(seq 63); do
		app con2fbmap "$vt" 0
	done
	stop $ZJY
	unplug_monitor
}

user_maps_to_panel() {
	plug_monitor
	start $CG
	app con2fbmap 1 "$(number $CG)"
	set_console $CG 0
	is_mapped 1 $CG
	is_mapped 2 $MONITOR
	stop $CG
	unplug_monitor
}

# The rules read the command line, and fb0 is what the kernel has chosen in any case.
user_maps_at_boot() {
	echo 'quiet fbcon=font:VGA8x8,map:0' >/tmp/cmdline
	mount --bind /tmp/cmdline /apps/proc/cmdline
	start $CG
	set_console $CG 0
	plug_monitor
	greet
	sleep 1
	is "$(oledcheck share $MONITOR)" 0
	oledcheck paint $CG 4
	oledcheck vt-blank $CG 1
	oledcheck expect $CG 4 2000
	oledcheck vt-blank $CG 0
	set_console $CG 1
	shows_console $CG
	umount /apps/proc/cmdline
	unplug_monitor
	stop $CG
}

# The kernel unbinds fbcon with the monitor, and must do so again with the panel.
all_removed() {
	start $CG $ZJY
	set_console $CG 0
	plug_monitor
	unplug_monitor
	shows_console $ZJY
	stop $ZJY
	stop $CG
	settle
	is "$(cat /sys/class/vtconsole/vtcon*/name)" '(S) dummy device'
}

off_from_the_start() {
	plug 2-003d
	for _ in 1 2; do
		bind 2-003d
		settle
		plug_monitor
		shows_console $MONITOR
		unplug_monitor
		unbind 2-003d
	done
}

start_udev
load_driver
insmod /host/ssd130x.ko
insmod /host/ssd130x-i2c.ko
plug $MONITOR ssd1306-128x64
check "with console=0 the blank timer leaves $ZJY lit" blank_timer $ZJY
check "with console=0 the blank timer leaves $CG lit" blank_timer $CG
say '\033[9;0]\033[13]'
for dev in $ZJY $CG; do
	start "$dev"
	check "with console=0 the console does not draw on $dev, blank, pan or set a mode" \
		kept_off "$dev"
	check 'programs still blank, and the console does not undo that' programs_blank "$dev"
	check 'console=1 brings it back, with its font and rotation' comes_back "$dev"
	stop "$dev"
	settle
done
start $CG
check "only root can take the helper's lock" is "$(stat -c %a /run/tinyoled-console/lock)" 600
check 'quick changes end in the last one' quick_changes
check 'with default settings a later monitor gets the console and gives it back, twice' \
	monitor_takes_it
check 'a VT that the user maps back to the panel stays there' user_maps_it_back
check 'with console=0 a later monitor gets the console and gives it back, twice' monitor_later
check 'another panel gets it until a monitor comes' other_panel
check "the user's con2fbmap wins after the handover" user_maps_one
setup_check 'the panel stops under the console' stop $CG
check "the user's con2fbmap wins before the handover" user_maps_to_panel
check 'fbcon=map: wins, and the console still does not blank' user_maps_at_boot
check 'fbcon ends with the last framebuffer' all_removed
check 'console=0 from the device tree, also after a rebind' off_from_the_start
# The poweroff verdict is not for ssd130x's panel.
sim remove $MONITOR
finish
