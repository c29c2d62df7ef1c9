# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034,SC2154
# For the guests of tools/testing/host/guide. Needs /pi-os.sh and live-lib.sh.

SPI='dc=24 reset=25'

mkdir -p /out/entries
cp "$CONFIG" /tmp/config.txt

# user DEV[:DEGREES] [HABIT]...: see guide_user.py. $said is the dialogue.
user() {
	local view=$1:0 degrees
	shift
	degrees=${view#*:}
	said=$(PYTHONPATH=/usr/local/share/tinyoled python3 /host/guide_user.py "${view%%:*}" \
		"${degrees%:*}" "$@" 2>&1) || true
	echo "$said" | tee "/out/dialogue-$checks.txt"
}

result() { echo "$said" | sed -n "s/^$1 //p"; }
same_command() { echo "$said" | sed -n 's/^  sudo tinyoled-setup enable //p'; }

# tidy DEV: no panel is set up or plugged in, whatever the last check left.
tidy() {
	grep -q tinyoled "$CONFIG" && tinyoled-setup disable >/dev/null
	[ ! -e "$SIM/$1" ] || sim remove "$1"
}

# ends_with WORDS DEV[:DEGREES] GLASS [WIRES]: the guide has set up this panel. Keeps the entry.
ends_with() {
	is "$(result status) $(result framed)" '0 1'
	is "$(same_command)" "$1"
	shows "$2"
	cp "$CONFIG" "/out/entries/$checks.txt"
	echo "$checks ${1%%,*} $2 $3 ${4-}" >>/out/entries/list
}

# finds WORDS DEV[:DEGREES] GLASS [WIRES [HABITS [ANSWER]]]: in six questions at most.
finds() {
	local dev=${2%:*}
	tidy 1-003c
	tidy "$dev"
	plug "$dev" "$3" "${4-}"
	answers "$dev" "${6:-status}"
	# shellcheck disable=SC2086
	user "$2" fast=n ${5-}
	at_most "$(result pictures)" 6
	ends_with "$1" "$2" "$3" "${4-}"
	tinyoled-setup disable
	# A module has had commands for other chips. A datasheet panel has not.
	case ${5-} in *kind=*) obeyed "$dev" ;; esac
	sim remove "$dev"
}

# recovers WORDS GLASS HABITS
recovers() {
	tidy 1-003c
	plug 1-003c "$2"
	# shellcheck disable=SC2086
	user 1-003c fast=n $3
	is "$(result status) $(same_command)" "0 $1"
	shows 1-003c
	tidy 1-003c
}

# stops HABITS: with the panel at 1-003c, the guide ends and nothing has changed.
stops() {
	before="$(system_state) $(md5sum "$CONFIG") $(ls -R /boot)"
	# shellcheck disable=SC2086
	user 1-003c $1
	is "$(result status)" 1
	has "$said" 'Nothing was changed'
	is "$(system_state) $(md5sum "$CONFIG") $(ls -R /boot)" "$before"
}

# interrupted HABIT: on a Pi whose I2C is off.
interrupted() {
	tidy 1-003c
	plug 1-003c ssd1306-128x64
	stops "$1"
	is_off i2c-1
	is_dark 1-003c
	sim remove 1-003c
}
