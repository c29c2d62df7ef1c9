#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The debug log, and tinyoled-test --report.
# vm: -a fbcon=map:9 -a smsc95xx.macaddr=02:00:00:00:53:01
. /lib.sh

debug() { echo "$1" >/sys/module/drm/parameters/debug; }
# logged: our lines since the last call, without device and function.
logged() { new_messages | sed -n 's/^tinyoled-[a-z2]* [^ ]*: \(\[drm:[^ ]*\( \[[a-z0-9_]*\]\)*\] \)*//p'; }

# logs TEXT...: each since the last call, in this order.
logs() {
	local rest text
	rest=$(logged)
	for text; do
		has "$rest" "$text"
		rest=${rest#*"$text"}
	done
}

quiet_by_default() {
	new_messages >/dev/null
	start $CG
	oledcheck fb-refusals $CG
	sim fail $CG 3 1
	oledcheck paint $CG 1
	oledcheck expect $CG 1 1000
	stop $CG
	logged >/tmp/lines
	grep '^\[drm\] fb0: ' /tmp/lines
	no_match -v '^\[drm\] \(fb0: \|Registered\)' /tmp/lines
}

power_up() {
	debug 2
	start $CG
	logs 'I2C at 100000 Hz' 'panel cg-2832tswfg22, chip SSD1306, glass 128x32' 'init table: a8 1f' \
		'rotation 0' 'reset asserted' 'vdd-supply on' 'reset released' \
		'init table, after a reset pulse' 'while dark: error 0, off 1' 'vcc-supply on' \
		'display on' 'while lit: error 0, off 0, so it is believed'
}

no_line_for_frames() {
	oledcheck scene $CG sprite 1
	oledcheck paint $CG 1 mmap
	sleep 21
	prints_nothing logged
	put $CG backlight/$CG/bl_power 4
	logs 'display off' 'vcc-supply off'
	# oledcheck flips one frame, and then fails because the glass is dark.
	fails_with 'wrong pixels, lit 0' oledcheck scene $CG sprite 1
	oledcheck paint $CG 1
	sleep 1
	prints_nothing logged
	put $CG backlight/$CG/bl_power 0
}

failures() {
	sim fail $CG 3 1
	oledcheck paint $CG 2
	oledcheck expect $CG 2 1000
	logs 'a bus write failed (-' '): retry in 10 ms'
	sim brownout $CG
	oledcheck expect $CG 2 1000
	logs 'the status byte reports a reset' 'believed'
	sim bus i2c0 wedge 1000
	sleep 4
	sim bus i2c0 wedge 0
	oledcheck expect $CG 2 8000
	logs 'time-out after 1000 ms' 'time-out after 1000 ms, pause 6000 ms' 'power down, retry in' \
		'reset asserted' 'vdd-supply off' 'is back'
}

refusals() {
	oledcheck fb-refusals $CG
	logged >/tmp/lines
	for what in size offset 'pixel format'; do
		has "$(cat /tmp/lines)" "refused the $what of"
	done
	oledcheck temporary-ioctls $CG
	logs 'refused the ioctl 0x402c46b2'
	oledcheck far $CG
	logs 'refused pitch'
	oledcheck wrong-mode $CG
	logs 'refused the mode 128x32 at 30 Hz'
}

report() {
	debug 0
	hostname secret-host
	mkdir -p /boot/firmware
	echo 'PRETTY_NAME="Test Linux"' >/etc/os-release
	printf '%s\r\n' '[0x5ec2e700]' 'dtparam=eth_mac=02:00:00:00:53:01' 'dtoverlay=tinyoled-spi,zjy049' \
		'# BEGIN tinyoled: tinyoled-setup rewrites this entry' '[all]' 'dtparam=i2c_arm=on' \
		'dtoverlay=tinyoled-i2c,pioled' '# END tinyoled' 'dtparam=secret' >/boot/firmware/config.txt
	echo 'systemd[1]: secret-host started tinyoled-status' >/dev/kmsg
	sim unplug $CG
	sleep 2
	sim plug $CG
	oledcheck paint $CG 1
	oledcheck expect $CG 1 3000
	put $CG refresh_interval_ms 0

	sim clear $CG
	tinyoled-test --report >/out/report.txt
	sees $CG messages 0
	oledcheck expect $CG 1 0
	for text in "kernel: $(uname -r) $(uname -m)" "model: $(cat /proc/device-tree/model)" \
		'Test Linux' 'tinyoled-test: 1.' tinyoled_i2c dtoverlay=tinyoled-spi,zjy049 \
		dtparam=i2c_arm=on dtoverlay=tinyoled-i2c,pioled 'compatible: jmd,cg-2832tswfg22' \
		'reg: 0000003c' 'refresh_interval_ms: 0' 'state: on' 'actual_brightness: 143' \
		"recoveries $(counter $CG recoveries)" 'lost the panel on i2c-0'; do
		has "$(cat /out/report.txt)" "$text"
	done
	no_match -iE 'secret|5ec2e700|02:00:00' /out/report.txt
}

report_without_root() {
	put $CG refresh_interval_ms 0
	echo 'guest:x:1000:1000::/:/bin/sh' >/etc/passwd
	su guest -c 'tinyoled-test --report' >/tmp/report
	has "$(cat /tmp/report)" 'refresh_interval_ms: 0'
	has "$(cat /tmp/report)" 'tinyoled_stats: Permission denied; use sudo'
	has "$(tail -n 1 /tmp/report)" 'cannot be read: Operation not permitted; use sudo'
	stop $CG
}

mkdir -p /etc
load_driver
check 'by default nothing is logged' quiet_by_default
setup_check 'with drm.debug: the set-up, the power sequence and the proof of the status byte' power_up
check 'no line for a frame or a refresh, lit or asleep' no_line_for_frames
check 'each failure, and what follows it' failures
check 'each refused mode and ioctl' refusals
check 'the report has what it should, changes nothing, and names no machine' report
check 'without root it says what is missing' report_without_root
finish
