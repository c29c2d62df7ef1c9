#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The benchmark's part in the guest. /out/results gets lines of: setup scene who value.
. /lib.sh

SCENES='same status corners sprite graph scroll noise fbcon'
TRACING=/sys/kernel/tracing

record() { echo "$*" >>/out/results; }

# play SETUP WHO DEV
play() {
	mkdir -p "/tmp/$1"
	oledcheck take-console "$3"
	for scene in $SCENES; do
		result=$(oledcheck scene "$3" "$scene" "${seed:-1}" "/tmp/$1/$scene")
		record "$1" "$scene" "$2" "${result% *}"
		record "$1" "$scene" bytes "${result#* }"
	done
}

ours() {
	put "$2" refresh_interval_ms 0
	play "$1" tinyoled "$2"
	record "$1" - memory "$(counter "$2" memory)"
}

# peers SETUP DEV HEIGHT
peers() {
	play "$1" ssd130x "$2"
	unbind "$2"
	if [ "$(bus_of "$2")" = spi ]; then
		put "$2" driver_override spidev
		echo "$2" >/sys/bus/spi/drivers/spidev/bind
	fi
	app python3 /tmp/luma_player.py "$2" "$3" /tmp/"$1"/* >/tmp/luma
	while read -r scene clocks; do
		record "$1" "$scene" luma "$clocks"
	done </tmp/luma
	sim remove "$2"
}

# cpu WHO DEV FUNCTION...: the median of each function's nanoseconds, which are
# instructions here, summed. Each function runs once a frame.
cpu() {
	local who=$1 dev=$2 sum
	shift 2
	echo "$*" >$TRACING/set_ftrace_filter
	for scene in same status graph scroll noise; do
		echo function_graph >$TRACING/current_tracer
		oledcheck scene "$dev" $scene "${seed:-1}"
		cat $TRACING/trace >/tmp/trace
		echo nop >$TRACING/current_tracer
		sum=0
		for function; do
			sed -n "s/.* \([0-9]*\)\.\([0-9]*\) *us *| *${function}[ (].*/\1 \2/p" /tmp/trace |
				awk '{ print $1 * 1000 + substr($2 "00", 1, 3) }' | sort -n >/tmp/times
			at_least "$(wc -l </tmp/times)" 1
			# A frame that changes nothing is not planned.
			[ "$(wc -l </tmp/times)" -lt 24 ] || sum=$((sum + $(sed -n 24p /tmp/times)))
		done
		record cpu $scene "$who" $sum
	done
}

all_cpu() {
	cpu ssd130x 1-003d drm_fb_xrgb8888_to_mono
	cpu dither 0-003d tinyoled_convert tinyoled_plan tinyoled_ram_store
	put 0-003d conversion threshold
	cpu threshold 0-003d tinyoled_convert tinyoled_plan tinyoled_ram_store
	put 0-003d conversion auto
}

mount -t tracefs tracefs $TRACING
cp /host/luma_player.py /tmp
for dev in $ZJY $CG 0-003d spi0.1; do
	plug "$dev"
done
plug 1-003c ssd1306-128x32
plug 1-003d ssd1306-128x64
plug spi1.1 ssd1306-128x64 dc=10
modprobe -a tinyoled-i2c tinyoled-spi i2c-dev spidev
for module in ssd130x ssd130x-i2c ssd130x-spi; do
	insmod /host/$module.ko
done

check 'CPU work' all_cpu
check 'tinyoled, 128x64 on I2C' ours i2c 0-003d
check 'ssd130x and luma.oled, 128x64 on I2C' peers i2c 1-003d 64
check 'tinyoled, 128x64 on SPI' ours spi spi0.1
check 'ssd130x and luma.oled, 128x64 on SPI' peers spi spi1.1 64
check 'tinyoled, CG-2832TSWFG22' ours cg $CG
check 'ssd130x and luma.oled, 128x32 on I2C' peers cg 1-003c 32
check 'tinyoled, ZJY049' ours zjy $ZJY
finish
