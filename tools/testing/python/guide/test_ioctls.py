# SPDX-License-Identifier: GPL-2.0-only
"""The ioctl numbers in Python are those of the C headers."""

import pytest
from helpers import TOP, run
from tinyoled import framebuffer, temporary
from tinyoled_setup.guide import framebuffer as guide_framebuffer


@pytest.mark.parametrize("module", [guide_framebuffer, framebuffer, temporary],
                         ids=lambda module: module.__name__)
def test_ioctl_numbers(module, tmp_path):
    checks = [f'_Static_assert({name.replace("IOC_", "TINYOLED_IOC_")} == {value}u, "{name}");\n'
              for name, value in vars(module).items() if name.startswith(("IOC_", "FBIO_"))]
    assert checks
    (tmp_path / "check.c").write_text("".join(checks))
    run("gcc", "-fsyntax-only", "-include", "linux/fb.h",
        "-include", TOP / "drivers/tinyoled/uapi.h", tmp_path / "check.c")
