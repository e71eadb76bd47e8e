"""Each student's best in a challenge, beside their own goal."""

import math

from pvstudio.language import tr
from pvstudio.model.lessons.challenge import Challenge

from ...look.lesson_words import score_text
from ...look.theme import Look
from ...shared.widgets.result_table import Entry
from .pupil_table import PupilTable
from .register import ClassStep, Pupil

_MOST_ROWS = 8


def challenge_table(step: ClassStep, challenge: Challenge, look: Look) -> PupilTable:
    """Those who are furthest beyond their goal come first."""

    def lead(pupil: Pupil) -> float:
        mark = step.marks[pupil]
        if mark.best_score is None:
            return -math.inf
        return challenge.merit(mark.best_score - mark.judge.target)

    def entries(pupil: Pupil) -> list[Entry]:
        mark = step.marks[pupil]
        goal = score_text(challenge, mark.judge.target)
        best = "–" if mark.best_score is None else score_text(challenge, mark.best_score)
        is_reached = lead(pupil) >= 0 or best == goal  # Check accepts what reads as the goal.
        solver = score_text(challenge, mark.judge.solvers_best)
        return [Entry(f"✓ {best}" if is_reached else best), Entry(goal), Entry(solver)]

    table = PupilTable(tr("Scores in the challenge"))
    table.look = look
    titles = tr("Student"), tr("Student’s best"), tr("Goal", "of a challenge"), tr("Solver’s best")
    table.set_titles([(title, "") for title in titles])
    table.show_pupils(sorted(step.marks, key=lead, reverse=True), entries)
    table.setFixedHeight((min(len(step.marks), _MOST_ROWS) + 1) * (look.font_px + 10) + 8)
    return table
