# SPDX-License-Identifier: GPL-2.0-only
"""Provide a user who types prepared answers."""

import pytest


@pytest.fixture
def types(monkeypatch):
    """Return a function that queues answers. The test must use up all of them."""
    answers = []
    monkeypatch.setattr("builtins.input", lambda prompt: answers.pop(0))
    yield answers.extend
    assert answers == []
