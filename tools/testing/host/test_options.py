# SPDX-License-Identifier: GPL-2.0-only
"""The status screen's options, as users would type and save them."""

import argparse
import re
import tempfile
import unittest
from pathlib import Path

from tinyoled.status.options import DEFAULT_LINES, OptionError, Options, add_arguments, merge

SAMPLE = (Path(__file__).parents[2] / "python/tinyoled-status.conf").read_text()


def read(text, *words, encoding="utf-8"):
    parser = argparse.ArgumentParser()
    add_arguments(parser)
    with tempfile.NamedTemporaryFile() as file:
        Path(file.name).write_bytes(text.encode(encoding))
        return merge(parser.parse_args(["--config", file.name, *words]))


class OptionsTest(unittest.TestCase):
    def test_the_sample(self):
        self.assertEqual(read(SAMPLE), Options())
        text = re.sub(r"(?m)^#(?=\w)", "", SAMPLE)
        wanted = Options("1-003c", (*DEFAULT_LINES, "file"), ("/", "/mnt/data"), True, True,
                         "/run/oled.txt")
        for encoding in "utf-8", "utf-8-sig", "utf-16":
            for newline in "\n", "\r\n", "\r":
                self.assertEqual(read(text.replace("\n", newline), encoding=encoding), wanted)

    def test_spellings(self):
        for text, wanted in [
                (" LARGE=True  # for the shelf", dict(large=True)),
                ("fahrenheit:\u00a0'on'", dict(fahrenheit=True)),
                ("Lines = IP temp;RAM, ip,", dict(lines=("address", "temperature", "memory"))),
                ('lines = "cpu", "disk"', dict(lines=("cpu", "disk"))),
                ("disks = / /mnt/my data", dict(disks=("/", "/mnt/my data"))),
                ("panel = “front #2” # left", dict(panel="front #2")),
                ("panel = $(a)#b", dict(panel="$(a)#b")),
                ("panel =", {})]:
            self.assertEqual(read(text), Options(**wanted), text)

    def test_the_command_line_wins(self):
        self.assertEqual(read("large = yes\nfahrenheit = yes\nlines = cpu", "--no-large",
                              "--lines=file,host", "--file", "/run/a"),
                         Options(lines=("file", "host"), fahrenheit=True, file="/run/a"))

    def test_a_mistake_names_its_line(self):
        for line, cause in [("farenheit = yes", "'farenheit' is not an option"),
                            ("fahrenheit = maybe", "'maybe' is neither"),
                            ("fahrenheit", "not of the form"),
                            ("lines = cpu, gpu", "'gpu' is not a line"),
                            ("lines =", "no line is named"),
                            ("lines = cpu, file", "needs the option 'file'"),
                            ("disks = /, data", "'data' is not a path"),
                            ("file = ~/line", "'~/line' is not a path"),
                            ("large = no", "set twice"),
                            ("panel = café", "not UTF-8")]:
            with self.assertRaisesRegex(OptionError, f", line 3: .*{cause}"):
                read(f"# café\nlarge = yes\n{line}\n", encoding="latin-1")


unittest.main()
