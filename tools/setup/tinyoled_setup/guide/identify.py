# SPDX-License-Identifier: GPL-2.0-only
"""From surveys, through the user's answers, to the words that set the panel up."""

from __future__ import annotations

from dataclasses import dataclass

from ..live import NeedsReboot
from . import dialog, pictures
from .canvas import Canvas
from .pictures import Verdict
from .shapes import Orientation, undoing
from .stage import Stage
from .surveys import Glass, Survey


@dataclass
class Finding:
    """A glass that fits the answers, and the orientation that it needs."""

    glass: Glass
    orientation: Orientation

    @property
    def words(self) -> str:
        return ",".join([self.glass.words, *self.orientation.options()])


def narrow(canvas: Canvas, glasses: list[Glass], seen: Orientation) -> list[Finding]:
    """The best first: a listed name, and one that needs no mirror. Turning is up to the user."""
    upright = undoing(seen)
    glasses = pictures.ask_wiring(canvas, glasses, upright)
    if glasses:
        glasses = pictures.ask_height(canvas, glasses, upright)
    if glasses:
        glasses = pictures.ask_first_column(canvas, glasses)

    findings = [Finding(glass, undoing(glass.orientation, seen)) for glass in glasses]
    return sorted(findings, key=lambda f: (not f.glass.is_listed, f.orientation.is_mirrored))


def mention_twins(chosen: Finding, findings: list[Finding]) -> None:
    twins = [each.glass.words for each in findings
             if each is not chosen and each.glass.is_listed
             and each.orientation == chosen.orientation]
    if twins:
        dialog.say(f"No picture tells this panel from {' or '.join(twins)}. If you know that "
                   "yours has that chip, use that name instead.")


def take_unseen(finding: Finding) -> Finding | None:
    if dialog.agrees(f"Your answers lead to {finding.words}. This kernel cannot show that before "
                     "a reboot, so it cannot be checked. Are you sure of all your answers?",
                     default=True):
        return finding
    return None


def confirm(stage: Stage, findings: list[Finding]) -> Finding | None:
    """Glasses with one window may have different chips, and the wrong chip's set-up stays dark."""
    for finding in findings:
        try:
            verdict = pictures.ask_verdict(stage.show(finding.words))
        except NeedsReboot:
            return take_unseen(finding)
        if verdict == Verdict.RIGHT:
            mention_twins(finding, findings)
            return finding
        if verdict == Verdict.WRONG:
            break
    return None


def look(stage: Stage, survey: Survey) -> list[Finding] | None:
    """None if the user does not see the survey's first picture."""
    canvas = stage.show(survey.words)
    seen = pictures.ask_orientation(canvas, survey.glasses)
    if not seen:
        return None
    return narrow(canvas, survey.glasses, seen)


def first_seen(stage: Stage, surveys: list[Survey]) -> tuple[Survey, list[Finding]] | None:
    for survey in surveys:
        try:
            findings = look(stage, survey)
        except NeedsReboot:
            # The later surveys are for rare glasses, and some need an overlay.
            if survey is surveys[0]:
                raise
            continue
        if findings is not None:
            return survey, findings
        if survey is not surveys[-1]:
            dialog.say("Trying the set-up for another kind of panel.")
    return None


def identify(stage: Stage, surveys: list[Survey]) -> str | None:
    """None if no survey leads to a right picture."""
    surveys, failed = list(surveys), []
    while result := first_seen(stage, surveys):
        survey, findings = result
        finding = confirm(stage, findings)
        if finding:
            return finding.words
        # Once may be a slip. A survey that fails twice does not suit the panel.
        if survey in failed:
            surveys.remove(survey)
        failed.append(survey)
        if surveys:
            dialog.ask("An answer may have been wrong. Starting again.")
    return None
