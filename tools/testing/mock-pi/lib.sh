# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Device trees as a Raspberry Pi's firmware would make them. Needs tools/vm/lib.sh.

. "$VM/machine.sh"

OVERLAYS=$BUILD/overlays

build_overlays() (
	need make gcc libc6-dev device-tree-compiler libfdt-dev cpp
	lock overlays
	MAKEFLAGS='' make -sC "$TOP/tools/packaging" O="$OVERLAYS" overlays
	gcc -O2 -Wall -Wextra -Werror -o "$OVERLAYS/new" "$TOP/tools/testing/mock-pi/apply-overlay.c" -lfdt
	mv "$OVERLAYS/new" "$OVERLAYS/apply-overlay"
	for source in "$VM"/boards/pi-overlays/*.dts; do
		dtc -q -@ -O dtb -o "$OVERLAYS/new" "$source"
		mv "$OVERLAYS/new" "$OVERLAYS/$(basename "$source" .dts).dtbo"
	done
)

# dtoverlay DTB NAME[,PARAMETER]...: as that line of config.txt.
dtoverlay() {
	local words
	IFS=, read -ra words <<<"$2"
	"$OVERLAYS/apply-overlay" "$1" "$OVERLAYS/${words[0]}.dtbo" "${words[@]:1}"
}

# dtparam DTB NAME=VALUE[,NAME=VALUE]...: as that line of config.txt, for the base tree.
dtparam() {
	local word words
	IFS=, read -ra words <<<"$2"
	for word in "${words[@]}"; do
		case $word in
		i2c_arm=on) fdtput -t s "$1" i2c1 status okay ;;
		i2c_arm_baudrate=*) fdtput -t u "$1" i2c1 clock-frequency "${word#*=}" ;;
		spi=on) fdtput -t s "$1" spi0 status okay ;;
		*) die "the mock Pis have no parameter $word" ;;
		esac
	done
}

# firmware_dtb BOARD CONFIG DTB: the tree that an arm64 guest on this mock Pi boots with, given
# this config.txt. It knows no filter but [all]. Needs build_overlays.
firmware_dtb() (
	flavour 6.12-arm64
	machine 1
	board_dtb "$VM/boards/$1.dts" "$3"
	overlay=''
	# The last dtoverlay= ends an overlay that the file leaves open.
	while IFS= read -r line; do
		case $line in
		dtoverlay=*)
			[[ ! $overlay ]] || dtoverlay "$3" "$overlay"
			overlay=${line#*=}
			;;
		dtparam=*)
			if [[ $overlay ]]; then
				overlay+=,${line#*=}
			else
				dtparam "$3" "${line#*=}"
			fi
			;;
		'[all]') ;;
		'['*) die "firmware_dtb cannot judge the filter $line" ;;
		esac
	done < <(tr -d '\r' <"$2" && printf '\ndtoverlay=\n')
)

# pi_os_programs DIR: put the stand-ins of dtoverlay and dtmerge there, for an arm64 guest.
pi_os_programs() (
	flavour 6.12-arm64
	need_compiler
	userland=$("$VM/get-userland" arm64 pi-os)
	cp "$TOP"/tools/testing/mock-pi/{dtmerge,dtoverlay} "$1"
	"${CROSS_COMPILE}gcc" -O2 -static -s -idirafter "$userland/usr/include" -o "$1/apply-overlay" \
		"$TOP/tools/testing/mock-pi/apply-overlay.c" "$userland/usr/lib/aarch64-linux-gnu/libfdt.a"
)

# run_pi_os NAME SCRIPT DIR KERNEL: run SCRIPT on a mock Pi 4 that has booted with
# DIR/config.txt. Needs tools/testing/lib.sh and build_overlays.
run_pi_os() {
	local name=$1 script=$2 dir=$3 kernel=$4
	"$VM/build" "$kernel"
	"$TOP/tools/testing/mock-pi/stage-pi-os" "$dir"
	firmware_dtb pi4 "$dir/config.txt" "$dir/pi.dtb"
	# These guests have the debug kernel only for its overlays, and its checkers slow Python down.
	run_guest "$name" "$script" "$dir" -k "$kernel" -d "$dir/pi.dtb" \
		-a 'fbcon=map:9 kmemleak=off no_debug_objects lockdep.prove_locking=0'
	rm -r "$dir/pi-os"
}

# bare_dtb DTS DTB: a board without QEMU's nodes.
bare_dtb() {
	{
		echo '/dts-v1/; / { model = "virtual board"; compatible = "oledsim,board";'
		echo '#address-cells = <1>; #size-cells = <1>; };'
		preprocess_dts "$1"
	} | dtc -q -@ -o "$2"
}

# tree_has DTB [NODE PROPERTY VALUE]...: VALUE is text, numbers, NONE, or a node for its phandle.
tree_has() {
	local tree=$1 type
	shift
	while (($#)); do
		[[ $3 == [a-z]* ]] && type=s || type=u
		case $3 in
		/*) is "$(fdtget "$tree" "$1" "$2" || echo missing)" "$(fdtget "$tree" "$3" phandle)" ;;
		NONE)
			# The node itself must exist.
			fdtget -p "$tree" "$1" >/dev/null
			is "$(fdtget -d NONE "$tree" "$1" "$2")" NONE
			;;
		*) is "$(fdtget -t $type "$tree" "$1" "$2" || echo missing)" "$3" ;;
		esac
		shift 3
	done
}

# What the overlay selftest boots: the selftest's wiring must agree with it.
PI_CONFIG=(
	'tinyoled-i2c,cg-2832tswfg22,reset_pin=17,vdd_pin=22,vcc_pin=23,label=front'
	'tinyoled-i2c,sh1106-128x64,addr=0x3d,rotate=180'
	'tinyoled-i2c,bonnet-223,i2c3,flip_h,col_offset=0'
	'tinyoled-i2c,pioled,i2c0,speed=400000,console=0,idle_sleep_ms=600000'
	'tinyoled-i2c,sh1106-128x64,i2c4,width=72,height=40,col_offset=30,com_offset=12'
	'tinyoled-spi,zjy049,cs=1,dc_pin=5,reset_pin=6,vdd_pin=12,vcc_pin=13,speed=2000000,rotate=90'
	'tinyoled-spi,waveshare-13,spi1'
	'tinyoled-spi,zjy049,spi2,dc_pin=26,no_reset,reset_pin=27,vdd_pin=20,vcc_pin=21'
	'tinyoled-spi,zjy049,spi2,cs=1,dc_pin=26,reset_pin=27,vdd_pin=20,vcc_pin=21'
	'tinyoled-spi,ssd1309-128x64,spi3,no_reset,dc_pin=16,flip_v'
)
