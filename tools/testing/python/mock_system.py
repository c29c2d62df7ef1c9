# SPDX-License-Identifier: GPL-2.0-only
"""Run the installed tinyoled-setup on a mock system: a boot partition and a device tree."""

import compileall
import functools
import shlex
import shutil
from pathlib import Path

import libfdt
from helpers import TOP, bash, run

PANEL = "ssd1306-128x64"
I2C = f"dtoverlay=tinyoled-i2c,{PANEL}"
SPI = f"dtoverlay=tinyoled-spi,{PANEL}"


def entry(lines, newline="\n", note=""):
    """Return the entry of config.txt that has these lines."""
    return (f"# BEGIN tinyoled: tinyoled-setup rewrites this entry{note}\n[all]\n{lines}\n"
            "dtoverlay=\n# END tinyoled\n").replace("\n", newline)


def warnings(output):
    """Return the warnings, with which set-up's output ends."""
    return "".join(output.partition("Warning")[1:])


def stage(folder):
    """Install set-up into the folder, and return the folder."""
    run("make", "-sC", TOP / "tools/packaging", f"O={folder}/build", f"DESTDIR={folder}",
        "stage-driver")
    # Set-up starts hundreds of times, and writes no bytecode itself.
    compileall.compile_dir(folder / "usr/local/share/tinyoled", quiet=1)
    return folder


def unpack_tree(tree, node, folder):
    """Lay a device tree out as the kernel does in /proc/device-tree."""
    folder.mkdir(parents=True)
    offset = tree.first_property_offset(node, libfdt.QUIET_NOTFOUND)
    while offset >= 0:
        value = tree.get_property_by_offset(offset)
        (folder / value.name).write_bytes(value)
        offset = tree.next_property_offset(offset, libfdt.QUIET_NOTFOUND)
    offset = tree.first_subnode(node, libfdt.QUIET_NOTFOUND)
    while offset >= 0:
        unpack_tree(tree, offset, folder / tree.get_name(offset))
        offset = tree.next_subnode(offset, libfdt.QUIET_NOTFOUND)


@functools.cache
def debian_trees(kernel="6.12-arm64"):
    """Return the folder with the device trees of one of Debian's kernels."""
    script = 'flavour "$1"; "$VM/get-kernel" "$1"; echo "$KERNEL"/root/usr/lib/linux-image-*'
    return Path(bash(script, kernel).stdout.strip())


@functools.cache
def board_root(boards, name):
    """Return a root folder with the board's device tree. The DTB lies beside it.

    The name is that of a mock Pi in tools/vm/boards, or VENDOR/BOARD from Debian's kernel.
    """
    root = boards / name
    root.mkdir(parents=True)
    if "/" in name:
        shutil.copy(debian_trees() / f"{name}.dtb", f"{root}.dtb")
    else:
        bash('bare_dtb "$VM/boards/$1.dts" "$2"', name, f"{root}.dtb")
    unpack_tree(libfdt.Fdt(root.with_suffix(".dtb").read_bytes()), 0, root / "proc/device-tree")
    return root


class System:
    """Hold a mock system's files. Texts for config.txt have one character for each byte."""

    def __init__(self, staged, folder):
        self.staged, self.folder = staged, folder
        self.program = staged / "usr/local/sbin/tinyoled-setup"
        self.root, self.boot = folder / "root", folder / "boot partition"
        # If False, set-up must find the boot partition under the root by itself.
        self.names_boot = True
        (self.boot / "overlays").mkdir(parents=True)
        self.given("")

    def given(self, config, board=""):
        """Write config.txt, and choose the board. Tests share a board: see copy_board()."""
        (self.boot / "config.txt").write_bytes(config.encode("latin-1"))
        if board:
            self.root = board_root(self.staged / "boards", board)

    def copy_board(self):
        """Return the folder of a device tree that this test may change."""
        self.root = shutil.copytree(self.root, self.folder / "root")
        return self.root / "proc/device-tree"

    def use_other_board(self, board="rockchip/rk3399-rockpro64"):
        """Return the tree of a board that is no Pi. Set-up must find its empty /boot by itself."""
        self.given("", board)
        tree = self.copy_board()
        self.boot, self.names_boot = self.root / "boot", False
        self.boot.mkdir()
        return tree

    @property
    def config(self):
        return (self.boot / "config.txt").read_bytes().decode("latin-1")

    def files(self):
        """Return the contents of the boot partition's files, by their paths."""
        return {str(path.relative_to(self.boot)): path.read_bytes()
                for path in self.boot.rglob("*") if path.is_file()}

    def overlay(self, name):
        """Return the contents of an overlay, as it was built."""
        return (self.staged / "build" / name).read_bytes()

    def run(self, *command, **options):
        """Run a program that takes this system for the real one."""
        return run(*command, cwd=self.folder, TINYOLED_ROOT=self.root,
                   TINYOLED_BOOT=self.boot if self.names_boot else "", **options)

    def setup(self, arguments):
        """Run tinyoled-setup, which must succeed, and return its output."""
        return self.run(self.program, *shlex.split(arguments)).stdout

    def refusal(self, arguments):
        """Run tinyoled-setup, which must fail and change no file, and return its message."""
        before = self.files()
        message = self.run(self.program, *shlex.split(arguments), status=1).stderr
        assert self.files() == before
        return message

    def enable(self, words, lines):
        """Check that "enable WORDS" appends an entry with these lines. Return the warnings."""
        before = self.config
        output = self.setup(f"enable {words}")
        assert self.config == before + entry(lines)
        return warnings(output)
