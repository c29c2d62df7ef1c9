# SPDX-License-Identifier: GPL-2.0-only
"""The ioctl numbers in Python are those of the C headers."""

from helpers import TOP, run
from tinyoled import framebuffer


def test_ioctl_numbers(tmp_path):
    checks = [f'_Static_assert({name.replace("IOC_", "TINYOLED_IOC_")} == {value}u, "{name}");\n'
              for name, value in vars(framebuffer).items() if name.startswith(("IOC_", "FB"))]
    assert len(checks) >= 13
    (tmp_path / "check.c").write_text("".join(checks))
    run("gcc", "-fsyntax-only", "-include", "linux/fb.h",
        "-include", TOP / "drivers/tinyoled/uapi.h", tmp_path / "check.c")
