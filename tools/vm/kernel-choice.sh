# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Chooses among Debian's kernel packages. A list is a file of lines "PACKAGE VERSION".
#
# The meta-packages are no guide. During each kernel update they name a version whose headers are
# gone, while the next version's image is not signed yet.

# has_all LIST VERSION PACKAGE...: print the packages, if the list has each in that version.
has_all() {
	local package
	for package in "${@:3}"; do
		grep -qxF "$package $2" "$1" || return
	done
	echo "${@:3}"
}

# image_packages LIST VERSION RELEASE: print the packages with that kernel's image and modules.
image_packages() {
	local parts=("linux-modules-$3" "linux-base-$3")
	# Newer kernels come in parts, and their linux-image package is empty.
	if grep -qE "^linux-(binary|binary-unsigned|modules|base)-${3//+/\\+} " "$1"; then
		has_all "$1" "$2" "linux-binary-$3" "${parts[@]}" ||
			has_all "$1" "$2" "linux-binary-unsigned-$3" "${parts[@]}"
	else
		has_all "$1" "$2" "linux-image-$3" || has_all "$1" "$2" "linux-image-$3-unsigned"
	fi
}

# choose_kernel LIST HOST_LIST SERIES SUFFIX: print the packages of the newest kernel that is
# complete, with the host's kbuild first. SERIES is as 6.12, or "any". SUFFIX is as arm64 or armmp.
choose_kernel() {
	local series=${3//./\\.} abi version headers image kbuild
	[[ $3 != any ]] || series='[0-9]+\.[0-9]+'
	while read -r version abi; do
		headers=$(has_all "$1" "$version" "linux-headers-$abi-"{"$4",common}) || continue
		image=$(image_packages "$1" "$version" "$abi-$4") || continue
		# Linux 6.1 has one kbuild for the whole series.
		for kbuild in "linux-kbuild-$abi" "linux-kbuild-$(cut -d. -f1,2 <<<"$abi")"; do
			if cut -d' ' -f1 "$2" | grep -xF "$kbuild" >/dev/null; then
				echo "$kbuild $headers $image"
				return
			fi
		done
	done < <(sed -nE "s/^linux-headers-(${series}[.+][^ ]*)-common (.*)/\2 \1/p" "$1" | sort -rV)
	die "Debian's archive has no $3 kernel for $4 with its image, headers and kbuild"
}

# choose_source LIST: print the package with the newest kernel source.
choose_source() {
	grep -oE '^linux-source-[0-9]+\.[0-9]+' "$1" | sort -V | tail -n 1 ||
		die "Debian's archive has no kernel source"
}
