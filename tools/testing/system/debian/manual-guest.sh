#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A user who types the manual's commands for a Pi, page by page.
# shellcheck source=tools/testing/system/debian/system-lib.sh
. /host/system-lib.sh

# shows DEV[:DEGREES]: the glass has exactly what is drawn.
shows() {
	settle
	put "${1%:*}" console 0
	oledcheck paint "$1" 7
	oledcheck expect "$1" 7 2000
}

# rewire DEV GLASS [WIRES]: with nothing set up, connect another panel.
rewire() {
	tinyoled-setup disable
	[ ! -e "$SIM/$1" ] || sim remove "$1"
	plug "$@"
}

# background_recipe NAME: the user types a recipe that does not end.
background_recipe() { $AS_PI bash -ec "cd; exec $(cat "/host/recipes/$1")" </dev/null & }

install_page() {
	become_pi
	sim "remove $P; add $P ssd1306-128x64"
	clone
	follows install-named tinyoled
	shows $P
	follows man-pages
	is "$(echo "$said" | grep -c '^SYNOPSIS')" 4
}

setup_page() {
	follows enable
	shows $P
	follows set
	shows $P:180
	follows disable
	has "$said" ssd1306-128x64,rotate=180
	is_dark $P
	plug spi0.0 sh1106-128x64 'dc=24 reset=25'
	follows two-panels
	shows $P
	shows spi0.0:180
}

other_panels() {
	rewire spi0.0 sh1106-128x32 'dc=24 reset=25'
	follows luma-words
	shows spi0.0:180
	rewire spi0.0 zjy049 'dc=24 reset=25 vcc=23'
	follows zjy049
	shows spi0.0
	rewire $P cg-2832tswfg22 'reset=4 vcc=23'
	obeyed spi0.0
	sim remove spi0.0
	follows cg-2832
	shows $P
}

factory_test() {
	tinyoled-setup set label=wide
	settle
	sim "watch $P 1; clear $P"
	follows factory
	has "$said" 'ok 12 '
	at_least "$(seen $P changes)" 11
}

panels_page() {
	rewire $P sh1106-128x64
	follows unlisted
	is "$(cat "$(device $P)"/graphics/fb*/virtual_size) $(get $P state)" '72,40 on'
	rewire $P ssd1306-128x64
	# This brings the bus up.
	tinyoled-setup enable ssd1306-128x64,addr=0x3d
	follows new-device
	shows $P
	echo 0x3c >/sys/bus/i2c/devices/i2c-1/delete_device
}

troubleshooting_page() {
	tinyoled-setup disable
	fails follows list-faults >/tmp/said
	has "$(cat /tmp/said)" 'tinyoled-setup guide'
	follows enable
	settle
	follows list-faults
	has "$said" 'state:       on'
	follows card &
	oledcheck expect $P card 20000
	exec 9<"$(fb $P)"
	wait $!
	follows fuser
	has "$said" "$(fb $P)"
	follows debug
	is "$(cat /sys/module/drm/parameters/debug)" 2
	echo 0 >/sys/module/drm/parameters/debug
	follows report
	has "$said" tinyoled-i2c,ssd1306-128x64
}

other_address() {
	sim "remove $P; add 1-003d ssd1306-128x64"
	sleep 3
	fails follows list-faults >/tmp/said
	has "$(cat /tmp/said)" lost
	follows detect
	has "$said" addr=0x3d
	follows address
	shows 1-003d
	rewire $P ssd1306-128x64
	sim remove 1-003d
	follows enable
	settle
}

devices_and_drawing() {
	follows list
	has "$said" "$(fb $P)"
	follows state
	is "$(echo "$said" | xargs)" 'on 0'
	# shellcheck disable=SC2016
	echo 'echo $FB $CARD $PANEL' >>/host/recipes/variables
	follows variables
	is "$said" "$(fb $P) $(card $P) $(device $P)"
	put $P console 0
	oledcheck paint $P black
	follows noise
	within 2 is_drawn_on $P
	follows depth
	is "$(cat "$(device $P)"/graphics/fb*/bits_per_pixel)" 16
}

status_page() {
	follows enable
	expect_status address 192.0.2.17
	follows status
	within 5 shows_status
	follows own-lines
	within 1 has_alert $P
	snapshot $P alert
	types 'rm /run/tinyoled-status/*'
	echo 'lines = host, cpu' >$OPTIONS
	follows status-restart
	has "$said" 'lines = host, cpu'
	expect_status host raspberrypi
	within 5 shows_status
	background_recipe status-options
	within 10 fails shows_status
	snapshot $P large
	end_client
	within 5 shows_status
	follows piped-text
	fails shows_status
	stands_still 5
	within 10 shows_status
}

# The program fills the panel with the tile that is named in its folder, and stays if that says so.
existing_programs_page() {
	cat >/home/pi/stats.py <<-'END'
		import fcntl, os, time
		byte, seconds = open("tile").read().split()
		bus = os.open("/dev/i2c-1", os.O_RDWR)
		fcntl.ioctl(bus, 0x0703, 0x3c)
		os.write(bus, bytes.fromhex("00 20 00 21 00 7f 22 00 07 a1 c8 8d 14 af"))
		os.write(bus, b"\x40" + bytes.fromhex(byte) * 1024)
		print("uid", os.getuid(), flush=True)
		time.sleep(int(seconds))
	END
	echo '55 0' >/home/pi/tile
	follows run
	is "$said" "uid $(id -u pi)"
	oledcheck expect $P t1100 1000
	echo 'aa 1000' >/home/pi/tile
	follows service
	oledcheck expect $P t0011 20000
	is "$(systemctl is-enabled stats)" enabled
	systemctl disable --now stats $UNIT
	echo '55 5' >/home/pi/tile
	follows direct &
	within 20 fails test -e "$(device $P)/driver"
	sim handover $P
	wait $!
	sim forgive $P
	shows $P
}

desktop() {
	has "$(udevadm info "$(card $P)")" ID_SEAT=seat-tinyoled
	follows desktop
	udevadm control --reload
	unbind $P
	bind $P
	settle
	lacks "$(udevadm info "$(card $P)")" seat-tinyoled
}

boot_1() {
	setup_check 'the page on installing' install_page
	setup_check 'the page on set-up' setup_page
	setup_check "luma's words, and the two bare panels" other_panels
	setup_check 'the factory test' factory_test
	setup_check 'the page on panels' panels_page
	setup_check 'the page on troubleshooting' troubleshooting_page
	setup_check 'the cure for a module at the other address' other_address
	setup_check 'the pages on devices, recovery and drawing' devices_and_drawing
	setup_check 'the page on the status screen' status_page
	setup_check 'the page on existing programs' existing_programs_page
	check 'the panel is handed to the desktop' desktop
}

run_checks
