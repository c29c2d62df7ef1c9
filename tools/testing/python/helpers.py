# SPDX-License-Identifier: GPL-2.0-only
"""Write tables of cases, and run programs."""

import os
import subprocess
from pathlib import Path

import pytest

TOP = Path(__file__).resolve().parents[3]


def cases(inputs, expected, rows):
    """Parametrise a test with a case for each row, named after the row's inputs.

    `inputs` and `expected` name the columns, which are the test's arguments.
    """
    count = len(inputs.split())
    names = [", ".join(filter(None, map(str, row[:count]))) or "nothing" for row in rows]
    return pytest.mark.parametrize(inputs.split() + expected.split(), rows,
                                   ids=[" ".join(name.split()) for name in names])


def run(*command, status=0, cwd=None, **variables):
    """Run a program with more environment variables, check its status, and return the result."""
    environment = {**os.environ, "LC_ALL": "C", "MAKEFLAGS": "", **variables}
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True,
                          encoding="utf-8", cwd=cwd, env=environment)
    assert done.returncode == status, done.stdout + done.stderr
    assert "Traceback" not in done.stdout + done.stderr
    return done


def bash(script, *arguments, **options):
    """Run a script that may use tools/vm/lib.sh and tools/testing/mock-pi/lib.sh."""
    libraries = ". tools/vm/lib.sh; . tools/testing/lib.sh; . tools/testing/mock-pi/lib.sh\n"
    return run("bash", "-c", libraries + script, "bash", *arguments, cwd=TOP, **options)
