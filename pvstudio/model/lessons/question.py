"""A question that is answered with a choice or with a number."""

import itertools
from typing import Annotated, Self

from pydantic import Field, field_validator, model_validator

from ...language import tr
from ..array import Position
from ..base import Number, Value, invalid
from .quantities import BEFORE, Text, require_known, require_placeholders, unit_of

MAX_CHOICES = 6


class Choice(Value):
    text: Text
    below: Number | None = None


class Question(Value):
    """The right answer is marked, as `right` or `value`, or is solved, as `quantity`.

    By a quantity, the right choice is the first whose `below` it is under, or else the last.
    """

    question: Text
    quantity: str | None = None
    choices: Annotated[tuple[Choice, ...], Field(max_length=MAX_CHOICES)] = ()
    right: Position | None = None
    value: Number | None = None
    unit: Annotated[str, Field(max_length=20)] = ""  # Of `value`.
    within_pct: Annotated[Number, Field(ge=0, le=100)] = 5.0
    within: Annotated[Number, Field(ge=0)] = 0.0  # In the unit. The wider of the two counts.

    _known = field_validator("quantity")(lambda name: name if name is None else require_known(name))
    _filled = field_validator("question")(lambda text: require_placeholders(text))

    @model_validator(mode="after")
    def _check_right_answer(self) -> Self:
        marked, other = (self.right, self.value) if self.choices else (self.value, self.right)
        if len(self.choices) == 1:
            raise invalid(tr("there must be at least two"), "choices")
        if (marked is None) == (self.quantity is None) or other is not None:
            if self.choices:
                raise invalid(tr('choices need either "quantity" or "right", and no "value"'))
            raise invalid(tr('a number needs either "quantity" or "value", and no "right"'))
        if self.right and self.right > len(self.choices):
            raise invalid(tr("there is no choice {number}").format(number=self.right), "right")
        if self.choices and self.quantity:
            self._check_bounds()
        return self

    def _check_bounds(self) -> None:
        *bounded, last = self.choices
        bounds = [choice.below for choice in bounded if choice.below is not None]
        rises = all(low < high for low, high in itertools.pairwise(bounds))
        if last.below is not None or len(bounds) < len(bounded) or not rises:
            raise invalid(
                tr('all but the last need a "below", each higher than the one before'), "choices"
            )

    @property
    def answer_unit(self) -> str:
        return unit_of(self.quantity) if self.quantity else self.unit

    def right_answer(self, solved: float | None) -> float:
        """The number, or the place of the choice from 1. `solved` is the quantity's value."""
        if solved is None:
            return self.right or self.value or 0.0
        if self.choices:
            return next(
                number
                for number, each in enumerate(self.choices, 1)
                if each.below is None or solved < each.below
            )
        return abs(solved) if self._is_change else solved

    def tolerance(self, right: float) -> float:
        return 0.0 if self.choices else max(abs(right) * self.within_pct / 100, self.within)

    def accepts(self, given: float, right: float) -> bool:
        """A change counts with either sign, since the question's words say which way it goes."""
        given = abs(given) if self._is_change else given
        return abs(given - right) <= self.tolerance(right) + 1e-9 * max(abs(right), 1)

    @property
    def _is_change(self) -> bool:
        return bool(self.quantity and self.quantity.startswith("change."))


class Prediction(Question):
    """It is asked before anything has changed."""

    _only_before = field_validator("question")(lambda text: require_placeholders(text, BEFORE))
