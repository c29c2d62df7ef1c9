#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Nothing between the plane update and the bus allocates memory. Needs ftrace.
# vm: -a fbcon=map:9
. /lib.sh

no_allocation() {
	start "$1"
	cd /sys/kernel/tracing
	echo tinyoled_pipe_update >set_graph_function
	echo '*kmalloc* kmem_cache_alloc* *alloc_pages* tinyoled_pipe_update tinyoled_wiring_write' \
		>set_ftrace_filter
	echo 0 >options/funcgraph-irqs
	echo function_graph >current_tracer
	oledcheck scene "$1" sprite 1
	cat trace >/tmp/trace
	echo nop >current_tracer
	at_least "$(grep -c tinyoled_wiring_write /tmp/trace)" 100
	no_match -m 3 alloc /tmp/trace
}

mount -t tracefs tracefs /sys/kernel/tracing
load_driver
check 'a frame on I2C allocates nothing' no_allocation $CG
check 'a frame on SPI allocates nothing' no_allocation $ZJY
finish
