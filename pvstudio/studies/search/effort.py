"""The search's budgets. They are in seconds of a made-up computer, so no clock changes a result."""

import math

from ...circuit.peak_finder import PeakFinder
from ...model.scenario import Scenario

MOST_GUIDED_MODULES = 900  # The stand-in's work grows with the square of this.
MOST_REORDERED_ROWS = 150  # That of shortening the cables grows with the cube of this.
FEWEST_SOLVED = 12  # Shadows, however slow a solve is.
_TABU_S = 2.5
_MOST_WALKS, _FEWEST_WALKS = 24, 2


def solve_s(scenario: Scenario, finder: PeakFinder) -> float:
    """For one shadow."""
    modules = scenario.array.rows * scenario.array.columns
    band = math.sqrt(max(min(scenario.array.shape) / 6, 1))
    each_us = 25 + 2 * modules * band if finder.has_bridges else 12 + modules / 4
    if not finder.is_quick:
        each_us = 500 + 15 * each_us
    elif scenario.cell_shade or isinstance(scenario.temperature_c, tuple):
        each_us *= 3
    return each_us / 1e6


def tabu_plan(modules: int) -> tuple[int, int]:
    """The number of walks, and the steps of each."""
    steps = int(1e6 * _TABU_S / (70 + 0.008 * modules**2))
    walks = min(max(steps // (8 * modules), _FEWEST_WALKS), _MOST_WALKS)
    return walks, min(steps // walks, 25 * modules)
