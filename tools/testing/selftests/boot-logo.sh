#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The property tinyoled,keep-boot-logo, with whatever a boot loader may have left.
# vm: -b logo -a fbcon=map:9 -a suspend.pm_test_delay=1 -a regulator_ignore_unused
. /lib.sh
. /boot-loader.sh

MODULE=0-003d

take_over() {
	plug "$1"
	show_logo "$1"
	bind "$1"
	usleep 200000
	has_logo "$1"
	oledcheck expect "$1" t1100 0
}

stays() {
	take_over "$1"
	is "$(get "$1" state)" on
	cat "$(fb "$1")" >/dev/null
	: <>"$(card "$1")"
	sleep 12
	has_logo "$1"
	set_brightness "$1" 200
	sees "$1" contrast 200
	oledcheck expect "$1" t1100 0
	oledcheck paint "$1" "$2"
	oledcheck expect "$1" "$2" 500
	sleep 12
	undisturbed "$1"
	stop "$1"
}

by_kms() {
	take_over "$1"
	oledcheck flip "$1" black &
	oledcheck expect "$1" black 1000
	undisturbed "$1"
	end_client
	stop "$1"
}

by_console() {
	take_over "$1"
	put "$1" console 0
	oledcheck take-console "$1"
	printf '\033[?25l\033[H\033[2Jlogin:' >/dev/tty1
	sleep 1
	has_logo "$1"
	put "$1" console 1
	oledcheck console "$1" 20
	undisturbed "$1"
	stop "$1"
}

unbound() {
	take_over "$1"
	unbind "$1"
	is "$(power_story "$1")" "$POWER_DOWN"
	obeyed "$1"
	sim remove "$1"
}

# comes_up DEV STORY
comes_up() {
	is "$(power_story "$1")" "$2"
	oledcheck expect "$1" black 0
	oledcheck paint "$1" 1
	oledcheck expect "$1" 1 500
	stop "$1"
}

suspended() {
	take_over "$1"
	suspend_devices
	comes_up "$1" "$POWER_DOWN $POWER_UP"
}

idle() {
	take_over "$1"
	put "$1" idle_sleep_ms 1000
	within 2 is_dark "$1"
	is "$(power_story "$1")" 'ae vcc-off'
	put "$1" idle_sleep_ms 0
	oledcheck expect "$1" black 500
	stop "$1"
}

unpowered() {
	start "$1"
	comes_up "$1" "$POWER_UP"
}

without_vcc() {
	plug "$1"
	prepare_logo "$1"
	sim clear "$1"
	bind "$1"
	comes_up "$1" "reset-low vdd-off $POWER_UP"
}

# left_dark DEV COMMAND STORY: the boot loader's last step.
left_dark() {
	plug "$1"
	show_logo "$1"
	sim "$2; clear $1"
	bind "$1"
	comes_up "$1" "$3"
}

unasked() {
	plug $ZJY
	show_logo $ZJY
	sim "send $ZJY cmd ae; clear $ZJY"
	bind $ZJY
	oledcheck paint $ZJY 1
	oledcheck expect $ZJY 1 500
	stop $ZJY
}

absent() {
	plug $CG
	show_logo $CG
	sim unplug $CG
	bind $CG
	within 2 state_is $CG lost
	sim plug $CG
	oledcheck expect $CG black 5000
	stop $CG
}
state_is() { is "$(get "$1" state)" "$2"; }

recovers() {
	take_over $CG
	oledcheck paint $CG 1
	oledcheck expect $CG 1 500
	sim brownout $CG
	oledcheck expect $CG 1 1000
	stop $CG
}

load_driver
for dev in $ZJY $CG $MODULE; do
	check "the logo stays on $dev until a program writes" stays "$dev" 1
	check "a black picture replaces the logo on $dev" stays "$dev" black
	check "a KMS client replaces the logo on $dev" by_kms "$dev"
done
for dev in $ZJY $CG; do
	check "an unbind under the logo powers $dev down in order" unbound "$dev"
	check "a suspend under the logo powers $dev down and up in order" suspended "$dev"
	check "idle sleep ends the logo on $dev" idle "$dev"
	check "$dev comes up by the datasheet if it was left without power" unpowered "$dev"
	check "$dev comes up by the datasheet if it was left without VCC" without_vcc "$dev"
done
check "$ZJY comes up by the datasheet if it was left in reset" \
	left_dark $ZJY 'line 1 0' "vcc-off vdd-off $POWER_UP"
check "$CG comes up by the datasheet if it says that it is dark" \
	left_dark $CG "send $CG cmd ae" "$POWER_DOWN $POWER_UP"
check 'a dark panel on SPI, which cannot be asked, shows the first picture' unasked
check 'a panel that is absent comes up once it is there' absent
check 'after the logo, a reset is mended within a second' recovers
check 'the console replaces the logo, unless it is kept off' by_console $CG
check 'the machine stops under the logo' take_over $ZJY
finish
