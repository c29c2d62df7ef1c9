# SPDX-License-Identifier: GPL-2.0-only
"""The board that set-up runs on.

raspberry_pi.py     each Pi model's buses and pins
overlay_effects.py  applies a Pi's overlay, and finds the devices and pins that it takes
adapters.py         lists the I2C adapters that are up
running_tree.py     reads the running kernel's device tree
fdt.py              the Node, of which every tree is made, and the .dtb format
"""
