# SPDX-License-Identifier: GPL-2.0-only
"""Test that each tool's man page has all that its --help lists."""

import re
import subprocess
from pathlib import Path

import pytest

TOOLS = Path(__file__).resolve().parents[2]
PAGES = {
    "tinyoled-run": TOOLS / "tinyoled-run/tinyoled-run.1",
    "tinyoled-setup": TOOLS / "setup/tinyoled-setup.8",
    "tinyoled-status": TOOLS / "python/tinyoled-status.1",
    "tinyoled-test": TOOLS / "tinyoled-test/tinyoled-test.1",
}
FLAG = r"(?<![\w-])--?[a-z][a-z-]*"


@pytest.fixture(scope="module")
def helps(tmp_path_factory):
    """Return the output of --help for each tool. Those in C are built first."""
    out = tmp_path_factory.mktemp("programs")
    packages = "gcc libc6-dev libdrm-dev libfuse3-dev make pkgconf"
    subprocess.run(["bash", "-c", f". ./lib.sh; need {packages}"], cwd=TOOLS, check=True)
    for name in ("tinyoled-run", "tinyoled-test"):
        subprocess.run(["make", "-sC", TOOLS / name, f"O={out}", "CFLAGS=-O0"], check=True)
    programs = (TOOLS / "setup/tinyoled-setup", TOOLS / "python/tinyoled-status",
                out / "tinyoled-run", out / "tinyoled-test")
    return {program.name: subprocess.check_output([program, "--help"], text=True)
            for program in programs}


def page_source(tool):
    return PAGES[tool].read_text().replace("\\-", "-")


def page_terms(tool):
    """Return the words that head a paragraph (.TP) in the man page."""
    headings = re.findall(r"^\.TP\n\.\w+ (.*)", page_source(tool), re.M)
    return set(re.findall(r"[\w-]+", " ".join(headings)))


def one_line(text):
    return " ".join(text.split())


@pytest.mark.parametrize("tool", PAGES)
def test_flags(helps, tool):
    flags = set(re.findall(FLAG, helps[tool]))
    assert flags
    # "check --system" is described under its command.
    assert flags - {"--system"} <= page_terms(tool)
    assert flags <= set(re.findall(FLAG, page_source(tool)))


def test_patterns(helps):
    listing = helps["tinyoled-test"].partition("\nPatterns")[2]
    patterns = set(re.findall(r"^  (\S+)", listing, re.M))
    assert "card" in patterns
    assert patterns <= page_terms("tinyoled-test")


def test_setup_commands(helps):
    commands = set(re.findall(r"tinyoled-setup ([a-z]+)", helps["tinyoled-setup"]))
    assert "enable" in commands
    assert commands <= page_terms("tinyoled-setup")


def test_panel_options_have_the_same_text(helps):
    listing = helps["tinyoled-setup"].partition("\nOptions:")[2]
    options = re.split(r"\n  (?=\S)", listing)[1:]
    assert options
    page = one_line(page_source("tinyoled-setup"))
    for option in options:
        assert f".B {one_line(option)}" in page
