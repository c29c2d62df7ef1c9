# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# For scripts that build or boot a guest: tools/lib.sh, and the kernel flavours.

# shellcheck source=tools/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

VM=$TOP/tools/vm

# flavour NAME: set DEB_ARCH, KERNEL and the variables that kbuild reads.
flavour() {
	FLAVOUR=$1
	KERNEL=$CACHE/kernel/$1
	case $1 in
	6.1-arm64 | 6.12-arm64 | debug-arm64 | newest-arm64 | no-client-arm64 | no-pipe-arm64 | \
		built-in-arm64)
		DEB_ARCH=arm64 ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- ;;
	6.12-armhf) DEB_ARCH=armhf ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf- ;;
	6.12-amd64) DEB_ARCH=amd64 ARCH=x86 CROSS_COMPILE=x86_64-linux-gnu- ;;
	*) die "unknown kernel '$1': Documentation/contributing/testing.md lists them" ;;
	esac
}

need_compiler() {
	local triplet=${CROSS_COMPILE%-}
	need gcc libc6-dev
	[[ $DEB_ARCH == "$(dpkg --print-architecture)" ]] ||
		need "gcc-${triplet//_/-}" "libc6-dev-$DEB_ARCH-cross"
}

# kbuild ARG...: the kernel's make for the current flavour, apart from any make above us.
kbuild() {
	MAKEFLAGS='' make -C "$KERNEL/build" -j"$(nproc)" ARCH="$ARCH" \
		CROSS_COMPILE="$CROSS_COMPILE" CC="${CROSS_COMPILE}gcc" \
		CONFIG_DEBUG_INFO_BTF_MODULES= "$@"
}
