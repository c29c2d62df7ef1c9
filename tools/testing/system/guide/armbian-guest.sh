#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The guide on a board that is no Pi, with Armbian's /boot and several I2C buses that are up.
. /lib.sh
. /pi-os.sh
# /boot/firmware/config.txt stays, as from the package raspi-firmware.
CONFIG=/boot/armbianEnv.txt
echo user_overlays=fan >$CONFIG
# shellcheck source=tools/testing/system/live/live-lib.sh
. /host/live-lib.sh
# shellcheck source=tools/testing/system/guide/guide-lib.sh
. /host/guide-lib.sh

other_board() {
	plug 2-003c ssd1306-128x64
	plug 3-003d sh1106-128x64
	user 3-003d:180
	is "$(result status) $(result framed)" '0 1'
	is "$(same_command)" sh1106-128x64,rotate=180,bus=/dev/i2c-3,addr=0x3d
	shows 3-003d:180
	sees 2-003c messages 0
	is "$(cat $CONFIG)" 'user_overlays=fan tinyoled'
	has "$(dtc -I dtb /boot/overlay-user/tinyoled.dtbo)" 'i2c-3 {'
	tinyoled-setup disable
	is_dark 3-003d
	cmp $CONFIG /tmp/config.txt
	sim 'remove 2-003c; remove 3-003d'
}

check 'the guide asks for the bus, and installs the overlay' other_board
finish
