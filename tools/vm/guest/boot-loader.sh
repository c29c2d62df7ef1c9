# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Stands in for a boot loader that lights a panel by its datasheet, with a logo of stripes.

# lines_of DEV: set reset, vdd and vcc, as plug wires them. A module has none.
lines_of() {
	case $1 in
	"$ZJY") reset=1 vdd=2 vcc=3 ;;
	"$CG") reset=4 vdd=5 vcc=6 ;;
	*) reset=120 vdd=121 vcc=122 ;;
	esac
}

# prepare_logo DEV: all but VCC and display on.
prepare_logo() {
	local reset vdd vcc page pages='0 1 2 3 4 5 6 7' columns=128 init
	lines_of "$1"
	case $1 in
	"$ZJY") init=aed5e1a85fd30040a1c8da128167d922db20a4a6 pages="$pages 8 9 a b" ;;
	"$CG") init=ae818fa1a6a81fc8d300d580d91fda02db408d10 ;;
	*) init=aea1c8 columns=132 ;;
	esac
	sim "line $vdd 1"
	usleep 30000
	sim "line $reset 1; send $1 cmd $init"
	for page in $pages; do
		sim "send $1 cmd b${page}0010; send $1 data $(printf %0$((2 * columns))d 0 | tr 0 5)"
	done
}

# show_logo DEV: from then on the simulator counts each change of the picture.
show_logo() {
	local reset vdd vcc
	lines_of "$1"
	prepare_logo "$1"
	sim "line $vcc 1"
	usleep 100000
	sim "send $1 cmd af; watch $1 1"
	sim clear "$1"
}

# undisturbed DEV: it has been lit all the time, and no line has changed.
undisturbed() {
	sees "$1" lit 1 && sees "$1" blinks 0 && no_event "$1" 'vdd|vcc|reset|cmd ae' && obeyed "$1"
}

has_logo() { undisturbed "$1" && sees "$1" changes 0 && sees "$1" data_bytes 0; }

# power_story DEV: the changes of its lines, and of the display, on one line.
power_story() { events "$1" | grep -E '^(vdd|vcc|reset|cmd a[ef])' | sed 's/^cmd //; s/ /-/' | xargs; }
# shellcheck disable=SC2034
POWER_DOWN='ae vcc-off reset-low vdd-off' POWER_UP='vdd-on reset-high ae vcc-on af'
