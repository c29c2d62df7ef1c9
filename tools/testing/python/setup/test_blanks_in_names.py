# SPDX-License-Identifier: GPL-2.0-only
"""Check that blanks in a panel's name make no difference."""

import pytest
from helpers import cases
from tinyoled_setup.arguments.parser import read_requests
from tinyoled_setup.tables.panels import ALL_PANELS


@pytest.mark.parametrize("name", ALL_PANELS)
def test_a_blank_anywhere(name):
    spellings = [f"{name[:index]} {name[index:]}" for index in range(1, len(name))]
    for typed in *spellings, name.replace("-", " ").upper(), " ".join(name):
        for arguments in [typed], typed.split():
            request, = read_requests([*arguments, "rotate=90"])
            assert (request.panel.name, request.given) == (name, {"rotate": "90"}), arguments


@cases("words", "lines", [
    ("waveshare 223", "dtoverlay=tinyoled-spi,waveshare-223"),
    ("'SH1106 128x32 091',addr=0x3d", "dtoverlay=tinyoled-i2c,sh1106-128x32-091,addr=0x3d"),
    ("i2c:waveshare 13", "dtoverlay=tinyoled-i2c,waveshare-13"),
    ("--display bonnet 223", "dtoverlay=tinyoled-i2c,bonnet-223"),
    ("bonnet pi oled addr=0x3d",
     "dtoverlay=tinyoled-i2c,bonnet\ndtoverlay=tinyoled-i2c,pioled,addr=0x3d"),
])
def test_among_other_words(system, words, lines):
    system.enable(words, lines)


def test_a_label_is_not_joined(system):
    assert "unknown option '223'" in system.refusal("enable pioled label=bonnet 223")
