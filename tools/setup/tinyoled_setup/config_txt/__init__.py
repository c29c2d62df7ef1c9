# SPDX-License-Identifier: GPL-2.0-only
"""A Raspberry Pi's config.txt, and the boot partition around it.

entry.py           adds, replaces and removes our entry
own_lines.py       tells our lines in the entry from the user's
line.py            parses one line
filters.py         decides whether a filter such as [pi4] holds
parser.py          reads the user's lines and included files, as the firmware does
user_buses.py      finds the buses and pins that the user's lines turn on
boot_partition.py  finds the partition, and the folders for overlays in it
editing.py         writes the changed files
"""
