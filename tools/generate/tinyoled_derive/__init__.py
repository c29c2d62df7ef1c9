# SPDX-License-Identifier: GPL-2.0-only
"""The generator behind "make derive". It is not installed.

driver.py  reads the driver's C tables into driver.json
lists.py   writes the lists in the manual, the binding, the overlays and the udev helpers
"""
