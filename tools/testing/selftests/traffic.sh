#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Bus clocks a frame, and the pace of flips.
# vm: -a fbcon=map:9
. /lib.sh

P=0-003d
# tools/testing/selftests/mainline.sh measures this.
MAINLINE=9236

# costs SCENE PERCENT: the mean of four variants of the scene.
costs() {
	local sum=0
	for seed in 11 12 13 14; do
		result=$(oledcheck scene $P "$1" $seed)
		sum=$((sum + ${result% *}))
		# A page, its control byte and two chained commands.
		at_most "$(seen $P longest)" 133
	done
	at_most $sum $((4 * MAINLINE * $2 / 100))
}

scrolls() {
	local dev most_clocks
	named 'dev most_clocks' "$@"
	result=$(oledcheck scene "$dev" scroll 1)
	at_most "${result% *}" "$most_clocks"
}

never_scrolls() {
	oledcheck scene $ZJY scroll 1
	no_event $ZJY 'cmd (4[^0]|[5-7].|a2(.[^0]|[^0].))$'
}

slow_bus() {
	sim bus i2c0 hz "$1"
	oledcheck pace $P "$1" noise
	sim bus i2c0 hz 0
}

# Time is in clocks of 10 MHz, at 15 us a transfer. Mainline has one transfer a frame.
spi_time() {
	local scene percent seeds='1 11 12 13 14'
	named 'scene percent seeds' "$@"
	for seed in $seeds; do
		oledcheck play spi0.4 "$scene" "$seed" 1 60 >/tmp/played
		read -r frames _ _ clocks transfers </tmp/played
		at_most $((clocks + 150 * transfers)) $((frames * (8192 + 150) * percent / 100))
	done
}

# A scene of noise has 48 frames, and the framebuffer device's return is one more.
dc_changes() {
	oledcheck scene spi0.4 noise 1
	sees spi0.4 dc_writes $((49 * 16))
	set_brightness spi0.4 100
	sim clear spi0.4
	set_brightness spi0.4 101
	sees spi0.4 dc_writes 0
}

fast_i2c() {
	oledcheck scene 3-003c noise 1
	sees 3-003c messages $((49 * 8))
}

# The log has no two whole pages in a row, and the frames' own data is far shorter.
sliced_refresh() {
	sim bus i2c0 hz 100000
	put $P refresh_interval_ms 10000
	sleep 8
	oledcheck play $P sprite 1 2 60
	events $P | awk '/^cmd 2e/, /^cmd af/ { if (/^data/) print $2 }' >/tmp/sizes
	is "$(grep -c '^128$' /tmp/sizes)" "$(uniq /tmp/sizes | grep -c '^128$')"
	is "$(grep -c '^128$' /tmp/sizes)" 8
}

# Noise is mended within one refresh interval. The worst case is just after a refresh has begun.
mends_in_time() {
	sim bus i2c0 hz 100000
	put $P refresh_interval_ms 2000
	oledcheck flip $P 1 &
	for seed in 1 2 3 4 5 6 7 8 9 10 11 12; do
		usleep $((seed * 15000))
		sim noise $P $seed
		oledcheck expect $P 1 2000
		# On to the start of the next refresh.
		usleep 1400000
	done
	end_client
	sleep 2
	# Noise in the middle of a refresh outlasts its display on, after which the rules count.
	sim "forgive $P; bus i2c0 hz 0"
}

load_driver
for dev in $P $CG $ZJY 0-003e spi0.4 3-003c; do
	start "$dev"
	put "$dev" refresh_interval_ms 0
done
check 'addresses that are safely known are left out' oledcheck pointer $P
for budget in same=0 status=10 corners=5 sprite=8 graph=35 scroll=20 noise=106; do
	check "${budget%=*}: at most ${budget#*=}% of mainline" costs "${budget%=*}" "${budget#*=}"
done
check 'a 32-row glass scrolls through its hidden rows' scrolls dev=$CG most_clocks=1400
check 'the SH1106 scrolls' scrolls dev=0-003e most_clocks=1400
check 'the SSD1317 never moves its start line' never_scrolls
check 'flips that send nothing keep to 60 Hz' oledcheck pace $P 400000 same
for hz in 1000000 400000 96000; do
	check "at $hz Hz flips keep the bus busy or keep to 60 Hz, with no backlog" slow_bus $hz
done
for budget in same=0 status=30 graph=90 fade=135 video=135 noise=135 scroll=135; do
	check "${budget%=*} on SPI: at most ${budget#*=}% of mainline's time" \
		spi_time scene="${budget%=*}" percent="${budget#*=}"
done
check "the benchmark's graph, which is flatter: at most 80%" spi_time scene=graph percent=80 seeds=1
check 'D/C is written only when it changes' dc_changes
check 'at 400 kHz a whole address joins the message of its data' fast_i2c
check 'the refresh goes in slices between frames' sliced_refresh
check 'a refresh in slices mends noise within its interval' mends_in_time
check 'the same mode again is no event; the vblank timer rests' oledcheck same-mode $ZJY
finish
