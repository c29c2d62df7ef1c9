# SPDX-License-Identifier: GPL-2.0-only
"""Check that an install waits for another apt. The real apt runs, on a state of its own."""

import fcntl
import os
import subprocess

from helpers import TOP, run

APT = TOP / "tools/packaging/patient-apt"


def test_a_lock_is_waited_for(tmp_path):
    (tmp_path / "lists/partial").mkdir(parents=True)
    (tmp_path / "apt.conf").write_text(f'Dir::State "{tmp_path}"; Dir::Cache "{tmp_path}";\n'
                                       f'Dir::Etc "{tmp_path}";\n')
    with open(tmp_path / "lists/lock", "w") as lock:
        fcntl.lockf(lock, fcntl.LOCK_EX)
        apt = subprocess.Popen([APT, "update"], stdout=subprocess.PIPE, text=True,
                               env={**os.environ, "APT_CONFIG": str(tmp_path / "apt.conf")})
        assert any("Waiting for another apt" in line for line in apt.stdout)
    apt.communicate()
    assert apt.returncode == 0


def test_another_error_is_not():
    assert "Invalid operation" in run(APT, "no-such-command", status=1).stderr
