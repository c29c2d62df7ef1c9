# SPDX-License-Identifier: GPL-2.0-only
"""The driver's tables of chips, panels and settings. "make derive" writes driver.json."""

import json
from pathlib import Path

TABLES = json.loads(Path(__file__).with_name("driver.json").read_text())
