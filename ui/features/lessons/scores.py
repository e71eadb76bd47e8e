"""A challenge's goal and budget, with the student's best beside the solver's."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLabel

from pvstudio.language import tr

from ...look.glossary import meaning_of
from ...look.lesson_words import budget_text, goal_text, score_text, score_title
from ...shared.widgets.parts import Card, button, full_width, label, set_role
from ...state.lesson import LessonRun


class Scores(Card):
    def __init__(self, run: LessonRun) -> None:
        super().__init__()
        self._run = run
        self._title = label(role="heading", wrap=True)
        self.to_best = full_width(button(tr("Go back to my best"), run.return_to_best))
        self._how = label(role="hint", wrap=True)
        self.values: dict[str, QLabel] = {}
        grid = QGridLayout(self)
        grid.setContentsMargins(8, 5, 8, 5)
        grid.setVerticalSpacing(2)
        grid.addWidget(self._title, 0, 0, 1, 2)
        for line, (key, name) in enumerate(
            (
                ("goal", tr("Goal", "of a challenge")),
                ("now", tr("Now", "the present score")),
                ("best", tr("Your best")),
                ("solver", tr("Solver’s best")),
                ("budget", tr("Budget", "of a challenge")),
                ("spent", tr("Used", "of a budget")),
            ),
            1,
        ):
            self.values[key] = label(wrap=True)
            self.values[key].setAlignment(Qt.AlignmentFlag.AlignRight)
            grid.addWidget(
                label(name, "past", tip=meaning_of("solver") if key == "solver" else ""),
                line,
                0,
                Qt.AlignmentFlag.AlignTop,
            )
            grid.addWidget(self.values[key], line, 1)
        grid.addWidget(self.to_best, len(self.values) + 1, 0, 1, 2)
        grid.addWidget(self._how, len(self.values) + 2, 0, 1, 2)
        grid.setColumnStretch(1, 1)

    def refresh(self) -> None:
        run = self._run
        challenge, score, best = run.step.challenge, run.scoreboard.score, run.best_score
        self.setVisible(bool(challenge and run.mark) and run.phase != "predict")
        if not (challenge and run.mark):
            return
        judge = run.mark.judge
        self._title.setText(score_title(challenge))
        self._how.setVisible(run.phase == "task")
        now = score_text(challenge, score.value) if score else "–"
        if score and not score.is_allowed:
            now = tr("{score} (does not count)").format(score=now)
        spent = score.spent if score else None
        if run.scoreboard.is_busy and run.step.is_judged_by_a_year:  # The old score would mislead.
            now, score, spent = tr("Solving…"), None, run.spent
        objection = score.objection if score and not run.is_refused else ""
        self._how.setText(objection or _how_to_spend()[challenge.spend])
        for key, text in {
            "goal": goal_text(challenge, judge.target),
            "now": now,
            "best": "–" if best is None else score_text(challenge, best),
            "solver": score_text(challenge, judge.solvers_best),
            "budget": budget_text(challenge),
            "spent": "–" if spent is None else str(spent),
        }.items():
            self.values[key].setText(text)
        is_reached = best is not None and challenge.merit(best) >= challenge.merit(judge.target)
        set_role(self.values["best"], "good" if is_reached else "")
        set_role(self.values["spent"], "error" if (spent or 0) > challenge.budget else "")
        is_at_best = score and score.is_allowed and score.value == best
        self.to_best.setEnabled(bool(run.step_work.best) and not is_at_best and run.phase != "ask")


def _how_to_spend() -> dict[str, str]:
    return {
        "ties": tr(
            "Click a circle between two strings to add a tie, and a tie to remove it. "
            "The key T does so too."
        ),
        "swaps": tr("Drag one module onto another to swap them. Ctrl and an arrow does so too."),
        "lights": tr("If you give a module its old light again, it no longer counts."),
        "cells": tr("The brush covers single cells, and the eraser gives them back."),
        "modules": tr("Change Rows and Strings above the array."),
        "places": tr("Click a module to take it away, and an empty place to put one there."),
        "repairs": tr("Drag Repair onto a module. Undo takes a repair back."),
        "trackers": tr("Click the inverter. Each input, optimiser or micro-inverter is a tracker."),
    }
