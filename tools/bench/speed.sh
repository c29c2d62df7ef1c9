#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The benchmark's scenes by the clock, with default settings, on buses that take real time.
. /lib.sh
# shellcheck source=tools/bench/lib.sh
. /host/bench-lib.sh

SCENES='status sprite graph steep scroll video fade noise'

# variant SCENE: its name and seed. "steep" is the hardest of the tests' graphs.
variant() { [ "$1" = steep ] && echo graph 12 || echo "$1 ${seed:-1}"; }

# exact DEV: each frame on the glass. This also records them for luma.oled.
exact() {
	mkdir -p /tmp/scenes
	for scene in $SCENES; do
		# shellcheck disable=SC2046
		oledcheck scene "$1" $(variant "$scene") "/tmp/scenes/$scene"
	done
}

# play SETUP WHO DEV: ours for long enough to take in the refresh.
play() {
	local seconds result
	for scene in $SCENES; do
		case $2-$scene in ssd130x-*) seconds=2 ;; *-sprite) seconds=25 ;; *) seconds=10 ;; esac
		# shellcheck disable=SC2046
		result=$(oledcheck play "$3" $(variant "$scene") $seconds 60)
		record "$1" "$scene" "$2" "$result"
	done
	result=$(oledcheck latency "$3" status "${seed:-1}")
	record "$1" latency "$2" "$result"
}

once_a_second() {
	result=$(oledcheck play "$2" status "${seed:-1}" 100 1)
	record 100k slow "$1" "$result"
}

# resets WHO DEV: ssd130x gets a minute for its first recovery.
resets() {
	for picture in still animated; do
		result=$(oledcheck resets "$2" $picture 40 60000)
		record reset $picture "$1" "$result"
		# What is dark for good needs a new probe.
		if [ "$result" = '-1 -1' ]; then
			driver=$(readlink -f "$(device "$2")/driver")
			unbind "$2"
			echo "$2" >"$driver/bind"
		fi
	done
}

unreadable_resets() {
	unbind 0-003d
	answers 0-003d refuses
	bind 0-003d
	resets unreadable 0-003d
	# A refresh that was under way has lit the random RAM.
	sim forgive 0-003d lit-garbage
}

luma() {
	app python3 /tmp/luma_player.py "$2" /tmp/scenes/* >/tmp/luma
	while read -r scene result; do
		record "$1" "$scene" luma "$result"
	done </tmp/luma
}

# on_i2c SETUP HZ PAUSE DEV
on_i2c() {
	for bus in 0 1 2 4; do
		sim "bus i2c$bus hz $2; bus i2c$bus pause $3"
	done
	check "tinyoled at $1" play "$1" tinyoled "$4"
	check "ssd130x at $1" play "$1" ssd130x 1-003d
	check "luma.oled at $1" luma "$1" 4-003c
}

luma_on_spi() {
	unbind spi1.1
	put spi1.1 driver_override spidev
	echo spi1.1 >/sys/bus/spi/drivers/spidev/bind
	luma spi spi1.1
}

cp /host/luma_player.py /tmp
for dev in 0-003d 2-003c spi0.1; do
	plug "$dev"
done
plug 1-003d ssd1306-128x64
plug 4-003c ssd1306-128x64
plug spi1.1 ssd1306-128x64 dc=10
modprobe -a i2c-dev spidev
load_both_drivers
for dev in 0-003d 2-003c spi0.1 1-003d spi1.1; do
	check "every frame is exact on $dev" exact "$dev"
done

on_i2c 100k 100000 0 0-003d
check 'tinyoled, once a second' once_a_second tinyoled 0-003d
check 'ssd130x, once a second' once_a_second ssd130x 1-003d
on_i2c 400k 400000 0 2-003c
on_i2c 400k-host 400000 40 2-003c
sim 'bus spi0 hz 10000000; bus spi0 pause 15; bus spi1 hz 10000000; bus spi1 pause 15'
check 'tinyoled on SPI' play spi tinyoled spi0.1
check 'ssd130x on SPI' play spi ssd130x spi1.1
check 'luma.oled on SPI' luma_on_spi
sim 'bus i2c0 hz 100000; bus i2c0 pause 0; bus i2c1 hz 100000; bus i2c1 pause 0'
check 'silent resets under tinyoled' resets tinyoled 0-003d
check 'silent resets of a module that cannot be read' unreadable_resets
check 'silent resets under ssd130x' resets ssd130x 1-003d
record - memory tinyoled "$(counter 0-003d memory)"
retire 1-003d 4-003c spi1.1
finish
