# SPDX-License-Identifier: GPL-2.0-only
"""Test tinyoled-status --version."""

import subprocess
from pathlib import Path

TOP = Path(__file__).resolve().parents[4]


def test_version_is_that_of_dkms_conf():
    output = subprocess.check_output([TOP / "tools/python/tinyoled-status", "--version"], text=True)
    name, version = output.split()
    assert name == "tinyoled-status"
    assert f'PACKAGE_VERSION="{version}"' in (TOP / "dkms.conf").read_text().splitlines()
