# SPDX-License-Identifier: GPL-2.0-only
"""tinyoled-status: the status screen, piped text, and pictures.

cli.py         starts the status screen, or shows the piped text or a picture
screen.py      runs the status screen
options.py     reads the command line and the file in /etc
readings.py    reads the values to show; address.py and sensors.py pick their sources
own.py         reads the owner's lines, alerts and pictures
images.py      decodes a picture, and fits it to the panel
rows.py        draws readings as lines of text and gauges
pages.py       splits the rows into pages, and picks their fonts
layout.py      draws the header and one page
alerts.py      draws the alerts above that
wrapping.py    breaks text into lines
background.py  yields the panel to other programs, and takes it back
stdin.py       reads the piped text
text.py        cleans and draws piped text
systemd.py     tells systemd that the service has started
"""

from .cli import main

__all__ = ["main"]
