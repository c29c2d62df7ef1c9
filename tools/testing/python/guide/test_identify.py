# SPDX-License-Identifier: GPL-2.0-only
"""Identify a modelled panel, from the answers of the guests' scripted user.

The glass is bonded as in the simulator's table, tools/sim/chips.c. The model follows the rules of
tools/sim/glass.c, and takes nothing from the windows that the guide works out.
"""

import re
import sys
from types import SimpleNamespace

import pytest
from helpers import TOP, cases
from tinyoled_setup.arguments.parser import read_requests
from tinyoled_setup.guide.candidates import bare_panel_config, module_configs
from tinyoled_setup.guide.chip_family import Family
from tinyoled_setup.guide.identify import identify
from tinyoled_setup.live.needs_reboot import NeedsReboot
from tinyoled_setup.tables.panels import PANELS

sys.path.append(str(TOP / "tools/testing/system/guide"))
import guide_user  # noqa: E402

SIMULATOR = (TOP / "tools/sim/chips.c").read_text()
FAMILIES = {"sh1106": "SH1106", "ch1116": "SH1106", "sh1107": "SH1107", "ch1115": "CH1115"}
# These show the same pictures as a more common panel.
TWINS = {"ssd1309-128x64": "ssd1306-128x64", "ssd1315-128x64": "ssd1306-128x64",
         "ch1116-128x64": "sh1106-128x64"}


def bonding(name):
    """Return how the simulator's glass of this name is bonded to its chip."""
    chip, width, height, column, flags = re.search(
        rf'{{ "{name}", &(\w+), (\d+), (\d+)(?:, (\d+))?([^}}]*)', SIMULATOR).groups(default="0")
    columns, pages = re.search(rf"sim_chip {chip} = {{\s*(\d+), (\d+)", SIMULATOR).groups()
    offset = re.search(r"com_offset = (\w+)", flags)
    return SimpleNamespace(
        chip=chip, columns=int(columns), lines=8 * int(pages), width=int(width), height=int(height),
        column=int(column), offset=int(offset[1], 16) if offset else 0,
        remap=re.search("A1_C8|remap", flags), reverse=re.search("A1_C8|reverse", flags),
        sequential="SEQUENTIAL" in flags, needs_iref="needs_iref" in flags)


class ModelledPanel:
    """Stand in for Preview and Framebuffer, and write what the glass shows to a PGM file."""

    def __init__(self, glass, file, has_overlays):
        self.glass, self.file, self.has_overlays = glass, file, has_overlays

    def start(self, spec):
        if not self.has_overlays and re.search("com_|col_|rotate=(90|270)", spec):
            raise NeedsReboot(spec)
        request = read_requests([spec])[0]
        self.panel, self.init = request.panel, request.panel.init
        self.given = {name: int(value) for name, value in request.given.items()}
        self.size = [self.given.get(name, getattr(self.panel, name))
                     for name in ("width", "height")]
        self.turns = self.given.get("rotate", 0) // 90
        self.width, self.height = self.size[::-1] if self.turns % 2 else self.size
        return self

    def in_ram(self, x, y):
        """Return the column and row to which the driver sends a pixel."""
        width, height = self.width, self.height
        x = width - 1 - x if "flip_h" in self.given else x
        y = height - 1 - y if "flip_v" in self.given else y
        for _ in range(self.turns):
            x, y, width, height = height - 1 - y, x, height, width
        x = width - 1 - x if self.panel.mirrored else x
        return x + self.given.get("col_offset", self.panel.column), y

    def com_source(self, index, count, driven):
        """Return the line of RAM that drives one of the glass's COM lines, or None."""
        glass, half = self.glass, self.glass.lines // 2
        line = count - 1 - index + glass.offset if glass.reverse else index - glass.offset
        line %= glass.lines
        if glass.chip not in ("sh1107", "ssd1312", "ssd1316"):
            pad = line if glass.sequential else line // 2 + line % 2 * half
            sequential = "com_seq" in self.given or self.init.get(0xda) == (0x02,)
            line = pad if sequential else pad % half * 2 + pad // half
        if 0xc8 in self.init or "com_invdir" in self.given:
            line = driven - 1 - line
        line = (line + self.given.get("com_offset", self.init[0xd3][0])) % glass.lines
        return line if line < driven else None

    def is_dark(self):
        chips = {self.glass.chip, self.panel.chip.name.lower()}
        lacks_iref = self.glass.needs_iref and self.init.get(0xad) != (0x30,)
        return lacks_iref or (len(chips) == 2 and chips & {"sh1107", "ssd1316"})

    def show(self, lit):
        assert all(0 <= x < self.width and 0 <= y < self.height for x, y in lit)
        glass = self.glass
        if glass.chip == "sh1107":
            columns = [self.com_source(x, glass.width, self.size[0]) for x in range(glass.width)]
            rows = list(range(glass.height))
        else:
            columns = [glass.column + x for x in range(glass.width)]
            if bool(glass.remap) != (0xa1 in self.init):
                columns = [glass.columns - 1 - column for column in columns]
            rows = [self.com_source(y, glass.height, self.size[1]) for y in range(glass.height)]
        pixels = bytearray(glass.width * glass.height)
        for column, row in [] if self.is_dark() else (self.in_ram(x, y) for x, y in lit):
            if column in columns and row in rows:
                pixels[rows.index(row) * glass.width + columns.index(column)] = 255
        self.file.write_bytes(b"P5\n%d %d\n255\n%s" % (glass.width, glass.height, pixels))


@pytest.fixture
def guide(tmp_path, monkeypatch, capsys):
    """Return a function that identifies a glass. Its result has the spec and the questions."""
    monkeypatch.setattr("guide_eyes.glass_file", lambda device: tmp_path / "glass")

    def run(name, degrees=0, family=None, slip=0, blind=0, has_overlays=True):
        questions = []

        def answer(prompt):
            text = capsys.readouterr().out
            answers = guide_user.about_picture(text, name, degrees)
            if not answers:
                return guide_user.about_anything_else(text, name, habits={})
            questions.append(text)
            assert len(questions) < 30, "the guide does not end"
            right, wrong, nothing = answers
            return {slip: wrong, blind: nothing}.get(len(questions), right)

        monkeypatch.setattr("builtins.input", answer)
        glass = bonding(name)
        configs = module_configs(Family[family or FAMILIES.get(glass.chip, "UNKNOWN")])
        if name.endswith(("zjy049", "tswfg22")):
            configs = [bare_panel_config(name.removeprefix("other-"))]
        spec = identify(ModelledPanel(glass, tmp_path / "glass", has_overlays), configs)
        return SimpleNamespace(spec=spec, questions=len(questions), end=capsys.readouterr().out)

    return run


@pytest.mark.parametrize("degrees", [0, 90, 180, 270])
@pytest.mark.parametrize("name", [name for name in PANELS if "generic" not in name])
def test_listed_panel(guide, name, degrees):
    result = guide(name, degrees)
    assert result.spec == TWINS.get(name, name) + (f",rotate={degrees}" if degrees else "")
    assert result.questions <= 6
    assert name not in TWINS or name in result.end


@cases("glass", "spec", [
    ("other-ssd1306-sequential", "ssd1306-128x64,com_seq=1"),
    ("other-ssd1305", "ssd1305-128x32,col_offset=0"),
    ("other-sh1106-72x40", "sh1106-128x64,width=72,height=40,col_offset=30,com_offset=12"),
    ("other-zjy049", "zjy049,col_offset=0,flip_h"),
])
def test_unlisted_panel(guide, glass, spec):
    assert guide(glass).spec == spec


@pytest.mark.parametrize("name", ["sh1106-128x64", "sh1106-128x32", "sh1107-80x128"])
def test_chip_that_cannot_be_read(guide, name):
    assert guide(name, family="UNKNOWN").spec == name


@cases("name slip", "", [
    ("ssd1306-96x16", 1), ("ssd1306-128x32", 2), ("ssd1306-128x64", 3), ("sh1106-128x64", 4),
])
def test_wrong_answer_starts_again(guide, name, slip):
    result = guide(name, slip=slip)
    assert result.spec == name
    assert result.questions > guide(name).questions


def test_f_that_is_missed_leads_to_the_next_configuration(guide):
    assert guide("ssd1306-128x64", blind=1).spec == "ssd1306-128x64"
    assert guide("sh1106-128x64", blind=1).spec is None


def test_unknown_panel_ends_without_a_spec(guide):
    assert guide("ssd1305-generic").spec is None


def test_spec_that_needs_an_overlay_is_taken_unseen(guide):
    assert guide("sh1107-64x128", 90, has_overlays=False).spec == "sh1107-64x128,rotate=90"
