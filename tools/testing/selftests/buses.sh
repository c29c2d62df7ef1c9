#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# An exact picture on bus controllers with limits.
# vm: -a fbcon=map:9
. /lib.sh

# limited DEV BUS SETTING VALUE SHORTEST LONGEST: the bounds are on the longest message.
limited() {
	sim bus "$2" "$3" "$4"
	start "$1"
	oledcheck pixels "$1"
	at_least "$(seen "$1" longest)" "$5"
	at_most "$(seen "$1" longest)" "$6"
	is "$(get "$1" errors)" 0

	for byte in 0 1 2 3 7 30; do
		sim fail "$1" $byte 1
		set_brightness "$1" $((100 + byte))
		oledcheck paint "$1" $byte
		oledcheck expect "$1" $byte 1000
		within 1 sees "$1" contrast $((100 + byte))
	done
	stop "$1"
	sim bus "$2" "$3" 0
}

load_driver
for limit in 2 10 11 32 129; do
	check "I2C with a declared limit of $limit" limited 0-003d i2c0 limit $limit $limit $limit
done
check 'the SH1106 with a limit of 128' limited 0-003e i2c0 limit 128 128 128
check 'I2C that refuses more than 61, as the CP2112' limited $CG i2c0 hidden-limit 61 45 61
check 'I2C that refuses more than 8' limited 0-003d i2c0 hidden-limit 8 6 8
check 'behind a mux, a limit of the parent' limited 10-003c i2c1 limit 16 12 16
check 'SMBus block writes only' limited 0-003d i2c0 smbus 1 33 33
check 'SMBus byte writes only' limited $CG i2c0 smbus 2 2 2
for limit in 1 7 64; do
	check "SPI with transfers of $limit" limited $ZJY spi0 limit $limit $limit $limit
done
finish
