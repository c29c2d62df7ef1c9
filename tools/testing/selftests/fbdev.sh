#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The framebuffer device with the console elsewhere, conversion, and several panels at once.
# vm: -a fbcon=map:9
. /lib.sh

ALL="$ZJY $CG 0-003d spi0.2 10-003c 11-003c"

paints() {
	oledcheck paint "$1" 1
	oledcheck expect "$1" 1 500
	oledcheck paint "$1" 2 mmap
	oledcheck expect "$1" 2 500
	sleep 2
	oledcheck expect "$1" 2 0
}

comes_back() {
	oledcheck flip $CG 9 &
	oledcheck expect $CG 9 1000
	oledcheck paint $CG 3
	usleep 300000
	oledcheck expect $CG 9 0
	sim clear $CG
	kill -KILL $!
	oledcheck expect $CG 3 1000
	sees $CG resets 0
}

comes_back_past_bystander() {
	oledcheck flip $CG 8 &
	oledcheck expect $CG 8 1000
	exec 9<"$(card $CG)"
	kill -KILL $!
	oledcheck expect $CG 3 1000
}

several() {
	local n=20 clients=''
	for dev in $ALL; do
		n=$((n + 1))
		oledcheck flip "$dev" $n &
		clients="$clients $!"
		set_brightness "$dev" $n
	done
	# Blanking one framebuffer must not dim the backlights of the others.
	start 0-003e
	blank 0-003e 4
	n=20
	for dev in $ALL; do
		n=$((n + 1))
		oledcheck expect "$dev" $n 2000
		sees "$dev" contrast $n
	done
	# shellcheck disable=SC2086
	kill $clients
	wait
}

two_mapped() {
	for seed in 1 2 3; do
		oledcheck paint $ZJY $seed mmap &
		oledcheck paint $CG $seed mmap
		wait $!
		oledcheck expect $ZJY $seed 500
		oledcheck expect $CG $seed 500
	done
}

sixteen_bits() {
	rmmod tinyoled-i2c tinyoled-spi tinyoled
	load_driver fbdev_bpp=16
	bind $CG
	is "$(cat "$(device $CG)"/graphics/fb*/bits_per_pixel)" 16
	paints $CG
}

load_driver
# shellcheck disable=SC2086
start $ALL
check 'it has 32 bits a pixel' is "$(cat "$(device $CG)"/graphics/fb*/bits_per_pixel)" 32
check 'write and mmap light the ZJY049, and the picture stays' paints $ZJY
check 'write and mmap light the CG-2832TSWFG22, and the picture stays' paints $CG
check 'two panels are mapped at once' two_mapped
check 'it comes back after a KMS client' comes_back
check 'also while another program holds the card open' comes_back_past_bystander
check 'an imported dma-buf shows' oledcheck prime $CG $ZJY
check 'on SPI too' oledcheck prime $ZJY 0-003d
check 'six panels, two behind a mux, each with its picture and brightness' several
check 'threshold and dither in every format' oledcheck conversion 0-003d
check 'on a mirrored glass too' oledcheck conversion $ZJY
check 'fbdev_bpp=16' sixteen_bits
finish
