#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Debian's luma.oled and i2c-tools, unedited, by tinyoled-run and on a bare bus; the status screen.
# before: tools/vm/stage-apps
# before: tools/vm/stage-run
# copy: luma_unedited.py
# vm: -b run -r apps -a vt.global_cursor_default=0
. /lib.sh
. /apps.sh

P=3-003c BARE=5-003c
cp /host/luma_unedited.py /host/arm64/tinyoled-run /tmp

run() { app /tmp/tinyoled-run "$@"; }

# luma DEV CHIP WIDTH HEIGHT FRAMES [OPTION of tinyoled-run]...: the glass is that of the bare bus.
luma() {
	local dev=$1 module=$2-$3x$4 words="$5 -d $2 --width $3 --height $4 --rotate ${turns:-0}"
	shift 5
	sim add $BARE "$module"
	trap 'sim remove $BARE' EXIT
	sim clear "$dev"
	# shellcheck disable=SC2086
	app python3 /tmp/luma_unedited.py $words --i2c-port 5
	# shellcheck disable=SC2086
	run --panel "$dev" --bus 1 --address 0x3c "$@" python3 /tmp/luma_unedited.py $words 2>/tmp/said
	# The guest's clock leaps while Python waits for a file from the host.
	no_match -v 'nothing has reached the panel .* yet' /tmp/said
	snapshot "$dev" "$module-on-$dev"
	is_drawn_on "$dev"
	cmp "$SIM/$dev/glass" $SIM/$BARE/glass
	sees "$dev" contrast 77
}

# on_module CHIP WIDTH HEIGHT
on_module() {
	sim add 6-003c "$1-$2x$3"
	echo "$1-$2x$3" 0x3c >/sys/bus/i2c/devices/i2c-6/new_device
	bind 6-003c
	(luma 6-003c "$@" 1)
	stop 6-003c
	echo 0x3c >/sys/bus/i2c/devices/i2c-6/delete_device
}

less_traffic() {
	luma $P ssd1306 128 64 100
	at_most $(($(seen $P clocks) * 100 / $(seen $BARE clocks))) 15
}

hat() { turns=2 luma 4-003c sh1106 128 64 1 --upside-down; }

# On the real bus the driver has the address, which shows as UU.
detect() {
	sim 'add 3-003d sh1106-128x64'
	trap 'sim remove 3-003d' EXIT
	has "$(app /usr/sbin/i2cdetect -y 3)" ' -- UU 3d -- '
	has "$(run --panel $P /usr/sbin/i2cdetect -y 3)" ' -- 3c 3d -- '
	has "$(run --panel spi0.1 --bus 9 /usr/sbin/i2cdetect -y 9)" ' -- 3c -- -- '
	is "$(run --panel $P /usr/sbin/i2cdetect -F 3)" "$(app /usr/sbin/i2cdetect -F 3)"
}

tools() {
	oledcheck paint $P 1
	run --panel $P /usr/sbin/i2cset -y 3 0x3c 0x00 0x20 0x01 i
	run --panel $P /usr/sbin/i2ctransfer -y 3 w1025@0x3c 0x40 0x55=
	oledcheck expect $P t1100 0
	run --panel $P /usr/sbin/i2cset -y 3 0x3c 0x00 0xae
	is_dark $P
	is "$(run --panel $P /usr/sbin/i2cget -y 3 0x3c)" 0x43
	run --panel $P /usr/sbin/i2cset -y 3 0x3c 0x00 0xa7af w
	oledcheck expect $P t0011 0
}

after_player() {
	app /bin/fbset -fb "$(fb 0-003e)" -yres 32
	has "$(app /bin/fbset -fb "$(fb 0-003e)")" 'geometry 128 32 128 64'
	run --panel 0-003e /usr/sbin/i2ctransfer -y 0 w9@0x3e 0 0x20 0 0x21 0 127 0x22 0 7 w1025 0x40 0x55=
	oledcheck expect 0-003e t1100 0
}

shows_status() { is_drawn_on $P && fails oledcheck expect $P t1100 0; }

status_screen() {
	oledcheck paint $P black
	chroot /apps tinyoled-status --panel $P </dev/null &
	status=$!
	within 600 is_drawn_on $P
	chroot /apps /tmp/tinyoled-run --panel $P sh -c \
		'/usr/sbin/i2ctransfer -y 3 w3@0x3c 0 0x20 0 w1025 0x40 0x55=; sleep 1000' &
	oledcheck expect $P t1100 600000
	sleep 30
	oledcheck expect $P t1100 0
	end_client
	within 20 shows_status
	kill $status
	wait
}

modprobe -a i2c-dev cuse
load_driver
start $P 0-003e 4-003c spi0.1
oledcheck take-console $P
check 'luma.oled for an SSD1306, with at most 0.15 of the bus clocks' less_traffic
check 'luma.oled for an SH1106' luma 0-003e sh1106 128 64 2
check 'luma.oled for an SH1106, on an SSD1306 on SPI' luma spi0.1 sh1106 128 64 2
check 'luma.oled for an SSD1306, on that SH1106' luma 0-003e ssd1306 128 64 2
check 'luma.oled for an SSD1306 of 128x32' on_module ssd1306 128 32
check 'luma.oled for an SSD1306 of 64x48' on_module ssd1306 64 48
check 'luma.oled for an SH1106 of 128x32' on_module sh1106 128 32
check "luma.oled with rotate=2, on Waveshare's HAT" hat
check 'i2cdetect finds the panel and its neighbour' detect
check 'i2cset, i2ctransfer and i2cget, each in a run of its own' tools
check 'a smaller yres that a player has left does not cut the picture' after_player
check 'the status screen gives way, and returns' status_screen
finish
