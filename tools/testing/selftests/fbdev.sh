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

as_released() {
	cd "$(device "$1")"/graphics/fb*
	is "$(cat name bits_per_pixel virtual_size stride | xargs)" "tinyoleddrmfb 32 $2,$3 $(($2 * 4))"
	is "$(wc -c <"$(fb "$1")")" $(($2 * $3 * 4))
}

# Row by row is how luma.core writes.
in_pieces() {
	for size in 512 256 128 "$2" 4096 100 7; do
		oledcheck encode "$1" "$size" >/tmp/frame
		dd if=/tmp/frame of="$(fb "$1")" bs="$size"
		oledcheck expect "$1" "$size" 200
	done
}

keeps_up() {
	rate=$(oledcheck fb-rate "$1" 60)
	at_least "$rate" 50
	rate=$(oledcheck fb-rate "$1" 250)
	at_most "$rate" 61
}

depths() {
	for depth in 16 1 32; do
		oledcheck fb-mode "$1" $depth 1
		oledcheck expect "$1" black 0
		paints "$1"
		oledcheck fb-double "$1"
	done
	is "$(cat "$(device 0-003d)"/graphics/fb*/bits_per_pixel)" 32
}

# next_program DEV WIDTH,HEIGHT [restore]
next_program() {
	oledcheck end-panned "$1" 5 ${3+"$3"}
	is "$(cat "$(device "$1")"/graphics/fb*/virtual_size)" "$2"
	oledcheck expect "$1" 5 200
	sleep 1
	oledcheck expect "$1" 5 0
	oledcheck encode "$1" 6 >/tmp/frame
	cat /tmp/frame >"$(fb "$1")"
	oledcheck expect "$1" 6 200
}

after_double_buffering() {
	for depth in 16 1 32; do
		oledcheck fb-mode "$1" $depth 1
		next_program "$1" "$2,$3"
		next_program "$1" "$2,$3" restore
	done
	# With another program on the device, a restored mode is enough.
	exec 9<"$(fb "$1")"
	next_program "$1" "$2,$3" restore
}

# The rebind gives a new device, whose pages no mapping has written.
screenshot_then_unbind() {
	for mapping in '' writable; do
		unbind "$1"
		bind "$1"
		oledcheck paint "$1" 7
		oledcheck screenshot "$1" $mapping
		oledcheck expect "$1" 7 0
	done
	unbind "$1"
	bind "$1"
	dmesg >/tmp/messages
	no_match 'Bad page' /tmp/messages
}

# Bytes as a program for ssd1307fb writes them: 0x55 lights the even columns.
one_bit() {
	oledcheck fb-mode "$1" 1 1
	is "$(wc -c <"$(fb "$1")")" $(($2 * $3 / 8))
	head -c $(($2 * $3 / 8)) /dev/zero | tr '\0' U >"$(fb "$1")"
	oledcheck expect "$1" t1010 200
	oledcheck fb-mode "$1" 32 1
}

# luminance DEV PIXELS: write pixels that alternate between white and full blue (ff 00 00 00).
luminance() {
	printf "%$(($2 / 2))s" | sed 's/ /wwwwwkkk/g' | tr wk '\377\0' >"$(fb "$1")"
	oledcheck expect "$1" t1010 200
	put "$1" conversion threshold
	oledcheck expect "$1" t1111 0
	put "$1" conversion luminance
	oledcheck expect "$1" t1010 0
	put "$1" conversion auto
}

# With bystander=yes, another program holds the card open.
comes_back() {
	local dev bystander=no within_ms=0
	named 'dev bystander within_ms' "$@"
	oledcheck flip "$dev" 9 &
	oledcheck expect "$dev" 9 1000
	[ "$bystander" = no ] || exec 9<"$(card "$dev")"
	oledcheck paint "$dev" 3
	usleep 300000
	oledcheck expect "$dev" 9 0
	sim clear "$dev"
	end_client KILL
	oledcheck expect "$dev" 3 "$within_ms"
	sleep 1
	oledcheck expect "$dev" 3 0
	sees "$dev" blinks 0
	no_event "$dev" 'vcc|reset'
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

first_depth() {
	rmmod tinyoled-i2c tinyoled-spi tinyoled
	load_driver fbdev_bpp="$1"
	for dev in $ZJY $CG; do
		bind "$dev"
		is "$(cat "$(device "$dev")"/graphics/fb*/bits_per_pixel)" "$1"
		paints "$dev"
	done
}

on_panel() {
	local dev width height
	named 'dev width height' "$@"
	check "$dev has the name, depth and size that programs know" \
		as_released "$dev" "$width" "$height"
	check "write and mmap light $dev, and the picture stays" paints "$dev"
	check "writes of any size show on $dev" in_pieces "$dev" $((width * 4))
	check "a mapping of $dev shows 50 to 60 frames a second, and rests" keeps_up "$dev"
	check "$dev alone changes depth, and double-buffers at each" depths "$dev"
	check "one bit a pixel on $dev is laid out as by ssd1307fb" \
		one_bit "$dev" "$width" "$height"
	check "bad modes and pans on $dev get EINVAL and change nothing" \
		oledcheck fb-refusals "$dev"
	check "other depths, sizes and offsets on $dev get the nearest mode" \
		oledcheck fb-nearest "$dev"
	check "a program's second page stays on $dev, and the next program shows" \
		after_double_buffering "$dev" "$width" "$height"
	check "a screenshot of $dev by a mapping, then an unbind" screenshot_then_unbind "$dev"
	check "auto and luminance tell white from blue on $dev" luminance "$dev" $((width * height))
	check "$dev returns from a KMS client with no dark gap" comes_back dev="$dev"
	check "$dev returns from a KMS client while another program has its card open" \
		comes_back dev="$dev" bystander=yes within_ms=400
	check "with its CRTC turned off, $dev goes dark" oledcheck mode-off "$dev"
}

load_driver
# shellcheck disable=SC2086
start $ALL
on_panel dev=$ZJY width=96 height=96
on_panel dev=$CG width=128 height=32
check 'two panels are mapped at once' two_mapped
check 'a mapping keeps showing beside a second device node' oledcheck fb-nodes $CG
check 'an exported dma-buf shows' oledcheck export $CG $ZJY
check 'an imported dma-buf shows' oledcheck prime $CG $ZJY
check 'on SPI too' oledcheck prime $ZJY 0-003d
check 'pitch and offset up to their limits' oledcheck far 0-003d
check 'six panels, two behind a mux, each with its picture and brightness' several
check 'each conversion in every format' oledcheck conversion 0-003d
check 'on a mirrored glass too' oledcheck conversion $ZJY
check 'fbdev_bpp=16' first_depth 16
check 'fbdev_bpp=1' first_depth 1
finish
