#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Seeded random operations, with the glass checked after each.
# vm: -t 7200 -a fbcon=map:9
. /lib.sh

soak() {
	# The last three share D/C and reset, and two of them VDD.
	start $ZJY $CG 0-003d spi0.2 0-003f 10-003c spi1.0 spi1.1 spi0.3
	oledcheck soak $ZJY "${seed:-1}" "${operations:-500}" $CG 0-003d spi0.2 0-003f:90 10-003c \
		spi1.0 spi1.1 spi0.3 >/out/operations
	rmmod tinyoled-spi tinyoled-i2c tinyoled
}

load_driver
check "${operations:-500} operations from seed ${seed:-1}" soak
sed 's/^/# /' /out/operations
check_leaks
finish
