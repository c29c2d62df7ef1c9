# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# tinyoled-setup as installed, on systems of our own making. Needs tools/vm/lib.sh.

. "$TOP/tools/testing/lib.sh"
. "$TOP/tools/testing/host/overlay-lib.sh"

need make device-tree-compiler cpp python3 python3-libfdt
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
MAKEFLAGS='' make -sC "$TOP/tools/packaging" O="$work/build" DESTDIR="$work" stage-driver
# It starts hundreds of times, and writes no bytecode itself.
/usr/bin/python3 -m compileall -q "$work/usr/local/share/tinyoled"
export TINYOLED_BOOT="$work/boot partition" TINYOLED_ROOT=$work/no-board
CONFIG=$TINYOLED_BOOT/config.txt
P=ssd1306-128x64

setup() { "$work/usr/local/sbin/tinyoled-setup" "$@"; }
make_install() { MAKEFLAGS='' make -sC "$TOP" install "$@"; }
holds() { cmp "$CONFIG" <(printf %b "$1") || { cat -A "$CONFIG"; false; }; }
contents() { (cd "$TINYOLED_BOOT" && find . -type f | sort | xargs); }

given() {
	rm -rf "$TINYOLED_BOOT"
	mkdir -p "$TINYOLED_BOOT/overlays"
	printf %b "$1" >"$CONFIG"
}

# running NAME [DTB]: from now on the board is this one, by default of tools/vm/boards.
running() {
	TINYOLED_ROOT=$work/$1
	[[ ! -d $TINYOLED_ROOT ]] || return 0
	if (($# == 2)); then
		cp "$2" "$work/$1.dtb"
	else
		bare_dtb "$VM/boards/$1.dts" "$work/$1.dtb"
	fi
	"$TOP/tools/testing/host/unpack-tree" "$work/$1.dtb" "$TINYOLED_ROOT/proc/device-tree"
}

# entry EOL LINES [NOTE]
entry() {
	printf %s "# BEGIN tinyoled: tinyoled-setup rewrites this entry${3-}$1[all]$1$2$1"
	printf %s "dtoverlay=$1# END tinyoled$1"
}

# gives LINES CONFIG WORD...: the entry's lines are these, parted by " | ".
gives() {
	given "$2"
	setup enable "${@:3}"
	holds "$2$(entry '\n' "${1// | /\\n}")"
}

# warns MESSAGE LINES CONFIG WORD...: as gives, with a warning that has this in it.
warns() {
	local output
	given "$3"
	output=$(setup enable "${@:4}")
	has "$(sed -n '/^Warning: /,$p' <<<"$output")" "$1"
	holds "$3$(entry '\n' "${2// | /\\n}")"
}

# quietly LINES CONFIG WORD...: as gives, with no warning.
quietly() {
	gives "$@" >"$work/output"
	is "$(grep Warning "$work/output")" ''
}

# fails_with MESSAGE COMMAND...
fails_with() {
	local output
	output=$("${@:2}" 2>&1) && is 'it succeeded' 'a failure'
	has "$output" "$1"
	[[ $output != *Traceback* ]]
}

# refuses MESSAGE CONFIG COMMAND...
refuses() {
	given "$2"
	cd "$work" || return
	fails_with "$1" "${@:3}"
	holds "$2"
	is "$(contents)" ./config.txt
	[[ ! -e pwned && ! -e $TOP/pwned ]]
}
