#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A user of the last release, whose initramfs holds the modules: the upgrade, and the uninstall.
# shellcheck source=tools/testing/system/debian/system-lib.sh
. /host/system-lib.sh

INITRAMFS=/boot/initrd.img-$(uname -r)

install_release() {
	clone
	types "git reset -q --hard $(cat /host/release)"
	types 'sudo make install PANEL=sh1106-128x64 OPTIONS=label=front'
	echo 'lines = host, cpu' >$OPTIONS
	types "sudo systemctl enable $UNIT"
	echo tinyoled-i2c >>/etc/initramfs-tools/modules
	update-initramfs -u
	has "$(lsinitramfs "$INITRAMFS")" /tinyoled.ko
}

boot_1() {
	become_pi
	setup_check 'the release installs' install_release
}

installed_is_loaded() { grep -qF "PACKAGE_VERSION=\"$(cat /sys/module/tinyoled/version)\"" /usr/src/tinyoled-*/dkms.conf; }

upgrade() {
	within 30 shows_status
	cp $CONFIG /tmp/entry
	property MainPID >/tmp/old-process
	follows upgrade tinyoled
	has "$said" "The old modules stay loaded until 'sudo reboot'."
	has "$said" 'On a small Pi this may take minutes'
	cmp $CONFIG /tmp/entry
	exits 1 installed_is_loaded
}

service_is_new() {
	is "$(property NeedDaemonReload) $(property Type) $(property ActiveState)" 'no notify active'
	has "$(findmnt -no OPTIONS /run/tinyoled-status)" nosymfollow
	differs "$(property MainPID)" "$(cat /tmp/old-process)"
	within 3 shows_status
}

text_under_old_driver() {
	types "sudo systemctl stop $UNIT; echo Hi | tinyoled-status"
	settle
	stands_still 2
}

boot_2() {
	expect_status host raspberrypi
	setup_check 'make install upgrades it, keeps the entry, and announces one reboot' upgrade
	check 'the upgrade compiles once' compiled_once
	check 'the service runs the new unit and the new code, with the old options' service_is_new
	setup_check 'piped text stays whole under the old driver' text_under_old_driver
}

all_is_new() {
	installed_is_loaded
	within 20 shows_status
	snapshot $P status
	test -e /dev/tinyoled/by-label/front-fb
	is "$(dkms status | wc -l)" 1
}

initramfs_is_clean() { lacks "$(lsinitramfs "$INITRAMFS")" /tinyoled; }

boot_3() {
	expect_status host raspberrypi
	check 'after the reboot the modules are new, and the status screen shows' all_is_new
	setup_check 'the uninstall leaves nothing but the edited options' uninstalls
	check 'the uninstall leaves no modules in the initramfs' initramfs_is_clean
}

run_checks
