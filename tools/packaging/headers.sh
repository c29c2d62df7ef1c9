# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Finds the packages with the headers of kernel RELEASE. The caller provides die() and
# update_lists().

is_available() { [[ $(apt-cache policy "$1") =~ Candidate:\ [0-9] ]]; }

check_release() {
	[[ $(printf '6.1\n%s\n' "$RELEASE" | sort -V | head -n 1) == 6.1 ]] ||
		die "kernel $RELEASE is too old: tinyoled needs 6.1 or later. Nothing was changed."
}

has_headers() { [[ -e /lib/modules/$RELEASE/build/Makefile ]]; }

# Add the missing header packages to PACKAGES, or fail with the reason why there are none.
plan_headers() {
	local flavour version
	! has_headers || return 0

	! command -v volumio >/dev/null ||
		die "Volumio has no package with the headers of kernel $RELEASE." \
			"Run 'volumio kernelsource', and try again. Nothing was changed."
	if [[ $RELEASE =~ -(v8|2712) && $(dpkg --print-architecture) == armhf ]]; then
		die "the 64-bit kernel $RELEASE runs under a 32-bit system, which has no headers for it." \
			"Install the 64-bit Raspberry Pi OS. Or, on a Pi 4 with Raspberry Pi OS 12 or on a" \
			"Pi 3, add arm_64bit=0 to config.txt and reboot. Nothing was changed."
	fi
	update_lists
	# rpi-v8 on Raspberry Pi OS, raspi on Ubuntu, current-bcm2711 on Armbian.
	flavour=$(sed -E 's/^[0-9.]+(-rc[0-9]+)?(-[0-9]+|\+[a-z0-9+]+)?-//' <<<"$RELEASE")
	version=$(dpkg-query -Wf '${Version}' "linux-image-$flavour" 2>/dev/null) || true

	if is_available "linux-headers-$RELEASE"; then
		PACKAGES+=("linux-headers-$RELEASE")
		# The flavour's metapackage installs the headers of later kernels too.
		if [[ $version || $flavour == @(rpi-*|raspi*) ]] && is_available "linux-headers-$flavour"; then
			PACKAGES+=("linux-headers-$flavour")
		fi
	elif [[ $version && $(dpkg-query -L "linux-image-$flavour") == *"/modules/$RELEASE"* &&
		$(apt-cache madison "linux-headers-$flavour") == *" $version |"* ]]; then
		# Armbian has one name for all releases, and the newest may not be the one that runs.
		PACKAGES+=("linux-headers-$flavour=$version")
	else
		die "no package has the headers of kernel $RELEASE." \
			"Run 'sudo apt full-upgrade', reboot, and try again. A kernel from rpi-update" \
			"has none: go back to the packaged one first. Nothing was changed."
	fi
}
