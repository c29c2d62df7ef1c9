#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Panels that ACPI describes, on amd64. The nodes are in tools/vm/boards/panels.asl.
# before: tools/vm/build-ssdt
# before: tools/vm/stage-run
. /lib.sh

GOOD=i2c-PRP0001:01 BAD=i2c-PRP0001:02

shows_picture() {
	oledcheck paint "$1" 1
	oledcheck expect "$1" 1 1000
}

numbers_are_read() {
	sim add $GOOD ssd1306-128x64 bus=0 address=60
	bind $GOOD
	shows_picture $GOOD:180
	sees $GOOD contrast 40
	sees $GOOD vcomh 32
	is "$(get $GOOD idle_sleep_ms)" 600000
	stop $GOOD
}

# The name tells neither the bus nor the address.
run_finds_the_bus() {
	modprobe -a i2c-dev cuse
	sim add $GOOD ssd1306-128x64 bus=0 address=60
	bind $GOOD
	/host/amd64/tinyoled-run /host/amd64/busclient /dev/i2c-0 frames 1
	oledcheck expect $GOOD:180 t1001 0
	stop $GOOD
}

list_is_refused() {
	fails bind $BAD
	has "$(new_messages)" 'rotation is not one 32-bit number'
}

load_driver
check 'numeric properties and flags are read' numbers_are_read
check "tinyoled-run takes the panel's bus" run_finds_the_bus
check 'two numbers in place of one are refused' list_is_refused
finish
