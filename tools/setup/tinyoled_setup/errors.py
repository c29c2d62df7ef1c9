# SPDX-License-Identifier: GPL-2.0-only
"""Refusals, and the pieces that their messages are made of."""

import textwrap
from typing import Iterable


class Refused(Exception):
    """Something cannot work. The text names cause and cure."""


def listed(names: Iterable[str]) -> str:
    return textwrap.fill(" ".join(names), 78, initial_indent="  ", subsequent_indent="  ",
                         break_on_hyphens=False, break_long_words=False)
