# SPDX-License-Identifier: GPL-2.0-only
"""Start and stop panels on the running system.

Documentation/contributing/setup-design.md describes the method.

enable_disable.py  applies a new or removed entry at once, and prints the outcome
rollback.py        restores the panels that ran before a failed change or a trial
start_stop.py      starts and stops panels, by overlay or else by new_device
dtmerge.py         applies the entry's lines to a copy of the running device tree
tree_diff.py       turns the difference between two trees into one overlay
overlay_stack.py   loads and removes our run-time overlays
new_device.py      adds I2C panels on a kernel without run-time overlays
adapter_rule.py    keeps a PC's panels in a udev rule
boot_panels.py     decides which panels and supplies from the boot must stop
sysfs.py           finds buses and panels, and reads and writes their settings
needs_reboot.py    tells whether the system can be changed, and defines NeedsReboot
"""

from pathlib import Path

# Records the overlays and I2C clients that set-up has added since the boot.
STATE = Path("/run/tinyoled-setup")
