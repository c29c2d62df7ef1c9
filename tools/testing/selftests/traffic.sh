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
	result=$(oledcheck scene "$1" scroll 1)
	at_most "${result% *}" "$2"
}

never_scrolls() {
	oledcheck scene $ZJY scroll 1
	fails grep -E 'cmd (4[^0]|[5-7].|a2(.[^0]|[^0].))$' $SIM/$ZJY/log
}

slow_bus() {
	sim bus i2c0 hz "$1"
	oledcheck pace $P "$2" noise
	sim bus i2c0 hz 0
}

load_driver
for dev in $P $CG $ZJY 0-003e; do
	start "$dev"
	put "$dev" refresh_interval_ms 0
done
check 'addresses that are safely known are left out' oledcheck pointer $P
for budget in same=0 status=10 corners=5 sprite=8 graph=35 scroll=20 noise=106; do
	check "${budget%=*}: at most ${budget#*=}% of mainline" costs "${budget%=*}" "${budget#*=}"
done
check 'a 32-row glass scrolls through its hidden rows' scrolls $CG 1400
check 'the SH1106 scrolls' scrolls 0-003e 1400
check 'the SSD1317 never moves its start line' never_scrolls
check 'flips that send nothing keep to 60 Hz' oledcheck pace $P 1 same
check 'at 400 kHz a full frame completes on the second vblank' slow_bus 400000 2
check 'at 96 kHz on the seventh, with no backlog' slow_bus 96000 7
check 'the same mode again is no event; the vblank timer rests' oledcheck same-mode $ZJY
finish
