# SPDX-License-Identifier: GPL-2.0-only
"""tinyoled-setup guide. Documentation/guide.md has the overview."""
