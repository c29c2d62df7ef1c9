#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A reboot under the console and a client follows the power-down sequence.
# vm: -b demo -a stop=reboot
. /lib.sh

at_work() {
	plug $ZJY
	plug $CG
	load_by_modalias $ZJY $CG
	oledcheck flip $CG 1 2 &
	while echo text; do usleep 50000; done >/dev/tty0 &
	oledcheck expect $CG 2 2000
	sees $ZJY lit 1
}

not_kept() {
	plug 1-003c ssd1306-128x64
	echo ssd1306-128x64 0x3c >/sys/bus/i2c/devices/i2c-1/new_device
	put 1-003c keep_on_halt 1
	sees 1-003c lit 1
}

check 'both panels are at work as the machine reboots' at_work
check 'keep_on_halt is set on another, and is not for a reboot' not_kept
finish
