#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Boot the installed root, /apps, with systemd. Then, as a service of it, check the panel.

if [ "${1-}" != booted ]; then
	echo 'add 7-003c sh1106-128x64' >/sys/kernel/debug/oledsim/control
	echo sh1106-128x64 0x3c >/sys/bus/i2c/devices/i2c-7/new_device
	# Nothing of the driver comes along from here.
	mkdir -p /run/out /run/guest /run/systemd/system
	cp /lib.sh /send-out /host/script /host/selection /host/drop-in /bin/busybox /bin/oledcheck \
		/host/guide_*.py /host/recipes/pc /run/guest
	sed -i 's|/out|/run/out|g; s|/host/|/run/guest/|g' /run/guest/lib.sh
	ln -s busybox /run/guest/usleep
	cat >/run/systemd/system/check.service <<-EOF
		[Unit]
		SuccessAction=poweroff-force
		FailureAction=poweroff-force
		[Service]
		Type=oneshot
		ExecStart=/bin/sh /run/guest/script booted
		StandardOutput=tty
	EOF
	echo 'exec switch_root /apps /sbin/init' >/tmp/boot
	exit
fi

PATH=$PATH:/run/guest
# shellcheck source=tools/vm/guest/lib.sh
. /run/guest/lib.sh
P=7-003c

loads() {
	within 60 test -e /dev/tinyoled/by-path/i2c-$P-card
	within 60 test -e /dev/tinyoled/by-path/i2c-$P-fb
	has "$(modinfo -n tinyoled-i2c)" updates/dkms
	within 10 tinyoled-test --list
}

own_seat() {
	udevadm info "$(card $P)" >/tmp/info
	grep -x 'E: ID_SEAT=seat-tinyoled' /tmp/info
	grep 'CURRENT_TAGS=.*:seat:' /tmp/info
	no_match 'CURRENT_TAGS=.*master-of-seat' /tmp/info
}

picture() {
	tinyoled-test --device /dev/tinyoled/by-path/i2c-$P-card --pattern card &
	oledcheck expect $P card 20000
	snapshot $P card
	kill $!
	wait
	oledcheck paint $P 1
	oledcheck expect $P 1 5000
}

# A user's service in a sandbox, which speaks to the bus, with the manual's drop-in. Nothing has
# loaded cuse.
wrapped_service() {
	local unit=/run/systemd/system/stats.service
	cat >/run/stats.py <<-'EOF'
		import fcntl, os, time
		assert os.getuid() != 0 and 44 in os.getgroups() and not os.listdir("/tmp")
		bus = os.open("/dev/i2c-7", os.O_RDWR)
		fcntl.ioctl(bus, 0x0703, 0x3c)
		os.write(bus, b"\x00\x20\x00")
		os.write(bus, b"\x40" + b"\x55\xaa" * 512)
		time.sleep(1000)
	EOF
	mkdir $unit.d
	printf '%s\n' '[Service]' User=nobody SupplementaryGroups=video WorkingDirectory=/run \
		'ExecStart=/usr/bin/python3 stats.py' PrivateDevices=yes DevicePolicy=closed \
		'DeviceAllow=char-i2c rw' PrivateUsers=yes PrivateTmp=yes ProtectSystem=strict \
		ProtectHome=yes ProtectKernelModules=yes ProtectKernelTunables=yes ProtectClock=yes \
		ProtectProc=invisible NoNewPrivileges=yes RestrictNamespaces=yes RestrictSUIDSGID=yes \
		SystemCallFilter=@system-service CapabilityBoundingSet= >$unit
	sed 's|--user pi|--user nobody --groups video|; s|/home/pi/||' /run/guest/drop-in \
		>$unit.d/override.conf
	systemctl daemon-reload
	systemctl start stats
	oledcheck expect $P t1001 60000
	systemctl stop stats
	is "$(systemctl show -P Result stats) $(systemctl show -P NRestarts stats)" 'success 0'
	prints_nothing ls /sys/class/cuse
	ls /run/tinyoled-run-*
	oledcheck expect $P t1001 0
}

as_member() { setpriv --reuid=nobody --regid=nogroup --groups=video sh -c "umask 027; $1"; }

own_files() {
	local folder=/run/tinyoled-status
	fails_with 'Permission denied' setpriv --reuid=nobody --regid=nogroup --clear-groups touch $folder/a
	as_member "ln -s /run/planted $folder/ups"
	fails_with 'Too many levels' sh -c "echo 'UPS 98%' >$folder/ups"
	as_member "cd $folder; mkfifo fifo; ln -s /dev/zero zero; truncate -s 9G huge
		echo '! BACKUP FAILED' >backup; touch \$(seq -f z%g 1000)"
	within 90 has_alert $P
	snapshot $P alert
	as_member "rm $folder/*; printf 'P1 2 1 0 0 ' >$folder/white.pbm"
	systemctl kill --signal=USR1 tinyoled-status
	oledcheck expect $P t1111 60000
	is "$(systemctl show -P NRestarts tinyoled-status)" 0
}

status_screen() {
	is "$(systemctl is-enabled tinyoled-status)" disabled
	unbind $P
	systemctl enable --runtime --now tinyoled-status
	for _ in 1 2; do
		bind $P
		within 90 is_drawn_on $P
		snapshot $P status
		is "$(get $P console)" 0
		at_least "$(stat -c %u "/proc/$(systemctl show -P MainPID tinyoled-status)")" 1000
		unbind $P
	done
	is "$(systemctl show -P NRestarts tinyoled-status)" 0
	bind $P
	own_files
	unbind $P
	echo 'a typo' >/run/options
	mount --bind /run/options /etc/tinyoled-status.conf
	fails systemctl restart tinyoled-status
	is "$(systemctl show -P ActiveState tinyoled-status)" failed
}

# replug OLD NEW: a USB adapter goes, and comes back with another bus and device number.
replug() {
	local parameters=/sys/module/oledsim/parameters
	echo -1 >$parameters/i2c_bus
	# udevd looks for changed rules at most every three seconds.
	udevadm settle
	sleep 3
	sim "remove $1-003c; add $2-003c sh1106-128x64"
	printf %s "\"x\" 'y' \$(z) \\ [a|b] at bus 001 device 00$2" >$parameters/i2c_name
	echo "$2" >$parameters/i2c_bus
	udevadm settle
}

shows_upside_down() {
	udevadm settle
	test -e "/dev/tinyoled/by-path/i2c-$1-fb"
	oledcheck paint "$1:180" 1
	oledcheck expect "$1:180" 1 5000
}

# This system is a PC, although it has a config.txt.
guide_on_a_pc() {
	local said
	mount -t tmpfs tmpfs /boot/firmware
	echo arm_64bit=1 >/boot/firmware/config.txt
	mount -t tmpfs tmpfs /etc/udev/rules.d
	replug 7 6
	said=$(PYTHONPATH=/usr/local/share/tinyoled:/usr/share/tinyoled \
		python3 /run/guest/guide_user.py 6-003c 180)
	echo "$said" | tee /run/out/dialogue.txt
	has "$said" 'enable sh1106-128x64,rotate=180,bus=/dev/i2c-6'
	is "$(echo "$said" | tail -n 2 | xargs)" 'framed 1 status 0'
	replug 6 5
	shows_upside_down 5-003c
	snapshot 5-003c replugged
}

is_open_twice() { is "$(cat /run/opened)" "$(printf 'yes\nyes')"; }

only_the_bare_program_is_named() {
	local wrapped holder='exec 3</dev/i2c-5; echo yes >>/run/opened; exec sleep 1000'
	tinyoled-run sh -c "$holder" &
	wrapped=$!
	sh -c "$holder" &
	within 60 is_open_twice
	is "$(tinyoled-setup check --force sh1106-128x64,i2c5,addr=0x3d | cut -d, -f1)" "Warning: process $!"
	kill $wrapped $!
	wait
}

# After a replug, the running panel is one that udev has added.
detected_on_a_pc() {
	tinyoled-setup disable
	is_dark 5-003c
	prints_nothing ls /etc/udev/rules.d
	command=$(tinyoled-test --detect 5 | sed -n 's/^  sudo \(tinyoled-setup .*\)/\1/p')
	has "$(sh -c "$command,rotate=180,brightness=40,idle_sleep_ms=10min")" 'is running now'
	# As at a boot: the adapter is there before udev, and the driver is not loaded.
	echo 0x3c >/sys/bus/i2c/devices/i2c-5/delete_device
	udevadm settle
	modprobe -r tinyoled-i2c
	udevadm trigger --action=add --subsystem-match=i2c
	shows_upside_down 5-003c
	sees 5-003c contrast 40
	is "$(get 5-003c idle_sleep_ms)" 600000
	has "$(udevadm info /sys/class/backlight/5-003c)" SYSTEMD_READY=0
	is "$(cd /sys/bus/i2c/devices && echo *-003c)" 5-003c
	tinyoled-setup disable
	replug 5 4
	fails test -e "$(device 4-003c)"
}

# follows NAME: a user with sudo types this recipe of the manual.
follows() {
	mount -t tmpfs -o mode=755 tmpfs /etc/sudoers.d
	echo 'nobody ALL=NOPASSWD: ALL' >/etc/sudoers.d/user
	install -d -o nobody /run/home
	as_member "cd /run/home; sh -e /run/guest/$1"
}

manual_on_a_pc() {
	replug 4 7
	sim 'remove 7-003c; add 7-003c ssd1306-128x64'
	has "$(follows pc)" 'i2c-7	'
	oledcheck paint $P 1
	oledcheck expect $P 1 5000
	tinyoled-setup disable
}

echo
setup_check 'the module loads by itself, and udev makes the links' loads
check 'the panel has a seat of its own, without a display manager' own_seat
check 'the installed tool passes' tinyoled-test
check 'the glass shows its card, and the framebuffer device' picture
check "the manual's drop-in runs a sandboxed service by tinyoled-run" wrapped_service
check 'the status service is off, then runs without root, reads its options and its folder, and waits for its panel' status_screen
setup_check 'on a PC the guide sets a panel up, which returns under another bus number' guide_on_a_pc
check 'set-up names a program on the bus, but none under tinyoled-run' only_the_bare_program_is_named
check 'the command of --detect works there, and its settings return at a boot' detected_on_a_pc
check "the manual's commands set a panel up on a PC" manual_on_a_pc
finish
sh /run/guest/send-out /run/out
