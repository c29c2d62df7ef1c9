# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034
# For guests on a mock Pi: start what tools/testing/mock-pi/stage-pi-os put in /host. Needs /lib.sh.

CONFIG=/boot/firmware/config.txt
TREE=/proc/device-tree

mv /host/pi-os/usr /host/pi-os/boot /
ln -s /usr/lib/aarch64-linux-gnu/ld-linux-aarch64.so.1 /lib
export PATH="/usr/local/sbin:$PATH"
mkdir -p /dev/pts
mount -t devpts devpts /dev/pts
[ ! -d /sys/kernel/config ] || mount -t configfs configfs /sys/kernel/config
