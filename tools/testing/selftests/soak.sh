#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Seeded random operations, with the glass checked after each.
# The kernel spends pm_test_delay in a busy loop. Without it, these panels still take over a
# second to suspend and resume.
# vm: -a fbcon=map:9 -a consoleblank=1 -a suspend.pm_test_delay=0
. /lib.sh

soak() {
	# The last three share D/C and reset, and two of them VDD.
	start $ZJY $CG 0-003d spi0.2 0-003f 10-003c spi1.0 spi1.1 spi0.3
	# The tenth panel is fb9, and so gets the console.
	start 0-003e
	printf '\033[?25lsoak' >/dev/tty1
	oledcheck soak $ZJY "${seed:-1}" "${operations:-500}" 0-003e \
		$CG 0-003d spi0.2 0-003f:90 10-003c spi1.0 spi1.1 spi0.3 >/out/operations
	rmmod tinyoled-spi tinyoled-i2c tinyoled
}

load_driver
setup_check "${operations:-500} operations from seed ${seed:-1}" soak
sed 's/^/# /' /out/operations
# A short run may miss a kind.
[ "${operations:-500}" -lt 5000 ] || check 'each kind of module had silent resets' \
	grep -E 'I2C: [1-9].*, [1-9].*, [1-9]' /out/operations
check_leaks
finish
