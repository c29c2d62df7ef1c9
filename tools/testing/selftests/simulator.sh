#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Each of the simulator's rules fires on what it forbids, and not on a clean sequence.
. /lib.sh

P=spi1.0
DC=40 RESET=41 VDD=42 VCC=43

fresh() {
	[ ! -e $SIM/$P ] || sim remove $P
	sim "line $DC 0; line $RESET 0; line $VDD 0; line $VCC 0"
	sim add $P "$1" dc=$DC reset=$RESET vdd=$VDD vcc=$VCC
}

unpowered() { sees $P vdd 0; }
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

# rule RULE NAME=VALUE...: check that the fault, given to the simulator after the function in
# after, breaks just this rule.
rule() {
	local name="$1" glass=cg-2832tswfg22 after=power_logic fault
	shift
	named 'glass after fault' "$@"
	check "$name: $fault" fires "$name" "$glass" "$after" "$fault"
}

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

# The rates are those of the datasheets' tables.
scans() {
	local glass commands hz
	named 'glass commands hz' "$@"
	fresh "$glass"
	power_logic
	sim send $P cmd "$commands"
	sees $P scan_hz "$hz"
}

check 'an SH1107 scans at 104 Hz' scans glass=sh1107-128x128 commands=d550 hz=104
check 'an SH1107 scans at 52 Hz with D5 51' scans glass=sh1107-128x128 commands=d551 hz=52
check 'an SH1106 scans at 104 Hz' scans glass=sh1106-128x64 commands=d550 hz=104
check 'an SSD1306 at 370 kHz over 66 clocks and 32 rows' \
	scans glass=ssd1306-128x32 commands=a81fd9f1 hz=175
check 'a clean sequence breaks no rule and shows its rows' clean
check 'RAM is random at power-up, and lighting it breaks lit-garbage' random_ram
check 'DA orders the columns of an SSD1316' seg_order
rule vcc-without-vdd after=unpowered fault="line $VCC 1"
rule vcc-without-vdd after=light fault="line $RESET 0; line $VDD 0"
rule vcc-before-init fault="line $VCC 1"
rule on-too-early after=prepare fault="line $VCC 1; send $P cmd af"
rule vcc-off-while-on after=light fault="line $VCC 0"
rule vdd-off-too-early after=light \
	fault="send $P cmd ae; line $VCC 0; line $RESET 0; line $VDD 0"
rule signal-without-vdd after=unpowered fault="line $RESET 1"
rule signal-without-vdd after=unpowered fault="line $DC 1"
rule signal-without-vdd after=unpowered fault="send $P cmd ae"
rule short-reset fault="line $RESET 0; line $RESET 1"
rule unknown-opcode fault="send $P cmd ff"
rule unknown-opcode glass=sh1106-128x64 fault="send $P cmd 8d"
rule bad-argument fault="send $P cmd da00"
rule bad-argument fault="send $P cmd a807"
rule bad-argument glass=ssd1315-128x64 fault="send $P cmd 8100"
rule disputed-command fault="send $P cmd 2000b1"
rule disputed-command fault="send $P cmd 21007f"
rule disputed-command glass=ssd1312-128x64 fault="send $P cmd 8d14"
rule unknown-opcode glass=ch1115-128x64 fault="send $P cmd da"
rule disputed-command glass=zjy049 fault="send $P cmd 48"
rule unsure-address fault="send $P cmd 0f17; send $P data 0000"
rule unsure-address \
	fault="send $P cmd 0f10; send $P data 0000; send $P cmd 05; send $P data 00"
rule data-in-command fault="send $P cmd 81; send $P data 00"
rule dc-dc-while-on glass=sh1107-128x128 fault="brownout $P; send $P cmd afad8a"
rule dc-dc-while-on glass=sh1106-128x64 fault="brownout $P; send $P cmd ad8aafad8b"
rule analog-while-on glass=sh1106-128x64 fault="brownout $P; send $P cmd afd91f"
rule analog-while-on glass=sh1107-128x128 fault="brownout $P; send $P cmd afdb35"
rule data-while-scrolling fault="send $P cmd 2f; send $P data 00"
rule reset-too-early glass=ssd1315-128x64 after=vdd_only fault="line $RESET 1"
rule bad-argument fault="send $P cmd a81fa30040"
rule pump-against-vcc fault="send $P cmd 8d14"
rule clock-too-fast fault="send $P cmd ae too-fast"
rule spi-buffer fault="send $P cmd ae unaligned"
rule atomic-context fault="send $P cmd ae atomic"
sim remove $P
finish
