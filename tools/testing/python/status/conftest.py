# SPDX-License-Identifier: GPL-2.0-only
"""Provide the status screen's folder."""

import pytest
from tinyoled.status import own


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """Return an empty folder that stands for /run/tinyoled-status."""
    path = tmp_path / "status"
    path.mkdir()
    monkeypatch.setattr(own, "FOLDER", str(path))
    return path
