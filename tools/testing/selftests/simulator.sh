#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Each of the simulator's rules fires on what it forbids, and not on a clean sequence.
. /lib.sh

P=spi1.0
DC=40 RESET=41 VDD=42 VCC=43

fresh() {
	sim remove $P 2>/dev/null || true
	sim "line $DC 0; line $RESET 0; line $VDD 0; line $VCC 0"
	sim add $P "$1" dc=$DC reset=$RESET vdd=$VDD vcc=$VCC
}

vdd_only() { sim line $VDD 1; usleep 1000; }
power_logic() { vdd_only; usleep 20000; sim line $RESET 1; }

clear_ram() {
	for page in 0 1 2 3 4 5 6 7; do
		sim "send $P cmd b${page}0010; send $P data $(printf %0256d 0)"
	done
}

prepare() { power_logic; sim send $P cmd aea1c8a81fda02; clear_ram; }
light() { prepare; sim line $VCC 1; usleep 100000; sim send $P cmd af; }

clean() {
	fresh cg-2832tswfg22
	light
	sim "send $P cmd b00010; send $P data $(printf %0256d 0 | tr 0 5)"
	# Rows 0, 2, 4 and 6 of the first page, and nothing else.
	for row in $(seq 0 31); do
		byte='\0'
		[ "$row" -ge 8 ] || [ $((row % 2)) = 1 ] || byte='\377'
		head -c 128 /dev/zero | tr '\0' "$byte"
	done >/tmp/rows
	oledcheck expect $P /tmp/rows 0
	sim "send $P cmd ae; line $VCC 0"
	usleep 100000
	sim "line $RESET 0; line $VDD 0"
	obeyed $P
}

# fires RULE GLASS SETUP COMMANDS
fires() {
	fresh "$2"
	$3
	obeyed $P
	sim "$4"
	is "$(cat $SIM/$P/broken)" "$1"
}
rule() { check "$1: $4" fires "$@"; }

random_ram() {
	sim add 6-0010 ssd1306-128x64
	sim send 6-0010 cmd 8d14af
	at_least "$(oledcheck share 6-0010)" 45
	at_most "$(oledcheck share 6-0010)" 55
	is "$(cat $SIM/6-0010/broken)" lit-garbage
	sim remove 6-0010
}

# On the SSD1316, DA 02 puts the left half of RAM on every other column. Its rows stay in order.
seg_order() {
	fresh ssd1316-128x32
	power_logic
	sim send $P cmd aea1a81fda028d15
	for page in 0 1 2 3 4; do
		sim "send $P cmd b${page}0010; send $P data $(printf %0128d 0 | tr 0 5)$(printf %0128d 0)"
	done
	sim line $VCC 1
	usleep 100000
	sim send $P cmd af
	oledcheck expect $P t1000 0
}

# scans GLASS COMMANDS HZ: the figures of the datasheets' tables.
scans() { fresh "$1"; power_logic; sim send $P cmd "$2"; sees $P scan_hz "$3"; }

check 'an SH1107 scans at 104 Hz' scans sh1107-128x128 d550 104
check 'and at 52 Hz with D5 51' scans sh1107-128x128 d551 52
check 'an SH1106 at 104 Hz' scans sh1106-128x64 d550 104
check 'an SSD1306 at 370 kHz over 66 clocks and 32 rows' scans ssd1306-128x32 a81fd9f1 175
check 'a clean sequence breaks no rule and shows its rows' clean
check 'RAM is random at power-up, and lighting it breaks lit-garbage' random_ram
check 'DA orders the columns of an SSD1316' seg_order
G=cg-2832tswfg22
rule vcc-without-vdd $G true "line $VCC 1"
rule vcc-without-vdd $G light "line $RESET 0; line $VDD 0"
rule vcc-before-init $G power_logic "line $VCC 1"
rule on-too-early $G prepare "line $VCC 1; send $P cmd af"
rule vcc-off-while-on $G light "line $VCC 0"
rule vdd-off-too-early $G light "send $P cmd ae; line $VCC 0; line $RESET 0; line $VDD 0"
rule signal-without-vdd $G true "line $RESET 1"
rule signal-without-vdd $G true "line $DC 1"
rule signal-without-vdd $G true "send $P cmd ae"
rule short-reset $G power_logic "line $RESET 0; line $RESET 1"
rule unknown-opcode $G power_logic "send $P cmd ff"
rule unknown-opcode sh1106-128x64 power_logic "send $P cmd 8d"
rule bad-argument $G power_logic "send $P cmd da00"
rule bad-argument $G power_logic "send $P cmd a807"
rule bad-argument ssd1315-128x64 power_logic "send $P cmd 8100"
rule disputed-command $G power_logic "send $P cmd 2000b1"
rule disputed-command $G power_logic "send $P cmd 21007f"
rule disputed-command ssd1312-128x64 power_logic "send $P cmd 8d14"
rule unknown-opcode ch1115-128x64 power_logic "send $P cmd da"
rule disputed-command zjy049 power_logic "send $P cmd 48"
rule unsure-address $G power_logic "send $P cmd 0f17; send $P data 0000"
rule unsure-address $G power_logic "send $P cmd 0f10; send $P data 0000; send $P cmd 05; send $P data 00"
rule data-in-command $G power_logic "send $P cmd 81; send $P data 00"
rule dc-dc-while-on sh1107-128x128 power_logic "brownout $P; send $P cmd afad8a"
rule dc-dc-while-on sh1106-128x64 power_logic "brownout $P; send $P cmd ad8aafad8b"
rule analog-while-on sh1106-128x64 power_logic "brownout $P; send $P cmd afd91f"
rule analog-while-on sh1107-128x128 power_logic "brownout $P; send $P cmd afdb35"
rule data-while-scrolling $G power_logic "send $P cmd 2f; send $P data 00"
rule reset-too-early ssd1315-128x64 vdd_only "line $RESET 1"
rule bad-argument $G power_logic "send $P cmd a81fa30040"
rule pump-against-vcc $G power_logic "send $P cmd 8d14"
rule clock-too-fast $G power_logic "send $P cmd ae too-fast"
rule spi-buffer $G power_logic "send $P cmd ae unaligned"
rule atomic-context $G power_logic "send $P cmd ae atomic"
sim remove $P
finish
