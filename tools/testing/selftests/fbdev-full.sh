#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A panel for which register_framebuffer() fails. On the debug kernel, nothing may leak.
# vm: -a fbcon=map:9
. /lib.sh

PANEL=0-003d

# The kernel has 32 framebuffer devices at most. The other panels need no glass.
none_left() {
	local address
	for address in $(seq 64 95); do
		echo "ssd1306-64x48 $address" >/sys/bus/i2c/devices/i2c-3/new_device
		bind "3-$(printf %04x "$address")"
	done
	start $PANEL
	has "$(new_messages)" "$PANEL: [drm] no framebuffer device: register_framebuffer() failed"
	# DRM's own client reports it too. Any other error still fails the guest.
	sed -i "/$PANEL: .drm. .ERROR. fbdev: Failed to setup emulation (ret=-6)/d" /out/dmesg
	has "$(tinyoled-test --list)" 'none, as it could not be registered'
	oledcheck flip $PANEL 2 &
	oledcheck expect $PANEL 2 2000
	end_client
	stop $PANEL
	for address in $(seq 95 -1 64); do
		echo "$address" >/sys/bus/i2c/devices/i2c-3/delete_device
	done
}

load_driver
check 'with no device number left, the log and the list say so, and KMS works' none_left
check_leaks
finish
