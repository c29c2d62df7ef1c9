#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The board that PI_CONFIG in tools/testing/mock-pi/lib.sh makes: ten panels at once.
. /lib.sh

plug 1-003c cg-2832tswfg22 reset=17 vdd=22 vcc=23
plug 1-003d sh1106-128x64
plug 3-003c other-ssd1305 reset=4
plug 0-003c ssd1306-128x32
plug 4-003c other-sh1106-72x40
plug spi0.1 zjy049 dc=5 reset=6 vdd=12 vcc=13
plug spi1.0 sh1106-128x64 dc=24 reset=25
plug spi2.0 zjy049 dc=26 reset=27 vdd=20 vcc=21
plug spi2.1 zjy049 dc=26 reset=27 vdd=20 vcc=21
plug spi3.0 ssd1309-128x64 dc=16

shows() {
	load_by_modalias "${1%:*}"
	oledcheck pixels "$1"
}

load_by_modalias 1-003c spi0.1
for view in 1-003c:0 1-003d:180 3-003c:0h 0-003c:0 4-003c:0 spi0.1:90 spi1.0:180 spi3.0:0v \
	spi2.0:0 spi2.1:0; do
	check "an exact picture on $view" shows $view
done
check 'settings are as asked' is "$(get 0-003c console) $(get 0-003c idle_sleep_ms)" '0 600000'
check 'the SPI speed is as asked' sees spi0.1 spi_hz 2000000
check 'the other chip select keeps its spidev node' has "$(get spi0.0 modalias)" dh2228fv
finish
