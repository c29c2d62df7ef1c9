# SPDX-License-Identifier: GPL-2.0-only
"""Check the requests against the board, and make what is to be written.

wiring.py          on a Pi, runs the checks and makes the entry's lines
plain_overlay.py   on other boards, does the same for a device tree overlay
overlay_source.py  writes, compiles and reads back that overlay's source
overlay_files.py   installs that overlay, and takes it out if it could stop a boot
boot_loaders.py    has Armbian, its like or u-boot-menu apply that overlay
user_overlays.py   edits the list of overlays in Armbian's environment file
stock_overlays.py  finds what Armbian's other overlays do to a bus
panel_checks.py    refuses sizes that the chip lacks, and two panels at one address
bus_choice.py      decides which of a Pi's buses a request means
bus_pins.py        decides which pins each bus gets, and which stock overlays to load
pin_conflicts.py   finds a GPIO that has two uses
later_lines.py     finds lines after the entry that would undo it
neighbours.py      finds other overlays that take a panel's pin or address
other_displays.py  finds lines that load another display
wiring_table.py    tells which header pin to wire to which pin of the panel
"""
