#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A new user: the README's commands with no monitor, daily use, a monitor, and the uninstall.
# shellcheck source=tools/testing/system/debian/system-lib.sh
. /host/system-lib.sh

readme() {
	guided_recipe install status=y
	is "$(result status)" 0
	has "$said" 'enable sh1106-128x64 && sudo systemctl enable --now tinyoled-status'
	lacks "$said" reboot
	echo "$said" >/tmp/said

	# What the glass shows 3 s after the guide's end is judged once the fonts are there.
	sleep 3
	snapshot $P after-readme
	expect_status address 192.0.2.17
	is "$(tail -c 8192 /out/after-readme.pgm | header)" "$(cat /tmp/status-header)"
}

compile_is_explained() {
	has "$(cat /tmp/said)" "Compiling the driver for $(uname -r). On a small Pi this may take minutes"
	is "$($AS_PI sudo nproc)" 4
	compiled_once
}

guide_pauses_status() {
	shows_status
	answers_guide 'sudo tinyoled-setup guide' stop=4
	is "$(result status) $(result pictures)" '1 1'
	has "$(journalctl -qb -o cat -u $UNIT)" 'Stopped tinyoled-status'
	within 3 shows_status
}

guide_leaves_picture() {
	# The kernel's messages about overlays have pushed the prompt off the panel.
	systemctl restart getty@tty1
	types "sudo systemctl disable --now $UNIT"
	within 5 shows_login
	snapshot $P login
	guided_recipe guide status=n
	is "$(result status) $(result framed)" '0 1'
	stands_still 5
	snapshot $P after-guide
	types 'tinyoled-test --pattern card --time 1'
	within 5 shows_console
}

status_after_console() {
	types "sudo systemctl enable --now $UNIT"
	within 3 shows_status
	types "sudo systemctl disable --now $UNIT"
}

sets_brightness() {
	types "echo $1 >/sys/class/backlight/$P/brightness"
	sees $P contrast "$1"
}

boot_1() {
	become_pi
	setup_check "the README's commands end in the status screen within 3 s" readme
	check 'the compile says that it takes minutes, and runs at most two jobs' compile_is_explained
	setup_check 'the guide pauses the status screen, which returns after Ctrl-C' guide_pauses_status
	setup_check "the guide's last picture stays whole, and the console follows the next" guide_leaves_picture
	setup_check "the status screen replaces the console's text within 3 s" status_after_console
	setup_check 'the user sets a brightness in sysfs' sets_brightness 200
}

bus_is_shared() {
	types 'sudo i2cdetect -y 1 0x3c 0x70'
	has "$said" 'UU'
	# The simulated multiplexer takes the place of a sensor.
	types 'sudo i2cset -y 1 0x70 0'
}

# holds CODE: a Python program of the user's that has run CODE and waits, as $!.
holds() {
	rm -f /tmp/ready
	$AS_PI python3 -c "import signal, tinyoled; d = tinyoled.device(); $1
open('/tmp/ready', 'w'); signal.pause()" &
	within 30 test -e /tmp/ready
	settle
}

piped_text() {
	for next in 'echo Again | tinyoled-status' true; do
		types "echo Hi | tinyoled-status; $next"
		settle
		stands_still 2
	done
	snapshot $P piped
	holds pass
	sleep 2
	oledcheck expect $P black 0
	end_client
	within 5 shows_console

	types 'echo Hi | tinyoled-status'
	{ oledcheck encode $P 2; exec sleep 3600; } >"$(fb $P)" &
	oledcheck expect $P 2 1000
	stands_still 2
	end_client
	within 5 shows_console
}

persist_lasts() {
	types "python3 -c 'import tinyoled, PIL.Image; d = tinyoled.device(); d.persist = True
d.display(PIL.Image.new(\"1\", d.size, 1))'"
	settle
	stands_still 2
	oledcheck expect $P t1111 0
	types "python3 -c 'import tinyoled; tinyoled.device()'"
	within 5 shows_console
}

# With Debian 13's libfuse, which is newer than that of the selftests. Nothing has loaded cuse.
existing_program() {
	prints_nothing types \
		'sudo tinyoled-run --user pi /usr/sbin/i2ctransfer -y 1 w3@0x3c 0 0x20 0 w1025 0x40 0x55='
	oledcheck expect $P t1100 1000
	settle
	stands_still 2
	types "echo 1 >$(device $P)/console"
	within 5 shows_console
}

# few_processes: udev has run the console's helper, and that was 10 processes at most.
few_processes() {
	local count
	settle
	count=$(awk '/sched_process_exec: filename=[^ ]*tinyoled-console / { ours[$(NF - 1)] = 1; count++ }
		/sched_process_fork/ && $(NF - 2) in ours { sub("child_", "", $NF); ours[$NF] = 1; count++ }
		END { print count + 0 }' $TRACING/trace)
	echo "$count" | tee -a /out/helper-processes
	: >$TRACING/trace
	at_least "$count" 1
	at_most "$count" 10
}

helper_is_cheap() {
	settle
	: >$TRACING/trace
	printf 'sched_process_fork\nsched_process_exec\n' >$TRACING/set_event
	holds pass
	few_processes
	end_client
	few_processes
	: >$TRACING/set_event
}

quiet_start() {
	types "sudo systemctl enable --now $UNIT"
	within 3 shows_status
	prints_nothing journal
}

panel_appears() {
	unbind $P
	sleep 8
	has "$(journal)" 'waiting. There is no tinyoled panel'
	# udev is late with the node's group.
	udevadm control --stop-exec-queue
	bind $P
	sleep 7
	udevadm control --start-exec-queue
	within 3 shows_status
	unbind $P
	sleep 2
	bind $P
	within 3 shows_status
	lacks "$(journal)" 'Join the group'
	is "$(property NRestarts)" 0
}

typo_fails_once() {
	cp $OPTIONS /tmp/options
	printf '\nfarenheit = yes\n' >$OPTIONS
	fails types "sudo systemctl restart $UNIT"
	sleep 25
	is "$(property ActiveState) $(property NRestarts)" 'failed 0'
	is "$(journal | grep -c "$OPTIONS, line 2: 'farenheit' is not an option")" 1
	cp /tmp/options $OPTIONS
	types "sudo systemctl restart $UNIT"
	within 3 shows_status
	systemctl kill --signal KILL $UNIT
	sleep 11
	within 5 shows_status
	is "$(property NRestarts)" 1
}

# A copy of the unit prints each reading, which must be as outside it.
is_confined() {
	systemd-analyze security --threshold 39 $UNIT >/out/security.txt
	# A simulated panel that gives a constant passes for a temperature sensor.
	sim 'add 1-0048 ssd1306-128x64; constant 1-0048 25'
	echo lm75 0x48 >"$(device $P)/../new_device"
	mkdir /home/shared
	mount -t tmpfs -o size=2G tmpfs /home/shared
	echo 'Door open' >/home/shared/line
	cat >/run/readings.py <<-'END'
		from tinyoled.status import options, own, readings
		chosen = options.Options(lines=options.LINES, disks=("/", "/home/shared"))
		for reading in readings.read_all(chosen, own.read_own(["/home/shared/line"], (128, 64)).lines):
		    moves = reading.name in ("uptime", "cpu", "load", "memory", "clock", "network")
		    print(reading.name, "" if moves else reading.value)
	END
	systemctl cat $UNIT | sed 's|^Type=.*|Type=oneshot|
		s|^ExecStart=.*|ExecStart=python3 /run/readings.py|' >/run/systemd/system/readings.service
	settle
	systemctl start readings
	journalctl --sync
	said=$(journalctl -qb -o cat _SYSTEMD_UNIT=readings.service | sed 's/ $//')
	is "$said" "$(python3 /run/readings.py | sed 's/ $//')"
	is "$(echo "$said" | cut -d' ' -f1 | xargs)" \
		'address host uptime cpu temperature memory disk disk load clock network network file'

	printf 'lines = file, cpu\nfile = /home/shared/line\n' >$OPTIONS
	types "sudo systemctl restart $UNIT"
	expect_status file 'Door open'
	within 3 shows_status
	snapshot $P own-line
	echo 0x48 >"$(device $P)/../delete_device"
	sim remove 1-0048
	cp /tmp/options $OPTIONS
	expect_status address 192.0.2.17
	types "sudo systemctl restart $UNIT"
	within 3 shows_status
}

is_on_monitor() {
	is "$(sed -n "s/^$(con2fbmap 1 | cut -d' ' -f7) //p" /proc/fb)" virtio_gpudrmfb
}

later_monitor() {
	modprobe virtio_gpu
	within 20 is_on_monitor
	shows_status
	# From now on it is there at boot, as HDMI is.
	echo virtio_gpu >/etc/modules-load.d/monitor.conf
	echo 'softdep tinyoled pre: virtio_gpu' >>/etc/modprobe.d/monitor.conf
}

new_brightness() {
	types 'sudo tinyoled-setup enable sh1106-128x64,brightness=40'
	has "$said" 'other programs have its bus as /dev/i2c-N'
	settle
	sees $P contrast 40
	sets_brightness 90
}

boot_2() {
	expect_status address 192.0.2.17
	check 'the panel starts with the login prompt' within 20 shows_login
	check 'where set-up names no brightness, that of sysfs survives the reboot' sees $P contrast 200
	check 'i2cdetect has the bus' bus_is_shared
	setup_check 'the console returns once piped text is replaced, and no program has the panel' piped_text
	setup_check 'persist keeps the console off until its picture is replaced' persist_lasts
	setup_check 'a program for the bare bus draws by tinyoled-run' existing_program
	check "a program's start and end take the console's helper 10 processes at most" helper_is_cheap
	setup_check 'a good start of the status screen is quiet' quiet_start
	setup_check 'a panel that appears has it within 3 s, with no false advice' panel_appears
	setup_check 'a typo in the options fails it once, and a crash restarts it' typo_fails_once
	setup_check "the status service's exposure is under 4, with every reading and file=" is_confined
	setup_check 'a monitor that comes later gets the console' later_monitor
	setup_check 'set-up names a new brightness' new_brightness
}

starts_beside_monitor() {
	within 20 shows_status
	is "$(fb $P)" /dev/fb1
	is_on_monitor
	prints_nothing journal
	prints_nothing systemctl --failed --no-legend
	types "sudo systemctl stop $UNIT"
}

interrupted_install() {
	types 'sudo tinyoled-setup disable'
	cmp $CONFIG /host/config.txt
	answers_guide 'cd ~/tinyoled; sudo make install' stop=2
	is "$(echo "$said" | sed '/^pictures /,$d' | grep . | tail -n 1)" \
		"==> tinyoled stays installed. To set up a panel, run 'sudo tinyoled-setup guide'."
	differs "$(result status)" 0
	cmp $CONFIG /host/config.txt
	types 'sudo tinyoled-setup enable sh1106-128x64'
}

boot_3() {
	expect_status address 192.0.2.17
	setup_check 'the status screen starts at boot, and the monitor has the console' starts_beside_monitor
	check "set-up's brightness counts after the reboot" sees $P contrast 40
	check "beside a monitor too, the console's helper takes 10 processes at most" helper_is_cheap
	setup_check 'Ctrl-C in the guide of make install ends in a line on how to go on' interrupted_install
	check 'the uninstall leaves nothing' uninstalls
}

run_checks
