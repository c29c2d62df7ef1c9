# SPDX-License-Identifier: GPL-2.0-only
"""Check set-up on a read-only boot partition, and beside another set-up."""

import fcntl
import os
import subprocess

import pytest
from mock_system import I2C, PANEL, SPI, entry

# Run a command while a read-only file system holds the boot partition's files.
READ_ONLY = """cp -r "$TINYOLED_BOOT" copy && mount -t tmpfs boot "$TINYOLED_BOOT" &&
    cp -r copy/. "$TINYOLED_BOOT" && mount -o remount,bind,ro "$TINYOLED_BOOT" && exec "$@"
"""


@pytest.mark.full
@pytest.mark.parametrize("command", [f"enable {PANEL}", "check --system", "disable", "refresh"])
def test_read_only(system, command):
    system.given(entry(SPI))
    message = system.run("unshare", "--map-root-user", "--mount", "sh", "-c", READ_ONLY, "sh",
                         system.program, *command.split(), status=1).stderr
    assert "is read-only" in message
    assert f"sudo mount -o remount,rw '{system.boot}'" in message
    assert "use sudo" not in message


def test_only_root_can_take_the_lock(system):
    (system.root / "run").mkdir(parents=True)
    system.run("flock", "--close", system.boot, "timeout", "60", system.program, "refresh")
    assert (system.root / "run/tinyoled-setup.lock").stat().st_mode & 0o077 == 0


def test_the_second_waits_and_then_reads_what_the_first_wrote(system):
    (system.root / "run").mkdir(parents=True)
    system.setup("refresh")
    first = os.open(system.root / "run/tinyoled-setup.lock", os.O_RDONLY)
    fcntl.flock(first, fcntl.LOCK_EX)
    environment = {**os.environ, "TINYOLED_BOOT": system.boot, "TINYOLED_ROOT": system.root}
    with subprocess.Popen([system.program, "enable", PANEL], env=environment, text=True,
                          stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as second:
        try:
            assert second.stderr.readline() == "Waiting for another tinyoled-setup to end.\n"
            assert system.files() == {"config.txt": b""}
            system.given("a=1\n" + entry(SPI))
            assert system.setup("show") == f"{SPI}\n"
        finally:
            os.close(first)
    assert second.returncode == 0
    assert system.config == "a=1\n" + entry(I2C)
