# SPDX-License-Identifier: GPL-2.0-only
"""What set-up knows about panels and options.

driver.json        the version, and the driver's tables; "make derive" writes it
panels.py          the panels, and the presets for boards that carry one
options.py         every option, with its type, default and device tree property
value_types.py     reads an option's value from what people type
other_programs.py  the option and chip names of luma.oled, Adafruit and the stock overlays
"""

import json
from pathlib import Path

DRIVER = json.loads(Path(__file__).with_name("driver.json").read_text())
