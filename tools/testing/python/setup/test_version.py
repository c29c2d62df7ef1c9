# SPDX-License-Identifier: GPL-2.0-only
"""Check tinyoled-setup --version."""

from helpers import TOP


def test_it_prints_the_version_of_dkms_conf(system):
    name, version = system.setup("--version").split()
    assert name == "tinyoled-setup"
    assert f'PACKAGE_VERSION="{version}"' in (TOP / "dkms.conf").read_text()
