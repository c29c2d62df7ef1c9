# SPDX-License-Identifier: GPL-2.0-only
"""Try test configurations until the user confirms a spec for the panel."""

from __future__ import annotations

from typing import NamedTuple

from ..live.needs_reboot import NeedsReboot
from . import dialog, picture_questions
from .candidates import Candidate, TestConfig
from .picture_questions import Verdict
from .preview import Preview
from .shapes import Orientation, undoing


class Match(NamedTuple):
    """A candidate that fits the answers, and the orientation that makes its picture upright."""

    candidate: Candidate
    orientation: Orientation


def first_visible(preview: Preview,
                  configs: list[TestConfig]) -> tuple[TestConfig, list[Match]] | None:
    """Return the first configuration under which the user sees the F, and its matches."""
    for config in configs:
        try:
            screen = preview.start(config.spec)
        except NeedsReboot:
            # The later configurations are for rare panels, and some need an overlay.
            if config is configs[0]:
                raise
            continue
        if seen := picture_questions.ask_orientation(screen, config.candidates):
            candidates = picture_questions.narrow_down(screen, config.candidates, undoing(seen))
            return config, [Match(each, undoing(each.orientation, seen)) for each in candidates]
        if config is not configs[-1]:
            dialog.say("Trying the set-up for another kind of panel.")
    return None


def confirm(preview: Preview, matches: list[Match]) -> str | None:
    """Return the first spec that gives a right picture. One for the wrong chip gives none."""
    # Prefer a listed name, and then no mirror. How the panel is turned is up to the user.
    matches.sort(key=lambda match: (not match.candidate.is_listed, match.orientation.is_mirrored))
    for candidate, orientation in matches:
        spec = ",".join([candidate.spec, *orientation.options()])
        try:
            verdict = picture_questions.ask_verdict(preview.start(spec))
        except NeedsReboot:
            is_sure = dialog.agrees(f"Your answers lead to {spec}. This kernel cannot show that "
                                    "before a reboot, so it cannot be checked. Are you sure of "
                                    "all your answers?")
            return spec if is_sure else None
        if verdict == Verdict.WRONG:
            break
        if verdict == Verdict.RIGHT:
            twins = [other.spec for other, its_orientation in matches
                     if other != candidate and other.is_listed and its_orientation == orientation]
            if twins:
                dialog.say(f"No picture tells this panel from {' or '.join(twins)}. If you know "
                           "that yours has that chip, use that name instead.")
            return spec
    return None


def identify(preview: Preview, configs: list[TestConfig]) -> str | None:
    """Return the panel's spec, or None if no test configuration leads to a right picture."""
    configs, failed = list(configs), []
    while visible := first_visible(preview, configs):
        config, matches = visible
        if spec := confirm(preview, matches):
            return spec
        # One failure may come from a wrong answer. After two, the configuration does not suit.
        if config in failed:
            configs.remove(config)
        failed.append(config)
        if configs:
            dialog.paragraph("An answer may have been wrong. Starting again.")
    return None
