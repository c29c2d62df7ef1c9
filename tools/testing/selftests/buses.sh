#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# An exact picture on bus controllers with limits.
# vm: -a fbcon=map:9
. /lib.sh

# With this setting of the simulated bus, the longest message is within the bounds.
limited() {
	local dev bus setting value least_bytes most_bytes
	named 'dev bus setting value least_bytes most_bytes' "$@"
	sim bus "$bus" "$setting" "$value"
	start "$dev"
	oledcheck pixels "$dev"
	at_least "$(seen "$dev" longest)" "$least_bytes"
	at_most "$(seen "$dev" longest)" "$most_bytes"
	is "$(get "$dev" errors)" 0

	for byte in 0 1 2 3 7 30; do
		sim fail "$dev" $byte 1
		set_brightness "$dev" $((100 + byte))
		oledcheck paint "$dev" $byte
		oledcheck expect "$dev" $byte 1000
		within 1 sees "$dev" contrast $((100 + byte))
	done
	stop "$dev"
	sim bus "$bus" "$setting" 0
}

load_driver
for limit in 2 10 11 32 129; do
	check "I2C with a declared limit of $limit" \
		limited dev=0-003d bus=i2c0 setting=limit value=$limit least_bytes=$limit \
		most_bytes=$limit
done
check 'the SH1106 with a limit of 128' \
	limited dev=0-003e bus=i2c0 setting=limit value=128 least_bytes=128 most_bytes=128
check 'I2C that refuses more than 61, as the CP2112' \
	limited dev=$CG bus=i2c0 setting=hidden-limit value=61 least_bytes=45 most_bytes=61
check 'I2C that refuses more than 8' \
	limited dev=0-003d bus=i2c0 setting=hidden-limit value=8 least_bytes=6 most_bytes=8
check 'behind a mux, a limit of the parent' \
	limited dev=10-003c bus=i2c1 setting=limit value=16 least_bytes=12 most_bytes=16
check 'SMBus block writes only' \
	limited dev=0-003d bus=i2c0 setting=smbus value=1 least_bytes=33 most_bytes=33
check 'SMBus byte writes only' \
	limited dev=$CG bus=i2c0 setting=smbus value=2 least_bytes=2 most_bytes=2
for limit in 1 7 64; do
	check "SPI with transfers of $limit" \
		limited dev=$ZJY bus=spi0 setting=limit value=$limit least_bytes=$limit \
		most_bytes=$limit
done
finish
