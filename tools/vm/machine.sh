# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# QEMU's machine for the current flavour, its device tree, and the files that go in and out.

# For the kernel's command line: any warning stops the guest.
STRICT_KERNEL='panic=-1 oops=panic panic_on_warn=1 panic_print=32 sysctl.kernel.hung_task_panic=1'
# What only costs an emulator time: page table isolation, and new addresses for each process.
QUICK_KERNEL='nokaslr mitigations=off norandmaps cryptomgr.notests initcall_blacklist=jent_mod_init'
QUICK_KERNEL+=',load_system_certificate_list,bpf_tcp_ca_kfunc_init,bpf_dummy_struct_ops_init'

# machine CPUS: set QEMU, CONSOLE and NINE_P.
machine() {
	CONSOLE=ttyAMA0 NINE_P=virtio-9p-device
	case $DEB_ARCH in
	arm64) QEMU=(qemu-system-aarch64 -M virt -cpu cortex-a53) ;;
	armhf) QEMU=(qemu-system-arm -M 'virt,highmem=off' -cpu cortex-a15) ;;
	amd64) QEMU=(qemu-system-x86_64 -M pc) CONSOLE=ttyS0 NINE_P=virtio-9p-pci ;;
	esac
	if [[ $DEB_ARCH == amd64 ]]; then
		need qemu-system-x86
	else
		need qemu-system-arm device-tree-compiler cpp
	fi
	QEMU+=(-accel tcg -smp "$1" -m 1024 -nodefaults -nic none -display none)
}

preprocess_dts() { cpp -P -undef -nostdinc -x assembler-with-cpp -I "$VM/boards" "$1"; }

# board_dtb DTS DTB: QEMU's own tree with the board's nodes added.
board_dtb() {
	"${QEMU[@]}" -machine "dumpdtb=${2//,/,,}.qemu" 2>/dev/null
	{ dtc -q -I dtb -O dts "$2.qemu" && preprocess_dts "$1"; } | dtc -q -@ -o "$2"
	rm "$2.qemu"
}

# pack_guest WORK SCRIPT: write WORK/initramfs, which has WORK/host as /host and runs SCRIPT.
pack_guest() {
	cp "$2" "$1/host/script"
	(cd "$1" && cat "$BUILD/$FLAVOUR/initramfs" && find host | cpio --quiet -o -H newc) \
		>"$1/initramfs"
}

# split_console WORK: pass a guest's console through, but for its /out, which goes to WORK/out.
split_console() { sed -u -e 's/\r$//' -e "/^out: /{s///;w $1/out" -e 'd}'; }

# unpack_out WORK DIR
unpack_out() { base64 -d "$1/out" | tar -xzm --no-same-owner -C "$2"; }
