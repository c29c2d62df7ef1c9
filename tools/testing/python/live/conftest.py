# SPDX-License-Identifier: GPL-2.0-only
"""Provide dtc, and a sysfs with one I2C bus."""

import subprocess

import pytest
from tinyoled_setup.live import sysfs


@pytest.fixture
def dtc():
    """Return a function that runs dtc on source text or on a blob, and returns a blob."""
    def run(tree):
        form, data = ("dts", f"/dts-v1/; {tree}".encode()) if type(tree) is str else ("dtb", tree)
        return subprocess.check_output(["dtc", "-q", "-I", form, "-O", "dtb"], input=data)
    return run


@pytest.fixture
def adapter(tmp_path, monkeypatch):
    """Return the folder of the adapter i2c-1, whose node is /i2c."""
    monkeypatch.setattr(sysfs, "BUSES", tmp_path / "bus")
    monkeypatch.setattr(sysfs, "TREE", str(tmp_path / "tree"))
    folder = tmp_path / "bus/i2c/devices/i2c-1"
    folder.mkdir(parents=True)
    (tmp_path / "tree/i2c").mkdir(parents=True)
    (folder / "of_node").symlink_to(tmp_path / "tree/i2c")
    return folder
