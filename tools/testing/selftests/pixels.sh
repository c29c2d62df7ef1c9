#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The glass, pixel by pixel: every panel, rotation, flip and override.
# vm: -b catalog -a fbcon=map:9
. /lib.sh

exact() {
	local dev view=0 glass wires=''
	named 'dev view glass wires' "$@"
	plug "$dev" "$glass" "$wires"
	bind "$dev"
	oledcheck pixels "$dev:$view"
	oledcheck paint "$dev:$view" card
	oledcheck expect "$dev:$view" card 1000
	snapshot "$dev" "$glass-$view"
	at_most "$(counter "$dev" memory)" 16383
	case $glass in
	*zjy049 | *ssd131[26]* | ch111*) sees "$dev" scan_hz 0 ;; # no datasheet gives their clock
	*) at_least "$(seen "$dev" scan_hz)" 80 ;;
	esac
	set_brightness "$dev" 0
	sees "$dev" contrast 1
	# The timed refresh breaks no rule, and does not blink.
	sim clear "$dev"
	sleep 11
	case $glass in
	*ssd1316*) at_least "$(seen "$dev" data_bytes)" 640 ;; # its whole RAM
	*) at_least "$(seen "$dev" data_bytes)" 1024 ;;
	esac
	sees "$dev" blinks 0
	stop "$dev"
}

mixed() {
	local dev view glass wires=''
	named 'dev view glass wires' "$@"
	plug "$dev" "$glass" "$wires"
	bind "$dev"
	oledcheck fb-mix "$dev:$view" "$view" 120
	stop "$dev"
}

# The values are hexadecimal.
registers() {
	local dev glass pump clock precharge vcomh
	named 'dev glass pump clock precharge vcomh' "$@"
	plug "$dev" "$glass"
	bind "$dev"
	oledcheck pixels "$dev"
	sees "$dev" pump $((0x$pump))
	sees "$dev" clock $((0x$clock))
	sees "$dev" precharge $((0x$precharge))
	sees "$dev" vcomh $((0x$vcomh))
	stop "$dev"
}

# Of the power-up's commands, exactly these match the pattern in opcodes.
sends() {
	local dev glass opcodes commands
	named 'dev glass opcodes commands' "$@"
	plug "$dev" "$glass"
	bind "$dev"
	is "$(events "$dev" | sed -En "s/^cmd ($opcodes)/\1/p" | xargs)" "$commands"
	unbind "$dev"
	sim remove "$dev"
}

load_driver
for n in 0 1 2 3; do
	degrees=$((n * 90))
	check "zjy049 at $degrees degrees" exact dev=spi1.$n view=$degrees glass=zjy049 wires=dc=0
	title="writes, maps, pans and depths at $degrees degrees"
	check "$title: zjy049" mixed dev=spi1.$n view=$degrees glass=zjy049 wires=dc=0
	check "$title: cg-2832tswfg22" mixed dev=$n-0010 view=$degrees glass=cg-2832tswfg22
	for path in /sys/bus/i2c/devices/"$n"-*; do
		name=$(cat "$path/name")
		check "$name at $degrees degrees" \
			exact dev="${path##*/}" view=$degrees glass="$name"
	done
done
n=0
for view in 0h 0v 0hv 90h 270v; do
	check "flipped: $view" exact dev=4-001$n view=$view glass=ssd1305-128x32
	n=$((n + 1))
done
check 'a ZJY049 that is bonded the other way' exact dev=spi1.4 glass=other-zjy049 wires=dc=0
check 'size, column offset and COM offset' exact dev=5-0010 glass=other-sh1106-72x40
check 'an explicit zero beats the default offset' exact dev=5-0011 glass=other-ssd1305
check 'a height of 39 and other COM wiring' exact dev=5-0012 view=270 glass=other-ssd1306-100x39
check 'writes, maps, pans and depths with padded rows' \
	mixed dev=5-0012 view=270 glass=other-ssd1306-100x39
check 'a page offset' exact dev=5-0013 glass=other-sh1107-80x100
check 'an explicit zero clears a wiring flag' exact dev=5-0014 glass=ssd1306-64x32
check 'an SH1106 128x32 that is bonded as an SSD1306' exact dev=5-0015 glass=sh1106-128x32-091
check 'clock, precharge, VCOMH and an external VCC' \
	registers dev=5-0016 glass=cg-2832tswfg22 pump=0 clock=f1 precharge=43 vcomh=30
check 'an external VCC on an SH1106' \
	registers dev=5-0017 glass=other-sh1106-external pump=0 clock=80 precharge=1f vcomh=40
check "an SSD1316 with luma.oled's column order and scan" exact dev=5-0018 glass=other-ssd1316
check "the SSD1312 gets its vendor's SEG pins and pump" \
	sends dev=0-001e glass=ssd1312-128x64 opcodes='8d|da' commands='da10 8d72'
check 'the CH1115 gets no DA' sends dev=0-0022 glass=ch1115-128x64 opcodes='da|ad' commands=ad8b
check 'unless com-seq asks for it, and never with the halves swapped' \
	sends dev=5-0019 glass=ch1116-128x64 opcodes=da commands=da02
finish
