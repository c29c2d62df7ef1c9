#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# tinyoled-test, as its users meet it.
# vm: -a fbcon=map:9
. /lib.sh

# outcome code=CODE says=TEXT COMMAND...: it prints the text, and exits with the code.
outcome() {
	local code says status=0
	named 'code says' "$1" "$2"
	shift 2
	"$@" >/tmp/text 2>&1 || status=$?
	has "$(cat /tmp/text)" "$says"
	is $status "$code"
}

passes() {
	start "$1"
	outcome code=0 says='pass:12 fail:0 xfail:0 xpass:0 skip:0' \
		tinyoled-test --device "$(card "$1")"
	is "$(head -n 2 /tmp/text | xargs)" 'KTAP version 1 1..12'
	stop "$1"
}

pattern() {
	tinyoled-test --pattern "$1" &
	oledcheck expect $CG "$2" 2000
	[ "$1" != dim ] || within 1 sees $CG contrast 8
	snapshot $CG "pattern-$1"
	sim clear $CG
	kill -INT $!
	wait $!
	oledcheck expect $CG 7 0
	sees $CG contrast 143
	sees $CG blinks 0
}

all_patterns() {
	is "$(tinyoled-test -p all -t 0.1 | wc -l)" 11
	oledcheck expect $CG 7 0
}

busy() {
	oledcheck flip $CG 1 &
	oledcheck expect $CG 1 2000
	outcome code=4 says='Another program holds' tinyoled-test -pcard
	end_client
}

no_permission() {
	mkdir -p /etc
	echo 'guest:x:1000:1000::/:/bin/sh' >/etc/passwd
	outcome code=4 says='join the video group' su guest -c tinyoled-test
	chmod 666 "$(card $CG)"
	outcome code=0 says='ok 9 brightness # SKIP no permission' su guest -c tinyoled-test
}

absent() {
	sim unplug $CG
	outcome code=1 says='not ok 12 no bus errors' tinyoled-test "$(card $CG)"
	outcome code=1 says='it does not answer' tinyoled-test --list
	outcome code=1 says='did not answer' tinyoled-test -p card -t 1
	sim plug $CG
}

just_unplugged() {
	within 5 tinyoled-test -p black -t 0.1
	sim unplug $CG
	outcome code=1 says='did not answer' tinyoled-test -p card -t 0.1
	sim plug $CG
}

asleep() {
	within 5 tinyoled-test -p black -t 0.1
	echo 4 >"/sys/class/backlight/$CG/bl_power"
	outcome code=1 says='is asleep' tinyoled-test -p card -t 0.1
	echo 0 >"/sys/class/backlight/$CG/bl_power"
}

by_name() {
	start $ZJY
	cd /dev/dri
	for name in $ZJY square "$(basename "$(card $ZJY)")"; do
		outcome code=0 says='# 96x96 at 60 Hz' tinyoled-test -d "$name"
	done
	outcome code=0 says='# 128x32 at 60 Hz' tinyoled-test -d "$(get $CG of_node/label)"
	outcome code=4 says="No panel is called 'rear'" tinyoled-test -d rear
	stop $ZJY
}

# Its 30th frame has the block 30 pixels from the left.
example() {
	for row in $(seq 32); do
		printf "%30s$([ "$row" -le 8 ] && echo xxxxxxxx || echo %8s)%90s" | tr ' x' '\0\377'
	done >/tmp/block
	sim "watch $CG 1; clear $CG"
	bounce 270 &
	oledcheck expect $CG /tmp/block 5000
	wait $!
	at_least "$(seen $CG changes)" 270
	sees $CG contrast 100
}

listed() {
	tinyoled-test --list | grep -A 8 "^$CG: cg-2832tswfg22" >/tmp/entry
	for text in tinyoled-i2c "$(card $CG)" "$(fb $CG)" 128x32 'state:       on' 'errors:      0'; do
		has "$(cat /tmp/entry)" "$text"
	done
}

prints_version() {
	said=$(tinyoled-test --version)
	is "$said" "tinyoled-test ${dkms_version-}"
}

module_has_version() { is "$(cat "/sys/module/$1/version")" "${dkms_version-}"; }

check '--version gives the version in dkms.conf' prints_version
check 'the tool has help' outcome code=0 says='Usage: tinyoled-test' tinyoled-test --help
check 'the tool names an unknown pattern' \
	outcome code=1 says="unknown pattern 'nope'" tinyoled-test -p nope
check 'the tool names a bad time' outcome code=1 says="not '3s'" tinyoled-test -t 3s
check 'the list says that the module is missing' \
	outcome code=1 says='modprobe tinyoled-spi' tinyoled-test -l
load_driver
for module in tinyoled tinyoled_i2c tinyoled_spi; do
	check "the module $module has the version in dkms.conf" module_has_version $module
done
check 'without a panel it exits with the skip code' \
	outcome code=4 says='No tinyoled panel' tinyoled-test --
check 'the tool refuses what is not a panel' \
	outcome code=4 says='not the card of a' tinyoled-test /dev/null
for dev in $ZJY $CG 0-003d 0-003e spi0.1 spi0.2; do
	check "the tool's checks pass on $dev, $(get "$dev" modalias | sed 's/.*[,:]//')" passes "$dev"
done
start $CG
oledcheck paint $CG 7
check 'the list has driver, nodes, size and health' listed
for pair in card=card white=t1111 dim=t1111 black=black even-rows=t1100 odd-rows=t0011 \
	even-columns=t1010 odd-columns=t0101 checker=t1001 checker-inverse=t0110; do
	check "pattern ${pair%=*} shows, and Ctrl-C restores the display" \
		pattern "${pair%=*}" "${pair#*=}"
done
check 'all patterns run, and the display is restored' all_patterns
check 'the tool says when another program holds the display' busy
check 'the tool says when permission is lacking' no_permission
check 'the tool fails on a panel that does not answer' absent
check 'a short pattern fails on a panel that has just been unplugged' just_unplugged
check 'a pattern fails on a panel that is asleep' asleep
check 'the tool takes a label, a name on the bus, or a relative path' by_name
check 'the example in C moves its block, and sets the brightness' example
finish
