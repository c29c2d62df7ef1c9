#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A kernel without run-time overlays. It boots with a panel at 0x3d of the header's I2C bus.
. /lib.sh
. /pi-os.sh
# shellcheck source=tools/testing/system/live/live-lib.sh
. /host/live-lib.sh

plug 1-003c ssd1306-128x64
plug 1-003d ssd1306-128x32

# The module is not loaded yet, so nothing may be.
other_systems() {
	TINYOLED_BOOT=/boot/firmware setup enable ssd1306-128x64
	is "$(echo "$said" | tail -n 1)" "Next: 'sudo reboot', then 'tinyoled-test --pattern card'."
	TINYOLED_ROOT=/ setup enable ssd1306-128x64
	has "$said" "Next: 'sudo reboot'"
	for folder in bin dev lib proc sys usr; do
		mkdir -p /tmp/root/$folder
		mount --rbind /$folder /tmp/root/$folder
	done
	cp -r /boot /tmp/root
	has "$(chroot /tmp/root tinyoled-setup enable ssd1306-128x64)" "Next: 'sudo reboot'"
	fails test -e /sys/module/tinyoled
	fails test -e "$(device 1-003c)"
}

trial_is_undone() {
	modprobe tinyoled-i2c
	before=$(system_state)
	has "$(trial open:i2c1 show:ssd1306-128x64,flip_v see:1-003c:0v open:i2c3 | xargs)" \
		'/dev/i2c-1 1-003c reboot for turning i2c3 on'
	is "$(system_state)" "$before"
	shows 1-003d
}

settings_follow() {
	local saved=/var/lib/systemd/backlight
	mkdir -p $saved
	touch $saved/platform-i2c:backlight:1-003c $saved/platform-i2c:backlight:1-003d
	at_once ssd1306-128x64,rotate=180,flip_h,brightness=40,idle_sleep_ms=10min
	is "$(ls $saved)" platform-i2c:backlight:1-003d
	is_running 1-003c
	shows 1-003c:0v
	sees 1-003c contrast 40
	is "$(get 1-003c idle_sleep_ms)" 600000
}

names_the_program() {
	modprobe i2c-dev
	at_once ssd1306-128x64
	sleep 100000 3</dev/i2c-1 &
	trap end_client EXIT
	at_once ssd1306-128x64
	lacks "$said" process
	setup disable
	before=$(md5sum $CONFIG)
	fails setup enable ssd1306-128x64
	has "$said" "process $!, 'sleep 100000', has /dev/i2c-1 open"
	has "$said" 'sudo tinyoled-run PROGRAM'
	is "$(md5sum $CONFIG)" "$before"
	fails test -e "$(device 1-003c)"
	at_once --force ssd1306-128x64
}

names_the_chip() {
	setup disable
	sim remove 1-003c
	plug 1-003c sh1106-128x64
	setup enable ssd1306-128x64,rotate=180
	has "$said" 'sudo tinyoled-setup enable sh1106-128x64,rotate=180'
	setup disable
	sim forgive 1-003c
	at_once sh1106-128x64,rotate=180
	lacks "$said" instead
	setup set brightness=40
	shows 1-003c:180
	sees 1-003c contrast 40
}

the_rest_waits() {
	waits 'height=32, rotate=90' ssd1306-128x64,rotate=90,height=32
	waits 'a panel on SPI' zjy049
	waits 'address 0x3d of i2c1' ssd1306-128x64,addr=0x3d
	shows 1-003c:0v
}

clock_waits() {
	setup enable ssd1306-128x64,speed=400k pioled,addr=0x3e
	has "$said" 'pioled does not answer as 1-003e'
	has "$said" 'Only the I2C clock waits'
	shows 1-003c
	is "$(get 1-003c idle_sleep_ms)" 0
}

# What tinyoled-setup does after it has written a plain overlay.
plain_overlay() {
	is "$(trial plain:i2c1:ssd1306-128x64,flip_h)" "ssd1306-128x64 is running now, as 1-003c.
Next: 'tinyoled-test --pattern card'."
	has "$(trial plain:i2c1:ssd1306-128x64,rotate=90)" 'A reboot is needed for rotate=90'
	shows 1-003c:0h
}

disable_stops() {
	setup disable
	has "$said" 'Stopped the panel 1-003c'
	fails test -e "$(device 1-003c)"
	is_dark 1-003c
}

setup_check 'with TINYOLED_BOOT, and in a chroot, the kernel is left alone' other_systems
setup_check 'a trial shows panels, and leaves the system as it was' trial_is_undone
setup_check 'enable adds the panel, with its flips and settings' settings_follow
setup_check 'what new_device cannot carry waits, and the panel runs on' the_rest_waits
setup_check 'a second enable replaces the first, and tells of a clock and a lost panel' clock_waits
setup_check 'with a plain overlay, a panel starts if it can, and else names the reboot' plain_overlay
check 'a program that has the bus open is a refusal, unless the driver has the address' \
	names_the_program
check 'disable takes the panel away' disable_stops
check 'for an SH1106 under the name of an SSD1306, enable prints the command to use' names_the_chip
finish_pi_os
