#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# IGT's generic tests on amd64, with the panel made through new_device.
# copy: igt-exceptions
# vm: -r igt -s 3
. /lib.sh

IGT=/usr/libexec/igt-gpu-tools

exceptions() { grep -v '^#\|^$' /host/igt-exceptions; }

is_excused() {
	exceptions | while read -r pattern outcome _; do
		# shellcheck disable=SC2254
		case "$1 $2" in $pattern" $outcome") echo yes ;; esac
	done | grep -q yes
}

passes() {
	local left_out subtests=''
	left_out=$(exceptions | awk '$2 == "NOTRUN" { sub(/.*@/, "", $1); printf ",!%s", $1 }')
	[ -z "$(app $IGT/"$1" --list-subtests)" ] || subtests="--run-subtest=*$left_out"
	app $IGT/"$1" ${subtests:+"$subtests"} >"/out/$1.log" 2>&1 && status=0 || status=$?

	sed -En 's/^(Subtest ([^ ]*): )?([A-Z]*) \([-0-9.]*s\)$/\3 \2/p' "/out/$1.log" >/tmp/outcomes
	sed "s/ / $1@/" /tmp/outcomes >>/out/outcomes
	grep -q SUCCESS /tmp/outcomes
	# 98 is IGT's code for a failed subtest; anything else is a crash or an abort.
	[ "$status" = 98 ] || is "$status" 0
	while read -r outcome subtest; do
		[ "$outcome" = SUCCESS ] || is_excused "$1@$subtest" "$outcome" ||
			is "$subtest: $outcome" SUCCESS
	done </tmp/outcomes
}

new_device() {
	sim add 7-003c ssd1306-128x64
	echo ssd1306-128x64 0x3c >/sys/bus/i2c/devices/i2c-7/new_device
	load_by_modalias 7-003c
	oledcheck pixels 7-003c
}

# With a virtual screen that fills the memory, all of smem_len can be read.
reads_all_memory() {
	exec 9<"$(fb 7-003c)"
	oledcheck fb-mode 7-003c 32 2
	app $IGT/fbdev --run-subtest=read,eof >/out/fbdev-tall.log 2>&1
	is "$(grep -c '^Subtest .*: SUCCESS' /out/fbdev-tall.log)" 2
}

still_right() {
	is "$(get 7-003c errors)" 0
	oledcheck pixels 7-003c
}

: >/out/outcomes
check 'the listing says that there is no panel' has "$(tinyoled-test --list)" 'No panel is described'
setup_check 'a panel from new_device' new_device
for test in core_auth core_debugfs core_getclient core_getstats core_getversion core_setmaster \
	core_setmaster_vs_auth core_sysfs drm_read dumb_buffer fbdev kms_addfb_basic kms_atomic \
	kms_flip kms_getfb kms_invalid_mode kms_prop_blob kms_properties kms_rmfb kms_sequence \
	kms_vblank; do
	check $test passes $test
done
check "fbdev's read and eof, with a second page" reads_all_memory
check 'the glass is still exact' still_right
echo "# $(cut -d' ' -f1 /out/outcomes | sort | uniq -c | xargs)"
finish
