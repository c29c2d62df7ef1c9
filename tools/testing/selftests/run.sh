#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# tinyoled-run: i2c-dev's calls, processes, rights, and --direct.
# before: tools/vm/stage-run
# copy: run-lib.sh
# vm: -b run -a vt.global_cursor_default=0 -a suspend.pm_test_delay=0
# shellcheck disable=SC2016
. /lib.sh
# shellcheck source=tools/testing/selftests/files/run-lib.sh
. /host/run-lib.sh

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

busy_address() {
	fails_with busy tinyoled-run --panel 0-003d i2cget -y 0 0x3e
	tinyoled-run --panel 0-003d i2cget -y 0 0x3d
}

# hold [OPTION]...: start a program that draws and waits. $! is tinyoled-run, and $program the program.
hold() {
	rm -f /tmp/program
	chmod 1777 /tmp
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
	run i2ctransfer -y 3 w129@0x3c 0x40 0= w2 0 0xae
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

rebinds() {
	hold
	unbind $P
	sleep 3
	bind $P
	oledcheck expect $P t1001 3000
	within 1 sees $P contrast 9
	fails_with "another program draws on $P" run true
	end_client
	oledcheck take-console $P
}

says_nothing_came() {
	is "$(run sh -c 'i2cset -y 3 0x3d 0 0xa5; i2cget -y 3 0x50; exit 0' 2>&1 | grep -c ^tinyoled-run)" 1
	has "$(run sh -c 'i2cset -y 3 0x3d 0 0xa5; i2cget -y 3 0x50; exit 0' 2>&1)" 'add --address 0x3d'
	has "$(run i2ctransfer -y 3 w1@0x3d 0 2>&1 || true)" 'add --address 0x3d'
	tinyoled-run --panel $P sleep 1000 2>/tmp/said &
	within 10 grep '0x3c on /dev/i2c-3.* --bus .* pigpiod .* --direct' /tmp/said
	end_client
	is "$(wc -l </tmp/said)" 1
	is "$(run sh -c 'i2cget -y 3 0x3c >/dev/null; sleep 12; echo end' 2>&1)" end
	is "$(run no-such-program 2>&1 | wc -l)" 1
}

# dies first|server|program SIGNAL STATUS [OPTION]...
dies() {
	hold ${4:+"$4"} ${5:+"$5"}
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
}

# state [WRAPPER]...: what a program inherits, in surroundings where nothing has its default.
state() (
	cd /tmp/folder
	umask 027
	ulimit -n 99
	trap '' PIPE HUP
	export ODD='a $b'
	exec <&- 7</etc/passwd
	for probe in 'readlink /proc/self/cwd' 'ls /proc/self/fd' env 'cat /proc/self/limits' \
		'grep -E ^(Umask|SigBlk|SigIgn|NSpgid|NSsid|Groups) /proc/self/status' \
		'cut -f18,19 -d\  /proc/self/stat'; do
		echo "$probe" | xargs sh -c 'exec "$@" <&-' sh busclient - odd-state "$@"
	done
)

same_state() {
	mkdir -p /tmp/folder
	state >/tmp/state
	has "$(cat /tmp/state)" /tmp/folder
	state tinyoled-run --panel $P | diff /tmp/state -
	state tinyoled-run --panel $P --direct | diff /tmp/state -
	sim "handover $P; forgive $P"
	oledcheck take-console $P
	cp /bin/busclient /tmp/folder/mine
	(cd /tmp/folder && run --user pi ./mine /dev/i2c-3 frames 1)
}

# one_signal COMMAND: $! leads the process group.
one_signal() {
	setsid tinyoled-run --panel $P busclient /dev/i2c-3 signals >/tmp/count &
	within 5 grep ready /tmp/count
	job=$! sh -c "$1"
	wait $!
	is "$(cat /tmp/count)" 'ready 1'
}

is_stopped() { is "$(cut -d' ' -f3 "/proc/$1/stat")" T; }
is_running() { differs "$(cut -d' ' -f3 "/proc/$1/stat")" T; }

job_stops() {
	tinyoled-run --panel $P sh -c 'echo $$ >/tmp/program; kill -STOP $$; sleep 1; kill -STOP $$
		sleep 1; kill -STOP $$' &
	within 5 is_stopped $!
	kill -CONT $!
	within 1 is_running "$(cat /tmp/program)"
	within 5 is_stopped $!
	kill -CONT "$(cat /tmp/program)"
	within 1 is_running $!
	within 5 is_stopped $!
	kill -KILL "$(cat /tmp/program)"
	exits 137 wait $!
}

# The program ends well, and its child ignores the signal. That makes it no daemon.
group_ends() {
	setsid tinyoled-run --panel $P sh -c '(trap "" TERM; exec sleep 1000) & trap "exit 0" TERM
		echo ready; wait' >/tmp/count &
	within 5 grep ready /tmp/count
	sleep 1
	kill -TERM -$!
	nothing_left
	wait $!
}

suspends() {
	back_to_console
	tinyoled-run --panel $P busclient /dev/i2c-3 frames 1000000 &
	for _ in $(seq 10); do
		frames=$(counter $P frames)
		sleep 1
		at_least "$(counter $P frames)" $((frames + 10))
		suspend_devices
		is_running $!
	done
	end_client
}

daemon() {
	back_to_console
	tinyoled-run --panel $P sh -c \
		'setsid sh -c "sleep 2; busclient /dev/i2c-3 frames 1; exec sleep 1000" &' &
	oledcheck expect $P t1001 5000
	kill $!
	exits 143 wait $!
	nothing_left
}

# As daemon() and a second fork do. The helper is not the daemon, and outlives it.
daemon_fails() {
	exits 3 run sh -c 'setsid sh -c "exit 3" &'
	exits 4 timeout 20 tinyoled-run --panel $P sh -c 'setsid sh -c "(sleep 1; sleep 1000 & exit 4) &" &'
	nothing_left
}

linked_bus() {
	for target in /dev/i2c-3 i2c-3 /dev/nowhere; do
		back_to_console
		ln -sf $target /dev/i2c-9
		run --bus 9 busclient /dev/i2c-9 frames 1
		oledcheck expect $P t1001 0
	done
	rm /dev/i2c-9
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
	is "$(run --user pi --groups root,spi id -G)" '1000 0 98 99'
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
	fails_with "no group 'x'" run --user pi --groups i2c,x true
	fails_with 'needs --user' run --groups i2c true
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

settings() { (cd "$(device $P)" && cat idle_dim_ms conversion console backlight/*/b[lr]*); }

# The picture that a run has left keeps the console off, which is no setting of the owner's.
direct_settings() {
	back_to_console
	put $P idle_dim_ms 123456
	put $P conversion dither
	set_brightness $P 77
	echo 4 >/sys/class/backlight/$P/bl_power
	wanted=$(settings)
	run busclient /dev/i2c-3 frames 1
	run --direct true
	is "$(settings)" "$wanted"
	hold --direct
	kill -KILL "$(parent_of "$program")"
	exits 137 wait $!
	is "$(settings)" "$wanted"
	sim "handover $P; forgive $P"
	unbind $P
	bind $P
}

# Both wait for the lock of a third program, so both have found the panel.
direct_twice() {
	hold
	holder=$!
	for racer in 1 2; do
		{ run --direct sh -c "sleep 5; test ! -e $(device $P)/driver" && echo won ||
			echo "lost $?"; } >/tmp/racer$racer &
	done
	usleep 300000
	kill $holder
	wait
	is "$(sort /tmp/racer? | xargs)" 'lost 125 won'
	sim "handover $P; forgive $P"
	taken_back $P
}

# direct_dies PROCESS [OPTION]
direct_dies() {
	dies "$1" KILL 137 --direct ${2:+"$2"}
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

check "good and bad calls end as i2c-dev's do, and others' reach the bus" calls busclient
check 'calls of a 32-bit program end as in i2c-dev' calls /host/armhf/busclient
check 'calls through a 32-bit tinyoled-run end as in i2c-dev' calls /host/armhf/busclient /host/armhf/tinyoled-run
check "another driver's address stays busy" busy_address
check 'the console gives way, others are refused, and picture and contrast stay' holds_panel
check 'the console returns if no picture is left' leaves_no_picture
check 'the picture returns after a brown-out, and the program outlives the panel' recovers
check 'the picture returns after an unbind and a bind' rebinds
check 'one line says that nothing has reached the panel, and what helps' says_nothing_came
check 'a signal reaches the program' dies first USR1 42
check 'nothing is left if the program is killed' dies program KILL 137
check 'nothing is left if the first process is killed' dies first KILL 137
check 'nothing is left if the first process is killed under --user' dies first KILL 137 --user=pi
check 'nothing is left if the server is killed' dies server KILL 137
check 'a signal to the process group arrives once' one_signal 'kill -USR1 -$job'
check 'a signal to the first process arrives once' one_signal 'kill -USR1 $job'
check 'a signal to the process group leaves no daemon' group_ends
check 'the job stops and goes on with the program' job_stops
check 'exit codes, input and arguments pass through' exit_codes
check 'directory, umask, environment, limits, priority, descriptors and signals are the same' same_state
check 'the system suspends while the program draws without a pause' suspends
check 'a daemon is served until it ends' daemon
check 'a daemon that fails gives its status' daemon_fails
check 'the bus may be a link' linked_bus
check 'the device stands in where there is no bus, and /dev has all else' stands_in
check '--user reaches the panel, and only the buses that it could before' as_user
check 'a label, a name or a path picks the panel' by_name
check 'each mistake is named' mistakes
check 'a KMS client is named' kms_client
check '--direct releases reset on I2C, and takes the panel back' direct_i2c
check '--direct gives spidev on SPI' direct_spi
check '--direct refuses switched supplies, but not fixed ones' direct_supplies
check '--direct gives the settings back, but not temporary ones' direct_settings
check 'of two --direct at once, the loser changes nothing' direct_twice
check '--direct takes the panel back if the first process is killed under --user' direct_dies first --user=pi
for victim in program first server; do
	check "--direct takes the panel back if the $victim process is killed" direct_dies $victim
done
[ ! -e $SIM/$BARE ] || sim remove $BARE
finish
