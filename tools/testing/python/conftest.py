# SPDX-License-Identifier: GPL-2.0-only
"""Provide the fixtures that all folders share, and keep bytecode out of the checkout."""

import shutil
import sys
from pathlib import Path

import pytest

sys.dont_write_bytecode = True
# pytest has saved this file's bytecode before the line above could run.
shutil.rmtree(Path(__file__).with_name("__pycache__"), ignore_errors=True)
pytest.register_assert_rewrite("fake_panel", "helpers", "mock_system")

from fake_panel import FakePanel  # noqa: E402
from mock_system import System, stage  # noqa: E402


@pytest.fixture(scope="session")
def staged(tmp_path_factory):
    """Return a folder into which set-up is installed, as "make install" does into /."""
    return stage(tmp_path_factory.mktemp("staged"))


@pytest.fixture
def system(staged, tmp_path_factory):
    """Return a mock system that has an empty config.txt and no device tree."""
    return System(staged, tmp_path_factory.mktemp("system"))


@pytest.fixture
def fake(tmp_path, monkeypatch):
    """Return the only panel that the Python package finds."""
    return FakePanel(tmp_path, monkeypatch)
