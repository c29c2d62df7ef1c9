#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The guide on the panels that need a run-time overlay.
. /lib.sh
. /pi-os.sh
# shellcheck source=tools/testing/system/live/live-lib.sh
. /host/live-lib.sh
# shellcheck source=tools/testing/system/guide/guide-lib.sh
. /host/guide-lib.sh

nothing_shows() {
	tidy 1-003c
	plug 1-003c sh1106-128x64 vcc=23
	stops again=n
	has "$said" 'No set-up gave a right picture'
	sim remove 1-003c
}

check 'mounted on its side' finds words=sh1107-64x128,rotate=90 view=1-003c:90 glass=sh1107-64x128
check 'an SSD1312 on its other side' \
	finds words=ssd1312-128x64,rotate=270 view=1-003c:270 glass=ssd1312-128x64
check 'COM pins in sequence' finds words=ssd1306-128x64,com_seq=1 glass=other-ssd1306-sequential
check 'another first column' finds words=ssd1305-128x32,col_offset=0 glass=other-ssd1305
check 'an SH1106 sold as a 72x40 SSD1306' \
	finds words=sh1106-128x64,width=72,height=40,col_offset=30,com_offset=12 \
	glass=other-sh1106-72x40
check 'an SH1106 on SPI' \
	finds words=sh1106-128x64,bus=spi view=spi0.0 glass=sh1106-128x64 wires="$SPI" \
	habits=photo=spi
check 'an SH1107 on SPI' \
	finds words=sh1107-128x128,bus=spi view=spi0.0 glass=sh1107-128x128 wires="$SPI"
check 'the CG-2832TSWFG22' \
	finds words=cg-2832tswfg22,vcc_pin=27,vdd_pin=17,reset_pin=4 glass=cg-2832tswfg22 \
	wires='reset=4 vdd=17 vcc=27' habits='kind=3 vcc=GPIO27 vdd=17 res=4 fumble=1'
check 'the ZJY049' \
	finds words=zjy049,vcc_pin=23 view=spi0.0 glass=zjy049 wires="$SPI vcc=23" \
	habits='kind=2 vcc=23'
for habit in stop=1 stop=7 rush=5; do
	check "Ctrl-C leaves everything as it was: $habit" interrupted $habit
done
check 'a panel that shows nothing' nothing_shows
finish_pi_os
