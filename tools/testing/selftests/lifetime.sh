#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Unbind, rmmod, suspend and at last poweroff, while clients use the panels.
# vm: -c 2 -w -a suspend.pm_test_delay=1
. /lib.sh

# start_clients DEV kms|fbdev: start clients that draw and change settings all the time.
start_clients() {
	oledcheck scribble "$1" write &
	echo $! >>/tmp/clients
	oledcheck scribble "$1" mmap &
	echo $! >>/tmp/clients
	# The panel is unbound under this loop, so its writes may fail.
	while true; do
		for keep in keep keep-console; do
			set_brightness "$1" 10 || true
			put "$1" threshold 99 || true
			timeout 1 oledcheck temporary "$1" $keep console=0 flip_vertical=1 >/dev/null &
			set_brightness "$1" 200 || true
			usleep 20000
		done
	done 2>/dev/null &
	echo $! >>/tmp/clients
	if [ "$2" = kms ]; then
		oledcheck flip "$1" 1 2 &
		echo $! >>/tmp/clients
	fi
}

start_clients_on_both() {
	bind $ZJY
	bind $CG
	start_clients $ZJY "$1"
	start_clients $CG "$1"
	within 30 busy $ZJY
	within 30 busy $CG
}

busy() { at_least "$(counter "$1" frames)" 8; }

# End the clients. Some have ended by themselves, when their panel went.
stop_clients() {
	xargs kill </tmp/clients 2>/dev/null || true
	rm /tmp/clients
	usleep 300000
}

ended_well() {
	usleep 300000
	for dev in $ZJY $CG; do
		is_unpowered "$dev"
		obeyed "$dev"
	done
	stop_clients
}

unbinding() {
	for delay in 1000 7000 23000; do
		start_clients_on_both "$1"
		usleep $delay
		unbind $ZJY
		unbind $CG
		ended_well
	done
}

unloading() {
	start_clients_on_both "$1"
	rmmod tinyoled-spi tinyoled-i2c
	fails_with 'Resource temporarily unavailable' rmmod tinyoled
	ended_well
	within 30 rmmod tinyoled
	load_driver
}

suspending() {
	start_clients_on_both "$1"
	sim "clear $ZJY; clear $CG"
	suspend_devices
	for dev in $ZJY $CG; do
		sees "$dev" resets 1
		within 30 sees "$dev" lit 1
	done
	unbind $ZJY
	unbind $CG
	ended_well
}

# For KASAN and lockdep.
shares_memory() {
	bind $ZJY
	bind $CG
	put $CG console 0
	oledcheck fb-nodes $CG
	oledcheck export $CG $ZJY
	unbind $ZJY
	unbind $CG
}

load_driver
plug $ZJY
plug $CG
for client in kms fbdev; do
	check "unbind under $client clients" unbinding $client
	check "rmmod under $client clients" unloading $client
	check "suspend under $client clients" suspending $client
done
check 'a second device node, and an exported buffer' shares_memory
check_leaks
check 'clients are at work as the machine stops' start_clients_on_both kms
finish
