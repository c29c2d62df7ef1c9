#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The udev rules under Debian's udevd, and the manual's own rule.
# before: tools/vm/stage-apps
# vm: -b demo -r apps -w -a fbcon=map:9
. /lib.sh
. /apps.sh

links() {
	local dev path label
	named 'dev path label' "$@"
	within 20 test -e "/dev/tinyoled/by-label/$label-fb"
	within 20 test -e "/dev/tinyoled/by-label/$label-card"
	for name in "by-path/$path" "by-label/$label"; do
		is "$(readlink -f "/dev/tinyoled/$name-fb")" "$(fb "$dev")"
		is "$(readlink -f "/dev/tinyoled/$name-card")" "$(card "$dev")"
	done
	has "$(app udevadm info "$(card "$dev")")" ID_SEAT=seat-tinyoled
}

setting() { is "$(get $CG idle_sleep_ms)" 600000; }

gone() {
	settle
	is "$(find /dev -type l | grep -vc '^/dev/\(char\|block\|dri\|fd\|std\|core\|rtc\|input\)')" 8
	unbind $ZJY
	unbind $CG
	within 20 fails test -e /dev/tinyoled
}

start_udev
cp /host/recipes/udev-rule /run/udev/rules.d/90-my-oled.rules
app udevadm control --reload
plug $ZJY
plug $CG
load_by_modalias $ZJY $CG
check 'links by path and label, and a seat, on SPI' links dev=$ZJY path=spi0.0 label=square
check 'on I2C, where the label is hostile text' links dev=$CG path=i2c-0-003c label=___wide_one___x_
check "the manual's rule for a setting" within 20 setting
check 'there are no other links, and they go with the panels' gone
finish
