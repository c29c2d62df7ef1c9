#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The same seeded calls on our framebuffer device and on DRM's emulation under mainline's ssd130x.
# before: tools/bench/build-mainline
# copy: fbdev-differences
# vm: -b peers -a fbcon=map:9
. /lib.sh

compare() { oledcheck fb-compare 0-003d 1-003d "$1" 600 >>/out/differences; }

all_are_listed() {
	is "$(sort -u /out/differences)" "$(grep -o '^[a-z-]*:' /host/fbdev-differences | tr -d : | sort)"
}

load_driver
insmod /host/ssd130x.ko
insmod /host/ssd130x-i2c.ko
start 0-003d
plug 1-003d ssd1306-128x64
echo 1-003d >/sys/bus/i2c/drivers/ssd130x-i2c/bind
for seed in 1 2 3 4; do
	setup_check "what succeeds on the emulation succeeds here, seed $seed" compare $seed
done
check 'the differences are those that are listed' all_are_listed
# The poweroff verdict is not for ssd130x's panel.
sim remove 1-003d
finish
