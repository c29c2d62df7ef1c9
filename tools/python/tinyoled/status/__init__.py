# SPDX-License-Identifier: GPL-2.0-only
"""tinyoled-status: the status screen, and piped text.

    cli.py         chooses between the two, and runs either
    options.py     the command line, and the file in /etc
    readings.py    what the status screen shows; address.py picks the address
    rows.py        draws a reading
    pages.py       shares the rows out among pages, and picks their size
    layout.py      draws the header and a page
    wrapping.py    breaks text into lines
    background.py  gives the panel to other programs, and takes it back
    text.py        cleans and draws piped text
"""

from .cli import main

__all__ = ["main"]
