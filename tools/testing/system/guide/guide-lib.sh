# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034,SC2154
# For the guests of tools/testing/system/guide/run. Needs /pi-os.sh and live-lib.sh.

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

# tidy DEV: disable every panel and remove the simulated one at DEV, if a check has left them.
tidy() {
	grep -q tinyoled "$CONFIG" && tinyoled-setup disable >/dev/null
	[ ! -e "$SIM/$1" ] || sim remove "$1"
}

# ends_with WORDS DEV[:DEGREES] GLASS [WIRES]: the guide has set up this panel. Saves the entry
# for reboot-guest.sh.
ends_with() {
	is "$(result status) $(result framed)" '0 1'
	is "$(same_command)" "$1"
	shows "$2"
	cp "$CONFIG" "/out/entries/$checks.txt"
	echo "$checks ${1%%,*} $2 $3 ${4-}" >>/out/entries/list
}

# In six questions at most, the guide arrives at "tinyoled-setup enable WORDS" for the glass at
# view, which is DEV[:DEGREES]. For habits see guide_user.py, and for answer see answers.
finds() {
	local words view=1-003c glass wires='' habits='' answer=status
	named 'words view glass wires habits answer' "$@"
	local dev=${view%:*}
	tidy 1-003c
	tidy "$dev"
	plug "$dev" "$glass" "$wires"
	answers "$dev" "$answer"
	# shellcheck disable=SC2086
	user "$view" $habits
	at_most "$(result pictures)" 6
	ends_with "$words" "$view" "$glass" "$wires"
	tinyoled-setup disable
	# A module has had commands for other chips. A datasheet panel has not.
	case $habits in *kind=*) obeyed "$dev" ;; esac
	sim remove "$dev"
}

# The user makes the mistakes in habits, and the guide still arrives at the panel of that glass.
recovers() {
	local glass habits
	named 'glass habits' "$@"
	tidy 1-003c
	plug 1-003c "$glass"
	# shellcheck disable=SC2086
	user 1-003c $habits
	is "$(result status) $(same_command)" "0 $glass"
	shows 1-003c
	tidy 1-003c
}

# stops HABITS: with the panel at 1-003c, the guide ends and nothing has changed.
stops() { stops_at 1-003c "$1"; }

# stops_at DEV HABITS
stops_at() {
	before="$(system_state) $(md5sum "$CONFIG") $(ls -R /boot)"
	# shellcheck disable=SC2086
	user "$1" $2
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
