# SPDX-License-Identifier: GPL-2.0-only
"""tinyoled-status: the status screen, and piped text.

cli.py         runs the status screen, or shows the piped text
options.py     reads the command line and the file in /etc
readings.py    reads the values to show; address.py and sensors.py pick their sources
rows.py        draws readings as lines of text and gauges
pages.py       splits the rows into pages, and picks their fonts
layout.py      draws the header and one page
wrapping.py    breaks text into lines
background.py  yields the panel to other programs, and takes it back
stdin.py       reads the piped text
text.py        cleans and draws piped text
systemd.py     tells systemd that the service has started
"""

from .cli import main

__all__ = ["main"]
