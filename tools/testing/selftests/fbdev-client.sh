#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# What DRM's fbdev client does for the framebuffer device: sleep, SysRq-V and kernel parameters.
# vm: -s 4 -a consoleblank=4 -a suspend.pm_test_delay=6
# vm: -a video=SPI-1:panel_orientation=right_side_up -a video=Unknown-2:panel_orientation=upside_down
. /lib.sh

PANEL=0-003d
DELAY=/sys/module/suspend/parameters/pm_test_delay
EMULATION=/sys/module/drm_kms_helper/parameters/fbdev_emulation

# Also restarts the blank timer.
greet() { printf '\033[13]\033[?25l\033[H\033[2JHello' >/dev/tty1; }

# The timer expires while the panel is suspended.
blanks_in_suspend() {
	start $PANEL
	greet
	suspend_devices
	stop $PANEL
	start $PANEL
	greet
	suspend_devices
	greet
	oledcheck console $PANEL 50
	sleep 5
	is_dark $PANEL
	echo 0 >$DELAY
	suspend_devices
	is_dark $PANEL
	greet
	oledcheck console $PANEL 50
	stop $PANEL
}

sysrq() {
	start $PANEL
	oledcheck flip $PANEL 1 &
	oledcheck expect $PANEL 1 2000
	kill -STOP $!
	greet
	usleep 300000
	oledcheck expect $PANEL 1 0
	echo v >/proc/sysrq-trigger
	oledcheck console $PANEL 50
	end_client KILL
	stop $PANEL
}

# turned DEV DEGREES: the console is turned clockwise by that much, and programs are not.
turned() {
	greet
	oledcheck console "$1:$2" 50
	snapshot "$1" "turned-$2"
	oledcheck paint "$1" 1
	oledcheck expect "$1" 1 500
}

quarter_turn() {
	start $ZJY
	turned $ZJY 90
	stop $ZJY
}

# The second panel on I2C has the connector Unknown-2. The first starts without a framebuffer
# device, so that the second gets fb0 and the console.
half_turn() {
	echo 0 >$EMULATION
	start $CG
	echo 1 >$EMULATION
	start $PANEL
	turned $PANEL 180
	stop $PANEL
	stop $CG
}

# The Raspberry Pi's kernel honours dtparam=drm_fb0_vc4 in the function that logs this line.
registered_by_drm() {
	start $PANEL
	has "$(new_messages)" "$PANEL: [drm] fb0: tinyoleddrmfb frame buffer device"
	stop $PANEL
}

oops() {
	start $PANEL
	greet
	oledcheck console $PANEL 50
	usleep 300000
	sim "clear $PANEL; oops 1"
	printf ' there' >/dev/tty1
	usleep 300000
	sim oops 0
	sees $PANEL data_bytes 0
	stop $PANEL
}

no_emulation() {
	echo 0 >$EMULATION
	start $PANEL
	prints_nothing cat /proc/fb
	has "$(new_messages)" "$PANEL: [drm] no framebuffer device: see drm_kms_helper.fbdev_emulation"
	has "$(tinyoled-test --list)" 'none, as drm_kms_helper.fbdev_emulation is 0'
	is_dark $PANEL
	put $PANEL console 0
	put $PANEL console 1
	oledcheck flip $PANEL 2 &
	oledcheck expect $PANEL 2 2000
	suspend_devices
	oledcheck expect $PANEL 2 2000
	end_client
	within 2 is_dark $PANEL
	stop $PANEL
	rmmod tinyoled-spi tinyoled-i2c tinyoled
}

load_driver
check "DRM's helper registers the device" registered_by_drm
check 'fbcon sleeps and wakes with the device' blanks_in_suspend
check 'SysRq-V takes the panel from a KMS client' sysrq
check 'panel_orientation=right_side_up turns the console' quarter_turn
check 'panel_orientation=upside_down turns the console' half_turn
check 'during an oops the console queues no frame' oops
check 'with fbdev_emulation=0 there is only KMS' no_emulation
check_leaks
finish
