#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# tinyoled-run: the same glass as on a bare bus, for each chip that it models.
# before: tools/vm/stage-run
# copy: run-lib.sh
# vm: -b run -a vt.global_cursor_default=0
# shellcheck disable=SC2016
. /lib.sh
# shellcheck source=tools/testing/selftests/files/run-lib.sh
. /host/run-lib.sh

# streams DEV MODULE SEEDS
streams() {
	local lit=0
	for seed in $(seq "$3"); do
		echo "seed $seed"
		fresh_bare "$2"
		both "$1" "busclient /dev/i2c-\$bus stream $2 $seed" 2>/tmp/said
		same_glass "$1"
		no_match -v 'is cut off' /tmp/said
		sees $BARE lit 1 || continue
		sees "$1" contrast "$(seen $BARE contrast)"
		lit=$((lit + 1))
	done
	at_least $lit $(($3 / 2))
	snapshot "$1" "$2-on-$1"
}

# on_new_panel MODULE COMMAND...: with that panel as 6-003c.
on_new_panel() {
	sim add 6-003c "$1"
	echo "$1" 0x3c >/sys/bus/i2c/devices/i2c-6/new_device
	trap 'stop 6-003c; echo 0x3c >/sys/bus/i2c/devices/i2c-6/delete_device' EXIT
	bind 6-003c
	shift
	"$@"
}

at_depth() {
	oledcheck fb-mode 0-003d "$1" 1
	streams 0-003d ssd1306-128x64 2
}

status_byte() {
	is "$(run sh -c 'i2cset -y 3 0x3c 0 0xaf; i2cget -y 3 0x3c')" 0x03
	is "$(run --chip SH1106 sh -c 'i2cset -y 3 0x3c 0 0xae; i2cget -y 3 0x3c')" 0x48
}

# periph.io picks its chip from the status byte, and Argon's program sends no init.
after_sh1106() {
	run busclient /dev/i2c-3 stream sh1106-128x64 0
	is "$(run i2cget -y 3 0x3c)" 0x03
	run i2ctransfer -y 3 w9@0x3c 0 0x20 0 0x21 0 127 0x22 0 7 w1025 0x40 0x55=
	oledcheck expect $P t1100 0
}

# The second command draws with the addressing mode and directions that the first has set.
several_commands() {
	fresh_bare ssd1306-128x64
	both $P 'busclient /dev/i2c-$bus stream ssd1306-128x64 0
		i2cset -y $bus 0x3c 0 0x20 1 0xc0 0xa7 0x81 33 i'
	both $P 'i2cset -y $bus 0x3c 0x40 1 2 3 4 5 6 7 8 9 10 11 12 i'
	same_glass $P
	sees $P contrast 33
}

# Argon's program sets no direction and no charge pump. Its one pixel is at the top left.
no_init() {
	back_to_console
	run i2cset -y 3 0x3c 0x40 1
	{ printf '\001'; head -c 8191 /dev/zero; } >/tmp/wanted
	oledcheck expect $P /tmp/wanted 0
}

chip_option() {
	fresh_bare sh1106-128x64
	sim "wipe $BARE"
	back_to_console
	both $P 'i2cset -y $bus 0x3c 0 0xa1 0xc8 0xb1 0x02 0x10 0xaf i
		i2cset -y $bus 0x3c 0x40 1 2 3 i' --chip sh1106
	same_glass $P
}

# A picture of a whole RAM, drawn upside down as by Waveshare's program.
TURNED='busclient /dev/i2c-$bus stream sh1106-128x64 0; i2cset -y $bus 0x3c 0 0xa0 0xc0 i
	i2cset -y $bus 0x3c 0 0xb1 0x02 0x10 i; i2cset -y $bus 0x3c 0x40 1 2 3 i'
# is_turned DEV: its glass is that of the bare bus after a half turn.
is_turned() {
	is "$(tail -c 8192 "$SIM/$1/glass" | tr '\0\377' 01 | rev)" \
		"$(tail -c 8192 $SIM/$BARE/glass | tr '\0\377' 01)"
}

upside_down() {
	fresh_bare sh1106-128x64
	both hat "$TURNED"
	same_glass 4-003c
	both $P "$TURNED" --upside-down
	is_turned $P
	both hat 'busclient /dev/i2c-$bus stream sh1106-128x64 0'
	is_turned 4-003c
}

smaller_picture() {
	fresh_bare ssd1306-128x32
	both $P 'busclient /dev/i2c-$bus stream ssd1306-128x32 0'
	{ head -c 2048 /dev/zero; tail -c 4096 $SIM/$BARE/glass; head -c 2048 /dev/zero; } >/tmp/wanted
	tail -c 8192 $SIM/$P/glass | cmp - /tmp/wanted
}

larger_picture() {
	tinyoled-run --panel $CG busclient /dev/i2c-0 frames 3 2>/tmp/said
	has "$(cat /tmp/said)" "picture of 128x64 is cut off, as $CG has 128x32. Tell the program"
	is "$(wc -l </tmp/said)" 1
	oledcheck expect $CG t1001 0
}

# on_node DEV MODULE: streams for a panel that the device tree turns or shifts.
on_node() {
	plug "$1" "$2"
	bind "$1"
	streams "$1" "$2" 3
	stop "$1"
}

# middle ROWS DEV: print these rows of its glass, which is 128 pixels wide.
middle() {
	local rows
	rows=$(sed -n '2s/^128 //p' "$SIM/$2/glass")
	not_empty "$rows"
	tail -c $((128 * (rows + $1) / 2)) "$SIM/$2/glass" | head -c $((128 * $1))
}

# usual_streams MODULE...: on the new panel they are as on these modules, in the middle if smaller.
usual_streams() {
	for module; do
		for seed in 0 3; do
			fresh_bare "$module"
			both 6-003c "busclient /dev/i2c-\$bus stream $module $seed"
			middle "${module##*x}" $BARE >/tmp/wanted
			middle "${module##*x}" 6-003c | cmp - /tmp/wanted
		done
	done
}

# own_program MODULE COMMAND: a program for the new panel draws something, and as on the bare bus.
own_program() {
	fresh_bare "$1"
	both 6-003c "send() { i2ctransfer -y \$bus \"\$@\"; }; $2"
	is_drawn_on 6-003c
	same_glass 6-003c
}

# As Adafruit's program, with a window from column 4 to 131.
WINDOW='send w17@0x3c 0 0xa8 31 0xda 0x12 0xa1 0xc8 0x20 0 0xaf 0x22 0 3 0x21 4 131 0xe3
	send w513@0x3c 0x40 7p'
# Rows from column 4, without a window.
PAGES='send w8@0x3c 0 0xa8 31 0xda 0x12 0xa1 0xc8 0xaf
	for page in 0 1 2 3; do send w4@0x3c 0 0xb$page 0x04 0x10 w129 0x40 ${page}p; done'
# As u8g2's, which scans 64 rows with an offset.
OFFSET='send w12@0x3c 0 0xa8 63 0xd3 32 0xda 0x12 0xa1 0xc8 0x20 0 0xaf
	for page in 0 1 2 3; do send w4@0x3c 0 0xb$page 0x04 0x10 w129 0x40 ${page}p; done'
# As Grove's, which leaves the multiplex ratio as it is after a reset.
NO_MULTIPLEX='send w7@0x3c 0 0x20 0x81 0x80 0xa0 0xc0 0xaf
	for page in $(seq 176 191); do send w4@0x3c 0 $page 0 0x10 w129 0x40 ${page}p; done'

# The column of the first lit pixel.
left_edge() { tail -c 8192 $SIM/$P/glass | head -c 128 | tr '\0\377' 01 | awk '{ print index($0, 1) - 1 }'; }

# With 370 kHz, 54 clocks a row and 64 rows, a step of 5 frames takes 47 ms.
scrolls() {
	back_to_console
	run sh -ec 'i2ctransfer -y 3 w3@0x3c 0 0x20 0 w17 0x40 0xff= w9 0 0x26 0 0 0 3 0 0xff 0x2f
		sleep 3; i2cset -y 3 0x3c 0 0x2e' 2>/tmp/said
	prints_nothing cat /tmp/said
	at_least "$(left_edge)" 63
	at_most "$(left_edge)" 66
}

# The first frame teaches the order. After it, each is whole soon after its last page.
bottom_up() {
	run sh -ec 'for value in 0 0x55 0xaa 0x55; do
			for page in 7 6 5 4 3 2 1 0; do
				i2ctransfer -y 3 w4@0x3c 0 0xb$page 0 0x10 w129 0x40 $value=
			done
			usleep 150000
			case $value in 0x55) tile=t1100 ;; 0xaa) tile=t0011 ;; *) continue ;; esac
			oledcheck expect 3-003c $tile 0
		done'
}

# stays_dark [frames]: with or without a picture from an earlier run.
stays_dark() {
	back_to_console
	[ $# = 0 ] || run busclient /dev/i2c-3 frames 1
	run i2cset -y 3 0x3c 0 0xae
	sim "clear $P"
	run i2cset -y 3 0x3c 0 0x81 9 i
	run i2cset -y 3 0x3c 0x40 0xff
	no_event $P 'cmd af'
	is_dark $P
	run i2cset -y 3 0x3c 0 0xaf
	sees $P lit 1
}

modprobe -a i2c-dev cuse
load_driver
start $P $CG 0-003d 0-003e 4-003c spi0.1
oledcheck take-console $P

check 'seeded streams give the glass of a bare SSD1306' streams $P ssd1306-128x64 30
check 'seeded streams give the glass of a bare SH1106' streams 0-003e sh1106-128x64 15
check "an SSD1306's streams on an SH1106" streams 0-003e ssd1306-128x64 4
check "an SH1106's streams on an SSD1306 on SPI" streams spi0.1 sh1106-128x64 4
for module in ssd1306-128x32 ssd1306-96x16 ssd1306-64x48 ssd1306-64x32 ssd1306-72x40; do
	check "streams for $module" on_new_panel $module streams 6-003c $module 6
done
check 'streams at 16 bits a pixel' at_depth 16
check 'streams at 1 bit a pixel' at_depth 1
check 'the status byte tells the chip, and whether it is on' status_byte
check "the next program does not inherit the last one's chip" after_sh1106
check 'one command goes on where the last has ended' several_commands
check 'a program without an init is lit and upright' no_init
check '--chip, where the bytes do not tell' chip_option
check 'a module that is upside down is not turned twice' upside_down
check 'a smaller picture is in the middle' smaller_picture
check 'a larger picture is cut off, and that is said once' larger_picture
for module in ssd1305-128x32 ssd1305-128x64 ssd1312-128x64 ssd1316-128x32 \
	sh1107-128x128 sh1107-64x128 sh1107-80x128; do
	check "streams for $module" on_new_panel $module streams 6-003c $module 8
done
check 'streams for an SH1107 that is set up with a quarter turn' on_node 2-0040 sh1107-64x128
check 'streams for an SH1107 that is set up with a turn and a flip' on_node 2-0043 sh1107-80x128
check 'streams for an SSD1316 that is set up with a half turn' on_node 2-0041 ssd1316-128x32
check 'streams for an SSD1305 that is set up with another column' on_node 2-0042 other-ssd1305
for module in ssd1305-128x64 ssd1312-128x64 sh1107-128x128; do
	check "an SSD1306's and an SH1106's streams on $module" \
		on_new_panel $module usual_streams ssd1306-128x64 ssd1306-128x32 sh1106-128x64
done
check "an SSD1306's streams on an SSD1316" on_new_panel ssd1316-128x32 usual_streams ssd1306-128x32
check 'an SSD1305 with a window' on_new_panel ssd1305-128x32 own_program ssd1305-128x32 "$WINDOW"
check 'an SSD1305 by pages' on_new_panel ssd1305-128x32 own_program ssd1305-128x32 "$PAGES"
check 'an SSD1305 with an offset' on_new_panel ssd1305-128x32 own_program ssd1305-128x32 "$OFFSET"
check 'an SH1107 without a multiplex ratio' \
	on_new_panel sh1107-128x128 own_program sh1107-128x128 "$NO_MULTIPLEX"
check "a scroll moves the picture at the datasheet's rate" scrolls
check 'pages that are drawn from the bottom up show as whole frames' bottom_up
check 'a picture that one run has turned off stays dark in the next' stays_dark frames
check 'a console that one run has turned off stays dark in the next' stays_dark
sim remove $BARE
finish
