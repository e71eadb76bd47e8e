"""The form for a challenge's score, budget and goal."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFormLayout, QWidget

from pvstudio.language import tr
from pvstudio.model.lessons.challenge import Challenge
from pvstudio.model.lessons.quantities import unit_of
from pvstudio.model.limits import MAX_CHALLENGE_MODULES

from ...shared.widgets.number_field import NumberField
from ...shared.widgets.parts import label, row
from .fields import any_number, choices_box, choose, quantity_titles


def first_challenge() -> Challenge:
    return Challenge(score="p_mpp_w", spend="modules", budget=6)


class ChallengeForm(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        scores = {
            key: text for key, text in quantity_titles().items() if key != "population_loss_pct"
        }
        self.score = choices_box(tr("Score", "of a challenge"), scores)
        self.aim = choices_box(
            tr("Aim", "of a challenge"),
            {"most": tr("As high as possible"), "least": tr("As low as possible")},
        )
        self.budget = NumberField(tr("Budget", "of a challenge"), 1, MAX_CHALLENGE_MODULES)
        self.spend = choices_box(
            tr("What the budget is spent on"),
            {
                "ties": tr("Ties to add or remove"),
                "swaps": tr("Swaps of two modules"),
                "lights": tr("Modules whose light may be changed"),
                "cells": tr("Cells to cover or uncover"),
                "modules": tr("Modules to build an array from"),
                "repairs": tr("Modules to repair"),
                "trackers": tr("Trackers of the inverter to choose"),
                "places": tr("Modules to place on the racks"),
            },
        )
        self.share = NumberField(tr("Share of the way to the solver’s best"), 1, 100, "%", 3, 5)
        self.target = any_number(tr("Score to reach"))
        self.goal_by = choices_box(
            tr("Goal", "of a challenge"),
            {"share": self.share.accessibleName(), "target": self.target.accessibleName()},
        )
        self.vary = choices_box(
            tr("Start", "of a challenge"),
            {
                "": tr("The same for every student"),
                "mirror": tr("Mirrored by the student’s name (good for ties)"),
                "shuffle": tr("Shuffled by the student’s name (good for swaps and repairs)"),
            },
        )
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.setVerticalSpacing(4)
        for first, line in (
            (self.score, row((self.score, 5), (self.aim, 3))),
            (self.budget, row(self.budget, (self.spend, 1))),
            (self.goal_by, row((self.goal_by, 1), self.share, self.target)),
            (self.vary, row(self.vary)),
        ):
            form.addRow(label(first.accessibleName()), line)
        for box in self.score, self.aim, self.spend, self.goal_by, self.vary:
            box.activated.connect(self._announce)
        for field in self.budget, self.share, self.target:
            field.valueChanged.connect(self._announce)

    def challenge(self) -> Challenge:
        is_fixed = self.goal_by.currentData() == "target"
        return Challenge(
            score=self.score.currentData(),
            aim=self.aim.currentData(),
            spend=self.spend.currentData(),
            budget=int(self.budget.value()),
            target=self.target.value() if is_fixed else None,
            share_pct=self.share.value(),
            vary=self.vary.currentData() or None,
        )

    def show_challenge(self, challenge: Challenge) -> None:
        choose(self.score, challenge.score)
        choose(self.aim, challenge.aim)
        choose(self.spend, challenge.spend)
        choose(self.goal_by, "share" if challenge.target is None else "target")
        choose(self.vary, challenge.vary or "")
        self.budget.show_value(challenge.budget)
        self.share.show_value(challenge.share_pct)
        self.target.show_value(challenge.target or 0.0)
        self._arrange()

    def _announce(self) -> None:
        self._arrange()
        self.changed.emit()

    def _arrange(self) -> None:
        is_fixed = self.goal_by.currentData() == "target"
        self.share.setVisible(not is_fixed)
        self.target.setVisible(is_fixed)
        self.target.set_unit(unit_of(f"after.{self.score.currentData()}"))
