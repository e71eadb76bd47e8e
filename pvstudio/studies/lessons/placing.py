"""The solver's best places for a budget of modules. A year is too slow to try many."""

import itertools
from collections.abc import Callable, Iterator

import numpy as np

from ...model.base import Floats
from ...model.lessons.challenge import Challenge
from ...model.override_edits import repaired, with_empty_places
from ...model.scenario import Scenario

_DOUBTFUL = 2  # So many of the last places taken are each tried against as many left out.


def promising_placings(
    start: Scenario, challenge: Challenge, yields_of: Callable[[Scenario], Floats]
) -> Iterator[Scenario]:
    """The places whose modules give the most when all are filled, and a few near misses."""
    full = repaired(start, start.absent_mask())
    # Rounded, so that every computer ranks equal places alike.
    yields = yields_of(full).ravel()
    order = np.argsort(-np.round(yields / (yields.max() or 1.0), 5), kind="stable").tolist()
    taken, left = order[: challenge.budget], order[challenge.budget :]
    choices = [set(taken)]
    for out, back in itertools.product(taken[-_DOUBTFUL:], left[:_DOUBTFUL]):
        choices.append(set(taken) - {out} | {back})
    if challenge.aim == "least":  # The score may be the energy itself, and not a loss.
        choices += [set(order[-challenge.budget :]), {order[0]}, {order[-1]}]
    has_fault = {each.place for each in start.overrides if each.has_fault}
    for chosen in choices:
        is_empty = ~np.isin(np.arange(yields.size), list(chosen)).reshape(start.array.shape)
        if not any(is_empty[place] for place in has_fault):
            yield with_empty_places(full, is_empty)
