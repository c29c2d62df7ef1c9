# SPDX-License-Identifier: GPL-2.0-only
"""tinyoled-setup. Documentation/setup.md has the overview."""
