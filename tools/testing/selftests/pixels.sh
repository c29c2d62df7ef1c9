#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The glass, pixel by pixel: every panel, rotation, flip and override.
# vm: -b catalog -a fbcon=map:9
. /lib.sh

# exact DEV VIEW GLASS [WIRES]
exact() {
	plug "$1" "$3" "${4-}"
	bind "$1"
	oledcheck pixels "$1:$2"
	oledcheck paint "$1:$2" card
	oledcheck expect "$1:$2" card 1000
	snapshot "$1" "$3-$2"
	at_most "$(counter "$1" memory)" 16383
	case $3 in
	*zjy049 | *ssd131[26]* | ch111*) sees "$1" scan_hz 0 ;; # no datasheet gives their clock
	*) at_least "$(seen "$1" scan_hz)" 80 ;;
	esac
	set_brightness "$1" 0
	sees "$1" contrast 1
	# The timed refresh breaks no rule, and does not blink.
	sim clear "$1"
	sleep 11
	case $3 in
	*ssd1316*) at_least "$(seen "$1" data_bytes)" 640 ;; # its whole RAM
	*) at_least "$(seen "$1" data_bytes)" 1024 ;;
	esac
	sees "$1" blinks 0
	stop "$1"
}

# mixed DEV VIEW GLASS [WIRES]
mixed() {
	plug "$1" "$3" "${4-}"
	bind "$1"
	oledcheck fb-mix "$1:$2" "$2" 120
	stop "$1"
}

# registers DEV GLASS 'PUMP CLOCK PRECHARGE VCOMH', in hexadecimal
registers() {
	plug "$1" "$2"
	bind "$1"
	oledcheck pixels "$1"
	is "$(for key in pump clock precharge vcomh; do printf '%x\n' "$(seen "$1" $key)"; done | xargs)" "$3"
	stop "$1"
}

# sends DEV GLASS PATTERN COMMANDS: those of the power-up's commands that match.
sends() {
	plug "$1" "$2"
	bind "$1"
	is "$(events "$1" | sed -En "s/^cmd ($3)/\1/p" | xargs)" "$4"
	unbind "$1"
	sim remove "$1"
}

load_driver
for n in 0 1 2 3; do
	degrees=$((n * 90))
	check "zjy049 at $degrees degrees" exact spi1.$n $degrees zjy049 dc=0
	title="writes, maps, pans and depths at $degrees degrees"
	check "$title: zjy049" mixed spi1.$n $degrees zjy049 dc=0
	check "$title: cg-2832tswfg22" mixed $n-0010 $degrees cg-2832tswfg22
	for path in /sys/bus/i2c/devices/"$n"-*; do
		name=$(cat "$path/name")
		check "$name at $degrees degrees" exact "${path##*/}" $degrees "$name"
	done
done
n=0
for view in 0h 0v 0hv 90h 270v; do
	check "flipped: $view" exact 4-001$n $view ssd1305-128x32
	n=$((n + 1))
done
check 'a ZJY049 that is bonded the other way' exact spi1.4 0 other-zjy049 dc=0
check 'size, column offset and COM offset' exact 5-0010 0 other-sh1106-72x40
check 'an explicit zero beats the default offset' exact 5-0011 0 other-ssd1305
check 'a height of 39 and other COM wiring' exact 5-0012 270 other-ssd1306-100x39
check 'writes, maps, pans and depths with padded rows' mixed 5-0012 270 other-ssd1306-100x39
check 'a page offset' exact 5-0013 0 other-sh1107-80x100
check 'an explicit zero clears a wiring flag' exact 5-0014 0 ssd1306-64x32
check 'an SH1106 128x32 that is bonded as an SSD1306' exact 5-0015 0 sh1106-128x32-091
check 'clock, precharge, VCOMH and an external VCC' registers 5-0016 cg-2832tswfg22 '0 f1 43 30'
check 'an external VCC on an SH1106' registers 5-0017 other-sh1106-external '0 80 1f 40'
check "an SSD1316 with luma.oled's column order and scan" exact 5-0018 0 other-ssd1316
check "the SSD1312 gets its vendor's SEG pins and pump" sends 0-001e ssd1312-128x64 '8d|da' 'da10 8d72'
check 'the CH1115 gets no DA' sends 0-0022 ch1115-128x64 'da|ad' ad8b
check 'unless com-seq asks for it, and never with the halves swapped' sends 5-0019 ch1116-128x64 da da02
finish
