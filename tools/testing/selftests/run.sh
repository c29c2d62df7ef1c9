#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# tinyoled-run: the same glass as on a bare bus, i2c-dev's calls, processes, rights, and --direct.
# before: tools/vm/stage-run
# vm: -b run -a vt.global_cursor_default=0
# shellcheck disable=SC2016
. /lib.sh

# P has the console. BARE has no driver, and shows what a program does without tinyoled-run.
P=3-003c BARE=5-003c
case $(uname -m) in aarch64) ARCH=arm64 ;; *) ARCH=armhf ;; esac
cp /host/$ARCH/* /bin
mkdir -p /etc
printf 'root:x:0:0::/root:/bin/sh\npi:x:1000:1000::/home/pi:/bin/sh\n' >/etc/passwd
printf 'root:x:0:\npi:x:1000:\ni2c:x:99:pi\n' >/etc/group

run() { tinyoled-run --panel $P "$@"; }
fresh_bare() {
	[ ! -e $SIM/$BARE ] || sim remove $BARE
	sim add $BARE "$1"
}
same_glass() { cmp "$SIM/$1/glass" $SIM/$BARE/glass; }
shows_console() { printf '\033[H\033[2Jlogin: pi' >/dev/tty1 && oledcheck console $P 100; }
# Replace a picture that a run has left, which lets the console return.
back_to_console() { oledcheck paint $P 1 && sleep 1 && shows_console; }

# both DEV COMMAND: run a shell command on the bare bus and for DEV. $bus is the bus to use.
both() {
	local dev=$1 command=$2
	shift 2
	bus=5 sh -ec "$command"
	bus=7 tinyoled-run --panel "$dev" --bus 7 --address 0x3c "$@" sh -ec "$command"
}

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

# calls BUSCLIENT [TINYOLED-RUN]: each has the result that the kernel's i2c-dev gives.
calls() {
	fresh_bare ssd1306-128x64
	sim 'add 5-003d sh1106-128x64; add 3-003d sh1106-128x64'
	trap "sim 'remove 5-003d; remove 3-003d'" EXIT
	"$1" /dev/i2c-5 calls >/out/bare-calls
	"${2:-tinyoled-run}" --panel $P "$1" /dev/i2c-3 calls >/out/calls
	diff /out/bare-calls /out/calls
	at_least "$(grep -c EINVAL /out/calls)" 100
	sees 3-003d clocks "$(seen 5-003d clocks)"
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

busy_address() {
	fails_with busy tinyoled-run --panel 0-003d i2cget -y 0 0x3e
	tinyoled-run --panel 0-003d i2cget -y 0 0x3d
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

# hold [OPTION]...: start a program that draws and waits. $! is tinyoled-run, and $program the program.
hold() {
	rm -f /tmp/program
	tinyoled-run --panel $P "$@" sh -c 'busclient /dev/i2c-3 frames 1
		i2cset -y 3 0x3c 0 0x81 9 i
		trap "exit 42" USR1; sleep 1001 & setsid sleep 1002 & echo $$ >/tmp/program; wait' &
	within 10 test -s /tmp/program
	program=$(cat /tmp/program)
}
parent_of() { cut -d' ' -f4 "/proc/$1/stat"; }

nothing_left() {
	within 5 fails pidof tinyoled-run sleep
	prints_nothing find /dev /sys/class/cuse -name 'tinyoled-run*'
	no_match tinyoled /proc/mounts
}

holds_panel() {
	back_to_console
	found=$(seen $P contrast)
	hold
	echo 'some text' >/dev/tty1
	sleep 1
	oledcheck expect $P t1001 0
	sees $P contrast 9
	# Other programs see the real bus, where the driver has the address.
	fails_with busy i2cget -y 3 0x3c
	fails_with "another program draws on $P" run true
	fails_with "another program draws on $P" run --direct true
	kill $!
	exits 143 wait $!
	sleep 30
	oledcheck expect $P t1001 0
	sees $P contrast 9
	back_to_console
	sees $P contrast "$found"
}

leaves_no_picture() {
	back_to_console
	run true
	shows_console
	run i2cset -y 3 0x3c 0 0xae
	shows_console
}

recovers() {
	hold
	sim "brownout $P"
	oledcheck expect $P t1001 2000
	sees $P contrast 9
	unbind $P
	kill -USR1 $!
	exits 42 wait $!
	bind $P
}

# dies first|server|program SIGNAL STATUS [OPTION]
dies() {
	hold ${4:+"$4"}
	case $1 in
	first) kill "-$2" $! ;;
	server) kill "-$2" "$(parent_of "$program")" ;;
	program) kill "-$2" "$program" ;;
	esac
	exits "$3" wait $!
	nothing_left
	back_to_console
}

exit_codes() {
	exits 7 run sh -c 'exit 7'
	exits 127 run no-such-program
	exits 126 run /etc/passwd
	is "$(echo typed | run cat)" typed
	is "$(run printf '%s|' --help 'a b' '$(x)')" '--help|a b|$(x)|'
	is "$(run ls /proc/self/fd)" "$(ls /proc/self/fd)"
	is "$(run grep ^Sig[BI] /proc/self/status)" "$(grep '^Sig[BI]' /proc/self/status)"
}

daemon() {
	back_to_console
	tinyoled-run --panel $P sh -c \
		'setsid sh -c "sleep 2; busclient /dev/i2c-3 frames 1; exec sleep 1000" &' &
	oledcheck expect $P t1001 5000
	kill $!
	wait $!
	nothing_left
}

stands_in() {
	mkdir -p /dev/pts
	mount -t devpts devpts /dev/pts
	trap 'umount /dev/pts' EXIT
	rm /dev/i2c-1
	list='ls -l /dev /dev/pts /dev/dri | awk "/^[bcl]/ { print \$1, \$3, \$4, \$5, \$6, \$NF }"'
	is "$(tinyoled-run --panel spi0.1 sh -c "$list | grep -v 'i2c-1$\|tinyoled'")" "$(sh -c "$list")"
	tinyoled-run --panel spi0.1 sh -ec 'busclient /dev/i2c-1 frames 1; : <>/dev/ptmx'
	oledcheck expect spi0.1 t1001 0
	fails_with 'No such device' tinyoled-run --panel spi0.1 i2cget -y 1 0x50
	[ ! -e /dev/i2c-1 ]
}

as_user() {
	sim 'add 3-003d sh1106-128x64'
	trap 'sim remove 3-003d' EXIT
	is "$(run --user pi sh -c 'echo $(id -u) $(id -G) $HOME')" '1000 1000 99 /home/pi'
	has "$(run --user 1000 cat /proc/self/status)" "$(printf 'CapPrm:\t0000000000000000')"
	back_to_console
	run --user pi busclient /dev/i2c-3 frames 1
	oledcheck expect $P t1001 0
	fails_with 'Permission denied' run --user pi i2cget -f -y 3 0x3d
	fails_with 'Permission denied' run --user pi i2ctransfer -f -y 3 r1@0x3d
	fails_with 'Permission denied' run --user pi i2cget -y 5 0x3c
	sees 3-003d messages 0
	chgrp 99 /dev/i2c-3
	chmod g+rw /dev/i2c-3
	is "$(run --user pi i2cget -y 3 0x3d)" 0x48
	fails_with 'needs root' su pi -c 'tinyoled-run true'
}

by_name() {
	for name in hat 4-003c "$(fb 4-003c)" "$(card 4-003c)" "$(device 4-003c)"; do
		oledcheck paint 4-003c black
		tinyoled-run --panel "$name" busclient /dev/i2c-4 frames 1
		oledcheck expect 4-003c:180 t1001 0
	done
}

mistakes() {
	fails_with 'several panels. Give --panel one of: 0-003c' tinyoled-run true
	fails_with "no panel is called 'round'" tinyoled-run --panel round true
	fails_with "--address is '3c', allowed: 0x00 to 0x7f" run --address 3c true
	fails_with "--bus is '-1'" run --bus -1 true
	fails_with "--chip is 'sh1107'" run --chip sh1107 true
	fails_with "no user 'nobody'" run --user nobody true
	fails_with 'emulates nothing' run --direct --bus 1 true
	exits 125 run
	is "$(tinyoled-run --version)" "tinyoled-run ${dkms_version:?}"
}

kms_client() {
	oledcheck flip $P 1 &
	oledcheck expect $P 1 2000
	fails_with "'sudo fuser -v $(card $P)' names it" run true
	end_client
}

# The simulator's rules are not for programs that have the real panel.
taken_back() {
	oledcheck paint "$1" 5
	oledcheck expect "$1" 5 2000
	sim forgive "$1"
}

direct_i2c() {
	fresh_bare ssd1306-128x64
	busclient /dev/i2c-5 stream ssd1306-128x64 0
	tinyoled-run --panel 2-003c --direct sh -ec "busclient /dev/i2c-2 stream ssd1306-128x64 0
		cmp $SIM/2-003c/glass $SIM/$BARE/glass"
	taken_back 2-003c
}

direct_spi() {
	exits 3 tinyoled-run --panel spi0.1 --direct sh -ec "echo 'line 7 0' >$SIM/control
		printf '\215\024\245\257' >/dev/spidev0.1
		[ \$(oledcheck share spi0.1) = 100 ]; exit 3"
	[ ! -e /dev/spidev0.1 ]
	taken_back spi0.1
}

direct_supplies() {
	fails_with "switches the supplies of $CG" tinyoled-run --panel $CG --direct true
	is "$(get $CG state)" on
	tinyoled-run --panel 4-003e --direct i2cget -y 4 0x3e
	taken_back 4-003e
}

direct_dies() {
	dies "$1" KILL 137 --direct
	sim "handover $P; forgive $P"
}

modprobe i2c-dev
load_driver
check 'without a panel it says what to do' fails_with 'tinyoled-test --list' tinyoled-run true
start $P
oledcheck take-console $P
check 'without CUSE it says what to do' fails_with 'sudo modprobe cuse' tinyoled-run true
modprobe cuse
plug 2-003c ssd1306-128x64 reset=23
bind 2-003c
start $CG 0-003d 0-003e 4-003c 4-003e spi0.1

check 'seeded streams give the glass of a bare SSD1306' streams $P ssd1306-128x64 30
check 'and of a bare SH1106' streams 0-003e sh1106-128x64 15
check "an SSD1306's streams on an SH1106" streams 0-003e ssd1306-128x64 4
check "an SH1106's streams on an SSD1306 on SPI" streams spi0.1 sh1106-128x64 4
for module in ssd1306-128x32 ssd1306-96x16 ssd1306-64x48 ssd1306-64x32 ssd1306-72x40; do
	check "streams for $module" on_new_panel $module streams 6-003c $module 6
done
check 'streams at 16 bits a pixel' at_depth 16
check 'streams at 1 bit a pixel' at_depth 1
check "good and bad calls end as i2c-dev's do, and others' reach the bus" calls busclient
check 'the same for a 32-bit program' calls /host/armhf/busclient
check 'the same with a 32-bit tinyoled-run' calls /host/armhf/busclient /host/armhf/tinyoled-run
check 'the status byte tells the chip, and whether it is on' status_byte
check "the next program does not inherit the last one's chip" after_sh1106
check "another driver's address stays busy" busy_address
check 'one command goes on where the last has ended' several_commands
check 'a program without an init is lit and upright' no_init
check '--chip, where the bytes do not tell' chip_option
check 'a module that is upside down is not turned twice' upside_down
check 'a smaller picture is in the middle' smaller_picture
check 'a larger picture is cut off, and that is said once' larger_picture
check 'the console gives way, others are refused, and picture and contrast stay' holds_panel
check 'the console returns if no picture is left' leaves_no_picture
check 'the picture returns after a brown-out, and the program outlives the panel' recovers
check 'a signal reaches the program' dies first USR1 42
check 'nothing is left if the program is killed' dies program KILL 137
check 'or the process that the user started' dies first KILL 137
check 'or the server' dies server KILL 137
check 'exit codes, input, arguments, descriptors and signal masks pass through' exit_codes
check 'a daemon is served until it ends' daemon
check 'the device stands in where there is no bus, and /dev has all else' stands_in
check '--user reaches the panel, and only the buses that it could before' as_user
check 'a label, a name or a path picks the panel' by_name
check 'each mistake is named' mistakes
check 'a KMS client is named' kms_client
check '--direct releases reset on I2C, and takes the panel back' direct_i2c
check '--direct gives spidev on SPI' direct_spi
check '--direct refuses switched supplies, but not fixed ones' direct_supplies
for victim in program first server; do
	check "--direct takes the panel back if the $victim process is killed" direct_dies $victim
done
[ ! -e $SIM/$BARE ] || sim remove $BARE
finish
