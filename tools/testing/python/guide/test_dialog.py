# SPDX-License-Identifier: GPL-2.0-only
"""Parse the user's answers, and ask again after an invalid one."""

import io

import pytest
from helpers import cases
from tinyoled_setup.guide import dialog


@cases("answers", "index", [
    (["1"], 0),
    ([" 3 "], 2),
    (["2."], 1),
    (["2)"], 1),
    (["0", "4", "", "-1", "two", "²", "1 2", "2"], 1),
])
def test_choice(types, capsys, answers, index):
    types(answers)
    assert dialog.choose("Which?", ["red", "green", "blue"]) == index
    output = capsys.readouterr().out
    assert output.startswith("\nWhich?\n  1  red\n  2  green\n  3  blue\n")
    assert output.count("not one of the numbers") == len(answers) - 1


@cases("answers default", "result", [
    ([""], True, True),
    ([""], False, False),
    (["Y"], False, True),
    (["yes"], False, True),
    (["n"], True, False),
    (["yep", "1", "NO"], True, False),
])
def test_yes_or_no(types, answers, default, result):
    types(answers)
    assert dialog.agrees("Go on?", default) is result


def test_end_of_input_stops_the_guide(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO(""))
    with pytest.raises(KeyboardInterrupt):
        dialog.agrees("Go on?")
