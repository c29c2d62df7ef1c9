#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The boot after the guide. /host/panels has a line for each entry that it wrote.
. /lib.sh

# same_picture NAME DEV[:DEGREES] GLASS WIRES
same_picture() {
	local dev=${2%:*}
	plug "$dev" "$3" "$4"
	bind "$dev"
	oledcheck pixels "$2"
	unbind "$dev"
	is_dark "$dev"
	# The set-up of a twin may have a command that the chip lacks.
	[ "$1" != "$3" ] || obeyed "$dev"
	sim remove "$dev"
}

load_driver
while read -r name view glass wires; do
	check "$glass as $name, on $view" same_picture "$name" "$view" "$glass" "$wires"
done </host/panels
finish
