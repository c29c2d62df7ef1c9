# SPDX-License-Identifier: GPL-2.0-only
"""What "make derive" runs. None of it is installed."""
