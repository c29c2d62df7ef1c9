#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A bad node fails the probe with one line that names the property, its value and what is allowed.
# vm: -b bad
. /lib.sh

refused() {
	new_messages >/dev/null
	fails bind "$1"
	# Apart from the kernel's own notes.
	is "$(new_messages | grep -v 'probe .*failed with error\|^OF: \|nonexclusive' | sed 's/.*error -[A-Z0-9]*: //')" "$2"
}
bad() { check "$2" refused "$@"; }

unread() {
	new_messages >/dev/null
	start 0-0027
	new_messages >/tmp/log
	for file in "$(device 0-0027)"/of_node/*; do
		case ${file##*/} in compatible | name | reg) continue ;; esac
		is "$file $(grep -c ": ${file##*/} is not read: ." /tmp/log)" "$file 1"
	done
	has "$(cat /tmp/log)" 'rotate is not read: use rotation'
	has "$(cat /tmp/log)" 'com-invdir is not read: use solomon,com-invdir'
	stop 0-0027
}

failed_request() {
	sim fail-line 55 0 -1
	new_messages >/dev/null
	fails bind spi0.5
	sim fail-line 55 0 0
	# Small kernels have no names for errors.
	has "$(new_messages | sed 's/error -5:/error -EIO:/')" 'error -EIO: cannot get reset-gpios'
}

shares_with_rival() {
	bind 0-001f
	unbind 0-001f
}

first_is_unharmed() {
	for dev in spi0.2 spi0.3 spi0.4; do
		fails bind $dev
	done
	oledcheck pixels spi0.1
	stop spi0.1
}

bad_depth() {
	fails modprobe tinyoled fbdev_bpp=24
	has "$(new_messages)" 'fbdev_bpp is 24, allowed: 1, 16 or 32'
}

check 'a bad fbdev_bpp is refused' bad_depth
load_driver
bad spi0.0 'dc-gpios is missing, allowed: the GPIO wired to D/C'
bad 0-0010 'rotation is 45, allowed: 0, 90, 180 or 270'
bad 0-0011 'solomon,col-offset is 1, allowed: 0 to 0'
bad 0-0012 'solomon,width is 200, allowed: 1 to 128'
bad 0-0013 'solomon,height is 8, allowed: 16 to 64'
bad 0-0014 'solomon,page-offset is 1, allowed: 0 to 0'
bad 0-0015 'solomon,com-offset is 64, allowed: 0 to 63'
bad 0-0016 'solomon,com-seq is 2, allowed: 0 to 1'
bad 0-0017 'rotation is not one 32-bit number'
bad 0-0019 'solomon,com-seq is set, allowed: not on the SH1107'
bad 0-001a 'vdd-supply leads nowhere, allowed: an enabled regulator'
bad 0-001b 'vcc-supply leads nowhere, allowed: an enabled regulator'
bad 0-001c 'vcc-supply leads nowhere, allowed: an enabled regulator'
bad 0-001d 'vdd-supply leads nowhere, allowed: an enabled regulator'
if ls /sys/bus/auxiliary/devices/gpiolib_shared.proxy.* >/dev/null 2>&1; then
	check "with GPIO_SHARED the kernel lets a panel share another driver's pin" shares_with_rival
else
	bad 0-001f 'cannot get reset-gpios'
fi
bad 0-0020 'tinyoled,idle-brightness is 256, allowed: 0 to 255'
bad 0-0021 "tinyoled,conversion is 'grey', allowed: auto, threshold, luminance or dither"
bad 0-0022 'tinyoled,invert is not one 32-bit number'
bad 0-0023 'solomon,prechargep1 is 0, allowed: 1 to 15'
bad 0-0024 'solomon,dclk-div is 17, allowed: 1 to 16'
bad 0-0025 'pwms is missing, allowed: one PWM'
bad 0-0026 'solomon,lookup-table is wrong, allowed: 4 bytes of 31 to 63'
plug spi0.1 ssd1306-128x64 dc=52 reset=53
bind spi0.1
bad spi0.2 'dc-gpios is active low, allowed: active high, as for spi0.1 on the same pin'
bad spi0.3 'reset-gpios is active high, allowed: active low, as for spi0.1 on the same pin'
bad spi0.4 'reset-gpios is the pin that spi0.1 has as dc-gpios, allowed: another pin'
check 'a pin that fails is reported with its own error' failed_request
check 'the panel that had the pins first is unharmed' first_is_unharmed
check "other drivers' properties get a line each" unread
check 'the listing points to the log' has "$(tinyoled-test --list)" 'the probe failed'
finish
