#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A silent reset is mended at once if the module reports it, and otherwise by the next refresh.
# vm: -a fbcon=map:9
. /lib.sh

SOLOMON=0-003d SINO_WEALTH=0-003e
# Bus clocks of a still minute when nothing is read: six refreshes, and the checks between them.
SOLOMON_MINUTE=63790 SINO_WEALTH_MINUTE=64924

# light DEV ANSWER
light() {
	plug "$1"
	answers "$1" "$2"
	new_messages >/dev/null
	bind "$1"
	oledcheck paint "$1" 1
	oledcheck expect "$1" 1 500
}

is_quiet() {
	is "$(get "$1" errors)" 0
	new_messages >/tmp/messages
	no_match "tinyoled-i2c $1: [^[]" /tmp/messages
}

reads() { count_events "$1" read; }
was_read() { at_least "$(reads "$1")" 1; }

# picture is still or animated.
mends() {
	local dev picture resets refresh_ms=10000
	named 'dev picture resets refresh_ms' "$@"
	light "$dev" status
	put "$dev" refresh_interval_ms "$refresh_ms"
	result=$(oledcheck resets "$dev" "$picture" "$resets" 1000)
	at_least "${result#* }" 1
	at_most "${result#* }" 1000
	# A reset may hit the 0.3 ms between a read and display-on. The next refresh mends that one.
	hidden=$(seen "$dev" hidden_resets)
	at_most "$hidden" 1
	is "$(counter "$dev" recoveries)" $((resets - hidden))
	is_quiet "$dev"
	stop "$dev"
}

# The second dip comes at each moment of the recovery from the first.
dips_twice() {
	light "$1" status
	for delay in 0 20 40 60 80 100 120 160 200; do
		sim "brownout $1; clear $1"
		until [ "$(seen "$1" data_bytes)" != 0 ]; do
			usleep 2000
		done
		usleep $((delay * 1000))
		sim brownout "$1"
		oledcheck expect "$1" 1 1000
		sleep 1
	done
	# The first recovery's display-on may light the RAM that the second dip has spoilt.
	sim forgive "$1"
	stop "$1"
}

# still_minute DEV: the bus clocks of the minute after the first picture.
still_minute() {
	sim clear "$1"
	sleep 60
	seen "$1" clocks
}

# costs DEV CLOCKS
costs() {
	light "$1" status
	at_most "$(still_minute "$1")" $(($2 * 105 / 100))
	at_least "$(reads "$1")" 60
	stop "$1"
}

# ignored DEV ANSWER CLOCKS: after the power-up, the module is not read.
ignored() {
	light "$1" "$2"
	at_most "$(still_minute "$1")" $(($3 * 1005 / 1000))
	is "$(reads "$1") $(seen "$1" blinks) $(counter "$1" refreshes)" '0 0 6'
	sim brownout "$1"
	oledcheck expect "$1" 1 10100
	is "$(counter "$1" recoveries)" 0
	is_quiet "$1"
	stop "$1"
}

# never_read DEV
never_read() {
	light "$1" status
	sim brownout "$1"
	oledcheck expect "$1" 1 10500
	is "$(reads "$1")" 0
	is_quiet "$1"
	stop "$1"
}

# The status byte is right at the power-up. After that, the module gives this answer.
turns_bad() {
	local dev answer most_reads blinks
	named 'dev answer most_reads blinks' "$@"
	light "$dev" status
	answers "$dev" "$answer"
	sim "watch $dev 1; clear $dev"
	sleep 8
	is "$(seen "$dev" blinks) $(seen "$dev" changes) $(counter "$dev" recoveries)" \
		"$blinks $((2 * blinks)) 0"
	at_most "$(seen "$dev" data_bytes)" 1056
	at_most "$(reads "$dev")" "$most_reads"
	is_quiet "$dev"
	stop "$dev"
}

# Each check finds the display off, though each recovery lights it.
gives_up() {
	light "$1" status
	for _ in $(seq 400); do
		sim send "$1" cmd ae
		usleep 20000
	done
	at_most "$(counter "$1" recoveries)" 10
	is "$(counter "$1" reports_resets)" 0
	oledcheck expect "$1" 1 10100
	stop "$1"
}

registers() { grep -E '^(pump|precharge|vcomh|clock) ' "$SIM/$1/state" | xargs; }

# restores DEV [GLASS]: after a silent reset, and after one that a failed write comes with.
restores() {
	plug "$@"
	bind "$1"
	oledcheck paint "$1" t1111
	oledcheck expect "$1" t1111 500
	wanted=$(registers "$1")
	for failures in 0 1; do
		sim "brownout $1; clear $1; fail $1 0 $failures"
		differs "$(registers "$1")" "$wanted"
		set_brightness "$1" $((100 + failures))
		oledcheck expect "$1" t1111 1500
		is "$(registers "$1")" "$wanted"
		sleep 2
		sees "$1" blinks 0
	done
	unbind "$1"
	is_dark "$1"
	# A mislabelled chip gets commands that it lacks.
	[ $# = 2 ] || obeyed "$1"
	sim remove "$1"
}

# proves_later DEV first|second
proves_later() {
	plug "$1"
	[ "$2" = second ] || sim unreadable "$1"
	bind "$1" &
	within 2 was_read "$1"
	sim unreadable "$1"
	wait $!
	sim unreadable "$1" 0
	oledcheck paint "$1" 1
	is "$(counter "$1" reports_resets)" 0
	blank "$1" 4
	blank "$1" 0
	oledcheck expect "$1" 1 0
	sim brownout "$1"
	oledcheck expect "$1" 1 1000
	stop "$1"
}

silent() {
	light "$1" status
	put "$1" refresh_interval_ms 0
	sim "brownout $1; clear $1"
	sleep 30
	sees "$1" messages 0
	put "$1" refresh_interval_ms 10000
	oledcheck expect "$1" 1 1000
	stop "$1"
}

load_driver
sim bus i2c0 hz 100000
for dev in $SOLOMON $SINO_WEALTH; do
	minute=$SOLOMON_MINUTE
	[ "$dev" = $SOLOMON ] || minute=$SINO_WEALTH_MINUTE
	check "$dev: a still picture is back within 1 s" mends dev="$dev" picture=still resets=10
	check "$dev: an animation that fills the bus is back within 1 s" \
		mends dev="$dev" picture=animated resets=10
	check "$dev: the picture is back after a reset in the middle of a refresh" \
		mends dev="$dev" picture=still resets=15 refresh_ms=400
	check "$dev: the picture is back after two dips" dips_twice "$dev"
	check "$dev: reading costs a still picture at most 5% more" costs "$dev" "$minute"
	for answer in refuses 0x00 0x40 0xff; do
		check "$dev: a module that answers '$answer' is left to the refresh" \
			ignored "$dev" "$answer" "$minute"
	done
	check "$dev: reads that begin to fail are no error" \
		turns_bad dev="$dev" answer=refuses most_reads=14 blinks=0
	for read in first second; do
		check "$dev: a proof whose $read read fails is repeated at the next wake" \
			proves_later "$dev" $read
	done
	check "$dev: a bit that is off at every check is dropped" gives_up "$dev"
done
check 'a bit that sticks at off is dropped, with no blink' \
	turns_bad dev=$SOLOMON answer=0x40 most_reads=2 blinks=0
check 'a bit that sticks at off is dropped on an SH1106, with one blink' turns_bad dev=$SINO_WEALTH answer=0x40 most_reads=3 blinks=1
check 'an SH1106 gets all its registers back after a reset' restores $SINO_WEALTH
check 'an SH1107 gets all its registers back after a reset' restores 0-003f
check 'an SH1106 that was sold as an SSD1306 gets all its registers back' restores $SOLOMON sh1106-128x64-154
check 'a datasheet panel with its supplies' mends dev=$CG picture=still resets=3
check 'with no refresh the bus is silent' silent $SOLOMON
check 'SPI is never read' never_read $ZJY
sim bus i2c0 smbus 3
for dev in $SOLOMON $SINO_WEALTH; do
	check "$dev on an SMBus adapter" mends dev="$dev" picture=animated resets=5
done
sim bus i2c0 smbus 1
check 'an SMBus adapter that cannot read' never_read $SOLOMON
finish
