"""The solver's best in a challenge."""

import math
from collections.abc import Callable, Hashable

from ...model.lessons.challenge import Challenge
from ...model.scenario import Scenario
from .moves import Move, moves_from

# A count, not a time, so that every computer finds the same answer.
_MOST_SOLVES, _MOST_UNDER_THE_SUN, _MOST_YEARS = 1_500, 400, 8
_BETTER = 1e-6  # A larger budget is spent only for a gain above the solver's error.


def best_within_budget(
    start: Scenario,
    challenge: Challenge,
    merit_of: Callable[[Scenario], float],
    *,
    needs_years: bool = False,
) -> Scenario:
    """Tries every way where they are few, and otherwise goes on from the most promising ones.

    `merit_of` gives −∞ for an array that breaks a rule.
    """
    rounds = 1 if challenge.spend in ("modules", "trackers") else challenge.budget
    most = _MOST_YEARS if needs_years else _MOST_UNDER_THE_SUN if start.site else _MOST_SOLVES
    best_merit, best, front = merit_of(start), start, [start]
    seen: set[Hashable] = set()
    for done in range(rounds):
        moves = _new_moves(front, challenge, seen, (most - len(seen)) // (rounds - done))
        arrays = [move.make() for move in moves]
        rated = sorted(((merit_of(each), each) for each in arrays), key=lambda each: -each[0])
        if not rated:
            break
        if rated[0][0] > best_merit and not math.isclose(rated[0][0], best_merit, rel_tol=_BETTER):
            best_merit, best = rated[0]
        front = [each for _, each in rated]
    return best


def _new_moves(
    front: list[Scenario], challenge: Challenge, seen: set[Hashable], most: int
) -> list[Move]:
    moves: list[Move] = []
    for scenario in front:
        if len(moves) >= most:
            break
        new = {m.outcome: m for m in moves_from(scenario, challenge) if m.outcome not in seen}
        spread = list(new.values())[:: math.ceil(len(new) / (most - len(moves))) or 1]
        moves += spread
        seen.update(move.outcome for move in spread)
    return moves
