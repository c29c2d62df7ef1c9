#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The cache maintenance for a dumb buffer that a device imports. QEMU has no caches, so ftrace
# must show it. A second panel stands in for the GPU, as Linux 6.12 maps what a panel imports.
# vm: -a fbcon=map:9
. /lib.sh

TRACING=/sys/kernel/tracing

# maintains EVENTS [IMPORTER]: for a buffer that is exported and then shown twice.
maintains() {
	: >$TRACING/trace
	oledcheck export $CG ${2:+"$2"}
	is "$(grep -oE ' (arch_sync_dma_for_[a-z]*|drm_gem_prime_export) ' $TRACING/trace |
		sed 's/.*_for_device/clean/; s/.*_for_cpu/invalidate/; s/.*_export/export/' |
		uniq | xargs)" "$1"
}

mount -t tracefs tracefs $TRACING
load_driver
start $CG $ZJY
echo 'arch_sync_dma_for_* drm_gem_prime_export' >$TRACING/set_ftrace_filter
echo function >$TRACING/current_tracer
# The last "invalidate" of each is the unmapping, as the buffer is freed.
check 'a buffer that a device imports is synchronised before each frame' \
	maintains 'clean export clean invalidate clean invalidate' $ZJY
check 'one that only the CPU draws into is not' maintains 'clean export invalidate'
finish
