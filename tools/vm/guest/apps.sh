# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# For guests that run Debian's programs: what tools/vm/stage-apps put in /host.

cp -r /host/recipes /host/python /tmp
export PATH="$PATH:/tmp/python" PYTHONPATH=/tmp/python
# /apps is read-only, and tools/vm/get-userland cannot compile its modules on every host.
[ -d /apps/usr/lib/python3/dist-packages/PIL/__pycache__ ] || export PYTHONPYCACHEPREFIX=/tmp/pycache

start_udev() {
	mkdir -p /run/udev/rules.d
	cp /host/udev/tinyoled-* /run/udev
	for file in /host/udev/*.rules; do
		sed 's|@UDEVDIR@|/run/udev|' "$file" >"/run/udev/rules.d/${file##*/}"
	done
	app /lib/systemd/systemd-udevd --daemon --resolve-names=never
}

# udevadm WORD...: on a busy host udevd may drop the control connection, so it is asked once more.
udevadm() { SYSTEMD_IGNORE_CHROOT=1 app udevadm "$@" || SYSTEMD_IGNORE_CHROOT=1 app udevadm "$@"; }

# Wait until udev has handled all events.
settle() { udevadm settle; }

# From now on, run recipes as a member of the group video, in a home, with a stand-in for sudo.
# Those of a release were for root.
cook_as_user() {
	[ ! -e /tmp/recipes/released ] || return 0
	mkdir /run/bin /tmp/home
	chmod 1777 /tmp
	chown 1000 /tmp/home
	cp /apps/usr/sbin/chroot /run/bin/as-root
	# shellcheck disable=SC2016
	echo 'exec /run/bin/as-root --userspec=0:0 --skip-chdir / env -i PATH="$PATH" "$@"' >/run/bin/sudo
	chmod 4755 /run/bin/as-root
	chmod 755 /run/bin/sudo
	become='/usr/sbin/chroot --userspec=1000:1000 --groups=44 /'
	become="$become env -C /tmp/home HOME=/tmp/home PATH=$PATH:/run/bin"
}

# grant_video DEV: as udev's rules do, which in these guests cannot look the group up.
grant_video() {
	chgrp 44 /dev/fb* "$(card "$1")"
	chmod g+rw /dev/fb* "$(card "$1")"
	sed 's/chgrp video/chgrp 44/' /host/udev/tinyoled-access | sh -s "$(device "$1")"
}

# recipe NAME DEV: as a process group of its own, which is $! when run with &.
recipe() {
	[ -z "${become-}" ] || grant_video "$2"
	# shellcheck disable=SC2086
	FB=$(fb "$2") CARD=$(card "$2") PANEL=$(device "$2") HOME=/tmp \
		exec setsid chroot /apps ${become-} /bin/sh -e "/tmp/recipes/$1"
}

# shellcheck disable=SC2034
QT_WINDOW='python3 /tmp/recipes/qt-window.py'

cook() { (recipe "$@"); }
size() { get "$1" "graphics/$(basename "$(fb "$1")")/virtual_size" | tr , x; }

# animate NAME DEV: start a recipe, and wait until it has changed the glass ten times.
animate() {
	sim "watch $2 1; clear $2"
	# kmscube ends when it can read its input.
	[ -p /tmp/silence ] || mkfifo /tmp/silence
	recipe "$1" "$2" <>/tmp/silence >"/out/$1.log" 2>&1 &
	group=$!
	within 90 has_changed "$2" 10 || { cat "/out/$1.log"; false; }
}
has_changed() { at_least "$(seen "$1" changes)" "$2"; }

# signal NAME: to all that animate started.
signal() { kill "-$1" "-$group"; }
is_gone() { fails signal 0; }
end_animation() { signal TERM; within 20 is_gone; }
