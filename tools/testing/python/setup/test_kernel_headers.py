# SPDX-License-Identifier: GPL-2.0-only
"""Check which packages of kernel headers "make install" chooses."""

import pytest
from helpers import bash, cases

pytestmark = pytest.mark.full

# A system that offers the packages $AVAILABLE, and has Armbian's kernel 25.5.1 installed.
PLAN = r"""
update_lists() { :; }
dpkg() { echo arm64; }
dpkg-query() {
    [[ ${*: -1} == linux-image-current-bcm2711 ]] || return
    [[ $1 == -L ]] && echo /lib/modules/6.12.35-current-bcm2711 || echo 25.5.1
}
apt-cache() {
    [[ " $AVAILABLE " == *" $2 "* ]] || return 0
    [[ $1 == policy ]] && echo 'Candidate: 25.8.2' || printf '%s | %s | x\n' "$2" 25.8.2 "$2" 25.5.1
}
. tools/packaging/headers.sh
PACKAGES=()
plan_headers
echo "${PACKAGES[*]}"
"""
ARMBIAN = "linux-headers-current-bcm2711"


@cases("release", "flavour", [("6.18.34+rpt-rpi-2712", "rpi-2712"), ("6.17.0-1003-raspi", "raspi")])
def test_those_of_the_release_and_of_its_flavour(release, flavour):
    both = f"linux-headers-{release} linux-headers-{flavour}"
    assert bash(PLAN, RELEASE=release, AVAILABLE=both).stdout == f"{both}\n"


def test_those_of_later_kernels_too_if_the_flavours_image_is_installed():
    both = f"linux-headers-6.12.35-current-bcm2711 {ARMBIAN}"
    assert bash(PLAN, RELEASE="6.12.35-current-bcm2711", AVAILABLE=both).stdout == f"{both}\n"


def test_on_armbian_those_of_the_kernel_that_runs():
    planned = bash(PLAN, RELEASE="6.12.35-current-bcm2711", AVAILABLE=ARMBIAN)
    assert planned.stdout == f"{ARMBIAN}=25.5.1\n"


def test_not_those_of_a_kernel_that_waits_for_the_reboot():
    failed = bash(PLAN, RELEASE="6.12.30-current-bcm2711", AVAILABLE=ARMBIAN, status=1)
    assert "no package has the headers" in failed.stderr


def test_volumio_is_told_its_own_command():
    failed = bash("volumio() { :; }" + PLAN, RELEASE="6.6.62-v7+", AVAILABLE="", status=1)
    assert "volumio kernelsource" in failed.stderr
