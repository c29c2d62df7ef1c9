#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Modules as they are sold and found: used before, mislabelled, slow to start, hard to dim.
# vm: -a fbcon=map:9 -a suspend.pm_test_delay=0
. /lib.sh

# Horizontal mode with a small window, a scroll area, a running scroll, inverse, and lit.
SOLOMON=200021205f220103a30810a72faf

# taken_over DEV COMMANDS: it has no reset line, and these came before.
taken_over() {
	plug "$1"
	sim "send $1 cmd $2"
	bind "$1"
	sim forgive "$1"
	oledcheck pixels "$1"
	oledcheck scene "$1" scroll 1
	stop "$1"
}

# The SH1106 takes the arguments of commands that it lacks for commands.
mislabelled() {
	plug 0-003d sh1106-128x64-154
	new_messages >/dev/null
	bind 0-003d
	oledcheck pixels 0-003d
	oledcheck scene 0-003d scroll 1
	oledcheck paint 0-003d card
	sim clear 0-003d
	for level in 0 20 40 255; do
		set_brightness 0-003d $level
		sleep 11
	done
	no_event 0-003d 'cmd (d5|d9|db)'
	sees 0-003d blinks 0
	oledcheck expect 0-003d card 0
	blank 0-003d 4
	blank 0-003d 0
	suspend_devices
	oledcheck expect 0-003d card 1000
	is "$(new_messages | grep 'the chip is')" \
		'tinyoled-i2c 0-003d: the chip is an SH1106 or its like, not an SSD1306: use the panel sh1106-128x64'
	has "$(tinyoled-test --list)" "panel sh1106-128x64, or run 'sudo tinyoled-setup guide'"
	unbind 0-003d
	is_dark 0-003d
	sim remove 0-003d
}

# Set up as this panel on this glass, the driver suggests another panel, or by default none.
# more is the rest of its log line.
suggests() {
	local panel glass answer=status suggestion='' more=''
	named 'panel glass answer suggestion more' "$@"
	sim add 0-0040 "$glass"
	answers 0-0040 "$answer"
	echo "$panel" 0x40 >/sys/bus/i2c/devices/i2c-0/new_device
	new_messages >/dev/null
	bind 0-0040
	is "$(get 0-0040 errors)" 0
	new_messages >/tmp/messages
	if [ "$suggestion" ]; then
		is "$(get 0-0040 suggested_panel)" "$suggestion"
		is "$(sed -n 's/.*the chip is.*: //p' /tmp/messages)" "use the panel $suggestion$more"
	else
		prints_nothing get 0-0040 suggested_panel
		no_match 'the chip is' /tmp/messages
	fi
	echo 0x40 >/sys/bus/i2c/devices/i2c-0/delete_device
	sim remove 0-0040
}

# The first init table was sent before the chip was known.
mislabelled_and_dim() {
	plug 4-003d sh1106-128x64
	bind 4-003d
	is "$(drive 4-003d)" 28,f1,40
	unbind 4-003d
	sim remove 4-003d
}

never_black() {
	plug 0-003d other-ssd1306-clone
	bind 0-003d
	oledcheck paint 0-003d card
	set_brightness 0-003d 0
	oledcheck expect 0-003d card 200
	set_brightness 0-003d 100
	put 0-003d idle_brightness 0
	put 0-003d idle_dim_ms 100
	within 1 sees 0-003d contrast 1
	oledcheck expect 0-003d card 0
	stop 0-003d
}

# Neither the refresh nor the retry after a glitch sends a command that could make it blink.
never_blinks() {
	start "$1"
	oledcheck paint "$1" black
	sim clear "$1"
	sleep 21
	sim fail "$1" 3 1
	set_brightness "$1" 1
	sleep 1
	no_event "$1" 'cmd (ad|d5|d9|db|3[0-3])'
	sees "$1" blinks 0
	is "$(counter "$1" errors)" 1
	stop "$1"
}

slow_start() {
	local dev glass wires within_ms
	named 'dev glass wires within_ms' "$@"
	plug "$dev" "$glass" "$wires"
	sim deaf "$dev" 1900
	bind "$dev"
	oledcheck paint "$dev" 1
	oledcheck expect "$dev" 1 "$within_ms"
	suspend_devices
	oledcheck expect "$dev" 1 "$within_ms"
	is "$(events "$dev" | grep -c 'vdd off')" 1
	stop "$dev"
}

slow_without_refresh() {
	plug $ZJY
	sim deaf $ZJY 1900
	bind $ZJY
	put $ZJY refresh_interval_ms 0
	oledcheck paint $ZJY 1
	oledcheck expect $ZJY 1 2800
	sim clear $ZJY
	sleep 30
	sees $ZJY messages 0
	stop $ZJY
}

# The first power cycle finds the module hung again, once it has started.
hangs() {
	local dev wires deaf_ms
	named 'dev wires deaf_ms' "$@"
	plug "$dev" cg-2832tswfg22 "$wires"
	bind "$dev"
	oledcheck paint "$dev" 1
	oledcheck expect "$dev" 1 500
	sim "clear $dev; deaf $dev $deaf_ms; hang $dev"
	until events "$dev" | grep -q 'vdd on'; do
		usleep 2000
	done
	sim hang "$dev"
	sleep 2
	is "$(events "$dev" | grep -c 'vdd off')" 1
	oledcheck expect "$dev" 1 $((1500 + deaf_ms))
	is "$(events "$dev" | grep -c 'vdd off')" 2
	sim forgive "$dev" vcc-off-while-on
	stop "$dev"
}

ssd1315_waits() {
	plug 2-0030 ssd1315-128x64 vdd=20 reset=22
	bind 2-0030
	oledcheck expect 2-0030 black 0
	stop 2-0030
}

# drive DEV: print its contrast, precharge (D9) and VCOMH (DB).
drive() { printf '%02x,%02x,%02x' "$(seen "$1" contrast)" "$(seen "$1" precharge)" "$(seen "$1" vcomh)"; }

# Each step is BRIGHTNESS:DRIVE. The drive, also the default one, is as drive prints it.
dims() {
	local dev default steps step
	named 'dev default steps' "$@"
	start "$dev"
	is "$(drive "$dev")" "$default"
	for step in $steps; do
		set_brightness "$dev" "${step%:*}"
		is "$(drive "$dev")" "${step#*:}"
		sleep 11
		blank "$dev" 4
		blank "$dev" 0
		is "$(drive "$dev")" "${step#*:}"
	done
	set_brightness "$dev" $((0x${default%%,*}))
	is "$(drive "$dev")" "$default"
	stop "$dev"
}

dims_when_idle() {
	start 0-003d
	put 0-003d idle_dim_ms 1000
	sleep 2
	is "$(drive 0-003d)" 08,11,20
	sim brownout 0-003d
	sleep 10
	is "$(drive 0-003d)" 08,11,20
	oledcheck paint 0-003d 1
	oledcheck expect 0-003d 1 200
	is "$(drive 0-003d)" cf,f1,40
	stop 0-003d
}

load_driver
check 'an SSD1306 left with a window, a scroll area, fade and zoom' \
	taken_over 0-003d 8d142320d601$SOLOMON
check 'an SSD1306 of 64x48, left waiting for arguments' taken_over 2-0031 8d14${SOLOMON}26
check 'an SSD1315 is taken over' taken_over 2-0034 8d142330d601$SOLOMON
check 'an SSD1309, left locked, is taken over' taken_over 2-0032 ${SOLOMON}fd16
check 'an SSD1305 is taken over' taken_over 2-0033 $SOLOMON
check 'an SH1106, left lit and waiting for an argument, is taken over' taken_over 0-003e ad8a55a5af81
check 'an SH1106 sold as an SSD1306 is named once, stays legible, and does not blink' mislabelled
check "a mislabelled SH1106's precharge and VCOMH are not lowered for a dim start" mislabelled_and_dim
check 'a mislabelled SH1106 of 0.91 inch is named' \
	suggests panel=ssd1306-128x32 glass=sh1106-128x32-091 suggestion=sh1106-128x32-091
check 'a mislabelled SH1106 of a size that is not listed is named' \
	suggests panel=ssd1306-72x40 glass=other-sh1106-72x40 suggestion=sh1106-128x64 \
	more=', with the size and offsets of this glass'
for answer in status refuses 0x5a 0xc3; do
	check "a true SSD1306 that answers '$answer' is not suspected" \
		suggests panel=ssd1306-128x64 glass=ssd1306-128x64 answer=$answer
done
check 'a datasheet panel is not probed' suggests panel=cg-2832tswfg22 glass=sh1106-128x32-091
sim bus i2c0 smbus 3
check 'a mislabelled SH1106 is named on an SMBus adapter' \
	suggests panel=ssd1306-128x64 glass=sh1106-128x64 suggestion=sh1106-128x64
sim bus i2c0 smbus 0
check 'a module that is black at contrast 0 shows at brightness 0' never_black
check 'a lit SH1106 gets nothing that could make it blink' never_blinks 0-003e
check 'a lit SH1107 gets nothing that could make it blink' never_blinks 0-003f
G=cg-2832tswfg22
check 'a module that answers 1.9 s after VDD starts' \
	slow_start dev=2-0021 glass=$G wires=vdd=20 within_ms=2600
check 'a slow module starts, though each reset makes it deaf again' \
	slow_start dev=$CG glass=$G wires='reset=4 vdd=5 vcc=6' within_ms=2600
check 'a slow module starts on SPI, where nothing tells' \
	slow_start dev=$ZJY glass=zjy049 wires='dc=0 reset=1 vdd=2 vcc=3' within_ms=2800
check 'a slow module starts with refresh_interval_ms=0' slow_without_refresh
check 'a module with switched VDD and no reset line gets power cycles' \
	hangs dev=2-0021 wires=vdd=20 deaf_ms=100
check 'a slow module with switched VDD and VCC gets power cycles' \
	hangs dev=2-0023 wires='vdd=20 vcc=21' deaf_ms=1900
check 'the SSD1315 has 20 ms of VDD before its reset ends' ssd1315_waits
check 'low brightness also lowers precharge and VCOMH on an SSD1306' \
	dims dev=0-003d default=cf,f1,40 \
	steps='255:ff,f1,40 48:30,f1,40 47:2f,f1,20 23:17,21,20 0:01,11,20 100:64,f1,40'
check 'low brightness never raises precharge and VCOMH' dims dev=$CG default=8f,1f,40 steps=20:14,1f,20
check 'low brightness lowers the drive on an SSD1315' dims dev=2-0034 default=7f,22,30 steps=0:01,12,20
check 'low brightness leaves the drive of an SH1106 alone' dims dev=0-003e default=80,1f,40 steps=0:01,1f,40
check 'low brightness leaves the drive of an SSD1309 alone' dims dev=2-0032 default=6f,d3,20 steps=0:01,d3,20
check 'idle dimming gets the lowest drive, and gives it back' dims_when_idle
finish
