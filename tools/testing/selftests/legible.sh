#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The default conversion on the glass: text, backgrounds, photographs, shapes and traffic.
# before: tools/testing/pictures/stage
# vm: -b catalog -a fbcon=map:9
. /lib.sh

# /out/measures gets the worst text error, the worst shade error and the shades of a ramp.
legible() {
	local result
	result=$(oledcheck legible "$1" "$2" $checks)
	echo "$1 $2 $result" >>/out/measures
}

# on_panel DEV DEGREES GLASS OUTPUT...
on_panel() {
	case $1 in spi*) plug "$1" "$3" dc=0 ;; *) plug "$1" ;; esac
	bind "$1"
	for output in $4; do
		check "$3 at $2 degrees, through $output" legible "$1:$2" "$output"
	done
	setup_check "$3 at $2 degrees broke no rule" stop "$1"
}

traffic() {
	local auto dither
	put 0-0011 refresh_interval_ms 0
	put 0-0011 conversion dither
	dither=$(oledcheck animation 0-0011 "$1" kms32)
	put 0-0011 conversion auto
	auto=$(oledcheck animation 0-0011 "$1" kms32)
	echo "$1 $auto $dither" >>/out/measures
	at_most "$auto" $((dither * 11 / 10))
}

load_driver
on_panel 0-0011 0 ssd1306-128x64 'kms32 kms16 kms8 fb32 fb16'
on_panel 1-0011 90 ssd1306-128x64 'kms32 fb16'
on_panel spi1.0 0 zjy049 'kms32 fb32'
on_panel spi1.2 180 zjy049 'kms8 fb16'
on_panel 0-0010 0 cg-2832tswfg22 'kms32 fb32'
on_panel 3-0010 270 cg-2832tswfg22 'kms16 fb32'
start 0-0011
check 'drifting waves need at most a tenth more traffic than with the dither' traffic waves
check 'a panned photograph needs at most a tenth more traffic than with the dither' traffic photograph
finish
